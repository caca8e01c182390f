"""Adding corpora: what is let in, and the count of what is not."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from corpora import Corpus, CorpusError, Pair
from indexer.store.manifest import Role
from indexer.writing.options import WriteOptions
from indexer.writing.transaction import Transaction, transaction
from indexer.writing.writer import Writer


@dataclass
class AddReport:
    added: int = 0  # pairs
    text_lines: int = 0  # of monolingual text
    skipped: Counter[str] = field(default_factory=Counter)  # by cause
    already_indexed: list[str] = field(default_factory=list)  # names of corpora left out
    split_blocks: int = 0  # long pairs that were added sentence by sentence
    unchanged: int = 0  # pairs that an earlier version of their file had brought


def create_empty(folder: Path, languages: tuple[str, str], options: WriteOptions) -> None:
    with transaction(folder, options.wait, languages) as change:
        Writer(change, options).commit()


def add_pairs(folder: Path, pairs: Iterable[Pair], role: Role, options: WriteOptions) -> AddReport:
    report = AddReport()
    with transaction(folder, options.wait) as change:
        writer = Writer(change, options)
        report.added = writer.add(_usable(pairs, role, report), role)
        if report.added:
            writer.commit()
    return report


def add_corpora(
    folder: Path,
    languages: tuple[str, str],
    corpora: Iterable[tuple[Corpus, Role]],
    options: WriteOptions,
) -> AddReport:
    """Add them all in one commit, creating the index if there is none."""
    report = AddReport()
    with transaction(folder, options.wait, languages) as change:
        if change.manifest.languages != languages:
            raise CorpusError(f"{folder} was just created for other languages; name another folder")
        writer = Writer(change, options)
        present = _digests(change)
        for corpus, role in corpora:
            digest = corpus.digest()
            if (digest, role) in present:
                report.already_indexed.append(corpus.name)
                continue
            present.add((digest, role))
            pairs: Iterable[Pair] = corpus
            if change.before is not None and change.before.side_of(corpus.languages[0]) == 1:
                pairs = (pair._replace(first=pair.second, second=pair.first) for pair in corpus)
            added = writer.add(_usable(pairs, role, report), role, digest)
            if not added:
                lack = "text" if role == Role.TEXT else "pair with text on both sides"
                raise CorpusError(f"{corpus.name} holds no {lack}; check the files")
            if role == Role.TEXT:
                report.text_lines += added
            else:
                report.added += added
        if report.added or report.text_lines:
            writer.commit()
    return report


def _digests(change: Transaction) -> set[tuple[str, Role]]:
    if change.before is None:
        return set()
    sources = zip(change.before.manifest.sources, change.before.source_counts, strict=True)
    return {(source.digest, source.role) for source, count in sources if count}


def _usable(pairs: Iterable[Pair], role: Role, report: AddReport) -> Iterator[Pair]:
    needed = any if role == Role.TEXT else all
    for pair in pairs:
        if needed((pair.first.strip(), pair.second.strip())):
            yield pair
        else:
            report.skipped["empty side"] += 1
