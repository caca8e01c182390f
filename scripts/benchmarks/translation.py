"""Indexing a task's training set, and scoring each system's translations."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from sacrebleu.metrics.chrf import CHRF

from benchmarks.data import Score, Task, file_of, lines_of
from indexer import Index, WriteOptions, index_files
from translator import Translator
from translator.training.bleu import bleu_metric

SYSTEMS = ("window", "phrase", "tuned")  # in running order, since tuning changes the index

_CORPORA_WITH_REPEATS = ("legal",)


class Row(NamedTuple):
    name: str
    scores: dict[str, Score]  # by system
    moses: Score | None = None


class Trial:
    """Runs tasks on one split. Each corpus is indexed once, below `scratch`."""

    def __init__(self, folder: Path, split: str, scratch: Path, jobs: int) -> None:
        self._folder = folder
        self._split = split
        self._scratch = scratch
        self._jobs = jobs
        self.signatures: dict[str, list[str]] = {}  # with the target languages that each served

    def run(self, task: Task, systems: Sequence[str]) -> list[Row]:
        sources, references = (
            self.lines(task, self._split, it) for it in (task.source, task.target)
        )
        translator = self.translator(task)
        outputs = {it: self._translate(translator, task, it, sources) for it in systems}

        def scores(lines: Sequence[int]) -> dict[str, Score]:
            wanted = [references[at] for at in lines]
            return {
                system: self._score([output[at] for at in lines], wanted, task.target)
                for system, output in outputs.items()
            }

        moses = task.moses if self._split == "test" else None
        rows = [Row(task.name, scores(range(len(sources))), moses)]
        if task.corpus in _CORPORA_WITH_REPEATS:
            seen = set(self.lines(task, "train", task.source))
            if fresh := [at for at, line in enumerate(sources) if line not in seen]:
                rows.append(Row(f"  {len(fresh)} lines not in train", scores(fresh)))
        return rows

    def lines(self, task: Task, split: str, language: str) -> list[str]:
        return lines_of(self._folder, task.corpus, split, language)

    def translator(self, task: Task) -> Translator:
        index = self._scratch / task.corpus
        if not Index.exists(index):
            # In one order, so that a task scores the same whichever others are run.
            languages = sorted((task.source, task.target), key=lambda it: (it == "en", it))
            files = [file_of(self._folder, task.corpus, "train", it) for it in languages]
            index_files(index, files, options=WriteOptions(jobs=self._jobs))
        return Translator(index)

    def _translate(
        self, translator: Translator, task: Task, system: str, sources: list[str]
    ) -> list[str]:
        if system == "tuned":
            first, second = (self.lines(task, "dev", it) for it in translator.index.languages)
            translator.tune(zip(first, second, strict=True), source=task.source, jobs=self._jobs)
        method = "phrase" if system == "tuned" else system
        drafts = translator.stream(sources, source=task.source, method=method, jobs=self._jobs)
        return [draft.text for draft in drafts]

    def _score(self, outputs: list[str], references: list[str], language: str) -> Score:
        figures = []
        for metric in (bleu_metric(language), CHRF()):
            score = metric.corpus_score(outputs, [references])
            figures.append(score.score)
            served = self.signatures.setdefault(f"{score.name}|{metric.get_signature()}", [])
            if language not in served:
                served.append(language)
        return Score(*figures)
