"""How one side of the corpus writes its words, by a vote among some of their occurrences.

The index keeps folded keys, with each token's case and whether a space stands before it. That
spells most words. Mixed case, vowel marks and the style of quotes and apostrophes are only in the
stored texts, which are slow to unpack.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple, TypeVar

from corpora.tokenizing.keys import VOWEL_MARKS
from corpora.tokens import LOWER, OPENING_QUOTE, Case, Kind, Token, apply_case
from indexer.reading import CASE_BITS, NUMBER, SEPARATOR, SPACED
from indexer.snapshot import Snapshot
from translator.methods.caching import cached

T = TypeVar("T")
_Shape = tuple[int, ...]  # each token's case, and the spaces between them

_CACHED_WORDS = 50_000
_SAMPLE = 40  # occurrences that vote on a word's case and spaces
_CAPITAL_SAMPLE = 9  # fewer, as each guess at an unknown name asks
_TEXT_SAMPLE = 32  # among which a few in the wanted case are sought,
_TEXT_VOTERS = 5  # to have their texts unpacked
_HABIT_SAMPLE = 300  # pairs in a run
_LONGEST_TEXT_READ = 2_000  # tokens
_FIRST_HEBREW, _LAST_ARABIC = "\u05d0", "\u06ff"
_BEFORE_CAPITAL = frozenset('.!?:“"()-–—•¿¡')  # may open a sentence or an item of a list


class Occurrence(NamedTuple):
    segment: int
    pair: int  # counted within the segment
    position: int  # of its first token


class Form(NamedTuple):
    """How a token is written. None leaves the space to its neighbour."""

    text: str
    space_before: bool | None = None
    space_after: bool | None = None


class Typeset(NamedTuple):
    """A token, and the kinds of space around it where it has spaces."""

    text: str
    before: str = " "
    after: str = ""  # empty leaves it to the next token


class Truecaser:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._vocabulary = snapshot.vocabularies[side]
        self._tokenizer = snapshot.tokenizers[side]
        self._kinds = self._vocabulary.kinds.data  # several times faster to index
        self._stored = [segment.sides[side] for segment in snapshot.segments]
        self._form = cached(self._usual_form, _CACHED_WORDS)
        self.typeset = cached(self._typeset, _CACHED_WORDS)

    def forms(self, words: Iterable[int]) -> list[Form]:
        """Each word in its usual case, with its usual spaces."""
        return [self._form(word) for word in words]

    def is_capitalised(self, word: int) -> bool:
        """Whether a word mostly has a capital, as a name or a German noun does."""
        cases = list(map(self._case, self._sample([word], _CAPITAL_SAMPLE)))
        return 2 * cases.count(Case.LOWER) < len(cases)

    def phrase(self, words: Sequence[int], occurrences: Sequence[Occurrence]) -> str:
        """The commonest way to write `words` at `occurrences`, of which there must be some.

        Capitals that open a sentence or make a heading do not count.
        """
        occurrences = occurrences[:: 1 + len(occurrences) // _SAMPLE]
        telling = self._telling(occurrences) or self._telling(self._sample(words, _SAMPLE))
        shapes = {voter: self._shape(voter, len(words)) for voter in telling or occurrences}
        shape = _commonest(shapes.values(), (0,))
        example = next(voter for voter in shapes if shapes[voter] == shape)
        text = self._rebuilt(words, shape) or self._stored_text(example, len(words))
        if not telling and shape[0] == Case.TITLE and self._is_lower_inside(words[0]):
            return self._tokenizer.lower(text[:1]) + text[1:]
        return text

    def _usual_form(self, word: int) -> Form:
        sample = self._sample([word], _SAMPLE)
        by_case: dict[int, list[Occurrence]] = {}
        spaces_before, spaces_after = [], []
        for occurrence, previous, following in zip(
            sample, self._neighbours(sample, -1), self._neighbours(sample, 1), strict=True
        ):
            # The first word's capital and the space beside a mark say nothing about this word.
            bits = self._bits(occurrence)
            if bits & CASE_BITS != Case.TITLE or previous != SEPARATOR:
                by_case.setdefault(bits & CASE_BITS, []).append(occurrence)
            if not self._is_mark(previous):
                spaces_before.append(bits & SPACED)
            if not self._is_mark(following):
                spaces_after.append(self._bits(occurrence, 1) & SPACED)
        key = self._vocabulary[word]
        case = max(sorted(by_case), key=lambda case: len(by_case[case]), default=Case.LOWER)
        text = self._tokenizer.apply_case(key, Case(case))
        if by_case and (self._needs_text(key, case) or not key.isalnum()):
            example = by_case[case][0]
            begin, end = self._stored[example.segment].sentence(example.pair)
            if end - begin <= _LONGEST_TEXT_READ and (tokens := self._stored_tokens(example)):
                text = tokens[0].text
        return Form(text, _majority(spaces_before), _majority(spaces_after))

    def _typeset(self, word: int, case: int) -> Typeset:
        """A word in a case that the caller has chosen."""
        key = self._vocabulary[word]
        if case == LOWER and key.isascii() and key.isalpha():
            return Typeset(key)
        is_mark = self._is_mark(word)
        text = self._tokenizer.apply_case(key, Case(case))
        if is_mark or (text == key and case != Case.MIXED):
            case = Case.LOWER
        if not key or not (is_mark or self._needs_text(key, case)):
            return Typeset(text.replace("'", self._apostrophe) if "'" in text else text)
        voters = [it for it in self._sample([word], _TEXT_SAMPLE) if self._case(it) == case]
        voters = voters[:: max(1, len(voters) // _TEXT_VOTERS)]
        runs = list(filter(None, map(self._stored_tokens, voters)))
        text = _commonest((run[0].text for run in runs), key if is_mark else text)
        if not is_mark:
            return Typeset(text)
        following = [run[1] for run in runs if len(run) > 1 and key == OPENING_QUOTE]
        return Typeset(text, _usual_space((run[0] for run in runs), " "), _usual_space(following))

    def _needs_text(self, key: str, case: int) -> bool:
        """Whether a key and a case may not tell how a word is spelt."""
        if case == Case.MIXED:
            return True
        if case == Case.LOWER:
            return _FIRST_HEBREW <= key[:1] <= _LAST_ARABIC and self._shows_vowels
        # The first tokeniser gave Turkish Işık the key işık.
        by_language = self._tokenizer.apply_case(key, Case(case))
        return self._tokenizer.version == 1 and by_language != apply_case(key, Case(case))

    @cached_property
    def _shows_vowels(self) -> bool:
        return self._tokenizer.version > 1 and VOWEL_MARKS.search(self._some_text) is not None

    @cached_property
    def _apostrophe(self) -> str:
        return "’" if self._some_text.count("’") > self._some_text.count("'") else "'"

    @cached_property
    def _some_text(self) -> str:
        if not self._snapshot.segments:
            return ""
        segment = max(self._snapshot.segments, key=len)
        size = min(len(segment), _HABIT_SAMPLE)
        # Three runs of neighbours, since a lone pair costs as much to unpack as its block.
        pairs = {
            (run * len(segment) // 3 + at) % len(segment) for run in range(3) for at in range(size)
        }
        return "".join(segment.texts[pair][self._side] for pair in sorted(pairs))

    def _is_lower_inside(self, word: int) -> bool:
        cases = list(map(self._case, self._telling(self._sample([word], _SAMPLE))))
        return 2 * cases.count(Case.LOWER) > len(cases)

    def _telling(self, occurrences: Sequence[Occurrence]) -> list[Occurrence]:
        """Those where a capital is the word's own."""
        return [
            occurrence
            for occurrence in occurrences
            if self._case(occurrence) == Case.LOWER
            or not (self._opens_sentence(occurrence) or self._is_in_heading(occurrence))
        ]

    def _opens_sentence(self, occurrence: Occurrence) -> bool:
        (previous,) = self._neighbours([occurrence], -1)
        return previous in (SEPARATOR, NUMBER) or (
            self._is_mark(previous) and self._vocabulary[previous] in _BEFORE_CAPITAL
        )

    def _is_in_heading(self, occurrence: Occurrence) -> bool:
        """Whether its first word is in capitals together with a neighbour."""
        before, own, after = (self._case(occurrence, offset) for offset in (-1, 0, 1))
        return own == Case.UPPER and Case.UPPER in (before, after)

    def _rebuilt(self, words: Sequence[int], shape: _Shape) -> str:
        """The text where keys and shapes determine it, or else ""."""
        parts = []
        for word, bits in zip(words, shape, strict=True):
            key, case = self._vocabulary[word], Case(bits & CASE_BITS)
            if self._needs_text(key, case) or not key.isalnum():
                return ""
            parts += [" " if bits & SPACED else "", self._tokenizer.apply_case(key, case)]
        return "".join(parts)

    def _sample(self, words: Sequence[int], limit: int) -> list[Occurrence]:
        return [
            Occurrence(hits.segment, pair, position)
            for hits in self._snapshot.hits(self._side, words, limit)
            for pair, position in zip(hits.pairs.tolist(), hits.positions.tolist(), strict=True)
        ]

    def _bits(self, occurrence: Occurrence, offset: int = 0) -> int:
        shapes, position = self._stored[occurrence.segment].shapes, occurrence.position + offset
        return shapes.item(position) if position >= 0 else 0

    def _case(self, occurrence: Occurrence, offset: int = 0) -> int:
        return self._bits(occurrence, offset) & CASE_BITS

    def _shape(self, occurrence: Occurrence, length: int) -> _Shape:
        return self._case(occurrence), *(self._bits(occurrence, at) for at in range(1, length))

    def _neighbours(self, occurrences: Sequence[Occurrence], offset: int) -> list[int]:
        words: list[int] = []
        for segment, run in groupby(occurrences, attrgetter("segment")):
            positions = [max(occurrence.position + offset, 0) for occurrence in run]
            words += self._stored[segment].tokens.take(positions).tolist()
        return words

    def _is_mark(self, word: int) -> bool:
        return word >= len(self._kinds) or self._kinds[word] == Kind.MARK

    def _sentence(self, occurrence: Occurrence) -> tuple[str, int]:
        """The stored text, and the number of the occurrence's first token in it."""
        segment, pair, position = occurrence
        begin, _ = self._stored[segment].sentence(pair)
        return self._snapshot.segments[segment].texts[pair][self._side], max(position - begin, 0)

    def _stored_tokens(self, occurrence: Occurrence) -> Sequence[Token]:
        """Its first token and the next, if the text has them."""
        text, at = self._sentence(occurrence)
        return self._tokenizer.plain_tokens(text)[at : at + 2]

    def _stored_text(self, occurrence: Occurrence, length: int) -> str:
        text, at = self._sentence(occurrence)
        return " ".join(self._tokenizer.excerpt(text, at, at + length).split())


def _commonest(votes: Iterable[T], default: T) -> T:
    counts = Counter(votes)
    return max(counts, key=counts.__getitem__, default=default)


def _majority(spaces: list[int]) -> bool | None:
    return 2 * spaces.count(0) <= len(spaces) if spaces else None


def _usual_space(tokens: Iterable[Token], default: str = "") -> str:
    """Before `tokens`. No-break spaces are part of a language's punctuation, but tabs are not."""
    space = _commonest((token.before for token in tokens if len(token.before) == 1), default)
    return space if space in ("", "\u00a0", "\u202f", "\u2009") else " "
