"""The way of pairs into an index: what is split, what is left out, and the count of both."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from corpora import Corpus, Pair
from corpora.cleaning.faults import (
    EMPTY_SIDE,
    INVALID_TEXT,
    NO_COUNTERPART,
    Inspector,
    is_storable,
)
from corpora.cleaning.profiles import FEWEST_PAIRS
from corpora.cleaning.sides import check_sides
from corpora.languages import normalize_language
from corpora.sentences.blocks import is_block, split_block
from indexer.snapshot import Snapshot
from indexer.store.manifest import Role
from indexer.writing.earlier import EarlierVersions, sample_pairs
from indexer.writing.options import WriteOptions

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


class Intake:
    def __init__(
        self, before: Snapshot | None, languages: tuple[str, str], options: WriteOptions
    ) -> None:
        self.report = AddReport()
        self._before = before
        self._languages = languages
        self._options = options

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

    def admitted(self, corpus: Corpus, role: Role) -> Iterator[Pair]:
        """What a file adds, in the order of the index's languages."""
        pairs: Iterable[Pair] = corpus
        if self._before is not None and self._before.side_of(corpus.languages[0]) == 1:
            pairs = (pair._replace(first=pair.second, second=pair.first) for pair in corpus)
        pairs = self.usable(pairs, role)
        if role == Role.CORPUS:
            pairs = self._split(pairs)
            if self._options.clean:
                pairs = self._cleaned(pairs, corpus.name)
        return pairs if self._before is None else self._new(pairs, self._before, role)

    def _split(self, pairs: Iterable[Pair]) -> Iterator[Pair]:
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
            for piece in pieces:
                if piece.first and piece.second:
                    yield piece
                else:
                    self._skip(piece, NO_COUNTERPART)

    def _cleaned(self, pairs: Iterator[Pair], name: str) -> Iterator[Pair]:
        sample = _head(pairs)
        variants = len(set(map(normalize_language, self._languages))) == 1
        if not variants:
            check_sides(name, self._languages, sample, self._trusted)
        if len(sample) < FEWEST_PAIRS:
            yield from chain(sample, pairs)
            return
        inspector = Inspector(sample, self._trusted, variants)
        for pair in chain(sample, pairs):
            if fault := inspector.fault(pair):
                self._skip(pair, fault)
            else:
                yield pair

    def _new(self, pairs: Iterable[Pair], before: Snapshot, role: Role) -> Iterator[Pair]:
        earlier = EarlierVersions(before, role)
        for pair in pairs:
            if earlier.claim(pair):
                self.report.unchanged += 1
            else:
                yield pair

    @cached_property
    def _trusted(self) -> list[Pair]:
        return [] if self._before is None else sample_pairs(self._before)

    def _skip(self, pair: Pair, cause: str) -> None:
        self.report.skipped[cause] += 1
        if self._options.rejects:
            self._options.rejects(pair, cause)


def _head(pairs: Iterator[Pair]) -> list[Pair]:
    head = []
    characters = 0
    for pair in pairs:
        head.append(pair)
        characters += len(pair.first) + len(pair.second)
        if len(head) == _SAMPLE_PAIRS or characters >= _SAMPLE_CHARACTERS:
            break
    return head
