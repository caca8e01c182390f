"""The dictionary form of a phrase. Its head and the words that agree with it change; no others."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property
from math import sqrt
from typing import NamedTuple

from indexer.snapshot import Snapshot
from translator.methods.amounts.cldr import table
from translator.methods.morphology.citation_endings import Word
from translator.methods.morphology.citation_words import headwords_of
from translator.methods.morphology.dictionary import simplemma_code
from translator.methods.morphology.forms import CAPITAL_NOUNS
from translator.methods.truecasing import Occurrence, Truecaser

Words = tuple[int, ...]
Keys = tuple[str, ...]

# Where a noun follows the nouns that qualify it: `customs office`, but `urząd skarbu`.
_HEAD_LAST = frozenset(
    "af az bn da de en et eu fi fy gu hi hu hy is ka kk kn ko ky lb lt lv ml mn mr nb ne nl nn "
    "pa se si sv ta te tr ur uz".split()
)
_LONG_WORD = 8  # letters
_LEAST_SHARE = 0.05  # of the commonest form's count: a rarer one may be a slip
_LONGEST = 8  # tokens
_WEAK_AFFINITY = 0.7
_AFFINITY = 1.2
_STRONG_AFFINITY = 2.0
_PLURALS_TRIED = 3
_LEAST_USAGE = 0.1
_BOND = 2.0  # how much better two endings must suit each other than with one of them changed
_USAGE_WEIGHT = 0.3
_GENDER_FREEDOM = 0.5
_PLURAL_FREEDOM = 2.0
_COUNT_WEIGHT = 0.6
_BREVITY = 0.5  # for each letter
_ATTESTED = 5.0
_SETTLED = 5  # occurrences in one form that show a phrase to have no other
_SETTLED_SHARE = 0.9


class _Group(NamedTuple):
    """A head and the words that agree with it, by their places in a phrase."""

    head: int
    words: range


def cite(
    snapshot: Snapshot, side: int, forms: Mapping[Words, int], *, plural: bool = False
) -> Keys:
    """The keys of a phrase's dictionary form, from its stored inflections and their counts.

    They are as many as the commonest inflection's, and need not be stored.
    """
    vocabulary = snapshot.vocabularies[side]
    keys = {tuple(vocabulary[word] for word in words): count for words, count in forms.items()}
    return _Phrase(snapshot, side, keys).cited(plural)


def is_plural(snapshot: Snapshot, side: int, keys: Sequence[str]) -> bool:
    """Whether a phrase is a plural that can stand alone, as `właściwe organy` is."""
    return bool(keys) and _Phrase(snapshot, side, {tuple(keys): 1}).is_plural()


def respell(snapshot: Snapshot, side: int, text: str, keys: Sequence[str]) -> str:
    """`keys`, with the capitals and spaces of `text`, which is another inflection of theirs."""
    tokenizer = snapshot.tokenizers[side]
    tokens = tokenizer.plain_tokens(text)
    if len(tokens) != len(keys):
        return text
    parts = []
    for token, key in zip(tokens, keys, strict=True):
        written = token.text if key == token.key else tokenizer.apply_case(key, token.case)
        parts += [token.before, written]
    return "".join(parts)


class _Phrase:
    def __init__(self, snapshot: Snapshot, side: int, forms: Mapping[Keys, int]) -> None:
        self._snapshot, self._side = snapshot, side
        self._language = simplemma_code(snapshot.languages[side])
        self._words = headwords_of(snapshot, side)
        self._usual = max(forms, key=forms.__getitem__)
        self._forms = Counter(
            {keys: forms[keys] for keys in forms if len(keys) == len(self._usual)}
        )
        self._bases = [self._base(at) for at in range(len(self._usual))] if self._is_short else []

    def cited(self, plural: bool) -> Keys:
        group = self._head_group()
        if group is None:
            return self._usual
        if self._words.is_finite(self._usual[group.head]):
            return self._verb(group.head)
        if (conjunction := self._conjunction(group)) is not None:
            return self._coordinated(group, conjunction, plural)
        singular = self._singular(group)
        if self._means_more(singular, group):
            keys = (not self._words.is_caseless and self._plural(group)) or self._usual
            is_seen = keys in self._forms or self._count(keys) >= (
                _SETTLED if len(keys) == 1 else 1
            )
            return keys if is_seen and self._is_like_usual(keys, group) else self._usual
        if not plural and self._is_always_plural(singular, group):
            return self._usual
        if plural or self._is_plural_name(singular, group):
            keys = self._plural(group) or singular
            return self._best_attested(group, keys) if self._is_unsure(keys, group) else keys
        if self._is_unsure(singular, group):
            return self._best_attested(group)
        return singular

    def is_plural(self) -> bool:
        group = self._head_group()
        if group is None or self._words.is_finite(key := self._usual[group.head]):
            return False
        return key != self._bases[group.head] and self._plural(group) == self._usual

    @cached_property
    def _keys(self) -> Keys:
        """For each word, a form that the dictionary files under its base."""
        return tuple(
            next((keys[at] for keys in self._forms if self._words.base(keys[at]) == base), base)
            for at, base in enumerate(self._bases)
        )

    @property
    def _is_short(self) -> bool:
        return len(self._usual) <= _LONGEST

    def _is_unsure(self, keys: Keys, group: _Group) -> bool:
        """Whether a phrase that the corpus lacks may break a rule that it does not show."""
        if len(keys) == 1 or keys in self._forms:
            return False
        if self._language in _HEAD_LAST:
            # Turkish, say, marks a compound on its head: `dosya adı`.
            return not (self._words.is_caseless or self._language in CAPITAL_NOUNS)
        if self._count(keys) or not self._is_full_word(1):
            return False
        if len(group.words) == 1 and self._is_adjective(group.head):
            return True
        near = self._usual[: group.words.stop + 1]
        return not self._words.habits.genders.all or any(
            len(key) >= _LONG_WORD and not self._words.is_listed(key) for key in near
        )

    def _best_attested(self, group: _Group, like: Keys | None = None) -> Keys:
        """The form that is nearest to the wanted one, or else to the lemmas."""
        wanted = like or self._bases
        stop = len(wanted) if self._language in _HEAD_LAST else group.words.stop + 1

        def merit(keys: Keys) -> tuple[int, ...]:
            pairs = list(zip(keys[:stop], wanted[:stop], strict=True))
            shortness = -len(keys[group.head]) if self._language in _HEAD_LAST else 0
            return sum(key == other for key, other in pairs), shortness, self._forms[keys]

        return max(self._forms, key=merit)

    def _base(self, at: int) -> str:
        """A homograph may be misfiled, so the forms vote. Unlisted, the shortest one serves."""
        votes: dict[str, float] = defaultdict(float)
        for keys, count in self._forms.most_common():
            if keys[at].isalpha() and self._words.is_listed(keys[at]):
                votes[self._words.base(keys[at])] += sqrt(count)
        least = _LEAST_SHARE * self._forms[self._usual]
        common = (keys[at] for keys, count in self._forms.most_common() if count >= least)
        return max(votes, key=votes.__getitem__) if votes else min(common, key=len)

    def _word(self, at: int) -> Word:
        return Word(self._usual[at], self._bases[at])

    def _head_group(self) -> _Group | None:
        """None for what no dictionary would change: a clause, or what a preposition governs."""
        keys = self._usual
        if not self._is_short:
            return None
        end = next((at for at in range(len(keys)) if not self._is_full_word(at)), len(keys))
        if not end:
            return None
        if len(keys) == 1 or self._words.is_finite(keys[0]):
            return _Group(0, range(1))
        if any(map(self._words.is_finite, keys[1:end])):
            return None
        return self._last_group(end) if self._language in _HEAD_LAST else self._first_group(end)

    def _is_full_word(self, at: int) -> bool:
        key = self._usual[at]
        return key.isalpha() and (len(self._usual) == 1 or not self._words.is_function_word(key))

    def _last_group(self, end: int) -> _Group | None:
        head = end - 1
        if self._language in CAPITAL_NOUNS:
            nouns = [at for at in range(end) if self._is_capitalised(self._usual[at])]
            if not nouns:
                return None
            head = nouns[0]
        begin = head
        while begin and self._agrees(begin - 1, head):
            begin -= 1
        return _Group(head, range(begin, head + 1))

    def _first_group(self, end: int) -> _Group:
        head = next((at for at in range(end) if not self._is_adjective(at)), 0)
        if head and not self._agrees(head - 1, head):
            head = 0
        stop = next((at for at in range(head + 1, end) if not self._follows(at, head, end)), end)
        return _Group(head, range(stop))

    def _is_capitalised(self, key: str) -> bool:
        word = self._snapshot.vocabularies[self._side].id_of(key)
        return word is not None and Truecaser(self._snapshot, self._side).is_capitalised(word)

    def _is_adjective(self, at: int) -> bool:
        return self._words.is_adjective(self._keys[at])

    def _follows(self, at: int, head: int, end: int) -> bool:
        """An adjective between two nouns belongs to the one that it suits better."""
        if not self._agrees(at, head):
            return False
        if self._varies(at) or at + 1 == end or self._is_adjective(at + 1):
            return True
        affinity = self._words.habits.affinity
        own = affinity(self._word(head), self._word(at))
        return affinity(self._word(at), self._word(at + 1)) < max(own, _STRONG_AFFINITY)

    def _varies(self, at: int) -> bool:
        return len({keys[at] for keys in self._forms}) > 1

    def _agrees(self, at: int, head: int) -> bool:
        """Whether a word changes with the head: as the forms show, or else as such endings do."""
        word, noun = self._word(at), self._word(head)
        if self._language in CAPITAL_NOUNS:
            return word.form != word.lemma
        if word.form == word.lemma and not self._varies(at):
            return (noun.form == noun.lemma or at < head) and self._is_adjective(at)
        is_adjective = self._is_adjective(at)
        if self._varies(head) and (seen := self._seen_to_agree(at, head)) is not None:
            if (
                is_adjective
                or not seen
                or self._words.is_caseless
                or not self._words.is_listed(word.form)
            ):
                return seen
        if not (is_adjective or self._words.is_caseless):
            return False
        if at == head + 1 and noun.form != noun.lemma and self._count((noun.lemma, word.form)) > 1:
            return word.form in self._words.genders(self._keys[at])
        now, changed = (self._affinity(word, each, at < head) for each in (noun, _as_lemma(noun)))
        if is_adjective and self._language in _HEAD_LAST:
            return now >= _STRONG_AFFINITY * changed
        if is_adjective and at < head:
            return now >= _WEAK_AFFINITY
        if is_adjective:
            if noun.form == noun.lemma:
                return now >= _AFFINITY
            is_last = at + 1 == len(self._usual)
            is_marked = word.form.endswith(tuple(self._words.habits.genders.endings))
            return (is_last and is_marked) or now > max(changed, _WEAK_AFFINITY)
        return word.form[-1] == noun.form[-1] and now > _BOND * changed

    def _seen_to_agree(self, at: int, head: int) -> bool | None:
        """None where two cases of the head may just happen to share the word's form."""
        if self._varies(at):
            return True
        heads = {keys[head] for keys in self._forms}
        return False if len(heads) > 2 or self._bases[head] in heads else None

    def _affinity(self, word: Word, noun: Word, precedes: bool) -> float:
        return self._words.habits.affinity(*((word, noun) if precedes else (noun, word)))

    def _verb(self, at: int) -> Keys:
        """A phrase that is always said one way, as `thank you` is, stays so."""
        total, infinitive = self._forms.total(), _replaced(self._usual, at, self._bases[at])
        is_settled = self._forms[self._usual] >= _SETTLED_SHARE * total
        if is_settled and (
            total >= _SETTLED or (len(infinitive) > 1 and not self._count(infinitive))
        ):
            return self._usual
        return infinitive

    def _conjunction(self, group: _Group) -> int | None:
        """The place of one that follows the group, whose case the next group then shares."""
        at = group.words.stop
        if at + 1 >= len(self._usual) or self._is_full_word(at):
            return None
        return (
            at if self._usual[at] in _conjunctions(self._snapshot.languages[self._side]) else None
        )

    def _coordinated(self, group: _Group, at: int, plural: bool) -> Keys:
        """Each part keeps its number, which the other language may show: `fruit and nuts`."""
        if self._language in _HEAD_LAST or self._is_adjective(group.head):
            return self._freest()
        first, second = (self._part(part) for part in (slice(at), slice(at + 1, None)))
        shown = [part._is_translated_as_plural() for part in (first, second)]
        cited = [
            part.cited(own or (any(shown) and part.is_plural()))
            for part, own in zip((first, second), shown, strict=True)
        ]
        return (*cited[0], self._usual[at], *cited[1])

    def _part(self, part: slice) -> "_Phrase":
        forms: Counter[Keys] = Counter()
        for keys, count in self._forms.items():
            forms[keys[part]] += count
        return _Phrase(self._snapshot, self._side, forms)

    def _is_translated_as_plural(self) -> bool:
        group = self._head_group()
        return group is not None and self._words.plural_share(self._usual[group.head]) > 0.5

    def _freest(self) -> Keys:
        if len(self._forms) == 1:
            return self._usual
        freedom = self._words.habits.freedom
        return max(
            self._forms,
            key=lambda keys: (
                freedom(Word(keys[0], self._bases[0])) * self._forms[keys] ** _USAGE_WEIGHT
            ),
        )

    def _singular(self, group: _Group) -> Keys:
        base = self._bases[group.head]
        if len(group.words) > 1 and self._usual[group.head] == base:
            others = (at for at in group.words if at != group.head)
            if all(self._usual[at] in self._words.genders(self._keys[at]) for at in others):
                if self._language not in CAPITAL_NOUNS:
                    return self._usual
        return self._around(group, base, self._words.genders)[1]

    def _plural(self, group: _Group) -> Keys | None:
        """The freest of the head's other forms, with the words that agree with it."""
        base = self._bases[group.head]
        usage = self._words.inflections(self._keys[group.head])
        merits = {
            form: self._words.habits.freedom(Word(form, base))
            * usage[form]
            * (1 + self._words.count(form)) ** _COUNT_WEIGHT
            * _BREVITY ** len(form)
            * self._words.plurality(Word(form, base))
            for form in usage
            if self._words.base(form) == base
            or self._words.means_the_same(form, self._usual[group.head])
        }
        best = sorted(merits, key=merits.__getitem__, reverse=True)[:_PLURALS_TRIED]
        built = [(self._around(group, form, self._words.plurals), merits[form]) for form in best]
        return max(built, key=lambda each: each[0][0] * each[1])[0][1] if built else None

    def _means_more(self, singular: Keys, group: _Group) -> bool:
        """Whether its head is no mere inflection, as `goods` and `better` are none of `good`."""
        if not self._is_unseen(singular, group):
            return False
        is_comparative = self._words.is_comparative(self._usual[group.head])
        return is_comparative or not self._is_like_usual(singular, group)

    def _is_like_usual(self, keys: Keys, group: _Group) -> bool:
        return self._words.means_the_same(self._usual[group.head], keys[group.head])

    def _is_always_plural(self, singular: Keys, group: _Group) -> bool:
        """As `human rights` is. Only a language without cases shows it."""
        is_settled = len(singular) > 1 and self._forms.total() >= _SETTLED
        return is_settled and self._words.is_caseless and self._is_unseen(singular, group)

    def _is_plural_name(self, singular: Keys, group: _Group) -> bool:
        """As `United States` is."""
        if len(singular) == 1 or not self._is_unseen(singular, group):
            return False
        return self._is_name() and self._count(self._plural(group) or singular) > 0

    def _is_name(self) -> bool:
        vocabulary = self._snapshot.vocabularies[self._side]
        words = [vocabulary.id_of(key) or 0 for key in self._usual]
        truecaser = Truecaser(self._snapshot, self._side)
        places = [
            Occurrence(hits.segment, pair, position)
            for hits in self._snapshot.hits(self._side, words, _SETTLED)
            for pair, position in zip(hits.pairs.tolist(), hits.positions.tolist(), strict=True)
        ]
        return bool(places) and truecaser.phrase(words, places).istitle()

    def _is_unseen(self, singular: Keys, group: _Group) -> bool:
        if any(keys[group.head] == singular[group.head] for keys in self._forms):
            return False
        return len(singular) == 1 or not self._count(singular)

    def _around(
        self, group: _Group, form: str, options: Callable[[str], dict[str, Word]]
    ) -> tuple[float, Keys]:
        """The phrase with this form of its head, and how well its words then agree."""
        keys, merit = list(_replaced(self._usual, group.head, form)), 1.0
        noun = Word(form, self._bases[group.head])
        for at in group.words:
            if at == group.head:
                continue
            words = options(self._keys[at])
            merits = {
                key: self._merit(word, noun, at < group.head)
                * self._attestation(key, at, form, group.head)
                for key, word in words.items()
            }
            keys[at] = max(merits, key=merits.__getitem__)
            merit *= self._words.habits.freedom(words[keys[at]]) * self._attestation(
                keys[at], at, form, group.head
            )
        stop = group.words.stop
        # What follows may differ with the head's case, as the noun after a numeral does.
        attested = (own for own, _ in self._forms.most_common() if own[:stop] == tuple(keys[:stop]))
        return merit, next(attested, tuple(keys))

    def _merit(self, word: Word, noun: Word, precedes: bool) -> float:
        """Endings agree alike in either order, so the other one is evidence too."""
        affinity = self._affinity(word, noun, precedes) * sqrt(
            self._affinity(word, noun, not precedes)
        )
        # The genders are all nominatives, but any form may stand beside what looks like a plural.
        weight = _GENDER_FREEDOM if noun.form == noun.lemma else _PLURAL_FREEDOM
        return float(affinity * min(1, self._words.habits.freedom(word)) ** weight)

    def _attestation(self, key: str, at: int, noun: str, head: int) -> float:
        is_seen = any((keys[at], keys[head]) == (key, noun) for keys in self._forms)
        return _ATTESTED if is_seen or self._count((key, noun) if at < head else (noun, key)) else 1

    def _count(self, keys: Keys) -> int:
        return self._words.count(*keys)


@cache
def _conjunctions(language: str) -> frozenset[str]:
    patterns = (table(language, "list_patterns", kind).get("2", "") for kind in ("standard", "or"))
    return frozenset(pattern.format("", "").strip() for pattern in patterns)


def _as_lemma(word: Word) -> Word:
    return Word(word.lemma, word.lemma)


def _replaced(keys: Keys, at: int, key: str) -> Keys:
    return (*keys[:at], key, *keys[at + 1 :])
