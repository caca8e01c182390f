"""What the corpus shows about each word, in place of a tagger."""

import numpy as np

from corpora.negators import known_negators
from corpora.tokens import Kind
from indexer.reading import SEPARATOR, UNLINKED, Column, Vocabulary
from indexer.snapshot import Snapshot
from translator.methods.morphology.particles import particles_of
from translator.queries.glossary.families import Lemmas, Links, listed_lemmas, word_families
from translator.queries.glossary.sample import Flags, Floats, Ints

_BLOCK = 600  # tokens in which a topic is expected to last
_CLASS_WEIGHT = 15  # occurrences that a word's class counts for, beside its own
_UNLINKED_SHARE = 0.42
_FREQUENT_SHARE = 0.0003
_VERY_FREQUENT_SHARE = 0.001
_LEAST_FREQUENT_COUNT = 8
_SELDOM_FINAL = 0.3
_EVEN = 0.55
_FAITHFUL_SHARE = 0.3
_BOUND_SHARE = 0.85
_LONGEST_SYMBOL = 4  # letters


class Profile:
    """Each public array has an entry for each word, which describes its family."""

    def __init__(
        self,
        snapshot: Snapshot,
        side: int,
        columns: tuple[Column, Column],
        lemmas: tuple[Lemmas, Lemmas],
    ) -> None:
        own, other = columns
        words, others = snapshot.vocabularies[side], snapshot.vocabularies[1 - side]
        self._size = len(words)
        self._forms = own.words.astype(np.intp)
        links = Links.of(own, other, len(others))
        self._partners = links.usual_partners(len(words))
        form_counts = np.bincount(self._forms, minlength=len(words))
        self.families = word_families(snapshot, side, links, lemmas)
        self._tokens = self.families[self._forms]
        self._counts = np.bincount(self._tokens, minlength=len(words))[self.families]
        self.is_word: Flags = words.kinds == Kind.WORD
        self._in_words = self.is_word[self._forms]
        classes = np.append(snapshot.statistics.classes(side), np.uint8(0))
        self._classes = classes.take(self._forms, mode="clip")

        lengths = words.character_counts()
        self.is_symbol = np.zeros(len(words), np.bool_)  # short, and copied rather than translated
        for word in np.flatnonzero((lengths <= _LONGEST_SYMBOL) & (self._partners > 0)).tolist():
            self.is_symbol[word] = words[word] == others[self._partners.item(word)]
        # How often it ends a sentence, where the average word has 1.
        self.finality = self._relative(self._tokens, _ends_sentence(own, words))[self.families]
        self.labelling = self._share(_precedes_number(own, words))  # as `paragraph` does
        self.evenness = self._evenness()

        # Articles, prepositions and conjunctions lean on a neighbour in either language.
        partner_ends = _ends_sentence(other, others)[own.partners(other)]
        partner_finality = self._relative(self._tokens, partner_ends)[self.families]
        self._leans = np.maximum(self.finality, partner_finality) < _SELDOM_FINAL
        is_short = lengths[self.families] * form_counts[self.is_word].sum() <= (
            (lengths * form_counts)[self.is_word].sum()
        )
        fidelity = self._commonest_follower_counts() / np.maximum(self._counts, 1)
        is_fickle = fidelity < _FAITHFUL_SHARE
        self.is_function: Flags = self._is_frequent(_FREQUENT_SHARE) & (
            (self._share(own.links == UNLINKED) > _UNLINKED_SHARE)
            | (self._leans & (is_short | (is_fickle & (self.evenness > _EVEN))))
        )
        self._is_free = fidelity < _BOUND_SHARE  # or it only opens one locution
        self.is_function &= self._is_free
        particles = particles_of(snapshot.languages[side])
        listed = map(words.id_of, (*particles.articles, *particles.prepositions))
        self.is_function[[word for word in listed if word is not None]] = True
        self.is_negator = np.zeros(len(words), np.bool_)  # no term goes on across one
        listed = map(words.id_of, known_negators(snapshot.languages[side]))
        self.is_negator[[word for word in listed if word is not None]] = True

    def add_function_words(self, others: Flags) -> None:
        """Those that translate one of `others`, and those that need one, as `pursuant` does."""
        is_bound = self._share(np.roll(self.is_function[self._tokens], -1)) > _BOUND_SHARE
        self.is_function = self.is_function | (
            self._leans
            & self._is_frequent(_FREQUENT_SHARE)
            & (
                (others[self._partners[self.families]] & self._is_free)
                | (is_bound & self._is_frequent(_VERY_FREQUENT_SHARE))
            )
        )

    def _is_frequent(self, share: float) -> Flags:
        return self.is_word & (
            self._counts >= max(_LEAST_FREQUENT_COUNT, share * len(self._tokens))
        )

    def _share(self, flags: Flags) -> Floats:
        sums = np.bincount(self._tokens, flags, self._size)[self.families]
        return np.asarray(sums / np.maximum(self._counts, 1))

    def _relative(self, tokens: Ints, flags: Flags) -> Floats:
        """Each word's flagged share over the average. Rare words take after their class."""
        flagged = np.count_nonzero(flags & self._in_words)
        if not flagged:
            return np.ones(self._size)
        usual = np.bincount(self._classes, flags) / np.maximum(np.bincount(self._classes), 1)
        counts = np.bincount(tokens, minlength=self._size)
        prior = np.bincount(tokens, usual[self._classes], self._size) / np.maximum(counts, 1)
        sums = np.bincount(tokens, flags, self._size) + _CLASS_WEIGHT * prior
        average = flagged / np.count_nonzero(self._in_words)
        return np.asarray(sums / (counts + _CLASS_WEIGHT) / average)

    def _evenness(self) -> Floats:
        """The blocks that hold a word, over those that would by chance. Bursts make it small."""
        blocks = np.arange(len(self._tokens)) // _BLOCK
        total = blocks[-1] + 1
        keys, _ = np.unique(self._tokens * total + blocks, return_counts=True)
        seen = np.bincount(keys // total, minlength=self._size)[self.families]
        expected = total * (1 - (1 - 1 / total) ** np.maximum(self._counts, 1))
        return np.asarray(np.minimum(1.0, seen / expected))

    def _commonest_follower_counts(self) -> Ints:
        keys = self._tokens[:-1] * self._size + self._tokens[1:]
        pairs, counts = np.unique(keys, return_counts=True)
        most = np.zeros(self._size, np.intp)
        np.maximum.at(most, pairs // self._size, counts)
        return most[self.families]


def profile_languages(
    snapshot: Snapshot, side: int, columns: tuple[Column, Column]
) -> tuple[Profile, Profile]:
    """The language at `side` comes first, in `columns` too."""
    lemmas = (
        listed_lemmas(snapshot, side, columns[0]),
        listed_lemmas(snapshot, 1 - side, columns[1]),
    )
    source = Profile(snapshot, side, columns, lemmas)
    target = Profile(snapshot, 1 - side, columns[::-1], lemmas[::-1])
    in_source, in_target = source.is_function, target.is_function
    source.add_function_words(in_target)
    target.add_function_words(in_source)
    return source, target


def _ends_sentence(column: Column, vocabulary: Vocabulary) -> Flags:
    """Each sentence's last word, unless the sentence goes on in a list: `must:`, or `; and`."""
    kinds = vocabulary.kinds[column.words]
    is_end = column.words == SEPARATOR
    is_mark = (kinds == Kind.MARK) & ~is_end
    is_stop = is_mark & (column.words != (vocabulary.id_of(":") or SEPARATOR))
    is_last = np.roll(is_end, -1) | (np.roll(is_stop, -1) & np.roll(is_end, -2))
    return np.asarray(is_last & (kinds == Kind.WORD) & ~np.roll(is_mark, 1))


def _precedes_number(column: Column, vocabulary: Vocabulary) -> Flags:
    kinds = vocabulary.kinds[column.words]
    is_number, is_mark = kinds == Kind.NUMBER, (kinds == Kind.MARK) & (column.words != SEPARATOR)
    return np.asarray(np.roll(is_number, -1) | (np.roll(is_mark, -1) & np.roll(is_number, -2)))
