"""Small corpora for the aligner's tests, and the measures of its links."""

import random
from collections import Counter

import numpy as np

from indexer.links import UNLINKED, LinkCounts, LinkSide, link_pairs


def make_side(sentences, words=None):
    """A side from lists of keys. A shared `words` list grows, as an index's vocabulary does."""
    words = ["", "", ""] if words is None else words
    ids = {word: at for at, word in enumerate(words)}
    tokens, starts = [0], [1]
    for sentence in sentences:
        for word in sentence:
            if word not in ids:
                ids[word] = len(words)
                words.append(word)
        tokens += [*(ids[word] for word in sentence), 0]
        starts.append(len(tokens))
    return LinkSide(np.array(tokens, np.uint32), np.array(starts, np.uint32), words)


def sentences_of(side, values):
    return [part[:-1] for part in np.split(values, side.starts)[1:-1]]


def links_of(first, second, partners):
    rows = zip(sentences_of(first, partners[0]), sentences_of(second, partners[1]), strict=True)
    return [link_pairs(*row) for row in rows]


def count_links(first, second, partners):
    counts = Counter()
    pairs = zip(sentences_of(first, first.tokens), sentences_of(second, second.tokens), strict=True)
    for (one, other), links in zip(pairs, links_of(first, second, partners), strict=True):
        counts.update((one[i], other[j]) for i, j in links)
    counts.update((word, 0) for word in first.tokens[partners[0] == UNLINKED] if word)
    counts.update((0, word) for word in second.tokens[partners[1] == UNLINKED] if word)
    rows = [(*words, count) for words, count in sorted(counts.items())]
    return LinkCounts(*np.array(rows, np.uint32).T.copy())


def invented_word(number, letters):
    return "".join(random.Random(f"{number}{letters}").choices(letters, k=7))


def invented_pairs(count, seed=0):
    """Word-for-word pairs in two alphabets, whose second word moves to the end, and their links."""
    chance = random.Random(seed)
    first, second, links = [], [], []
    for _ in range(count):
        meanings = chance.sample(range(120), chance.randint(3, 9))
        order = [0, *range(2, len(meanings)), 1]
        first.append([invented_word(meaning, "abcdefghijkl") for meaning in meanings])
        second.append([invented_word(meanings[i], "αβγδεζηθικλμ") for i in order])
        links.append(sorted((i, j) for j, i in enumerate(order)))
    return first, second, links


def error_rate(found, sure, possible=None):
    """Och and Ney's alignment error rate. `possible` includes `sure`."""
    hits = size = 0
    for links, certain, allowed in zip(found, sure, possible or sure, strict=True):
        hits += len(set(links) & set(certain)) + len(set(links) & set(allowed))
        size += len(links) + len(certain)
    return 1 - hits / size
