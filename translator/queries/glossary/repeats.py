"""Keeping out what says nothing new."""

from collections import defaultdict

from indexer.reading import Vocabulary
from translator.queries.glossary.families import difference
from translator.queries.glossary.sample import Ints
from translator.queries.lookup.language import Words

Keys = list[str]

_LONGEST_SYMBOL = 4  # letters
_STEM = 3  # letters
_SHARED_RUN = 3  # words


class Repeats:
    """Catches, by looking at both sides at once, the inflections that word families missed."""

    def __init__(self, sources: Vocabulary, targets: Vocabulary, target_families: Ints) -> None:
        self._sources, self._targets = sources, targets
        self._target_families = target_families
        self._by_translation: dict[Words, list[Keys]] = defaultdict(list)
        self._by_stems: dict[tuple[str, ...], list[Keys]] = defaultdict(list)
        self._runs: set[Words] = set()

    def admit(self, source: Words, target: Words) -> bool:
        """Whether the pair is new, and more than a symbol that is copied, such as `iv`."""
        keys = [self._sources[word] for word in source]
        translation = [self._targets[word] for word in target]
        if keys == translation and len("".join(keys)) <= _LONGEST_SYMBOL:
            return False
        families = tuple(map(self._target_families.item, target))
        both = keys + translation
        synonyms = self._by_translation[families]
        lookalikes = self._by_stems[tuple(key[:_STEM] for key in both)]
        # Formulas overlap: each longer stretch of one would else be a term of its own.
        runs = {source[at : at + _SHARED_RUN] for at in range(len(source) - _SHARED_RUN + 1)}
        if (
            any(_are_alike(keys, earlier) for earlier in synonyms)
            or (len(both) > 2 and any(_are_alike(both, earlier) for earlier in lookalikes))
            or not self._runs.isdisjoint(runs)
        ):
            return False
        synonyms.append(keys)
        lookalikes.append(both)
        self._runs |= runs
        return True


def _are_alike(first: Keys, second: Keys) -> bool:
    """Whether each word of the shorter has a form in the longer."""
    shorter, longer = sorted((first, second), key=len)
    return all(any(difference(word, other) is not None for other in longer) for word in shorter)
