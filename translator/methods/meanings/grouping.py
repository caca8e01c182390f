"""Gathering the inflections of one translation."""

from corpora.negators import PRIVATIVE
from translator.methods.citation.citing import cite
from translator.methods.meanings.evidence import Evidence
from translator.methods.meanings.language import Language, Words
from translator.methods.meanings.number import shows_number
from translator.methods.meanings.results import Form
from translator.methods.meanings.word_class import is_verb
from translator.methods.morphology.particles import particles_of
from translator.methods.morphology.stems import distance, stem_length, stems_of
from translator.methods.polarity import polarity_of

Keys = tuple[str, ...]

_SHORTEST_STEM = 2  # letters
_LONGEST_ENDINGS = 3  # together, of two words that the dictionary has, and
_LEAST_MODELS = 10  # stems that must show them
_CLOSER = 2  # letters
_ALIKE = 0.45  # see `distance`
_MOST_COMPARED = 8  # groups


class Grouper:
    def __init__(self, language: Language) -> None:
        self.language = language
        self._particles = particles_of(language.code)
        self._contents: dict[Words, Keys] = {}
        self._relations: dict[tuple[str, str], bool] = {}

    def groups(self, evidence: Evidence) -> list[list[Form]]:
        """Each has its commonest form first, and the others are inflections of that one."""
        groups: list[list[Form]] = []
        for words in sorted(evidence, key=lambda words: -len(evidence[words])):
            form = Form(words, evidence[words])
            home = next((forms for forms in groups if self.same(words, forms[0].words)), None)
            if home is None:
                groups.append([form])
            else:
                home.append(form)
        return groups if shows_number(self.language) else self._merged(groups)

    def _merged(self, groups: list[list[Form]]) -> list[list[Form]]:
        """A case that the dictionary misfiles may still lead to the same dictionary form."""
        merged: list[list[Form]] = []
        for forms in groups:
            alike = (home for home in merged[:_MOST_COMPARED] if self._look_alike(home, forms))
            home = next((home for home in alike if self._cited(home) == self._cited(forms)), None)
            if home is None:
                merged.append(forms)
            else:
                home[:] = sorted(home + forms, key=lambda form: -len(form.phrase_pairs))
        return merged

    def _look_alike(self, forms: list[Form], others: list[Form]) -> bool:
        first, second = (self.language.keys(each[0].words) for each in (forms, others))
        return len(first) == len(second) and all(
            key == other or (distance(key, other) < _ALIKE and not self._opposed(key, other))
            for key, other in zip(first, second, strict=True)
        )

    def _cited(self, forms: list[Form]) -> Keys:
        counts = {form.words: len(form.phrase_pairs) for form in forms}
        return cite(self.language.snapshot, self.language.side, counts)

    def same(self, words: Words, others: Words) -> bool:
        """Whether two phrases differ only in inflection, articles or the place of a modifier."""
        first, second = self._content(words), self._content(others)
        if len(first) != len(second):
            return False
        if all(map(self.related, first, second)):
            return True
        return len(first) == 2 and all(map(self.related, first, reversed(second)))

    def inflects(self, words: Words, others: Words) -> bool:
        """Whether two phrases are the same, word for word, but for inflection."""
        first, second = self.language.keys(words), self.language.keys(others)
        return len(first) == len(second) and all(map(self.related, first, second))

    def holds(self, words: Words, phrase: Words) -> bool:
        """Whether each word of `phrase` is among `words`, in some inflection."""
        keys = self._content(words)
        return all(any(self.related(key, own) for key in keys) for own in self._content(phrase))

    def related(self, key: str, other: str) -> bool:
        if key == other:
            return True
        if (key, other) not in self._relations:
            prepositions = self._particles.prepositions
            if key in prepositions or other in prepositions:
                related = prepositions.get(key) == prepositions.get(other)
            else:
                morphology = self.language.morphology
                tests = morphology.related, morphology.are_filed_apart, self._alternate
                related = any(test(key, other) for test in tests)
            self._relations[key, other] = related
        return self._relations[key, other]

    def _alternate(self, key: str, other: str) -> bool:
        """Words that translate one phrase need less proof than others: their endings suffice.

        This finds short stems, and forms that the dictionary files under a homograph.
        """
        stem, dictionary = stem_length(key, other), self.language.morphology.dictionary
        if stem < _SHORTEST_STEM or self._opposed(key, other):
            return False
        models = stems_of(self.language.snapshot, self.language.side).alternations(key, other)
        lemmas = [dictionary.lemma(each) or "" for each in (key, other)] if dictionary else [""]
        if dictionary is None or not all(lemmas):
            return models > 0
        if len(key) + len(other) - 2 * stem > _LONGEST_ENDINGS:
            return False
        if any(len(dictionary.paradigm(lemma)) < 2 for lemma in lemmas):  # an adverb, say
            return False
        verbs = [is_verb(self.language, each) for each in (key, other)]
        if verbs[0] == verbs[1] or None in verbs:
            return models >= _LEAST_MODELS
        # `zamówieniu` is filed under `zamówić`, but is far closer to `zamówienie`.
        at = verbs.index(True)
        return stem - stem_length((key, other)[at], lemmas[at]) >= _CLOSER

    def _opposed(self, key: str, other: str) -> bool:
        polarity = polarity_of(self.language.snapshot, self.language.side)
        privative = bool(PRIVATIVE.search(key, 2)) != bool(PRIVATIVE.search(other, 2))
        return privative or polarity.opposed(key, other)

    def _content(self, words: Words) -> Keys:
        if words not in self._contents:
            keys = self.language.keys(words)
            idle = {*self._particles.articles, self._particles.reflexive}
            content = tuple(key for key in keys if key not in idle)
            self._contents[words] = content or keys
        return self._contents[words]
