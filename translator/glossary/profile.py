"""What the corpus shows about each word, in place of a tagger and a list of stop words."""

from typing import NamedTuple

import numpy as np

from corpora.tokens import Kind
from indexer.snapshot import Snapshot
from indexer.store.columns import Column
from indexer.store.vocabulary import SEPARATOR, Vocabulary
from translator.glossary.families import word_families
from translator.glossary.sample import Flags, Floats, Ints

_BLOCK = 600  # tokens in which a topic is expected to last
_CLASS_WEIGHT = 15  # occurrences that a word's class counts for, beside its own
_UNLINKED_SHARE = 0.42
_FREQUENT_SHARE = 0.0003
_LEAST_FREQUENT_COUNT = 8
_SELDOM_FINAL = 0.3
_EVEN = 0.55
_FAITHFUL_SHARE = 0.3


class Profile(NamedTuple):
    """Each array has an entry for each word, and describes the word's whole family."""

    families: Ints
    is_word: Flags
    is_function: Flags
    finality: Floats  # how often it ends a sentence, where the average word has 1
    evenness: Floats  # 1 if it is scattered as by chance, towards 0 if it comes in bursts
    labelling: Floats  # how often a number follows, as after `paragraph`


def profile_words(snapshot: Snapshot, side: int, columns: tuple[Column, Column]) -> Profile:
    """Of the language at `side`, whose column comes first."""
    own, other = columns
    words, others = snapshot.vocabularies[side], snapshot.vocabularies[1 - side]
    families = word_families(columns, words, others)
    tokens = families[own.words]
    counts = np.bincount(tokens, minlength=len(words))
    is_word = words.kinds == Kind.WORD
    in_words = is_word[tokens]
    classes = np.zeros(len(words), np.intp)
    known = snapshot.statistics.classes(side)[: len(words)]
    classes[: len(known)] = known

    def share(flags: Flags) -> Floats:
        return np.bincount(tokens, flags, len(words)) / np.maximum(counts, 1)

    def relative(flags: Flags) -> Floats:
        """Rare words take after their class."""
        token_classes = classes[own.words]
        usual = np.bincount(token_classes, flags) / np.maximum(np.bincount(token_classes), 1)
        prior = np.bincount(tokens, usual[token_classes], len(words)) / np.maximum(counts, 1)
        smoothed = (share(flags) * counts + _CLASS_WEIGHT * prior) / (counts + _CLASS_WEIGHT)
        average = np.count_nonzero(flags & in_words) / max(1, np.count_nonzero(in_words))
        return smoothed / average if average else np.ones(len(words))

    partners = own.partners(other)
    finality = relative(_ends_sentence(own, words))
    partner_finality = relative(_ends_sentence(other, others)[partners])
    evenness = _evenness(tokens, counts)
    lengths = words.character_counts()
    is_short = lengths <= lengths[tokens[in_words]].sum() / max(1, np.count_nonzero(in_words))
    is_frequent = counts >= max(_LEAST_FREQUENT_COUNT, _FREQUENT_SHARE * len(tokens))
    is_fickle = _commonest_follower_counts(tokens, len(words)) < _FAITHFUL_SHARE * counts
    # Articles, prepositions and conjunctions lean on a neighbour in either language.
    leans = np.maximum(finality, partner_finality) < _SELDOM_FINAL
    is_function = is_frequent & (
        (share(partners == 0) > _UNLINKED_SHARE)
        | (leans & (is_short | (is_fickle & (evenness > _EVEN))))
    )
    kinds = words.kinds[own.words]
    is_number = kinds == Kind.NUMBER
    labels = np.roll(is_number, -1) | (np.roll(is_number, -2) & np.roll(kinds == Kind.MARK, -1))
    measures = is_function, finality, evenness, share(labels & (np.roll(tokens, -1) != SEPARATOR))
    return Profile(families, is_word, *(it[families] for it in measures))


def _ends_sentence(column: Column, vocabulary: Vocabulary) -> Flags:
    """The last word of each sentence, unless a mark sets it apart, as in `; and`."""
    kinds = vocabulary.kinds[column.words]
    is_end, is_mark = column.words == SEPARATOR, kinds == Kind.MARK
    is_last = np.roll(is_end, -1) | (np.roll(is_mark, -1) & np.roll(is_end, -2))
    return np.asarray(is_last & (kinds == Kind.WORD) & ~np.roll(is_mark & ~is_end, 1))


def _evenness(tokens: Ints, counts: Ints) -> Floats:
    """The blocks that hold a word, over those that would if it fell at random."""
    blocks = np.arange(len(tokens)) // _BLOCK
    total = blocks[-1] + 1
    seen = np.bincount(np.unique(tokens * total + blocks) // total, minlength=len(counts))
    expected = total * (1 - (1 - 1 / total) ** np.maximum(counts, 1))
    return np.asarray(np.minimum(1.0, seen / expected))


def _commonest_follower_counts(tokens: Ints, size: int) -> Ints:
    pairs, counts = np.unique(tokens[:-1] * size + tokens[1:], return_counts=True)
    most = np.zeros(size, np.intp)
    np.maximum.at(most, pairs // size, counts)
    return most
