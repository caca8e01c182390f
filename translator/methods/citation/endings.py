"""Which endings stand side by side, and which open a sentence, in a bounded sample of the corpus.

This stands in for a grammar: words agree if their endings meet more often than by chance, and a
form that can open a sentence is governed by nothing, as in a dictionary.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from corpora.tokens import Case, Kind
from indexer.reading import CASE_BITS, SEPARATOR
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.morphology.dictionary import dictionary_of
from translator.methods.morphology.stems import LONGEST_WORD
from translator.methods.morphology.verbs import is_verb

Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]
Swap = tuple[str, str]  # the ending of a form, and that of its lemma

_MOST_TOKENS = 200_000
_RUNS = 40
_MOST_WORDS = 6_000  # the commonest; each costs a look into the dictionary
_SHORTEST = 3  # letters; a shorter word is all ending
_PRIOR = 1.5  # events that a coarser estimate counts for
_MOST_USES = 20  # of one word, so that a formula does not speak for its ending
_LEVELS = 4  # of `_tags`
_STEPS = ((0, 0), (1, 1), (2, 1), (1, 2), (3, 1), (1, 3))  # levels, left and right
_TELLING_SHARE = 0.4  # of the words with a swap: those that are seen beside a lemma
_GENDER_SHARE = 0.15
_MODELS = 12  # words
_PROBES = 100
_MOST = 0.7
_SOME = 0.2
_LEAST_ENDINGS = 3
_LEAST_SHOWING = 2  # words
_LEAST_OF_BEST = 0.3
_LONGEST_GENDER = 3  # letters
_CACHED = 20_000


class Word(NamedTuple):
    form: str
    lemma: str


class Genders(NamedTuple):
    """The swaps with which an adjective agrees with a noun in its dictionary form."""

    telling: frozenset[Swap]  # those that it has nowhere else
    all: frozenset[Swap]
    endings: frozenset[str]  # the last letters of forms that adjectives have and nouns lack


def swap(form: str, lemma: str) -> Swap:
    """What is left of each without their common beginning."""
    stem = len(lemma)
    while not form.startswith(lemma[:stem]):
        stem -= 1
    return form[stem:], lemma[stem:]


def anchored_swap(form: str, lemma: str) -> Swap:
    """With the lemma's last letter at least, which tells one declension from another."""
    new, old = swap(form, lemma)
    return (new, old) if old else (lemma[-1:] + new, lemma[-1:])


