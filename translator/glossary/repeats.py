"""Keeping out what says nothing new."""

from indexer.store.vocabulary import Vocabulary
from translator.glossary.families import difference
from translator.glossary.profile import Profile
from translator.lookup.language import Words

Keys = list[str]

_LONGEST_SYMBOL = 3  # letters


class Repeats:
    """Catches the inflections that word families missed, by looking at both sides at once."""

    def __init__(
        self, vocabularies: tuple[Vocabulary, Vocabulary], profiles: list[Profile]
    ) -> None:
        self._vocabularies = vocabularies
        self._profiles = profiles
        self._sources: dict[Words, list[Keys]] = {}  # by the families of their translation

    def admit(self, source: Words, target: Words) -> bool:
        """Whether the pair is new, and more than a symbol that is copied, such as `iv`."""
        keys = [self._vocabularies[0][it] for it in source]
        translation = [self._vocabularies[1][it] for it in target]
        if keys == translation and len("".join(keys)) <= _LONGEST_SYMBOL:
            return False
        families = tuple(map(self._profiles[1].families.item, target))
        earlier = self._sources.setdefault(families, [])
        if any(_are_alike(keys, it) for it in earlier):
            return False
        earlier.append(keys)
        return True


def _are_alike(first: Keys, second: Keys) -> bool:
    """Whether each word of the shorter has a form in the longer."""
    shorter, longer = sorted((first, second), key=len)
    return all(any(difference(word, it) is not None for it in longer) for word in shorter)
