"""Interpolated modified Kneser-Ney, as Chen and Goodman (1998) state it."""

from collections import Counter, defaultdict
from math import log

START, END = "<s>", "</s>"


class KneserNey:
    def __init__(self, sentences, order):
        self.order = order
        padded = [(START, *sentence, END) for sentence in sentences]
        raw = Counter(
            words[at : at + size]
            for words in padded
            for size in range(1, order + 1)
            for at in range(len(words) - size + 1)
        )
        del raw[(START,)]
        continuations = Counter(ngram[1:] for ngram in raw)
        self.followers = defaultdict(dict)
        having = defaultdict(Counter)
        for ngram, count in raw.items():
            if len(ngram) < order and ngram[0] != START:
                count = continuations[ngram]
            self.followers[ngram[:-1]][ngram[-1]] = count
            having[len(ngram)][count] += 1
        self.discounts = {size: _discounts(counts) for size, counts in having.items()}

    def probability(self, context, word):
        uniform = 1 / (len(self.followers[()]) + 1)  # one share is for all unknown words
        lower = self.probability(context[1:], word) if context else uniform
        if not (counts := self.followers.get(context)):
            return lower
        discounts = self.discounts[len(context) + 1]
        freed = sum(discounts[min(it, 3)] for it in counts.values())
        count = counts.get(word, 0)
        return (count - discounts[min(count, 3)] + freed * lower) / sum(counts.values())

    def scores(self, sentence):
        words = (START, *sentence, END)
        return [
            log(self.probability(words[max(0, at + 1 - self.order) : at], words[at]))
            for at in range(1, len(words))
        ]


def _discounts(having):
    if all(having[count] for count in (1, 2, 3)):
        ratio = having[1] / (having[1] + 2 * having[2])
        found = [it - (it + 1) * ratio * having[it + 1] / having[it] for it in (1, 2, 3)]
        if all(0 < discount < count for count, discount in enumerate(found, 1)):
            return [0, *found]
    return [0, 0.5, 1, 1.5]
