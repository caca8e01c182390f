"""Working out the statistics files from segments."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain, starmap
from typing import Any

import numpy as np

from indexer.models.classes import class_text, cluster_words
from indexer.models.endings import estimate_endings
from indexer.models.lexicon import Lexicon
from indexer.models.negation import estimate_negation
from indexer.models.ngrams import ORDER, NgramTable, count_ngrams, pruning_for
from indexer.models.precedence import estimate_precedence
from indexer.models.reordering import Reordering
from indexer.models.sample import column_of, sample_column, share_within
from indexer.parallel import run_all
from indexer.store.arrays import U8, Contents, stretches
from indexer.store.columns import Column
from indexer.store.manifest import SourceRecord
from indexer.store.segment import Segment
from indexer.store.suffixes import partition
from indexer.store.terms import are_terms
from indexer.store.vocabulary import Vocabulary
from indexer.writing.building import Setting
from indexer.writing.joining import Location, location_of, opened
from indexer.writing.workspace import Handle, Workspace

_MOST_SAMPLED_TOKENS = 1_000_000  # a language, for everything but the model of words
_LEAST_DOMAIN_PAIRS = 2000
_LEAST_DOMAIN_SHARE = 0.15

_SUFFIXES_PER_STEP = 2_000_000

_Tasks = dict[str, Callable[[], NgramTable]]


def estimate_statistics(
    setting: Setting, segments: Sequence[Segment], lexicon: Lexicon, jobs: int
) -> Contents:
    """The main statistics. Kernels or workers count the words while Python learns from a sample."""
    halves: list[Callable[[], Contents]] = [
        partial(_from_sample, setting, segments, lexicon, jobs),
        lambda: _add_tables(Contents({}, {}), _word_models(setting, segments), jobs),
    ]
    sampled, words = run_all(halves, jobs)
    return Contents(sampled.arrays | words.arrays, sampled.facts | words.facts)


def _from_sample(
    setting: Setting, segments: Sequence[Segment], lexicon: Lexicon, jobs: int
) -> Contents:
    arrays, vocabularies = lexicon.arrays(), setting.vocabularies()
    paired = [segment for segment in segments if not segment.record.monolingual]
    share = share_within(paired, 2 * _MOST_SAMPLED_TOKENS)
    sample = [sample_column(paired, side, share) for side in (0, 1)]
    clusterings = [partial(cluster_words, sample[it].words, vocabularies[it]) for it in (0, 1)]
    classes = run_all(clusterings, jobs)
    facts: dict[str, Any] = {"domains": _large_sources(paired)}
    texts = [column.words for column in sample]
    negations = estimate_negation(texts, vocabularies, setting.manifest.languages)
    for side in (0, 1):
        arrays[f"negation{side}"], facts[f"negative_affixes{side}"] = negations[side]
        facts[f"endings{side}"] = estimate_endings(lexicon, vocabularies, negations[side], side)
        arrays[f"classes{side}"] = classes[side]
        arrays[f"precedence{side}"] = estimate_precedence(sample[side], classes[side])
        facts[f"habits{side}"] = Reordering.of(sample[side])
        facts[f"tokens{side}"] = 1 + sum(len(it.sides[side]) - len(it) for it in segments)
    contents = Contents(arrays, facts)
    _add_tables(contents, _class_models(sample, classes, pruned=share < 1), jobs)
    for source in facts["domains"]:
        own_share = share_within(paired, 2 * _MOST_SAMPLED_TOKENS, source)
        part = [sample_column(paired, side, own_share, source) for side in (0, 1)]
        own = _class_models(part, classes, pruned=own_share < 1)
        own |= {f"words{it}": partial(NgramTable.estimate, part[it].words) for it in (0, 1)}
        _add_tables(contents, {f"{name}@{source}": task for name, task in own.items()}, jobs)
    return contents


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
        prose = (np.flatnonzero(~are_terms(it, side, sources, vocabulary)) for it in segments)
        texts.append(Column.joined(list(map(partial(column_of, side=side), segments, prose))))
    facts = {f"tokens{side}": int(np.count_nonzero(texts[side].words)) for side in (0, 1)}
    tasks: _Tasks = {f"words{it}": partial(NgramTable.estimate, texts[it].words) for it in (0, 1)}
    tasks |= _class_models(texts, classes, pruned=False)
    return _add_tables(Contents(lexicon.arrays(), facts), tasks, jobs)


def _add_tables(contents: Contents, tasks: _Tasks, jobs: int) -> Contents:
    arrays, facts = contents
    for name, table in zip(tasks, run_all(list(tasks.values()), jobs), strict=True):
        arrays[name] = table.entries
        facts[name] = [table.unknown, table.order]
    return contents


def _large_sources(segments: Sequence[Segment]) -> list[int]:
    """A web crawl must not drown a small memory, so each large source also gets its own models."""
    counts: Counter[int] = Counter()
    for segment in segments:
        live = segment.live()
        for run in starmap(slice, stretches(0, len(segment))):
            counts.update(dict(enumerate(np.bincount(segment.sources[run][live[run]]).tolist())))
    least = max(_LEAST_DOMAIN_PAIRS, _LEAST_DOMAIN_SHARE * counts.total())
    others = _LEAST_DOMAIN_SHARE * counts.total()
    return sorted(it for it, count in counts.items() if least <= count <= counts.total() - others)


def _class_models(sample: Sequence[Column], classes: Sequence[U8], pruned: bool) -> _Tasks:
    def estimate(side: int) -> NgramTable:
        text = class_text(sample[side].words, classes[side])
        return NgramTable.estimate(text, pruned_from=ORDER - 1 if pruned else ORDER + 1)

    return {f"class_words{side}": partial(estimate, side) for side in (0, 1)}


def _word_models(setting: Setting, segments: Sequence[Segment]) -> _Tasks:
    """The counting is shared out by first word. What is left to do is to fill the tables."""
    work, locations = setting.work, list(map(location_of, segments))
    steps: list[list[Callable[[], list[Handle]]]] = []
    for side in (0, 1):
        texts = [segment.sorted_text(side) for segment in segments]
        tokens = sum(len(it.sides[side]) - len(it) * it.record.monolingual for it in segments)
        step = partial(count_step, work, locations, side, pruning_for(tokens))
        steps.append([partial(step, words) for words in partition(texts, _SUFFIXES_PER_STEP)])
    for segment in segments:
        segment.file.release_pages()
    counts = setting.executor.map([*steps[0], *steps[1]], light=True)

    def fill(handles: list[Handle]) -> NgramTable:
        return NgramTable.from_counts(
            lambda: (work.get(handle).arrays for handle in handles), allocate=work.allocate
        )

    return {
        "words0": partial(fill, list(chain(*counts[: len(steps[0])]))),
        "words1": partial(fill, list(chain(*counts[len(steps[0]) :]))),
    }


def count_step(
    work: Workspace, locations: Sequence[Location], side: int, pruned_from: int, words: range
) -> list[Handle]:
    texts = [opened(location).sorted_text(side) for location in locations]
    return [work.put(counts) for counts in count_ngrams(texts, words, pruned_from)]
