"""The dictionary form of a phrase. Its head and the words that agree with it change; no others."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from math import prod

from corpora.tokens import Kind
from indexer.snapshot import Snapshot
from translator.methods.morphology.citation_endings import Word
from translator.methods.morphology.citation_words import headwords_of
from translator.methods.morphology.dictionary import simplemma_code
from translator.methods.morphology.forms import morphology_of
from translator.methods.truecasing import Truecaser

Words = tuple[int, ...]
Keys = tuple[str, ...]

# Where a noun follows the nouns that qualify it: `customs office`, but `urząd skarbu`.
_HEAD_LAST = frozenset(
    "af az bn da de en et eu fi fy gu hi hu hy is ka kk kn ko ky lb lt lv ml mn mr nb ne nl nn "
    "pa se si sv ta te tr ur uz".split()
)
_CAPITAL_NOUNS = frozenset(("de", "lb"))
_LONGEST = 8  # tokens
_BOND = 2.0  # how much better two endings must suit each other than with one of them changed
_USAGE_WEIGHT = 0.3
_ATTESTED = 3.0
_SETTLED = 5  # occurrences in one form that show a phrase to have no other
_SETTLED_SHARE = 0.9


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
        self._morphology = morphology_of(snapshot, side)
        self._words = headwords_of(snapshot, side)
        self._usual = max(forms, key=lambda keys: (forms[keys], keys))
        self._forms = Counter(
            {keys: n for keys, n in forms.items() if len(keys) == len(self._usual)}
        )

    def cited(self, plural: bool) -> Keys:
        span = self._inflected_span()
        if not span:
            return self._usual
        if self._morphology.is_verb(base := self._base(span[0])) and len(span) == 1:
            return self._verb(span[0], base)
        singular, head = self._singular(span)
        if plural or self._lacks_singular(singular, span, head):
            return self._plural(span, head) or singular
        return singular

    def is_plural(self) -> bool:
        span = self._inflected_span()
        if not span:
            return False
        singular, head = self._singular(span)
        return singular != self._usual and self._plural(span, head) == self._usual

    def _inflected_span(self) -> range:
        """The head and the words that agree with it. After a preposition there are none."""
        keys = self._usual
        if len(keys) > _LONGEST:
            return range(0)
        end = next((at for at in range(len(keys)) if not self._is_full_word(at)), len(keys))
        if not end:
            return range(0)
        if self._language in _HEAD_LAST:
            begin = end - 1
            while begin and self._agree(begin - 1, begin):
                begin -= 1
            return range(begin, end)
        return range(next((at for at in range(1, end) if not self._agree(at - 1, at)), end))

    def _is_full_word(self, at: int) -> bool:
        key = self._usual[at]
        return key.isalpha() and (len(self._usual) == 1 or not self._words.is_function_word(key))

    def _agree(self, left: int, right: int) -> bool:
        """Whether the word farther from the head's end of the phrase changes with the nearer."""
        near, far = (right, left) if self._language in _HEAD_LAST else (left, right)
        if len(self._words.paradigm(self._usual[far])) == 1:
            return False
        nears, fars = ({keys[at] for keys in self._forms} for at in (near, far))
        if len(nears) > 1 and len(fars) > 1:
            return True
        word, other = self._word(near), self._word(far)
        if word[0] == word[1] and other[0] == other[1]:
            return True
        if word[0] == word[1]:
            return False
        affinity = self._words.habits.affinity
        if near < far:
            return affinity(word, other) >= _BOND * affinity((word[1], word[1]), other)
        return affinity(other, word) >= _BOND * affinity(other, (word[1], word[1]))

    def _word(self, at: int) -> Word:
        return self._usual[at], self._base(at)

    def _base(self, at: int) -> str:
        votes: Counter[str] = Counter()
        for key in dict.fromkeys(keys[at] for keys, _ in self._forms.most_common()):
            votes[self._words.base(key)] += 1
        return votes.most_common(1)[0][0]

    def _verb(self, at: int, base: str) -> Keys:
        if self._forms[self._usual] >= _SETTLED_SHARE * self._forms.total() and (
            len(self._usual) > 1 or self._forms.total() >= _SETTLED
        ):
            return self._usual
        return _replaced(self._usual, at, base)

    def _singular(self, span: range) -> tuple[Keys, int]:
        """And its head: the word whose base the others can best agree with."""
        if len(span) == 1:
            return _replaced(self._usual, span[0], self._base(span[0])), span[0]
        heads = span[-1:] if self._language in _HEAD_LAST else span
        built = [(*self._around(span, head, self._base(head)), head) for head in heads]
        _, keys, head = max(built, key=lambda each: each[0])
        return keys, head

    def _plural(self, span: range, head: int) -> Keys | None:
        base = self._base(head)
        forms = [form for form in self._words.paradigm(self._usual[head]) if form != base]
        built = [self._around(span, head, form) for form in forms]
        return max(built)[1] if built else None

    def _lacks_singular(self, singular: Keys, span: range, head: int) -> bool:
        if singular in self._forms:
            return False
        if not self._words.means_the_same(self._usual[head], singular[head]):
            return True
        return False

    def _around(self, span: range, head: int, form: str) -> tuple[float, Keys]:
        """The phrase with this form of its head, and how likely it is to stand alone."""
        habits = self._words.habits
        chosen = {head: (form, self._base(head))}
        merit = habits.freedom(chosen[head])
        for at in (*range(head - 1, span.start - 1, -1), *range(head + 1, span.stop)):
            options = [(key, self._base(at)) for key in self._words.paradigm(self._usual[at])]
            merits = {word: self._merit(word, at, chosen, head) for word in options}
            chosen[at] = max(merits, key=merits.__getitem__)
            merit *= merits[chosen[at]]
        keys = tuple(chosen[at][0] if at in chosen else key for at, key in enumerate(self._usual))
        return merit * (_ATTESTED if keys in self._forms else 1), keys

    def _merit(self, word: Word, at: int, chosen: dict[int, Word], head: int) -> float:
        habits = self._words.habits
        pair = (word, chosen[head]) if at < head else (chosen[head], word)
        attested = _ATTESTED if self._words.count(pair[0][0], pair[1][0]) else 1
        return habits.affinity(*pair) * habits.freedom(word) * attested


def _replaced(keys: Keys, at: int, key: str) -> Keys:
    return (*keys[:at], key, *keys[at + 1 :])
