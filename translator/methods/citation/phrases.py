"""The build of a phrase: its head, and the words that agree with it."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from enum import Enum, auto
from functools import cache, cached_property
from math import sqrt
from typing import NamedTuple

from indexer.snapshot import Snapshot
from translator.methods.amounts.cldr import table
from translator.methods.citation.endings import Word
from translator.methods.citation.words import headwords_of
from translator.methods.morphology.dictionary import simplemma_code
from translator.methods.morphology.forms import CAPITAL_NOUNS
from translator.methods.truecasing import Truecaser

Keys = tuple[str, ...]

# Where a noun follows the nouns that qualify it: `customs office`, but `urząd skarbu`.
_HEAD_LAST = (
    "af az bn da de en et eu fi fy gu hi hu hy is ka kk kn ko ky lb lt lv ml mn mr nb ne nl nn "
    "pa se si sv ta te tr ur uz"
)
_LONGEST = 8  # tokens
_LEAST_SHARE = 0.05  # of the commonest form's count: a rarer one may be a slip
_SETTLED_SHARE = 0.9
# See `Habits.affinity`.
_POSSIBLE = 0.7
_LIKELY = 1.2
_SURE = 2.0


class Shape(Enum):
    NOMINAL = auto()  # also any single word but a verb
    VERBAL = auto()  # a verb, and what it governs
    OTHER = auto()  # a clause, or a phrase that opens with a preposition or a participle


class Group(NamedTuple):
    """A head and the words that agree with it, by their places in a phrase."""

    head: int
    words: range


class Phrase:
    """The inflections of one phrase. Those of another length than the commonest are ignored."""

    def __init__(self, snapshot: Snapshot, side: int, forms: Mapping[Keys, int]) -> None:
        self.snapshot, self.side = snapshot, side
        self.words = headwords_of(snapshot, side)
        language = simplemma_code(snapshot.languages[side])
        self.is_head_last = language in _HEAD_LAST.split()
        self.has_capital_nouns = language in CAPITAL_NOUNS
        self.usual = max(forms, key=forms.__getitem__)
        self.forms = Counter({keys: forms[keys] for keys in forms if len(keys) == len(self.usual)})

    @cached_property
    def bases(self) -> Keys:
        return tuple(map(self._base, range(len(self.usual))))

    @cached_property
    def filed(self) -> Keys:
        """For each word, a form that the dictionary files under its base."""
        return tuple(
            next((keys[at] for keys in self.forms if self.words.base(keys[at]) == base), base)
            for at, base in enumerate(self.bases)
        )

    @cached_property
    def group(self) -> Group | None:
        """None for what no dictionary would change, such as what a preposition governs."""
        keys = self.usual
        if len(keys) > _LONGEST:
            return None
        end = next((at for at in range(len(keys)) if not self.is_full_word(at)), len(keys))
        if not end:
            return None
        if len(keys) == 1 or (self.is_verb(0) and not self.has_capital_nouns):
            return Group(0, range(1))
        return self._last_group(end) if self.is_head_last else self._first_group(end)

    @property
    def shape(self) -> Shape:
        group, size = self.group, len(self.usual)
        if group is None or any(map(self._is_conjugated, range(group.head + 1, size))):
            return Shape.OTHER
        if self.is_verb(group.head):
            # Where the infinitive would come last, the phrase cannot be cited in this order.
            return Shape.OTHER if self.is_head_last and size > 1 else Shape.VERBAL
        return Shape.OTHER if self.lacks_noun(group) else Shape.NOMINAL

    def word(self, at: int) -> Word:
        return Word(self.usual[at], self.bases[at])

    def part(self, *places: int) -> "Phrase":
        forms: Counter[Keys] = Counter()
        for keys, count in self.forms.items():
            forms[tuple(keys[at] for at in places)] += count
        return Phrase(self.snapshot, self.side, forms)

    def is_settled(self, least: int) -> bool:
        """Whether it nearly always has one form, and `least` times or more."""
        return self.forms[self.usual] >= max(least, _SETTLED_SHARE * self.forms.total())

    def is_full_word(self, at: int) -> bool:
        key = self.usual[at]
        return key.isalpha() and (len(self.usual) == 1 or not self.words.is_function_word(key))

    def is_verb(self, at: int) -> bool:
        return self.words.is_finite(self.usual[at])

    def is_adjective(self, at: int) -> bool:
        keys = self.filed[at], self.bases[at]
        return any(map(self.words.is_adjective, keys)) or self.words.ends_like_adjectives(keys[0])

    def is_conjunction(self, at: int) -> bool:
        if at + 1 >= len(self.usual) or self.is_full_word(at):
            return False
        return self.usual[at] in _conjunctions(self.snapshot.languages[self.side])

    def lacks_noun(self, group: Group) -> bool:
        """Whether it opens with an adjective that nothing after it agrees with."""
        is_alone = len(group.words) == 1 < len(self.usual) and not self.is_head_last
        return is_alone and self.is_adjective(group.head)

    def affinity(self, word: Word, noun: Word, precedes: bool) -> float:
        return self.words.habits.affinity(*((word, noun) if precedes else (noun, word)))

    def _base(self, at: int) -> str:
        """A homograph may be misfiled, so the forms vote. Unlisted, the shortest one serves."""
        if not self.usual[at].isalpha():
            return self.usual[at]
        votes: dict[str, float] = defaultdict(float)
        for keys, count in self.forms.most_common():
            votes[self.words.base(keys[at])] += sqrt(count)
        base = max(votes, key=votes.__getitem__)
        if self.words.is_listed(self.usual[at]) or self.words.is_listed(base):
            return base
        least = _LEAST_SHARE * self.forms[self.usual]
        common = (keys[at] for keys, count in self.forms.most_common() if count >= least)
        return min(common, key=len)

    def _is_conjugated(self, at: int) -> bool:
        if at + 1 == len(self.usual) and self.words.is_caseless:
            return False  # rather a participle, as in `Nations unies`
        return self.is_verb(at) and self.usual[at] != self.bases[at]

    def _last_group(self, end: int) -> Group | None:
        head: int | None = end - 1
        if self.has_capital_nouns:
            head = next((at for at in range(end) if self._is_capitalised(self.usual[at])), None)
        if head is None:
            return None
        begin = head
        while begin and self._agrees(begin - 1, head):
            begin -= 1
        return Group(head, range(begin, head + 1))

    def _first_group(self, end: int) -> Group:
        head = next((at for at in range(end) if not self.is_adjective(at)), 0) if end > 1 else 0
        if head and (self.is_verb(head) or not self._agrees(head - 1, head)):
            head = 0
        stop = next((at for at in range(head + 1, end) if not self._follows(at, head, end)), end)
        return Group(head, range(stop))

    def _is_capitalised(self, key: str) -> bool:
        word = self.snapshot.vocabularies[self.side].id_of(key)
        return word is not None and Truecaser(self.snapshot, self.side).is_capitalised(word)

    def _follows(self, at: int, head: int, end: int) -> bool:
        """An adjective between two nouns belongs to the one that it suits better."""
        if self.is_verb(at) or not self._agrees(at, head):
            return False
        if self._varies(at) or at + 1 == end or self.is_adjective(at + 1):
            return True
        own = self.affinity(self.word(at), self.word(head), precedes=False)
        return self.affinity(self.word(at), self.word(at + 1), precedes=True) < max(own, _SURE)

    def _varies(self, at: int) -> bool:
        return len({keys[at] for keys in self.forms}) > 1

    def _agrees(self, at: int, head: int) -> bool:
        """Whether a word changes with the head: as the forms show, or else as such endings do."""
        word, noun = self.word(at), self.word(head)
        if self.has_capital_nouns:
            return word.form != word.lemma and not self._is_capitalised(word.form)
        if word.form == word.lemma and not self._varies(at):
            may_change = not self.is_head_last and (noun.form == noun.lemma or at < head)
            return may_change and self.is_adjective(at)
        if self._varies(head) and (seen := self._is_seen_to_agree(at, head)) is not None:
            return seen
        if at == head + 1 and noun.form != noun.lemma and self._follows_lemma(word, noun.lemma):
            return self.is_adjective(at) and word.form in self.words.genders(self.filed[at])
        if self.is_adjective(at):
            return self._adjective_agrees(at, head)
        if not self.words.is_caseless or word.form[-1] != noun.form[-1]:
            return False
        now, changed = self._affinities(at, head)  # two plurals, as in `États membres`
        return now > _SURE * changed

    def _follows_lemma(self, word: Word, lemma: str) -> bool:
        """Whether the corpus has it in this same form after the head's dictionary form."""
        own, bare = (self.words.count(lemma, key) for key in word)
        return own > max(1, bare)

    def _is_seen_to_agree(self, at: int, head: int) -> bool | None:
        """None where it may be chance: two cases can share a form, and a genitive has a plural."""
        if not self._varies(at):
            heads = {keys[head] for keys in self.forms}
            return False if len(heads) > 2 or self.bases[head] in heads else None
        is_noun = self.words.is_listed(self.usual[at]) and not self.is_adjective(at)
        return None if is_noun and not self.words.is_caseless else True

    def _adjective_agrees(self, at: int, head: int) -> bool:
        now, changed = self._affinities(at, head)
        if self.is_head_last:
            return now >= _SURE * changed
        if at < head:
            return now >= _POSSIBLE
        if self.usual[head] == self.bases[head]:
            return now >= _LIKELY
        is_marked = self.usual[at].endswith(tuple(self.words.habits.genders.endings))
        if is_marked and at + 1 == len(self.usual):
            return True
        return now > max(changed, _LIKELY if is_marked or self.words.is_caseless else _SURE)

    def _affinities(self, at: int, head: int) -> tuple[float, float]:
        """To the head as it stands, and to its base."""
        word, base = self.word(at), self.bases[head]
        nouns = self.word(head), Word(base, base)
        now, changed = (self.affinity(word, noun, at < head) for noun in nouns)
        return now, changed


@cache
def _conjunctions(language: str) -> frozenset[str]:
    patterns = (table(language, "list_patterns", kind).get("2", "") for kind in ("standard", "or"))
    return frozenset(pattern.format("", "").strip() for pattern in patterns)
