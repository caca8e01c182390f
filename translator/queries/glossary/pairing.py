"""A candidate's usual translation, and the forms in which to cite the two."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from translator.queries.glossary.candidates import Candidate, completeness
from translator.queries.glossary.profile import Profile
from translator.queries.glossary.sample import Sample
from translator.queries.lookup.evidence import Sighting, linked_evidence
from translator.queries.lookup.language import Language, Place, Words
from translator.queries.lookup.ranking import association

_EXAMINED = 120
_LEAST_SIGHTINGS = 2
_LEAST_SHARE = 0.3
_LEAST_PARTNER_SHARE = 0.1
_DOUBT = 1  # occurrences that are assumed to disagree, so that two of two is not certainty
_USAGE_WEIGHT = 0.6
_LEAST_USAGE = 0.06  # of the commonest form's: what is rarer may be a derived word


class Pairing(NamedTuple):
    score: float  # at most the candidate's weight
    share: float
    source: Words
    target: Words
    sightings: list[Sighting]  # of those two forms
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
        renderings = self._renderings(places)
        if not renderings:
            return None
        families, forms = max(renderings.items(), key=lambda it: sum(map(len, it[1].values())))
        seen = sum(map(len, forms.values()))
        share = seen / len(places)
        if seen < _LEAST_SIGHTINGS or share < _LEAST_SHARE:
            return None
        count = len(candidate.positions)
        # One word of a longer translation, say `notified` for a `notified body`, is too common.
        rival_count = self._target_counts.item(families[0]) if len(families) == 1 else 0
        if candidate.length > len(families) and share * count < _LEAST_PARTNER_SHARE * rival_count:
            return None
        steadiness = association(seen / (len(places) + _DOUBT), count, rival_count)
        whole = completeness(self._target_profile, np.array(families[-1:])).item()
        source, target = self._citation(forms)
        words = self._sample.columns[0].words[positions[:, None] + np.arange(candidate.length)]
        return Pairing(
            candidate.weight * steadiness * whole,
            share,
            source,
            target,
            forms[source, target],
            frozenset(map(tuple, words.tolist())),
        )

    def _renderings(
        self, places: list[Place]
    ) -> dict[Words, dict[tuple[Words, Words], list[Sighting]]]:
        """By the families of the translation, then by the forms of both sides."""
        profile = self._target_profile
        found: dict[Words, dict[tuple[Words, Words], list[Sighting]]] = {}
        for words, sightings in linked_evidence(self._source, self._target, places).items():
            full = [
                at for at, it in enumerate(words) if profile.is_word[it] > profile.is_function[it]
            ]
            if not full:
                continue
            begin, end = full[0], full[-1] + 1
            core = words[begin:end]
            if not all(profile.is_word[it] or self._target.vocabulary[it] in "-'" for it in core):
                continue
            forms = found.setdefault(tuple(map(profile.families.item, core)), defaultdict(list))
            for source, target in sightings:
                trimmed = target._replace(begin=target.begin + begin, end=target.begin + end)
                forms[self._source.words_at(source), core].append(Sighting(source, trimmed))
        return found

    def _citation(self, forms: dict[tuple[Words, Words], list[Sighting]]) -> tuple[Words, Words]:
        """A form that can open a sentence is governed by nothing, as in a dictionary."""

        def merit(form: tuple[Words, Words]) -> float:
            source, target = form
            freedom = (
                self._source_profile.freedom[source[0]] * self._target_profile.freedom[target[0]]
            )
            return float(freedom * len(forms[form]) ** _USAGE_WEIGHT)

        least = _LEAST_USAGE * max(map(len, forms.values()))
        return max((it for it in forms if len(forms[it]) >= least), key=merit)
