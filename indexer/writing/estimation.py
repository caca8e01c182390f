"""Working out the statistics files from segments."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from indexer.models.classes import class_text, cluster_words
from indexer.models.endings import estimate_endings
from indexer.models.lexicon import Lexicon
from indexer.models.negation import estimate_negation
from indexer.models.ngrams import ORDER, NgramTable
from indexer.models.precedence import estimate_precedence
from indexer.models.reordering import Reordering
from indexer.models.sample import column_of, sample_column, share_within
from indexer.parallel import run_all
from indexer.store.arrays import U8, U32, Arrays
from indexer.store.columns import Column
from indexer.store.manifest import SourceRecord
from indexer.store.segment import Segment
from indexer.store.terms import are_terms
from indexer.store.vocabulary import Vocabulary

_MOST_SAMPLED_TOKENS = 1_000_000  # a language, for everything but the model of words
_LEAST_DOMAIN_PAIRS = 2000
_LEAST_DOMAIN_SHARE = 0.15

Contents = tuple[Arrays, dict[str, Any]]  # of a statistics file: its arrays and facts
_Tasks = dict[str, Callable[[], NgramTable]]


def count_links(columns: Sequence[Column], vocabularies: Sequence[Vocabulary]) -> Lexicon:
    first, second = (
        column._replace(words=vocabulary.collapse(column.words))
        for column, vocabulary in zip(columns, vocabularies, strict=True)
    )
    return Lexicon.of(first, second)


def estimate_statistics(
    segments: Sequence[Segment],
    lexicon: Lexicon,
    vocabularies: Sequence[Vocabulary],
    languages: Sequence[str],
    most_tokens: int,
    jobs: int,
) -> Contents:
    """The main statistics. Past `most_tokens`, models learn from a sample."""
    arrays = lexicon.arrays()
    paired = [segment for segment in segments if not segment.record.monolingual]
    most_sampled = min(2 * _MOST_SAMPLED_TOKENS, most_tokens)
    share = share_within(paired, most_sampled)
    sample = [sample_column(paired, side, share) for side in (0, 1)]
    clusterings = [partial(cluster_words, sample[it].words, vocabularies[it]) for it in (0, 1)]
    classes = run_all(clusterings, jobs)
    facts: dict[str, Any] = {"domains": _large_sources(paired)}
    negations = estimate_negation([it.words for it in sample], vocabularies, languages)
    tasks: _Tasks = {}
    for side in (0, 1):
        arrays[f"negation{side}"], facts[f"negative_affixes{side}"] = negations[side]
        facts[f"endings{side}"] = estimate_endings(lexicon, vocabularies, negations[side], side)
        arrays[f"classes{side}"] = classes[side]
        arrays[f"precedence{side}"] = estimate_precedence(sample[side], classes[side])
        facts[f"habits{side}"] = Reordering.of(sample[side])
        facts[f"tokens{side}"] = 1 + sum(len(it.sides[side]) - len(it) for it in segments)
        tasks[f"words{side}"] = partial(_word_model, segments, side, most_tokens)
    tasks |= _class_models(sample, classes, pruned=share < 1)
    for source in facts["domains"]:
        own_share = share_within(paired, most_sampled, source)
        part = [sample_column(paired, side, own_share, source) for side in (0, 1)]
        own = _class_models(part, classes, pruned=own_share < 1)
        own |= {f"words{it}": partial(NgramTable.estimate, part[it].words) for it in (0, 1)}
        tasks |= {f"{name}@{source}": task for name, task in own.items()}
    return _with_tables((arrays, facts), tasks, jobs)


def estimate_recent(
    segments: Sequence[Segment],
    lexicon: Lexicon,
    vocabularies: Sequence[Vocabulary],
    sources: Sequence[SourceRecord],
    classes: Sequence[U8],
    jobs: int,
) -> Contents:
    """The statistics of what was added since the main ones, whose `classes` they keep.

    These few pairs get a large share of the mixture, so a term among them would make its
    dictionary form the likeliest in any context. Terms are left out of the language models.
    """
    texts = []
    for side, vocabulary in enumerate(vocabularies):
        prose = (~are_terms(segment, side, sources, vocabulary) for segment in segments)
        texts.append(Column.joined(list(map(partial(column_of, side=side), segments, prose))))
    facts = {f"tokens{side}": int(np.count_nonzero(texts[side].words)) for side in (0, 1)}
    tasks: _Tasks = {f"words{it}": partial(NgramTable.estimate, texts[it].words) for it in (0, 1)}
    tasks |= _class_models(texts, classes, pruned=False)
    return _with_tables((lexicon.arrays(), facts), tasks, jobs)


def _with_tables(contents: Contents, tasks: _Tasks, jobs: int) -> Contents:
    arrays, facts = contents
    for name, table in zip(tasks, run_all(list(tasks.values()), jobs), strict=True):
        arrays[name] = table.entries
        facts[name] = [table.unknown, table.order]
    return contents


def _large_sources(segments: Sequence[Segment]) -> list[int]:
    """A web crawl must not drown a small memory, so each large source also gets its own models."""
    counts: Counter[int] = Counter()
    for segment in segments:
        counts.update(dict(enumerate(np.bincount(segment.sources[segment.live()]).tolist())))
    least = max(_LEAST_DOMAIN_PAIRS, _LEAST_DOMAIN_SHARE * counts.total())
    others = _LEAST_DOMAIN_SHARE * counts.total()
    return sorted(it for it, count in counts.items() if least <= count <= counts.total() - others)


def _class_models(sample: Sequence[Column], classes: Sequence[U8], pruned: bool) -> _Tasks:
    def estimate(side: int) -> NgramTable:
        text = class_text(sample[side].words, classes[side])
        return NgramTable.estimate(text, pruned_from=ORDER - 1 if pruned else ORDER + 1)

    return {f"class_words{side}": partial(estimate, side) for side in (0, 1)}


def _word_model(segments: Sequence[Segment], side: int, most_tokens: int) -> NgramTable:
    if len(segments) == 1 and not segments[0].record.monolingual and segments[0].removed is None:
        stored = segments[0].sides[side]
        suffixes: U32 = stored.suffixes.slice(0, len(stored))
        return NgramTable.estimate(stored.tokens.slice(0, len(stored)), suffixes)
    return NgramTable.estimate(
        sample_column(segments, side, share_within(segments, most_tokens)).words
    )
