"""The model-labelled terms of labelled.tsv."""

import csv
from pathlib import Path
from typing import NamedTuple

from benchmarks.data import Task

_FILE = Path(__file__).with_name("labelled.tsv")


class LabelledTerm(NamedTuple):
    task: Task
    split: str
    word_class: str
    text: str
    answers: tuple[str, ...]  # in dictionary form


def labelled_terms() -> list[LabelledTerm]:
    lines = (line for line in _FILE.read_text("utf-8").splitlines() if not line.startswith("#"))
    return [
        LabelledTerm(
            Task(row["corpus"], row["source"], row["target"]),
            row["split"],
            row["class"],
            row["term"],
            tuple(row["answers"].split("|")),
        )
        for row in csv.DictReader(lines, delimiter="\t")
    ]
