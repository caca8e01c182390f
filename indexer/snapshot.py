"""One consistent state of an index, and the basic questions to it."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, compress
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpora import LanguageError, Pair
from corpora.languages import language_matches, normalize_language
from corpora.tokens import LITERALS
from corpora.units.details import Heading, decoded_heading
from indexer.analysis import SideTokenizer
from indexer.errors import DamagedIndexError
from indexer.models.endings import Endings, estimate_endings
from indexer.models.negation import Negation, estimate_negation
from indexer.models.sample import sample_column, share_within
from indexer.models.statistics import Statistics
from indexer.store._view import CorpusView
from indexer.store.arrays import U32, ArrayFile
from indexer.store.manifest import MANIFEST, Manifest, Role, SourceRecord, read_manifest
from indexer.store.segment import Segment
from indexer.store.vocabulary import CODE, SEPARATOR, Vocabulary

_UNKNOWN_SOURCE = SourceRecord("", Role.CORPUS)
_FEW_PAIRS = 4  # one in so many, below which they are fetched one by one
_NEGATION_SAMPLE = 1_000_000  # tokens


class Hits(NamedTuple):
    """Where an n-gram occurs in one segment, in suffix order. Removed pairs are left out."""

    segment: int
    positions: U32
    pairs: NDArray[np.intp]  # counted within the segment


class Snapshot:
    """Later commits do not change it. A pair's number holds within one snapshot only."""

    def __init__(self, folder: Path, manifest: Manifest) -> None:
        assert manifest.vocabulary and manifest.statistics
        self.folder = folder
        self.manifest = manifest
        self.languages = manifest.languages
        words = ArrayFile(folder, manifest.vocabulary)
        self.vocabularies = (Vocabulary.open(words, 0), Vocabulary.open(words, 1))
        self.all_segments = [
            Segment(folder, record, self.vocabularies) for record in manifest.segments
        ]
        self.segments = [it for it in self.all_segments if not it.record.monolingual]
        self.first_pairs = [0, *accumulate(map(len, self.segments))]
        self.view = CorpusView(self.segments)
        self.tokenizers = [
            SideTokenizer(language, manifest.tokenizer, self.vocabularies[side], self.view, side)
            for side, language in enumerate(self.languages)
        ]
        self.derived: dict[object, object] = {}  # what readers work out from it, and keep
        self._headings: dict[int, Heading | None] = {}
        recent = manifest.recent_statistics
        self.statistics = Statistics(
            ArrayFile(folder, manifest.statistics), ArrayFile(folder, recent) if recent else None
        )

    @classmethod
    def open(cls, folder: Path) -> "Snapshot":
        manifest = read_manifest(folder)
        while True:
            try:
                return cls(folder, manifest)
            except DamagedIndexError:
                # A writer may have replaced the files between the two reads.
                stale, manifest = manifest, read_manifest(folder)
                if manifest == stale:
                    raise

    def __len__(self) -> int:
        return sum(segment.live_count for segment in self.segments)

    def side_of(self, language: str) -> int:
        """0 or 1: where a language stands in `languages`."""
        sides = [side for side in (0, 1) if language_matches(language, self.languages[side])]
        if len(sides) == 2:  # pt and pt-BR, say
            exact = normalize_language(language, keep_variant=True)
            sides = [side for side in sides if self.languages[side] == exact]
        if len(sides) == 1:
            return sides[0]
        first, second = self.languages
        raise LanguageError(
            f"the index {self.folder} has no language {language!r}; use {first} or {second}"
        )

    def locate(self, number: int) -> tuple[Segment, int]:
        """The segment of a pair, and the pair's number in it."""
        index = bisect_right(self.first_pairs, number) - 1
        return self.segments[index], number - self.first_pairs[index]

    def pair(self, number: int) -> Pair:
        segment, local = self.locate(number)
        source = int(segment.sources[local])
        pair = Pair(*segment.texts[local], self._source(source).name, int(segment.places[local]))
        record = segment.units.record(local)
        return pair.with_details(segment.units.details(record, self.heading(source)))

    def heading(self, source: int) -> Heading | None:
        """What one of `manifest.sources` said of all its pairs, if anything."""
        if source not in self._headings:
            try:
                text = self._source(source).heading
                self._headings[source] = decoded_heading(text) if text else None
            except (ValueError, TypeError) as error:
                raise DamagedIndexError(self.folder / MANIFEST, "it is not a manifest") from error
        return self._headings[source]

    def date_of(self, number: int) -> int:
        """When a pair was last changed, in seconds since 1970, or 0 if its file did not say."""
        segment, local = self.locate(number)
        return int(segment.units.dates[local])

    def copies(self, side: int, text: str) -> list[int]:
        """The pairs that have the tokens of `text` at `side`, oldest first."""
        words = [
            self.vocabularies[side].id_of(token.key) or 0 for token in self.tokenizers[side](text)
        ]
        found = self.hits(side, [SEPARATOR, *words, SEPARATOR]) if words and all(words) else []
        return [
            self.first_pairs[hits.segment] + pair
            for hits in found
            for pair in sorted(hits.pairs.tolist())
        ]

    def coded_like(self, side: int, text: str) -> list[int]:
        """The pairs with codes that may be written as `text`, or have it as their outline."""
        return [
            first + pair
            for first, segment in zip(self.first_pairs, self.segments, strict=False)
            for pair in segment.units.coded_like(side, text)
            if segment.are_live(np.array([pair]))[0]
        ]

    def source_of(self, number: int) -> SourceRecord:
        segment, local = self.locate(number)
        return self._source(int(segment.sources[local]))

    def pairs(self) -> Iterator[Pair]:
        """Every pair, oldest first."""
        return (pair for segment in self.segments for _, pair in self.entries(segment))

    def entries(
        self, segment: Segment, chosen: NDArray[np.bool_] | None = None
    ) -> Iterator[tuple[SourceRecord, Pair]]:
        """A segment's live pairs, or those chosen, each with its source."""
        chosen = segment.live() if chosen is None else chosen
        units, rows = segment.units, np.flatnonzero(chosen)
        stored: Iterator[tuple[tuple[str, str], bytes]]
        if _FEW_PAIRS * len(rows) < len(segment):
            stored = ((segment.texts[row], units.record(row)) for row in rows.tolist())
        else:
            stored = compress(zip(segment.texts, units.records(), strict=True), chosen.data)
        columns = segment.sources[rows].data, segment.places[rows].data
        for (texts, record), number, place in zip(stored, *columns, strict=True):
            source, details = self._source(number), units.details(record, self.heading(number))
            yield source, Pair(*texts, source.name, place).with_details(details)
        segment.file.release_pages()

    def pairs_from(self, sources: Sequence[int]) -> Iterator[Pair]:
        """The entries of some of `manifest.sources`, in any role."""
        for segment in self.all_segments:
            chosen = np.isin(segment.sources, sources) & segment.live()
            yield from (pair for _, pair in self.entries(segment, chosen))

    @cached_property
    def source_counts(self) -> list[int]:
        """How many pairs, or lines of monolingual text, each of `manifest.sources` has."""
        size = len(self.manifest.sources)
        counts = np.zeros(size + 1, np.int64)
        for segment in self.all_segments:
            counts += np.bincount(segment.sources[segment.live()].clip(0, size), minlength=size + 1)
        return [int(count) for count in counts[:size]]

    @cached_property
    def negations(self) -> list[Negation]:
        """Each language's negators. Format 1 has none stored, so there they are learnt now."""
        found = [it for side in (0, 1) if (it := self.statistics.negation(side)) is not None]
        if not found:
            share = share_within(self.segments, _NEGATION_SAMPLE)
            texts = [sample_column(self.segments, side, share).words for side in (0, 1)]
            found = estimate_negation(texts, self.vocabularies, self.languages)
        return [found[it].extended(self.vocabularies[it], self.languages[it]) for it in (0, 1)]

    def endings(self, side: int) -> Endings:
        """Those that a language swaps in one word. For format 1 they are learnt now."""
        stored = self.statistics.endings(side)
        if stored is not None:
            return stored
        lexicon = self.statistics.lexicons[0]
        return estimate_endings(lexicon, self.vocabularies, self.negations[side], side)

    def hits(self, side: int, words: Sequence[int], limit: int | None = None) -> list[Hits]:
        """The occurrences of a run of word ids. A separator at an end anchors it there.

        The reserved ids of numbers and placeholders stand for any of them.
        With a `limit`, an even sample of about that many, the same each time.
        """
        if max(words) >= len(self.vocabularies[side]):
            return []
        kinds = self.vocabularies[side].kinds.data  # plain ints compare far faster
        literals = [(at, it) for at, it in enumerate(words) if it > CODE and kinds[it] in LITERALS]
        pattern = list(words)
        for at, word in literals:
            pattern[at] = kinds[word]
        ranges = self.view.ranks(side, pattern)
        step = 1.0
        if limit is not None and not literals:
            step = max(1.0, sum(end - begin for begin, end in ranges) / limit)
        found = self._occurrences(side, words, ranges, literals, step)
        if limit is None:
            return found
        if step > 1:
            if 2 * sum(len(it.pairs) for it in found) >= limit:
                return found
            found = self._occurrences(side, words, ranges, literals, 1)  # most were removed
        stride = -(-sum(len(it.pairs) for it in found) // limit)
        return [  # copied, because the kernels take only contiguous arrays
            Hits(segment, positions[::stride].copy(), pairs[::stride].copy())
            for segment, positions, pairs in found
        ]

    def _occurrences(
        self,
        side: int,
        words: Sequence[int],
        ranges: list[tuple[int, int]],
        literals: list[tuple[int, int]],
        step: float,
    ) -> list[Hits]:
        found = []
        for number, (begin, end) in enumerate(ranges):
            if begin == end:
                continue
            segment = self.segments[number]
            stored = segment.sides[side]
            positions = stored.suffixes.take(np.arange(begin, end, step))
            for at, word in literals:
                positions = positions[stored.holds_literal(positions + np.uint32(at), word)]
            pairs = stored.pairs_at(
                positions + np.uint32(1) if words[0] == SEPARATOR else positions
            )
            if segment.removed is not None:
                live = segment.are_live(pairs)
                positions, pairs = positions[live], pairs[live]
            if len(pairs):
                found.append(Hits(number, positions, pairs))
        return found

    def _source(self, index: int) -> SourceRecord:
        sources = self.manifest.sources
        return sources[index] if index < len(sources) else _UNKNOWN_SOURCE
