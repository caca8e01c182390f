"""`scripts/benchmark terms`"""

import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.data import Task, data_option
from benchmarks.terms.answers import SYSTEMS, Answer, answers_of
from benchmarks.terms.labels import LabelledTerm, labelled_terms
from benchmarks.terms.termbase import LANGUAGES, Entry, Occurrence, draw_termbase, occurrences
from benchmarks.translation import Trial
from indexer import index_files
from indexer.parallel import usable_cores
from translator import Translator
from translator.training.bleu import bleu_metric

_PARTS = (*SYSTEMS, "termbase")
_TERMBASE_CORPUS = "legal"


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(_PARTS))
@data_option
@click.option("--split", type=click.Choice(["dev", "test"]), default="test", show_default=True)
@click.option(
    "--indexes",
    type=click.Path(file_okay=False, path_type=Path),
    help="Keep each corpus's index in this folder, and use those that are there.",
)
@click.option("--failures", is_flag=True, help="List the wrong answers and the missed terms.")
@click.option("--jobs", type=click.IntRange(1), default=usable_cores, metavar="N")
def terms(
    parts: tuple[str, ...],
    folder: Path,
    split: str,
    indexes: Path | None,
    failures: bool,
    jobs: int,
) -> None:
    """Terms alone, by each method and by lookup, and a termbase in sentences: those named, or all.

    The terms and their answers are model-labelled.
    """
    labelled = [term for term in labelled_terms() if (folder / term.task.corpus).is_dir()]
    if not labelled:
        raise click.ClickException(f"{folder} has none of the corpora that the terms are for")
    with TemporaryDirectory(prefix="locution-", ignore_cleanup_errors=True) as scratch:
        trial = Trial(folder, split, indexes or Path(scratch), jobs)
        for part in parts or _PARTS:
            if part == "termbase":
                lines = _termbase_report(trial, labelled, split, Path(scratch), failures, jobs)
            else:
                chosen = [term for term in labelled if term.split == split]
                lines = _answer_report(trial, part, chosen, failures)
            for line in lines:
                click.echo(line)
            click.echo()


def _answer_report(
    trial: Trial, system: str, labelled: Sequence[LabelledTerm], failures: bool
) -> Iterator[str]:
    yield _row(system, "bare", "dictionary form")
    answers: list[Answer] = []
    for task in dict.fromkeys(term.task for term in labelled):
        own = [term for term in labelled if term.task == task]
        answers += answers_of(trial.translator(task), system, own)
        yield _answer_row(task.name, answers[-len(own) :])
    yield _answer_row("into Polish", [one for one in answers if one.term.task.target == "pl"])
    yield _answer_row("all", answers)
    for answer in answers if failures else ():
        if not answer.is_dictionary_form:
            fault = "inflected" if answer.is_bare else "wrong"
            yield f"  {fault:<10}{answer.term.task.name:<18}{answer.term.text} -> {answer.text}"


def _answer_row(name: str, answers: Sequence[Answer]) -> str:
    bare = _share([answer.is_bare for answer in answers])
    return _row(f"  {name}", bare, _share([answer.is_dictionary_form for answer in answers]))


def _termbase_report(
    trial: Trial,
    labelled: Sequence[LabelledTerm],
    split: str,
    scratch: Path,
    failures: bool,
    jobs: int,
) -> Iterator[str]:
    first, second = LANGUAGES
    tasks = [Task(_TERMBASE_CORPUS, first, second), Task(_TERMBASE_CORPUS, second, first)]
    train = [trial.lines(tasks[0], "train", language) for language in LANGUAGES]
    own = (term for term in labelled if term.task.corpus == _TERMBASE_CORPUS)
    termbase = draw_termbase(own, train)
    unusual = [entry for entry in termbase.mixed if entry not in termbase.usual]
    yield f"termbase of {len(termbase.mixed)} entries, {len(unusual)} with a less usual wording"
    if failures:
        yield "  " + "; ".join(" = ".join(entry) for entry in termbase.mixed)
    plain = trial.translator(tasks[0])
    translators = {
        "no termbase": plain,
        "usual wordings": _with_terms(plain, termbase.usual, scratch / "usual"),
        "this termbase": _with_terms(plain, termbase.mixed, scratch / "mixed"),
    }
    for side, task in enumerate(tasks):
        sources, references = (trial.lines(task, split, code) for code in task[1:3])
        yield task.name
        for name, translator in translators.items():
            drafts = list(translator.stream(sources, source=task.source, jobs=jobs))
            bleu = bleu_metric(task.target).corpus_score([one.text for one in drafts], [references])
            yield _row(f"  BLEU, {name}", f"{bleu.score:.2f}")
        found = [
            occurrence
            for draft, reference in zip(drafts, references, strict=True)
            for occurrence in occurrences(termbase.mixed, side, draft, reference)
        ]
        yield from _obedience(found, {entry[1 - side] for entry in unusual})
        if failures:
            yield from _misses(found)


def _with_terms(translator: Translator, entries: Sequence[Entry], folder: Path) -> Translator:
    shutil.copytree(translator.index.folder, folder)
    file = folder.with_suffix(".tsv")
    file.write_text("".join("\t".join(row) + "\n" for row in (LANGUAGES, *entries)), "utf-8")
    index_files(folder, [file], terms=True)
    return Translator(folder)


def _obedience(found: Sequence[Occurrence], unusual: set[str]) -> Iterator[str]:
    inflected = [one for one in found if one.is_inflected]
    shares = {
        "obeyed, inflected": [one.is_obeyed for one in inflected],
        "  of a less usual wording": [one.is_obeyed for one in inflected if one.wanted in unusual],
        "obeyed, all occurrences": [one.is_obeyed for one in found],
        "misses with a warning": [one.is_warned for one in found if not one.is_obeyed],
        "in the reference's form": [
            one.has_reference_form for one in found if one.has_reference_form is not None
        ],
    }
    return (_row(f"  {name}", _share(outcomes)) for name, outcomes in shares.items())


def _misses(found: Sequence[Occurrence]) -> Iterator[str]:
    for miss in found:
        if not miss.is_obeyed:
            yield f"  missed{'' if miss.is_warned else ', unwarned'}: {miss.form} -> {miss.wanted}"
            yield f"    {miss.draft.source}\n    {miss.draft.text}"


def _share(outcomes: Sequence[bool]) -> str:
    return (
        f"{sum(outcomes)}/{len(outcomes)} {sum(outcomes) / len(outcomes):4.0%}" if outcomes else "-"
    )


def _row(name: str, *cells: str) -> str:
    return name.ljust(28) + "".join(cell.rjust(18) for cell in cells)
