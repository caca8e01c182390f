"""The kernels' formulas, written plainly."""

import itertools
import math
from collections import Counter

import numpy as np

from indexer.links import UNLINKED, settings

REACH = 8


def model1(scores, unlinked, tension):
    targets, sources = scores.shape
    posteriors = np.zeros(scores.shape)
    for target in range(targets):
        distances = abs((np.arange(sources) + 0.5) / sources - (target + 0.5) / targets)
        prior = np.exp(-tension * distances)
        weights = scores[target] * prior / prior.sum()
        posteriors[target] = weights / (weights.sum() + unlinked[target])
    return posteriors


def hmm(scores, unlinked, moves):
    """Adds up every alignment, one by one."""
    targets, sources = scores.shape
    posteriors, total = np.zeros(scores.shape), 0.0
    for alignment in itertools.product([None, *range(sources)], repeat=targets):
        weight, last = 1.0, -1
        for target, source in enumerate(alignment):
            if source is None:
                weight *= float(unlinked[target])
            else:
                weight *= float(moves[last + 1, source] * scores[target, source])
                last = source
        weight *= float(moves[last + 1, sources])
        total += weight
        for target, source in enumerate(alignment):
            if source is not None:
                posteriors[target, source] += weight
    return posteriors / total


def moves(examples, words, corpus_prior, word_prior, smoothing):
    """The moves within `words`, after counting `examples` of (words, partners)."""

    def width(jump):
        return min(max(jump, -REACH), REACH)

    overall, by_word = Counter(), Counter()
    for sources, partners in examples:
        path = [-1, *(int(at) for at in partners if at != UNLINKED), len(sources)]
        for last, to in itertools.pairwise(path):
            overall[width(to - last)] += 1
            by_word[sources[last] if last >= 0 else 0, width(to - last)] += 1
    built_in = {jump: (1 + abs(jump - 1)) ** -2.5 for jump in range(-REACH, REACH + 1)}

    def weight(word, jump):
        corpus = overall[jump] + corpus_prior * built_in[jump] / sum(built_in.values())
        return by_word[word, jump] + word_prior * corpus / (overall.total() + corpus_prior)

    rows = []
    for last, word in enumerate([0, *words], -1):
        jumps = [width(to - last) for to in range(len(words) + 1)]
        row = np.array([weight(word, jump) / jumps.count(jump) for jump in jumps])
        rows.append((1 - smoothing) * row / row.sum() + smoothing / len(row))
    return np.array(rows)


def score(count, source_links, target_tokens, all_target_tokens, back_off, coarser_score):
    """One level's score of a target word given a source word."""
    count = count * count / (count + settings.SPARSITY)
    rarity = (all_target_tokens + 100) / (target_tokens + 1)
    back_off += settings.DIVERSITY * math.sqrt(source_links)
    return (count * rarity + back_off * coarser_score) / (source_links + back_off)


def hint(same_spelling, letter_pairs, other_letter_pairs):
    links = settings.SAME_SPELLING_LINKS * same_spelling
    shared = (letter_pairs & other_letter_pairs).bit_count()
    if shared > 2:
        dice = 2 * shared / (letter_pairs.bit_count() + other_letter_pairs.bit_count())
        links += settings.SIMILAR_SPELLING_LINKS * max(dice - settings.LEAST_SIMILARITY, 0)
    return links


def agreement(forward, backward, growth):
    both = np.pad(forward * backward, 1)
    in_row = both[1:-1, :-2] + both[1:-1, 2:]
    in_column = both[:-2, 1:-1] + both[2:, 1:-1]
    return both[1:-1, 1:-1] + growth * (forward * in_row + backward * in_column)
