"""Pairs on their way into a segment."""

from collections.abc import Sequence
from functools import partial
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from indexer.models.lexicon import Lexicon
from indexer.parallel import run_all
from indexer.store._packed import PackedArray
from indexer.store._sketch import sketch
from indexer.store.arrays import U32, Arrays, Contents
from indexer.store.columns import Column
from indexer.store.segment import Segment, marks_of
from indexer.store.suffixes import sort_suffixes
from indexer.store.texts import compress_blocks, encode_pair
from indexer.store.units import unit_contents
from indexer.store.vocabulary import Vocabulary


class Batch(NamedTuple):
    columns: tuple[Column, Column]
    texts: list[bytes]
    details: list[bytes]
    sources: U32
    places: U32

    @classmethod
    def of(cls, segment: Segment) -> "Batch":
        """The pairs of a segment that have not been removed."""
        live = segment.live()
        texts = [encode_pair(*texts) for texts in compress(segment.texts, live)]
        details = list(compress(segment.units.records(), live))
        sources, places = segment.sources[live], segment.places[live]
        return cls(live_columns(segment), texts, details, sources, places)

    @classmethod
    def joined(cls, batches: Sequence["Batch"]) -> "Batch":
        first, second = (Column.joined([it.columns[side] for it in batches]) for side in (0, 1))
        return cls(
            (first, second),
            list(chain.from_iterable(it.texts for it in batches)),
            list(chain.from_iterable(it.details for it in batches)),
            np.concatenate([it.sources for it in batches]),
            np.concatenate([it.places for it in batches]),
        )

    def segment_contents(self, vocabularies: Sequence[Vocabulary], jobs: int) -> Contents:
        bits: dict[str, int] = {}
        tasks = [
            partial(_side_arrays, self.columns[side], vocabularies[side], side, bits)
            for side in (0, 1)
        ]
        arrays, facts = unit_contents(self.details)
        arrays |= {"sources": self.sources, "places": self.places}
        for part in run_all([*tasks, partial(self._text_arrays, vocabularies)], jobs):
            arrays |= part
        return Contents(arrays, {"bits": dict(sorted(bits.items())), **facts})

    def _text_arrays(self, vocabularies: Sequence[Vocabulary]) -> Arrays:
        starts = [column.starts() for column in self.columns]

        def sketch_of(first: int, last: int) -> bytes:
            runs = []
            for column, own, vocabulary in zip(self.columns, starts, vocabularies, strict=True):
                run = slice(own[first], own[last])
                runs.append((column.words[run], column.shapes[run], *vocabulary.encoded()))
            return sketch(*runs)

        return compress_blocks("text", self.texts, sketch_of)


def count_links(columns: Sequence[Column], vocabularies: Sequence[Vocabulary]) -> Lexicon:
    first, second = (
        column._replace(words=vocabulary.collapse(column.words))
        for column, vocabulary in zip(columns, vocabularies, strict=True)
    )
    return Lexicon.of(first, second)


def live_columns(segment: Segment) -> tuple[Column, Column]:
    first, second = (Column.of(side).select(segment.live()) for side in segment.sides)
    return first, second


def _side_arrays(column: Column, vocabulary: Vocabulary, side: int, bits: dict[str, int]) -> Arrays:
    tokens = vocabulary.collapse(column.words)
    starts = column.starts()
    literals = np.flatnonzero(tokens != column.words).astype(np.uint32)
    buckets = np.zeros(0, np.uint32)
    if len(tokens) >= len(vocabulary):
        buckets = np.concatenate(([0], np.cumsum(np.bincount(tokens)))).astype(np.uint32)
    arrays: Arrays = {
        "starts": starts,
        "marks": marks_of(starts, 0, len(tokens)),
        "buckets": buckets,
        "links": column.links,
        "literal_positions": literals,
        "literal_words": column.words[literals],
    }
    for name, packed in (
        ("shapes", PackedArray.pack(column.shapes.astype(np.uint32))),
        ("tokens", PackedArray.pack(tokens)),
        ("suffixes", PackedArray.pack(sort_suffixes(tokens))),
    ):
        arrays[name] = packed.data
        bits[f"{name}{side}"] = packed.bits
    return {f"{name}{side}": array for name, array in arrays.items()}
