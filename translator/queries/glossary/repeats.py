"""Keeping out what says nothing new."""

from translator.methods.citation.phrases import Keys
from translator.methods.citation.words import headwords_of
from translator.methods.meanings.language import Language, Words

_LONGEST_SYMBOL = 4  # letters
_SHARED_RUN = 3  # words


class Repeats:
    """Catches, by their dictionary forms, the inflections that word families missed."""

    def __init__(self, source: Language) -> None:
        self._source = source
        self._base = headwords_of(source.snapshot, source.side).base
        self._terms: set[str | Keys] = set()
        self._by_translation: dict[str, list[Keys]] = {}
        self._runs: set[Words] = set()

    def admit(self, words: Words, term: str, translation: str) -> bool:
        """Whether the entry is new, and more than a symbol that is copied, such as `iv`."""
        term, translation, keys = term.casefold(), translation.casefold(), self._source.keys(words)
        if term == translation and len(term) <= _LONGEST_SYMBOL:
            return False
        synonyms = self._by_translation.setdefault(translation, [])
        # Formulas overlap: each longer stretch of one would else be a term of its own.
        runs = {words[at : at + _SHARED_RUN] for at in range(len(words) - _SHARED_RUN + 1)}
        bases = tuple(map(self._base, keys))
        if (
            not self._terms.isdisjoint((term, bases))
            or any(self._are_alike(keys, earlier) for earlier in synonyms)
            or not self._runs.isdisjoint(runs)
        ):
            return False
        self._terms |= {term, bases}
        synonyms.append(keys)
        self._runs |= runs
        return True

    def _are_alike(self, first: Keys, second: Keys) -> bool:
        """Whether each word of the shorter has a form in the longer."""
        shorter, longer = sorted((first, second), key=len)
        related = self._source.morphology.related
        return all(any(related(key, other) for other in longer) for key in shorter)
