"""The way of pairs into an index: what is split, what is left out, and the count of both."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from corpora import Pair
from corpora.cleaning.faults import (
    EMPTY_SIDE,
    INVALID_TEXT,
    NO_COUNTERPART,
    Inspector,
    is_storable,
)
from corpora.cleaning.profiles import FEWEST_PAIRS
from corpora.cleaning.sides import check_sides
from corpora.decoding.mended import MendedCorpus
from corpora.languages import normalize_language
from corpora.regions import region_of
from corpora.sentences.blocks import is_block, split_block
from corpora.units.details import Details, Heading, Metadata, Variant, encoded_heading
from indexer.snapshot import Snapshot
from indexer.sources import folder_mark
from indexer.store.manifest import Role, SourceRecord
from indexer.writing.earlier import Earlier, Holding, Repeats, sample_pairs
from indexer.writing.options import WriteOptions
from indexer.writing.variants import Variants

_NAMES_SHOWN = 3
_SAMPLE_PAIRS = 2000
_SAMPLE_CHARACTERS = 250_000


@dataclass
class AddReport:
    added: int = 0  # pairs
    text_lines: int = 0  # of monolingual text
    skipped: Counter[str] = field(default_factory=Counter)  # by cause
    already_indexed: list[str] = field(default_factory=list)  # names of corpora left out
    split_blocks: int = 0  # long pairs that were added sentence by sentence
    unchanged: int = 0  # pairs that an earlier version of their file had brought
    deprecated: int = 0  # pairs of a termbase with a term that must not be used
    notices: list[str] = field(default_factory=list)  # about regions, names and repeated files


class Intake:
    def __init__(
        self, before: Snapshot | None, languages: tuple[str, str], options: WriteOptions
    ) -> None:
        self.report = AddReport()
        self._before = before
        self._languages = languages
        self._options = options
        self._earlier = Earlier(before)
        self._variants = Variants(before, languages, self.report.notices)

    def usable(self, pairs: Iterable[Pair], role: Role) -> Iterator[Pair]:
        """All that can be stored."""
        one_is_enough = role == Role.TEXT
        for pair in pairs:
            first, second = pair.first.strip(), pair.second.strip()
            if not ((first and second) or (one_is_enough and (first or second))):
                self._skip(pair, EMPTY_SIDE)
            elif is_storable(pair):
                yield pair
            else:
                self._skip(pair, INVALID_TEXT)

    def admitted(
        self, corpus: MendedCorpus, role: Role, digest: str, is_last: bool
    ) -> tuple[SourceRecord, Iterator[Pair]]:
        """What a file adds, in the order of the index's languages."""
        name, path = corpus.name, corpus.source.path
        is_swapped = self._before is not None and self._before.side_of(corpus.languages[0]) == 1
        given = (own or other for own, other in zip(corpus.labels, corpus.languages, strict=True))
        first, second = list(given)[:: -1 if is_swapped else 1]
        heading = Heading((first, second) if region_of(first) or region_of(second) else ("", ""))

        def read(intake: Intake) -> Iterator[Pair]:
            pairs = intake.usable(map(Pair.swapped, corpus) if is_swapped else corpus, role)
            return intake._split(pairs) if role == Role.CORPUS else pairs

        for pair, cause in corpus.left_out:
            self._skip(pair.swapped() if is_swapped else pair, cause)
        quiet = Intake(None, self._languages, WriteOptions())
        repeats, prefix = self._earlier.place(read(quiet), name, role, path)
        pairs = self._variants.checked(read(self), name, heading.languages)
        if role == Role.CORPUS and self._options.clean:
            pairs = self._cleaned(pairs, name)
        if repeats:
            pairs = self._new(pairs, repeats, name)
        if prefix:
            pairs = self._renamed(pairs, name, prefix)
        source = SourceRecord(
            prefix + name, role, digest, folder_mark(path), encoded_heading(heading)
        )
        if not is_last:
            self._earlier.added.append(holding := Holding(source.name, role, source.folder))
            pairs = holding.noting(pairs)
        return source, pairs

    def _split(self, pairs: Iterable[Pair]) -> Iterator[Pair]:
        """A tool's unit is kept whole too, as it must come back as it was."""
        for pair in pairs:
            first, second = pair.first, pair.second
            if not is_block(first, second):
                yield pair
                continue
            pieces = [Pair(*it, pair.file, pair.place) for it in split_block(first, second)]
            if sum(bool(it.first and it.second) for it in pieces) < 2:
                yield pair
                continue
            self.report.split_blocks += 1
            details = pair.details and _of_part(pair.details)
            if details:
                yield pair
            for piece in pieces:
                if piece.first and piece.second:
                    yield piece.with_details(details)
                elif not details:
                    self._skip(piece, NO_COUNTERPART)

    def _cleaned(self, pairs: Iterator[Pair], name: str) -> Iterator[Pair]:
        sample = _head(pairs)
        self._variants.check_text(name, sample, lambda: self._trusted)
        variants = len(set(map(normalize_language, self._languages))) == 1
        if not variants:
            check_sides(name, self._languages, sample, self._trusted)
        if len(sample) < FEWEST_PAIRS:
            yield from chain(sample, pairs)
            return
        inspector = Inspector(sample, self._trusted, variants)
        fault = None
        for pair in chain(sample, pairs):
            if pair.details and pair.details.is_part:  # it shares the fate of its unit
                yield from () if fault else (pair,)
            elif fault := inspector.fault(pair):
                self._skip(pair, fault)
            else:
                yield pair

    def _new(self, pairs: Iterable[Pair], repeats: Repeats, name: str) -> Iterator[Pair]:
        is_held, unchanged = False, self.report.unchanged
        for pair in pairs:
            if not (pair.details and pair.details.is_part):
                is_held = repeats.claim(pair)
            if is_held:
                self.report.unchanged += 1
            else:
                yield pair
        others = [other for other in dict.fromkeys(repeats.names) if other != name]
        if others and self.report.unchanged > unchanged:
            listed = ", ".join(others[:_NAMES_SHOWN]) + ", ..." * (len(others) > _NAMES_SHOWN)
            self.report.notices.append(f"{name} repeats {listed}, so only what is new is added.")

    def _renamed(self, pairs: Iterable[Pair], name: str, prefix: str) -> Iterator[Pair]:
        self.report.notices.append(f"Another source is named {name}, so this is {prefix}{name}.")
        for pair in pairs:
            yield Pair(*pair[:2], prefix + pair.file, pair.place).with_details(pair.details)

    @cached_property
    def _trusted(self) -> list[Pair]:
        return [] if self._before is None else sample_pairs(self._before)

    def _skip(self, pair: Pair, cause: str) -> None:
        self.report.skipped[cause] += 1
        if self._options.rejects:
            self._options.rejects(pair, cause)


def _of_part(details: Details) -> Details:
    """A sentence has its unit's dates, authors and regions, but not its codes or its context."""
    first, second = (
        Variant((), Metadata(variant.metadata.attributes), variant.language)
        for variant in details.variants
    )
    return Details(details.heading, Metadata(details.metadata.attributes), (first, second), True)


def _head(pairs: Iterator[Pair]) -> list[Pair]:
    head = []
    characters = 0
    for pair in pairs:
        head.append(pair)
        characters += len(pair.first) + len(pair.second)
        if len(head) == _SAMPLE_PAIRS or characters >= _SAMPLE_CHARACTERS:
            break
    return head
