"""A candidate's usual translation."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from translator.methods.meanings.evidence import PhrasePair, linked_evidence
from translator.methods.meanings.language import Language, Place, Words
from translator.methods.meanings.ranking import association
from translator.queries.glossary.candidates import Candidate, completeness
from translator.queries.glossary.profile import Profile
from translator.queries.glossary.sample import Sample

_EXAMINED = 120
_LEAST_PHRASE_PAIRS = 2
_LEAST_SHARE = 0.3
_LEAST_PARTNER_SHARE = 0.1
_DOUBT = 1  # occurrences that are assumed to disagree, so that two of two is not certainty


class Forms(NamedTuple):
    source: Words
    target: Words


ByForms = dict[Forms, list[PhrasePair]]


class Pairing(NamedTuple):
    score: float  # at most the candidate's weight
    share: float
    evidence: ByForms
    forms: frozenset[Words]  # of the source


class Pairer:
    def __init__(
        self,
        sample: Sample,
        languages: tuple[Language, Language],
        profiles: tuple[Profile, Profile],
    ) -> None:
        self._sample = sample
        self._source, self._target = languages
        self._source_profile, self._target_profile = profiles
        self._target_counts = np.bincount(profiles[1].families[sample.columns[1].words])

    def pair(self, candidate: Candidate) -> Pairing | None:
        """None if it has no steady translation that is itself a whole term."""
        positions = candidate.positions[:: 1 + len(candidate.positions) // _EXAMINED]
        places = self._sample.places(positions, candidate.length)
        translations = self._translations(places)
        if not translations:
            return None
        families = max(translations, key=lambda key: sum(map(len, translations[key].values())))
        forms = translations[families]
        seen = sum(map(len, forms.values()))
        share = seen / len(places)
        if seen < _LEAST_PHRASE_PAIRS or share < _LEAST_SHARE:
            return None
        count = len(candidate.positions)
        # One word of a longer translation, say `notified` for a `notified body`, is too common.
        target_count = self._target_counts.item(families[0]) if len(families) == 1 else 0
        if candidate.length > len(families) and share * count < _LEAST_PARTNER_SHARE * target_count:
            return None
        steadiness = association(seen / (len(places) + _DOUBT), count, target_count)
        whole = completeness(self._target_profile, np.array(families[-1:])).item()
        words = self._sample.columns[0].words[positions[:, None] + np.arange(candidate.length)]
        return Pairing(
            candidate.weight * steadiness * whole,
            share,
            forms,
            frozenset(map(tuple, words.tolist())),
        )

    def _translations(self, places: list[Place]) -> dict[Words, ByForms]:
        """By the families of the translation, then by the forms of both sides."""
        profile = self._target_profile
        found: dict[Words, ByForms] = {}
        for words, phrase_pairs in linked_evidence(self._source, self._target, places).items():
            full = [
                at
                for at, word in enumerate(words)
                if profile.is_word[word] > profile.is_function[word]
            ]
            if not full:
                continue
            begin, end = full[0], full[-1] + 1
            core = words[begin:end]
            if not all(
                profile.is_word[word] or self._target.vocabulary[word] in "-'" for word in core
            ):
                continue
            forms = found.setdefault(tuple(map(profile.families.item, core)), defaultdict(list))
            for source, target in phrase_pairs:
                trimmed = target._replace(begin=target.begin + begin, end=target.begin + end)
                form = Forms(self._source.words_at(source), core)
                forms[form].append(PhrasePair(source, trimmed))
        return found