class Habits:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._language = snapshot.languages[side]
        self._dictionary = dictionary_of(self._language)
        tokens, opens = _sample(snapshot, side)
        self._words, rows = _commonest_words(snapshot, side, tokens)
        size = len(self._words)
        # Each pair of words counts once, however often a formula repeats it.
        pairs = (rows[:-1] * size + rows[1:])[(rows[:-1] >= 0) & (rows[1:] >= 0)]
        self._lefts, self._rights = np.divmod(np.unique(pairs, return_counts=True)[0], size or 1)
        counts = np.bincount(rows[rows >= 0], minlength=size)
        self._uses = np.minimum(counts, _MOST_USES)
        # A word after the first has its case if they agree, though it opens nothing itself.
        is_early = opens | np.roll(opens & (rows >= 0), 1)
        self._openings = [
            np.bincount(rows[flags & (rows >= 0)], minlength=size) * self._uses / counts.clip(1)
            for flags in (opens, is_early)
        ]
        # An adverb ends as some nouns do, but says nothing about their gender.
        inflected = {lemma for form, lemma in self._words if form != lemma}
        tags = [
            _tags(form, lemma) if lemma in inflected else (None, None, None, form)
            for form, lemma in self._words
        ]
        self._numbers: list[dict[Hashable, int]] = [{} for _ in range(_LEVELS)]
        self._classes = [
            _numbered((own[level] for own in tags), self._numbers[level])
            for level in range(_LEVELS)
        ]
        self._right_counts = [
            np.bincount(own[self._rights], minlength=size) for own in self._classes
        ]
        self._followers = cached(self._followers_of, _CACHED)
        self.freedom = cached(self._freedom, _CACHED)
        self.affinity = cached(self._affinity, _CACHED)
        self.swaps = cached(self._swaps, _CACHED)

    def lemmas_like(self, ending: str) -> list[str]:
        """Inflected lemmas with these last two letters, or else the last, the commonest first."""
        words = self._by_lemma_ending.get(ending) or [
            word for word in self._words if word.form != word.lemma and word.lemma[-1] == ending[-1]
        ]
        return list(dict.fromkeys(word.lemma for word in words))

    def forms_like(self, endings: Swap, ending: str) -> list[str]:
        """Those that show a swap, and first those whose lemmas have these last two letters."""
        similar = self._by_lemma_ending.get(ending, ())
        forms = [other.form for other in similar if swap(*other) == endings]
        return list(dict.fromkeys(forms + self._by_swap.get(endings, [])))

    @cached_property
    def genders(self) -> Genders:
        """Learnt from the words that are no lemma, yet agree with a neighbour that is one."""
        seen: dict[Swap, set[int]] = defaultdict(set)
        votes: dict[Swap, set[int]] = defaultdict(set)
        for row, neighbour in self._agreeing():
            word = self._words[row]
            if word.form != word.lemma and _is_ending(endings := anchored_swap(*word)):
                seen[endings].add(row)
                if self._words[neighbour].form == self._words[neighbour].lemma:
                    votes[endings].add(row)
        counts = {
            endings: len(rows)
            for endings, rows in votes.items()
            if not self._is_verb(self._words[min(rows)])
        }
        least = max(_LEAST_SHOWING, _LEAST_OF_BEST * max(counts.values(), default=0))
        shares = {each: counts[each] / len(seen[each]) for each in counts if counts[each] >= least}
        telling = [each for each in shares if shares[each] >= _TELLING_SHARE]
        best = max(telling, key=counts.__getitem__, default=None)
        adjectives = {
            self._words[row].lemma for row in sorted(votes[best] if best else ())[:_MODELS]
        }
        shown = Counter(ending for lemma in adjectives for ending in self._endings_of(lemma))
        common = {ending for ending in shown if shown[ending] >= _MOST * len(adjectives)}
        if len(common) < _LEAST_ENDINGS:  # a language whose adjectives do not agree
            return Genders(frozenset(), frozenset(), frozenset())
        usual = (each for each in shares if shares[each] >= _GENDER_SHARE)
        return Genders(frozenset(telling), frozenset(usual), self._lacked_by_nouns(common))

    def _endings_of(self, lemma: str) -> set[str]:
        words = (Word(form, lemma) for form in self._paradigm(lemma))
        swaps = (swap(*word) for word in words if not self._is_verb(word))
        return {new[-2:] for new, old in swaps if _is_ending((new, old))}

    def _lacked_by_nouns(self, endings: set[str]) -> frozenset[str]:
        """A noun is taken to be a word that inflects, is no verb, and lacks many of them."""
        inflected = [word for word in self._words if word.form != word.lemma]
        probes = inflected[:: 1 + len(inflected) // _PROBES]
        paradigms = (
            set(self._paradigm(word.lemma)) - {word.lemma}
            for word in probes
            if not self._is_verb(word)
        )
        shown = [
            {form[-size:] for form in forms for size in (1, 2)} & endings for forms in paradigms
        ]
        nouns = [own for own in shown if len(own) < _MOST * len(endings)]
        counts = Counter(ending for own in nouns for ending in own)
        return frozenset(ending for ending in endings if counts[ending] <= _SOME * len(nouns))

    def _paradigm(self, lemma: str) -> list[str]:
        return self._dictionary.paradigm(lemma) if self._dictionary else []

    def _agreeing(self) -> Iterator[tuple[int, int]]:
        """Each word and a neighbour whose form decides which of its several forms it takes."""
        lemmas = _numbered((word.lemma for word in self._words), {})
        groups = lemmas[self._lefts] * len(lemmas) + lemmas[self._rights]
        for words, neighbours in ((self._lefts, self._rights), (self._rights, self._lefts)):
            varies = _frequencies(groups * len(lemmas) + words) < _frequencies(groups)
            agrees = varies & (_frequencies(groups * len(lemmas) + neighbours) == 1)
            yield from zip(words[agrees].tolist(), neighbours[agrees].tolist(), strict=True)

    def _is_verb(self, word: Word) -> bool:
        return self._dictionary is not None and is_verb(self._dictionary, self._language, *word)

    @cached_property
    def _by_lemma_ending(self) -> dict[str, list[Word]]:
        found = defaultdict(list)
        for word in self._words:
            if word.form != word.lemma:
                found[word.lemma[-2:]].append(word)
        return found

    @cached_property
    def all_swaps(self) -> Counter[Swap]:
        return Counter({endings: len(forms) for endings, forms in self._by_swap.items()})

    @cached_property
    def _by_swap(self) -> dict[Swap, list[str]]:
        found = defaultdict(list)
        for word in self._words:
            if word.form != word.lemma:
                found[swap(*word)].append(word.form)
        return found

    def _swaps(self, ending: str) -> Counter[Swap]:
        """How many lemmas with these last two letters show each swap."""
        return Counter(swap(*word) for word in self._by_lemma_ending.get(ending, ()))

    def _freedom(self, word: Word, follows: bool = False) -> float:
        """How readily such a form opens a sentence, where the average word has 1.

        One that `follows` its noun may be the second word instead.
        """
        estimate, openings = 1.0, self._openings[follows]
        rate = openings.sum() / max(1, self._uses.sum())
        for classes, number in zip(self._classes, self._classes_of(word), strict=True):
            members = classes == number
            estimate = _refined(estimate, openings[members].sum(), self._uses[members].sum() * rate)
        return estimate

    def _affinity(self, left: Word, right: Word) -> float:
        """How often such forms stand side by side, where chance gives 1."""
        lefts, rights = self._classes_of(left), self._classes_of(right)
        estimate = 1.0
        for own, other in _STEPS:
            if lefts[own] >= 0 and rights[other] >= 0:
                followers = self._followers(own, lefts[own])
                seen = np.count_nonzero(self._classes[other][followers] == rights[other])
                share = self._right_counts[other].item(rights[other]) / max(len(self._rights), 1)
                estimate = _refined(estimate, int(seen), share * len(followers))
        return estimate

    def _followers_of(self, level: int, number: int) -> Ints:
        return np.asarray(self._rights[(self._classes[level] == number)[self._lefts]])

    def _classes_of(self, word: Word) -> list[int]:
        tags = zip(self._numbers, _tags(*word), strict=True)
        return [numbers.get(tag, -1) for numbers, tag in tags]


habits_of = shared(Habits)


def _tags(form: str, lemma: str) -> tuple[Hashable, ...]:
    """A word's classes, from the coarsest to the word itself."""
    if form == lemma:
        return (form[-1:], True), form[-1:], form[-2:], form
    endings = swap(form, lemma)
    return form[-1:], endings, (endings, lemma[-2:]), form


def _is_ending(endings: Swap) -> bool:
    return 0 < len(endings[0]) <= _LONGEST_GENDER and len(endings[1]) <= _LONGEST_GENDER


def _refined(prior: float, seen: float, expected: float) -> float:
    """A Poisson rate over what chance gives, under a gamma prior."""
    return float((seen + _PRIOR) / (expected + _PRIOR / prior))


def _numbered(tags: Iterable[Hashable], numbers: dict[Hashable, int]) -> Ints:
    return np.array([numbers.setdefault(tag, len(numbers)) for tag in tags], np.intp)


def _frequencies(keys: Ints) -> Ints:
    _, inverse, counts = np.unique(keys, return_inverse=True, return_counts=True)
    return np.asarray(counts[inverse])


def _commonest_words(snapshot: Snapshot, side: int, tokens: Ints) -> tuple[list[Word], Ints]:
    """And for each token its place among them, or -1."""
    vocabulary, dictionary = snapshot.vocabularies[side], dictionary_of(snapshot.languages[side])
    counts = np.bincount(tokens)
    ids = np.flatnonzero(counts)
    ids = ids[vocabulary.kinds.take(ids, mode="clip") == Kind.WORD]
    rows = np.full(len(counts), -1, np.intp)
    words: list[Word] = []
    for word in ids[np.argsort(-counts[ids], kind="stable")][:_MOST_WORDS].tolist():
        if _SHORTEST <= len(key := vocabulary[word]) <= LONGEST_WORD:
            lemma = (dictionary and dictionary.lemma(key)) or key
            rows[word] = len(words)
            words.append(
                Word(key, lemma if lemma.islower() else snapshot.tokenizers[side].lower(lemma))
            )
    return words, rows[tokens]


def _sample(snapshot: Snapshot, side: int) -> tuple[Ints, Flags]:
    """Evenly spread runs of tokens, and which of them open a sentence with a capital."""
    tokens, shapes = [np.zeros(1, np.uint32)], [np.zeros(1, np.uint32)]
    for segment, begin, end in _runs(snapshot, side):
        stored = snapshot.segments[segment].sides[side]
        tokens.append(stored.tokens.slice(begin, end))
        shapes.append(stored.shapes.slice(begin, end))
    words = np.concatenate(tokens).astype(np.intp)
    seen = np.cumsum(snapshot.vocabularies[side].kinds.take(words, mode="clip") == Kind.WORD)
    is_first = seen - np.maximum.accumulate(seen * (words == SEPARATOR)) == 1
    return words, is_first & ((np.concatenate(shapes) & CASE_BITS) != Case.LOWER)


def _runs(snapshot: Snapshot, side: int) -> Iterator[tuple[int, int, int]]:
    sizes = [len(segment.sides[side]) for segment in snapshot.segments]
    share = min(1.0, _MOST_TOKENS / max(1, sum(sizes)))
    for segment, size in enumerate(sizes):
        runs = 1 if share == 1 else 1 + _RUNS * size // sum(sizes)
        for run in range(runs):
            begin = run * size // runs
            yield segment, begin, begin + int(share * size / runs)
