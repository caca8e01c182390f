"""Working out the statistics files from segments."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from indexer.models.lexicon import Lexicon
from indexer.models.ngrams import NgramTable
from indexer.parallel import run_all
from indexer.store.arrays import U32, Arrays
from indexer.store.columns import Column
from indexer.store.segment import Segment
from indexer.store.suffixes import sort_suffixes
from indexer.store.vocabulary import Vocabulary


def count_links(columns: Sequence[Column], vocabularies: Sequence[Vocabulary]) -> Lexicon:
    first, second = (
        column._replace(words=vocabulary.collapse(column.words))
        for column, vocabulary in zip(columns, vocabularies, strict=True)
    )
    return Lexicon.of(first, second)


def estimate_statistics(
    segments: Sequence[Segment], lexicon: Lexicon, most_tokens: int, jobs: int
) -> tuple[Arrays, dict[str, Any]]:
    """The arrays and facts of a statistics file. Past `most_tokens`, models learn from a sample."""
    tasks = [partial(_estimate_side, segments, side, most_tokens // 2) for side in (0, 1)]
    arrays = lexicon.arrays()
    facts: dict[str, Any] = {"tokens": []}
    for side, (size, table) in enumerate(run_all(tasks, jobs)):
        facts["tokens"].append(size)
        arrays[f"words{side}"] = table.entries
        facts[f"words{side}"] = [table.unknown, table.order]
    return arrays, facts


def _estimate_side(
    segments: Sequence[Segment], side: int, most_tokens: int
) -> tuple[int, NgramTable]:
    tokens, suffixes = _sorted_text(segments, side, most_tokens)
    return len(tokens), NgramTable.estimate(tokens, suffixes)


def _sorted_text(segments: Sequence[Segment], side: int, most_tokens: int) -> tuple[U32, U32]:
    if len(segments) == 1 and not segments[0].record.monolingual and segments[0].removed is None:
        stored = segments[0].sides[side]
        return stored.tokens.slice(0, len(stored)), stored.suffixes.slice(0, len(stored))
    share = min(1.0, most_tokens / max(1, sum(len(it.sides[side]) for it in segments)))
    columns = []
    for segment in segments:
        stored = segment.sides[side]
        sampled = np.diff(np.ceil(np.arange(len(segment) + 1) * share)) > 0
        column = Column(stored.tokens.slice(0, len(stored)), stored.shapes, stored.links)
        columns.append(column.select(sampled & segment.live() & (np.diff(stored.starts) > 1)))
        segment.file.release_pages()
    tokens = Column.joined(columns).words
    return tokens, sort_suffixes(tokens)
