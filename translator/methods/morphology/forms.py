"""The inflections of a word: by the dictionary where it has them, and otherwise by the corpus."""

from collections import Counter
from functools import cached_property

from corpora.tokens import Kind, strip_accents
from indexer.models.endings import SHORTEST_STEM
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.morphology.dictionary import Dictionary, dictionary_of, simplemma_code
from translator.methods.morphology.stems import LONGEST_WORD, stem_length, stems_of
from translator.methods.morphology.verbs import is_verb
from translator.methods.polarity import polarity_of
from translator.methods.truecasing import Truecaser

CAPITAL_NOUNS = frozenset(("de", "lb"))

_CACHED_WORDS = 50_000
_EDIT_SAMPLE = 3_000  # words, those first stored
_LEAST_EDITS = 3
_SHORTEST_PART = 4  # of a compound
_DEFECTIVE = 3  # forms of a lemma, up to which it may be a form of a word that has
_FULL = 6
_HEAD_SHARE = 0.05  # of a group's occurrences: a rarer form may be a slip


class Morphology:
    """Words are the tokeniser's keys, and need not be stored."""

    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._language = snapshot.languages[side]
        self._vocabulary = snapshot.vocabularies[side]
        self._lower = snapshot.tokenizers[side].lower
        self._stems = stems_of(snapshot, side)
        self._polarity = polarity_of(snapshot, side)
        self._truecaser = Truecaser(snapshot, side)
        self.lemma = cached(self._lemma, _CACHED_WORDS)
        self.forms = cached(self._forms, _CACHED_WORDS)
        self.is_verb = cached(self._is_verb, _CACHED_WORDS)
        self._listed = cached(self._listed_lemma, _CACHED_WORDS)
        self._filed = cached(self._filed_lemma, _CACHED_WORDS)

    @cached_property
    def dictionary(self) -> Dictionary | None:
        return dictionary_of(self._language)

    def related(self, key: str, other: str) -> bool:
        """Whether two words are inflections of one. A negated form is none of a plain one."""
        if key == other:
            return True
        if self._listed(key) is None or self._listed(other) is None:
            return self._agree(key, other) or self.lemma(key) == self.lemma(other)
        return self.lemma(key) == self.lemma(other)

    def are_filed_apart(self, key: str, other: str) -> bool:
        """Whether the dictionary has one noun as two, as the Polish `środek` and `środki`."""
        lemmas = [lemma for lemma in map(self._filed, (key, other)) if lemma is not None]
        if len(lemmas) < 2 or self.dictionary is None or self._polarity.opposed(key, other):
            return False
        if key == self.lemma(other) or other == self.lemma(key):
            return True
        stem = stem_length(key, other)
        if lemmas[1] != other and key[stem:] in self._lemma_endings.get(other[stem:], ()):
            return stem >= SHORTEST_STEM and self.lemma(key) == key
        sizes = [len(self.dictionary.paradigm(lemma)) for lemma in lemmas]
        return (
            _DEFECTIVE < min(sizes) <= max(sizes) <= _FULL
            and len(lemmas[0]) == len(lemmas[1])
            and self._stems.are_regular(*lemmas)
        )

    def paradigm(self, key: str) -> list[str]:
        """The forms that the dictionary or the index has."""
        keys = set(map(self._vocabulary.__getitem__, self.forms(key)))
        return sorted(keys.union(self._listed_forms(key)))

    def _listed_forms(self, key: str) -> list[str]:
        lemma, dictionary = self.lemma(key), self.dictionary
        if dictionary is None:
            return []
        written = (*dictionary.paradigm(lemma), *dictionary.paradigm(lemma.capitalize()))
        return list(map(self._lower, written))

    def _lemma(self, key: str) -> str:
        """In lower case. Without an entry: that of a form that has one, or the shortest form."""
        if (filed := self._filed(key)) is not None:
            return self._lower(filed)
        group = self._by_stem(key)
        for other in group:
            if (filed := self._filed(other)) is not None:
                return self._lower(filed)
        least = _HEAD_SHARE * sum(group.values())
        return min((other for other in group if group[other] >= least), key=len, default=key)

    def _forms(self, key: str) -> list[int]:
        """The stored words that are related to `key`."""
        word = self._vocabulary.id_of(key)
        if word is not None and self._vocabulary.kinds[word] != Kind.WORD:
            return [word]
        keys = {key, *map(self._vocabulary.__getitem__, self._stems.near(key))}
        keys.update(self._listed_forms(key))
        stored = ((self._vocabulary.id_of(other), other) for other in keys)
        return sorted(
            word for word, other in stored if word is not None and self.related(key, other)
        )

    def _is_verb(self, key: str) -> bool:
        if self.dictionary is None or (lemma := self._filed(key)) is None:
            return False
        return is_verb(self.dictionary, self._language, key, lemma)

    def _listed_lemma(self, key: str) -> str | None:
        """The dictionary's. The corpus's capitals tell the German `Leben` from `leben`."""
        if self.dictionary is None or len(key) > LONGEST_WORD:
            return None
        small, capital = map(self.dictionary.entry, (key, key.capitalize()))
        lemma = small or capital
        if small and capital and small != capital and self._is_noun_by_case(key):
            lemma = capital
        return None if lemma and self._polarity.opposed(key, self._lower(lemma)) else lemma

    def _filed_lemma(self, key: str) -> str | None:
        """The dictionary has one lemma for a homograph, and the corpus may mean another.

        It files the Polish `prawa` (rights) by itself, and `pozwoleń` (permits) under a verb.
        """
        listed = self._listed(key)
        if listed is None or self.dictionary is None:
            return None
        is_defective = len(self.dictionary.paradigm(listed)) <= _DEFECTIVE
        if not is_defective and not is_verb(self.dictionary, self._language, key, listed):
            return listed
        kept = 0 if is_defective else stem_length(key, self._lower(listed))
        for stem in range(len(key), max(kept, SHORTEST_STEM) - 1, -1):
            for ending in self._lemma_endings.get(key[stem:], ()):
                rival = key[:stem] + ending
                is_nearer = stem_length(strip_accents(key), strip_accents(rival)) > kept
                if rival != listed and is_nearer and self._may_own(rival, key):
                    is_noun = listed.istitle() and self._is_noun_by_case(key)
                    return listed if is_noun else rival
        return listed

    def _may_own(self, lemma: str, key: str) -> bool:
        assert self.dictionary
        paradigm = self.dictionary.paradigm(lemma)
        if len(paradigm) < _FULL or is_verb(self.dictionary, self._language, lemma, lemma):
            return False
        stored = [word for word in map(self._vocabulary.id_of, paradigm) if word is not None]
        return any(self._agree(key, self._vocabulary[word]) for word in stored)

    @cached_property
    def _lemma_endings(self) -> dict[str, list[str]]:
        """By a form's ending: what the dictionary's lemmas have in its place, commonest first."""
        assert self.dictionary
        edits: Counter[tuple[str, str]] = Counter()
        for word in range(min(len(self._vocabulary), _EDIT_SAMPLE)):
            if lemma := self.dictionary.entry(key := self._vocabulary[word]):
                stem = stem_length(key, lemma)
                edits[key[stem:], lemma[stem:]] += 1
        endings: dict[str, list[str]] = {}
        for (ending, lemma_ending), count in edits.most_common():
            if count >= _LEAST_EDITS:
                endings.setdefault(ending, []).append(lemma_ending)
        return endings

    def _by_stem(self, key: str) -> dict[str, int]:
        """Stored forms and their counts, the commonest first."""
        found = Counter(
            {
                other: self._count(word)
                for word in self._stems.near(key)
                if self._agree(key, other := self._vocabulary[word])
            }
        )
        return dict(found.most_common())

    def _agree(self, key: str, other: str) -> bool:
        if not self._stems.alike(key, other) or self._polarity.opposed(key, other):
            return False
        short, long = sorted((key, other), key=len)
        rest = long.removeprefix(short)
        if rest != long and len(rest) >= _SHORTEST_PART and self._listed(rest) == rest:
            return False
        word, other_word = map(self._vocabulary.id_of, (key, other))
        if word is None or other_word is None:
            return key.isalpha() and other.isalpha()
        kinds = self._vocabulary.kinds
        return kinds[word] == kinds[other_word] == Kind.WORD and self._stems.share_links(
            word, other_word
        )

    def _count(self, word: int) -> int:
        return self._snapshot.view.count(self._side, [word])

    def _is_noun_by_case(self, key: str) -> bool:
        if simplemma_code(self._language) not in CAPITAL_NOUNS:
            return False
        word = self._vocabulary.id_of(key)
        return word is not None and not self._truecaser.forms([word])[0].text.islower()


morphology_of = shared(Morphology)
