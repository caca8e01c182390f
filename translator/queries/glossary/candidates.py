"""Runs of source words that may be terms, judged in their own language alone."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from translator.queries.glossary.profile import Profile
from translator.queries.glossary.sample import Flags, Floats, Ints

LONGEST_TERM = 6  # tokens

_LEAST_WORD_COUNT = 2
_LEAST_LOCUTION_COUNT = 3
_LEAST_INFORMATION = 2.5  # nats
_LEAST_FREE_SHARE = 0.25
_BINDING_COHESION = 0.08
_NAME_COHESION = 0.5
_LOCUTION_BONUS = 3.0
_LEAST_FINALITY = 0.02
_AMPLE_FINALITY = 0.8


class Candidate(NamedTuple):
    weight: float
    length: int
    positions: Ints  # in the sample, in any inflection


class _Runs(NamedTuple):
    """The distinct runs of one length."""

    ids: Ints  # for each position, the run that starts there, or -1
    firsts: Ints  # the rest have an entry for each run
    counts: Ints  # in the sample


def find_candidates(words: Ints, document: Ints | None, profile: Profile) -> Iterator[Candidate]:
    """The weightiest first. With a document, only those that it holds."""
    size = len(words)
    tokens = profile.families[words if document is None else np.concatenate((words, document))]
    levels = _count_runs(tokens, size, profile.is_word[tokens])
    covered = np.zeros(len(tokens), np.intp)  # how far the longer terms from here or before reach
    weights = []
    for length in range(LONGEST_TERM, 0, -1):
        runs = levels[length - 1]
        starts = np.flatnonzero(runs.ids >= 0)
        free = starts[covered[starts] < starts + length]
        free_counts = np.bincount(runs.ids[free[free < size]], minlength=len(runs.counts))
        information, cohesion = _association(levels, length, size)
        fit = _fitness(tokens, runs, length, profile)
        fit *= information >= _LEAST_INFORMATION
        fit *= runs.counts >= (_LEAST_LOCUTION_COUNT if length > 1 else _LEAST_WORD_COUNT)
        if length > 1:
            fit *= free_counts >= _LEAST_FREE_SHARE * runs.counts  # or it is a fragment
            # `Annex IV` is a reference, but `ISM Code` a name.
            is_label = profile.is_symbol[tokens[runs.firsts + length - 1]]
            fit *= ~is_label | (cohesion >= _NAME_COHESION)
        weight = fit * (_LOCUTION_BONUS * np.sqrt(cohesion) if length > 1 else 1.0)
        if document is None:
            weight *= np.log1p(free_counts) ** 2
        else:
            uses = np.bincount(runs.ids[free[free >= size]], minlength=len(runs.counts))
            weight *= np.log1p(uses) * np.log1p(size / np.maximum(runs.counts, 1))
        weights.append(weight)
        bound = starts[((fit > 0) & (cohesion >= _BINDING_COHESION))[runs.ids[starts]]]
        covered[bound] = np.maximum(covered[bound], bound + length)
        covered = np.maximum.accumulate(covered)
    return _in_order(levels, weights[::-1], size)


def _count_runs(tokens: Ints, size: int, is_word: Flags) -> list[_Runs]:
    """Each length extends the runs of the one before that came more than once."""
    levels: list[_Runs] = []
    starts = np.flatnonzero(is_word)
    keys = tokens[starts]
    base = tokens.max() + 1
    for length in range(1, LONGEST_TERM + 1):
        _, firsts, inverse = np.unique(keys, return_index=True, return_inverse=True)
        ids = np.full(len(tokens), -1, np.intp)
        ids[starts] = inverse
        counts = np.bincount(inverse[starts < size], minlength=len(firsts))
        levels.append(_Runs(ids, starts[firsts], counts))
        kept = (counts[inverse] > 1) & is_word[starts + length]
        starts = starts[kept]
        keys = inverse[kept] * base + tokens[starts + length]
    return levels


def _association(levels: list[_Runs], length: int, size: int) -> tuple[Floats, Floats]:
    """Mutual information and Dice's coefficient of each run's halves, where it splits easiest."""
    runs = levels[length - 1]
    information, cohesion = np.full(len(runs.counts), np.inf), np.ones(len(runs.counts))
    counts = np.maximum(runs.counts, 1)
    for cut in range(1, length):
        left, right = (
            np.maximum(np.append(part.counts, 0)[part.ids[runs.firsts + at]], counts)
            for part, at in ((levels[cut - 1], 0), (levels[length - cut - 1], cut))
        )
        information = np.minimum(information, np.log(counts * size / (left * right)))
        cohesion = np.minimum(cohesion, 2 * counts / (left + right))
    return information, cohesion


def _fitness(tokens: Ints, runs: _Runs, length: int, profile: Profile) -> Floats:
    """From 0 to 1: how much a run is shaped like a term, and belongs to a topic."""
    words = np.stack([tokens[runs.firsts + at] for at in range(length)])
    first, last = words[0], words[-1]
    is_whole = ~(profile.is_function[first] | profile.is_function[last])
    is_whole &= ~profile.is_negator[words[1:]].any(axis=0)
    topicality = 1.15 - profile.evenness[words].min(axis=0)
    return np.asarray(is_whole * completeness(profile, last) * np.sqrt(topicality / 1.15))


def completeness(profile: Profile, last: Ints) -> Floats:
    """From 0 to 1: how well a term can end in each word. Nouns end sentences; labels do not."""
    finality = np.clip(profile.finality[last] / _AMPLE_FINALITY, _LEAST_FINALITY, 1)
    return np.asarray(np.sqrt(finality) * (1 - profile.labelling[last] ** 2))


def _in_order(levels: list[_Runs], weights: list[Floats], size: int) -> Iterator[Candidate]:
    lengths = np.repeat(np.arange(1, LONGEST_TERM + 1), list(map(len, weights)))
    ids = np.concatenate([np.arange(len(weight)) for weight in weights])
    joined = np.concatenate(weights)
    by_run = []
    for runs, weight in zip(levels, weights, strict=True):
        starts = np.flatnonzero(np.append(weight > 0, False)[runs.ids[:size]])
        starts = starts[np.argsort(runs.ids[starts], kind="stable")]
        by_run.append((starts, runs.ids[starts]))
    for at in np.argsort(-joined, kind="stable")[: np.count_nonzero(joined > 0)]:
        starts, owners = by_run[lengths[at] - 1]
        begin, end = owners.searchsorted([ids[at], ids[at] + 1])
        yield Candidate(joined.item(at), lengths.item(at), starts[begin:end])
