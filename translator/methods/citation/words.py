"""The headword of a single word, and the forms that it can take."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from indexer.reading import SEPARATOR
from indexer.snapshot import Snapshot
from translator.methods.caching import cached, shared
from translator.methods.citation.endings import (
    Habits,
    Swap,
    Word,
    anchored_swap,
    habits_of,
    swap,
)
from translator.methods.morphology.dictionary import dictionary_of
from translator.methods.morphology.forms import morphology_of
from translator.methods.morphology.stems import LONGEST_WORD, stem_length, stems_of
from translator.methods.morphology.verbs import is_verb
from translator.methods.polarity import polarity_of

_CACHED_WORDS = 20_000
_SMALL_FAMILY = 6  # forms: a language without cases, or a word that the dictionary has in halves
_LONGEST_ENDING = 4  # letters
_LARGE_FAMILY = 18
_PROBES = 80  # words
_CASED_SHARE = 0.25
_MODELS = 12  # lemmas that a word is compared with
_LEAST_FIT = 0.8  # of a model's forms
_LEAST_FORMS = 3
_TYPICAL = 0.1  # of the commonest swap's count
_SHORTEST_TAIL = 6
_LEAST_LINKS = 4
_PARTNER_STEM = 5  # letters
_LEAST_SHARED = 0.4
_FEW_MODELS = 4
_AMPLE = 10  # occurrences
_LOPSIDED = 3
_SAMPLE = 60  # occurrences
_LONGEST_FUNCTION_WORD = 4  # letters
_SELDOM_FINAL = 0.04
_BOUND_SHARE = 0.9  # of its occurrences, before one and the same word, as `lump` is
_VERY_FREQUENT = 0.004  # of all tokens
_FREQUENT = 0.0003


class Family(NamedTuple):
    """What the dictionary files under one lemma. No forms if it lacks the word."""

    lemma: str
    forms: frozenset[str]


class Headwords:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._lower = snapshot.tokenizers[side].lower
        self._morphology = morphology_of(snapshot, side)
        self._stems = stems_of(snapshot, side)
        self._polarity = polarity_of(snapshot, side)
        self._size = sum(len(segment.sides[side]) for segment in snapshot.segments)
        self._declensions = cached(self._declensions_of, _CACHED_WORDS)
        self._class_plurality = cached(self._class_plural_share, _CACHED_WORDS)
        self._translations = cached(self._linked_words, _CACHED_WORDS)
        self._paradigm = cached(self._own_paradigm, _CACHED_WORDS)
        self.family = cached(self._family, _CACHED_WORDS)
        self.is_function_word = cached(self._is_function_word, _CACHED_WORDS)
        self.is_adjective = cached(self._is_adjective, _CACHED_WORDS)
        self._listed = cached(self._listed_forms, _CACHED_WORDS)

    @cached_property
    def habits(self) -> Habits:
        return habits_of(self._snapshot, self._side)

    def count(self, *keys: str) -> int:
        words = [self._vocabulary.id_of(key) for key in keys]
        stored = [word for word in words if word is not None]
        return self._snapshot.view.count(self._side, stored) if len(stored) == len(keys) else 0

    def means_the_same(self, key: str, other: str) -> bool:
        """`goods` is not translated as `good` is. A rare word contradicts nothing."""
        own, others = self._translations(key), self._translations(other)
        if min(own.total(), others.total()) < _LEAST_LINKS:
            return True
        stems = {lemma[:_PARTNER_STEM] for _, lemma in others}
        shared = sum(own[word] for word in own if word.lemma[:_PARTNER_STEM] in stems)
        usual = own.most_common(1)[0][0]
        return usual.lemma[:_PARTNER_STEM] in stems or shared >= _LEAST_SHARED * own.total()

    def plural_share(self, key: str) -> float:
        """Of its links, those to a word that is no lemma. A word without links has a half."""
        links = self._translations(key)
        inflected = sum(links[word] for word in links if word.form != word.lemma)
        return (inflected + 0.25) / (links.total() + 0.5)

    def _linked_words(self, key: str) -> Counter[Word]:
        word = self._vocabulary.id_of(key)
        keys = self._snapshot.vocabularies[1 - self._side]
        dictionary = dictionary_of(self._snapshot.languages[1 - self._side])
        found: Counter[Word] = Counter()
        for partner, count in self._stems.partners(word).items() if word else ():
            form = keys[partner]
            found[Word(form, ((dictionary and dictionary.lemma(form)) or form).lower())] = count
        return found

    def is_participle(self, key: str) -> bool:
        """Without cases, a verb's form that has no plural, as `meeting` has."""
        if not (self.is_caseless and self._morphology.is_verb(key)):
            return False
        plural = (endings for endings, _ in self.habits.all_swaps.most_common(1))
        return not any(map(self._is_word, _swapped(key, plural)))

    def is_comparative(self, key: str) -> bool:
        """Without cases, a noun has one other form. An adjective has more, with rarer endings.

        Among many cases that cannot be told, but the translation may show it.
        """
        if not self.is_caseless:
            return self._translates_comparative(key)
        base, forms = self._paradigm(key)
        others = [form for form in forms - {base, key} if not self._morphology.is_verb(form)]
        if key == base or not others or self.is_adjective(key):
            return False
        swaps = self.habits.all_swaps
        return swaps[swap(key, base)] < _TYPICAL * max(swaps.values(), default=0)

    def _translates_comparative(self, key: str) -> bool:
        links = self._translations(key)
        if self.base(key) == key or not links or not self.is_translated_without_cases:
            return False
        ((usual, count),) = links.most_common(1)
        if 2 * count <= links.total() or usual in self._translations(self.base(key)):
            return False
        other = headwords_of(self._snapshot, 1 - self._side)
        return (
            usual.form != usual.lemma
            and other.is_comparative(usual.form)
            and not self.is_adjective(key)
        )

    def ends_like_adjectives(self, key: str) -> bool:
        """For a word of which the dictionary lists too few forms to tell."""
        endings = swap(key, self.base(key))
        if len(endings[0]) < 2 or self.is_finite(key):
            return False
        models = [form for form in self.habits.forms_like(endings, "") if form != key][:_FEW_MODELS]
        return len(models) == _FEW_MODELS and all(map(self.is_adjective, models))

    def _class_plural_share(self, endings: Swap, ending: str) -> float:
        models = self.habits.forms_like(endings, ending)[:_FEW_MODELS]
        return (sum(map(self.plural_share, models)) + 0.25) / (len(models) + 0.5)

    def plurality(self, word: Word) -> float:
        """How often a form, and forms like it, are translated as plurals."""
        usual = self._class_plurality(swap(*word), word.lemma[-2:])
        return (usual + self.plural_share(word.form)) / 2 if self.count(word.form) else usual

    def is_listed(self, key: str) -> bool:
        return bool(self._paradigm(key).forms)

    def is_finite(self, key: str) -> bool:
        """Whether it is cited as a verb, which a participle or a gerund is not."""
        if not self._morphology.is_verb(key):
            return False
        return self.base(key) == self.family(key).lemma and len(self._paradigm(key).forms) > 1

    @cached_property
    def is_caseless(self) -> bool:
        """Whether the language's nouns have so few forms that each is there for its meaning."""
        dictionary, language = self._morphology.dictionary, self._snapshot.languages[self._side]
        if dictionary is None:
            return False
        step = 1 + len(self._vocabulary) // _PROBES
        keys = map(self._vocabulary.__getitem__, range(0, len(self._vocabulary), step))
        words = ((key, dictionary.lemma(key)) for key in keys if key.isalpha())
        sizes = [
            len(dictionary.paradigm(lemma))
            for key, lemma in words
            if lemma and not is_verb(dictionary, language, key, lemma)
        ]
        return sum(size >= _SMALL_FAMILY for size in sizes) <= _CASED_SHARE * len(sizes)

    @property
    def is_translated_without_cases(self) -> bool:
        return headwords_of(self._snapshot, 1 - self._side).is_caseless

    def _is_adjective(self, key: str) -> bool:
        """Whether it has endings that nouns lack."""
        base, forms = self._paradigm(key)
        if len(forms) < 2 or self.is_finite(key):
            return False
        genders = self.habits.genders
        forms = forms - {base}
        signs = sum(any(form.endswith(ending) for form in forms) for ending in genders.endings)
        if any(anchored_swap(form, base) in genders.telling for form in forms):
            return True
        # A sparse dictionary may list none of its genders.
        ends_alike = any(base.endswith(old) and old not in new for new, old in genders.telling)
        return signs + ends_alike >= 2

    def genders(self, key: str) -> dict[str, Word]:
        """Its forms beside a noun in the dictionary form, each with a word that behaves alike.

        A rare declension has too few words to show which nouns they go with.
        """
        (base, forms), genders = self._paradigm(key), self.habits.genders
        declensions = {old for _, old in genders.telling}
        swaps = sorted(endings for endings in genders.all if endings[1] in declensions)
        is_possible = self._is_word if self.is_adjective(key) else self.count
        forms |= set(filter(is_possible, _swapped(base, swaps)))
        # A rare declension's gender may be filed as a word of its own.
        forms |= {
            base + new for new, _ in swaps if self.count(base + new) and self.is_adjective(key)
        }
        found = {base: Word(base, base)}
        for new, old in swaps:
            for form in sorted(forms - {base}):
                if anchored_swap(form, base) in genders.all:
                    found[form] = Word(form, base)
                elif form[-1] == new[-1] and len(swap(form, base)[0]) <= 2 and form not in found:
                    found[form] = Word(f"-{new}", f"-{old}")
                    found[base] = Word(f"-{old}", f"-{old}")
        return found

    def plurals(self, key: str) -> dict[str, Word]:
        """The forms that it may have beside a plural noun."""
        base, usage = self.base(key), self.inflections(key)
        typical = {form: Word(form, base) for form in usage if usage[form] >= _TYPICAL}
        return typical | self.genders(key)

    def inflections(self, key: str) -> dict[str, float]:
        """Its forms but the base, each with how usual its ending is among such words, up to 1."""
        base = self.base(key)
        swaps = self.habits.swaps(base[-2:])
        most = max(swaps.values(), default=0)
        typical = [endings for endings, count in swaps.items() if count > _TYPICAL * most]
        # A homograph is filed under only one of its lemmas, so the family may have gaps.
        built = _swapped(base, typical)
        forms = {*self._paradigm(key).forms, *filter(self._is_word, built)} - {base}
        if self.is_adjective(key):
            forms -= set(_swapped(base, self.habits.genders.telling))
        return {form: (swaps[swap(form, base)] + 0.5) / (most + 0.5) for form in sorted(forms)}

    def _is_word(self, key: str) -> bool:
        dictionary = self._morphology.dictionary
        return self.count(key) > 0 or (dictionary is not None and dictionary.entry(key) is not None)

    def base(self, key: str) -> str:
        """The lemma, unless the word is a participle, a gerund or a comparative."""
        return self._paradigm(key).lemma

    def _own_paradigm(self, key: str) -> Family:
        lemma, forms = self.family(key)
        if not forms:
            return self._by_tail(key) or self._by_stem(key)
        if len(forms) < _LARGE_FAMILY and self._morphology.is_verb(key) and self.is_caseless:
            return Family(key, frozenset([key]))
        if derived := self._derived(key, lemma, forms):
            return derived
        rival = self._rival(key, lemma, forms)
        return Family(rival, forms | self.family(rival).forms if rival != lemma else forms)

    def _derived(self, key: str, lemma: str, forms: frozenset[str]) -> Family | None:
        """A derived word has a whole paradigm of its own among the many forms of its lemma."""
        if len(forms) < _LARGE_FAMILY or key.startswith(lemma):
            return None
        shared = stem_length(key, lemma)
        # The head itself may be filed elsewhere.
        swaps = ((old, new) for (new, old), count in self.habits.all_swaps.items() if count > 2)
        heads = [
            head
            for head in sorted({*forms, *_swapped(key, swaps)})
            if stem_length(head, key) >= shared
            and not lemma.startswith(head[:-1])
            and _is_near(key, head)
            and self._is_word(head)
        ]
        fitted = (Family(head, self._fit(head, key)) for head in heads)
        return max((each for each in fitted if each.forms), key=_size, default=None)

    def _fit(self, head: str, key: str) -> frozenset[str]:
        """The forms that `head` has as some lemma does, if it has most, and `key` is one."""
        if key != head and swap(key, head) not in self.habits.all_swaps:
            return frozenset()
        for swaps in self._declensions(head[-2:]):
            if key in (built := {head, *_swapped(head, swaps)}):
                held = frozenset(filter(self._is_word, built))
                if len(held) >= _LEAST_FIT * len(built):
                    return held
        return frozenset()

    def _declensions_of(self, ending: str) -> list[frozenset[Swap]]:
        """The swaps of some common lemmas that end so, which have a full paradigm."""
        found = []
        for model in self.habits.lemmas_like(ending)[:_MODELS]:
            forms = self._listed(model)
            if _SMALL_FAMILY <= len(forms) < _LARGE_FAMILY:
                found.append(
                    frozenset(swap(form, model) for form in forms if _is_near(form, model))
                )
        return [swaps for swaps in dict.fromkeys(found) if len(swaps) >= _SMALL_FAMILY]

    def _rival(self, key: str, lemma: str, forms: frozenset[str]) -> str:
        """The dictionary files some plurals apart, and some forms under a rarer homograph."""
        word = self._vocabulary.id_of(key)
        is_stored = self.count(lemma) > 0
        if word is None or (is_stored and len(forms) > _SMALL_FAMILY):
            return lemma
        if not is_stored and key[:2] != lemma[:2] and self.count(key) >= _AMPLE:
            return key  # a mutation that the corpus never undoes
        form = lemma if is_stored else key
        for other in self._stems.near(form):
            rival = self.family(self._vocabulary[other]).lemma
            fits = rival not in (lemma, form) and self._is_form_of(form, rival)
            if fits and self._stems.share_links(word, other):
                return rival
        return lemma

    def _is_form_of(self, form: str, lemma: str) -> bool:
        if len(self.family(lemma).forms) < _LEAST_FORMS or not _is_near(form, lemma):
            return False
        if not self.count(lemma) or self._morphology.is_verb(lemma):
            return False
        swaps = self.habits.all_swaps
        return swaps[swap(form, lemma)] > 1 + _LOPSIDED * swaps[swap(lemma, form)]

    def _family(self, key: str) -> Family:
        listed = self._entry(key)
        if listed is None or self._polarity.opposed(key, self._lower(listed)):
            return Family(key, frozenset())
        lemma = self._morphology.lemma(key)
        return Family(lemma, frozenset((key, lemma, *self._listed(lemma))))

    def _entry(self, key: str) -> str | None:
        dictionary = self._morphology.dictionary
        return dictionary.lemma(key) if dictionary and len(key) <= LONGEST_WORD else None

    def _by_tail(self, key: str) -> Family | None:
        """A compound or a negated word that the dictionary lacks inflects as its end does."""
        for cut in range(2, min(len(key), LONGEST_WORD) - _SHORTEST_TAIL + 1):
            if self.family(key[cut:]).forms and not self.is_finite(key[cut:]):
                base, forms = self._paradigm(key[cut:])
                return Family(key[:cut] + base, frozenset(key[:cut] + form for form in forms))
        return None

    def _by_stem(self, key: str) -> Family:
        """The stored forms of a word that the dictionary lacks, if they end as others do."""
        lemma = self._morphology.lemma(key)
        if lemma != key and self.habits.all_swaps[swap(key, lemma)] < _LEAST_FORMS:
            return Family(key, frozenset())
        stored = frozenset(map(self._vocabulary.__getitem__, self._morphology.forms(key)))
        return Family(lemma, stored if len(stored) > 1 else frozenset())

    def _listed_forms(self, lemma: str) -> list[str]:
        dictionary = self._morphology.dictionary
        if dictionary is None:
            return []
        forms = dictionary.paradigm(lemma) or dictionary.paradigm(lemma.capitalize())
        return [form if form.islower() else self._lower(form) for form in forms if form.isalpha()]

    def _is_function_word(self, key: str) -> bool:
        """Short, common, and leaning on the next word."""
        word = self._vocabulary.id_of(key)
        if word is None or len(key) > _LONGEST_FUNCTION_WORD:
            return False
        is_plain = len(self.family(key).forms) <= 2 or self._morphology.is_verb(key)
        share = self.count(key) / self._size
        if is_plain and share >= _VERY_FREQUENT and len(key) < _LONGEST_FUNCTION_WORD:
            return True
        if len(key) > 2 and share < (_FREQUENT if is_plain else _VERY_FREQUENT):
            return False
        following = [
            self._snapshot.segments[hits.segment].sides[self._side].tokens.take(hits.positions + 1)
            for hits in self._snapshot.hits(self._side, [word], _SAMPLE)
        ]
        stops = [SEPARATOR, *filter(None, map(self._vocabulary.id_of, ".,?!"))]
        if not following:
            return False
        words = np.concatenate(following)
        opens_one_locution = len(words) >= _AMPLE and np.bincount(words).max() > _BOUND_SHARE * len(
            words
        )
        return bool(np.isin(words, stops).mean() <= _SELDOM_FINAL and not opens_one_locution)


headwords_of = shared(Headwords)


def _size(family: Family) -> int:
    return len(family.forms)


def _swapped(lemma: str, swaps: Iterable[Swap]) -> list[str]:
    return [lemma.removesuffix(old) + new for new, old in swaps if lemma.endswith(old)]


def _is_near(form: str, base: str) -> bool:
    own, theirs = swap(form, base)
    return len(own) <= _LONGEST_ENDING and len(theirs) < _LONGEST_ENDING
