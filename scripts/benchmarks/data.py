"""The data folder: a sub-folder for each corpus, and Moses's scores in moses.tsv."""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import click

from corpora import read_lines

DEFAULT_FOLDER = Path(__file__).resolve().parents[3] / "shared" / "data"

data_option = click.option(
    "--data",
    "folder",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    default=DEFAULT_FOLDER,
    help="The folder with moses.tsv and the corpora. By default, ../shared/data.",
)


class Score(NamedTuple):
    bleu: float
    chrf: float


class Task(NamedTuple):
    corpus: str
    source: str
    target: str
    moses: Score | None = None  # on the test set

    @property
    def name(self) -> str:
        return f"{self.corpus}:{self.source}-{self.target}"


_WITHOUT_MOSES = (Task("japanese", "ja", "en"), Task("japanese", "en", "ja"))


def read_tasks(folder: Path) -> list[Task]:
    rows = csv.DictReader(read_lines(folder / "moses.tsv"), delimiter="\t")
    tasks = [
        Task(row["task"], row["from"], row["to"], Score(float(row["bleu"]), float(row["chrf"])))
        for row in rows
    ]
    return tasks + [task for task in _WITHOUT_MOSES if (folder / task.corpus).is_dir()]


def every_task(folder: Path, split: str) -> list[Task]:
    """Both directions of each corpus that has `train` and this split in two languages."""
    tasks = []
    for corpus in sorted(path.name for path in folder.iterdir() if path.is_dir()):
        found = {path.name.split(".")[1] for path in (folder / corpus).glob(f"{split}.*")}
        languages = [code for code in found if file_of(folder, corpus, "train", code).exists()]
        if len(languages) == 2:
            first, second = sorted(languages)
            tasks += [Task(corpus, first, second), Task(corpus, second, first)]
    return tasks


def chosen_tasks(tasks: list[Task], names: Sequence[str], *other_names: str) -> list[Task]:
    known = {*other_names, *(name for task in tasks for name in (task.corpus, task.name))}
    for name in names:
        if name not in known:
            choices = ", ".join(sorted(known))
            raise click.BadParameter(f"{name!r} is not one of {choices}", param_hint="--task")
    return [task for task in tasks if not names or task.corpus in names or task.name in names]


def file_of(folder: Path, corpus: str, split: str, language: str) -> Path:
    plain = folder / corpus / f"{split}.{language}"
    compressed = plain.with_name(f"{plain.name}.gz")
    return compressed if compressed.exists() else plain


def lines_of(folder: Path, corpus: str, split: str, language: str) -> list[str]:
    return [line.strip() for line in read_lines(file_of(folder, corpus, split, language))]
