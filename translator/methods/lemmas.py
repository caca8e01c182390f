"""The inflections of a phrase that an index holds. Lemmas are found at query time, never stored."""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from operator import itemgetter
from typing import Protocol
from weakref import WeakKeyDictionary

import numpy as np

from corpora import LanguageError
from corpora.tokens import Kind
from indexer.reading import Vocabulary
from indexer.snapshot import Hits, Snapshot
from translator.methods.morphology.dictionary import Dictionary, dictionary_of, simplemma_code

Words = tuple[int, ...]

MOST_INFLECTIONS = 64

_LONGEST_WORD = 100  # characters; anything longer is its own lemma

_grouped: WeakKeyDictionary[Snapshot, dict[int, "Lemmas"]] = WeakKeyDictionary()
_lock = threading.Lock()


class Searcher(Protocol):
    def hits_of_ids(self, words: Words, limit: int | None = None) -> list[Hits]: ...


class Lemmas:
    """A vocabulary's words, grouped by simplemma alone, for the published `lemma` variant."""

    def __init__(self, vocabulary: Vocabulary, language: str) -> None:
        self._vocabulary = vocabulary
        self._lemmatize = _lemmatizer(language)
        self._groups: dict[str, list[int]] = {}
        for word in np.flatnonzero(vocabulary.kinds == Kind.WORD).tolist():
            self._groups.setdefault(self._lemma(vocabulary[word]), []).append(word)

    def forms(self, key: str) -> Sequence[int]:
        """The stored words with the lemma of `key`, which need not be stored itself."""
        word = self._vocabulary.id_of(key)
        if word is not None and self._vocabulary.kinds[word] != Kind.WORD:
            return [word]
        return self._groups.get(self._lemma(key), ())

    def _lemma(self, key: str) -> str:
        return self._lemmatize(key).lower() if 0 < len(key) <= _LONGEST_WORD else key


def lemmas_of(snapshot: Snapshot, side: int) -> Lemmas:
    """Grouped once for each snapshot."""
    with _lock:
        sides = _grouped.setdefault(snapshot, {})
        if side not in sides:
            sides[side] = Lemmas(snapshot.vocabularies[side], snapshot.languages[side])
        return sides[side]


def inflections(
    choices: Iterable[Sequence[int]], count: Callable[[Words], int]
) -> dict[Words, int]:
    """The runs of one word from each choice that occur, and their counts, commonest first.

    Only the commonest runs are extended, so the work is linear in the phrase's length.
    """
    found: dict[Words, int] = {}
    for position, choice in enumerate(choices):
        longer = ((*words, word) for words in (found if position else [()]) for word in choice)
        counted = [(words, times) for words in longer if (times := count(words))]
        found = dict(sorted(counted, key=itemgetter(1), reverse=True)[:MOST_INFLECTIONS])
        if not found:
            break
    return found


def sample(searcher: Searcher, counts: Mapping[Words, int], limit: int) -> list[Hits]:
    """About `limit` occurrences, shared among the inflections as their counts are."""
    total = sum(counts.values())
    found: list[Hits] = []
    passed = taken = 0
    for words, count in counts.items():
        passed += count
        if share := -(-passed * limit // total) - taken:
            found += searcher.hits_of_ids(words, share)
            taken += share
    return found


def _lemmatizer(language: str) -> Callable[[str], str]:
    import simplemma

    code, dictionary = simplemma_code(language), dictionary_of(language)
    if dictionary is not None:
        strategy = simplemma.strategies.DefaultStrategy(dictionary_factory=_Mapped(dictionary))
        return partial(simplemma.Lemmatizer(lemmatization_strategy=strategy).lemmatize, lang=code)
    try:
        simplemma.is_known("a", code)
    except ValueError as error:
        raise LanguageError(
            f"simplemma has no lemmas for {language!r}; leave out --variant lemma"
        ) from error
    return partial(simplemma.lemmatize, lang=code)  # its dictionary is of a kind that is not mapped


class _Mapped(Mapping[str, str]):
    """A `DictionaryFactory` for simplemma, which would take seconds to load its own."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary

    def get_dictionary(self, lang: str) -> Mapping[str, str]:
        return self

    def __getitem__(self, form: str) -> str:
        if (lemma := self._dictionary.entry(form)) is None:
            raise KeyError(form)
        return lemma

    def __iter__(self) -> Iterator[str]:
        return (form for form, _ in self._dictionary.starting_with(""))

    def __len__(self) -> int:
        return sum(1 for _ in self)
