"""Adding pairs and corpora, each time in one commit."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from corpora import CorpusError, Pair
from corpora.cleaning.faults import EMPTY_SIDE
from corpora.decoding.mended import MendedCorpus
from indexer.store.manifest import Role, SourceRecord
from indexer.writing.intake import AddReport, Intake
from indexer.writing.options import WriteOptions
from indexer.writing.transaction import Transaction, transaction
from indexer.writing.writer import Writer

__all__ = ["AddReport", "add_corpora", "add_pairs", "create_empty"]

_UNREVIEWED = "+unreviewed"  # in a digest: read so, a file brings more


def create_empty(folder: Path, languages: tuple[str, str], options: WriteOptions) -> None:
    with transaction(folder, options.wait, languages) as change:
        Writer(change, options).commit()


def add_pairs(folder: Path, pairs: Iterable[Pair], role: Role, options: WriteOptions) -> AddReport:
    """The caller chose these pairs, so they are neither cleaned nor split."""
    with transaction(folder, options.wait) as change:
        intake = Intake(change.before, change.manifest.languages, options)
        writer = Writer(change, options)
        intake.report.added = writer.add(intake.usable(pairs, role), SourceRecord("", role))
        if intake.report.added:
            writer.commit()
    return intake.report


def add_corpora(
    folder: Path,
    languages: tuple[str, str],
    corpora: Sequence[tuple[MendedCorpus, Role]],
    options: WriteOptions,
) -> AddReport:
    """Add them all in one commit, creating the index if there is none."""
    with transaction(folder, options.wait, languages) as change:
        if change.manifest.languages != languages:
            raise CorpusError(f"{folder} was just created for other languages; name another folder")
        return _add_corpora(change, corpora, options)


def _add_corpora(
    change: Transaction, corpora: Sequence[tuple[MendedCorpus, Role]], options: WriteOptions
) -> AddReport:
    """A function of its own, so that a failed transaction can let go of the writer's files."""
    intake = Intake(change.before, change.manifest.languages, options)
    report = intake.report
    writer = Writer(change, options)
    present = _digests(change)
    for at, (corpus, role) in enumerate(corpora, 1):
        digest = corpus.digest() + _UNREVIEWED * corpus.source.unreviewed
        is_extra = role == Role.DEPRECATED  # of a termbase that has been counted
        if (digest, role) in present:
            report.already_indexed += [] if is_extra else [corpus.name]
            continue
        present.add((digest, role))
        unchanged, skipped = report.unchanged, report.skipped.copy()
        source, pairs = intake.admitted(corpus, role, digest, at == len(corpora))
        added = writer.add(pairs, source)
        if is_extra:
            report.deprecated, report.unchanged = report.deprecated + added, unchanged
        elif role == Role.TEXT:
            report.text_lines += added
        else:
            report.added += added
        if added or is_extra:
            continue
        if report.unchanged > unchanged:
            report.already_indexed.append(corpus.name)
            report.unchanged = unchanged
        elif corpus.deprecated is None:
            raise _nothing_usable(corpus.name, role, set(report.skipped - skipped))
    if report.added or report.text_lines or report.deprecated:
        writer.commit()
    return report


def _digests(change: Transaction) -> set[tuple[str, Role]]:
    if change.before is None:
        return set()
    sources = zip(change.before.manifest.sources, change.before.source_counts, strict=True)
    return {(source.digest, source.role) for source, count in sources if count}


def _nothing_usable(name: str, role: Role, causes: set[str]) -> CorpusError:
    if causes - {EMPTY_SIDE}:
        return CorpusError(
            f"every pair of {name} was skipped ({', '.join(sorted(causes))}); "
            "check the files, or pass --no-clean"
        )
    lack = "text" if role == Role.TEXT else "pair with text on both sides"
    return CorpusError(f"{name} holds no {lack}; check the files")
