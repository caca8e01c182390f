"""How one side of the corpus writes its numbers, by a vote among some of them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from corpora.tokens import Kind, Token
from indexer.reading import U32, Segment
from indexer.snapshot import Snapshot
from translator.methods.amounts import cldr
from translator.methods.amounts.finding import AmountFinder, number_positions
from translator.methods.amounts.measures import MeasureKind
from translator.methods.amounts.numerals import Number, has_magnitude, numeral_of, readings, zero_of
from translator.methods.amounts.times import date_of

_MOST_NUMBERS = 20_000  # occurrences, among which the telling ones are sought
_MOST_DIGIT_VOTERS = 500
_MOST_PAIRS = 200
_LONGEST_TEXT = 2_000  # characters
_TELLING = re.compile(r"\d[.,'’٫٬\s]\d|\d{3}00$|^\d\d?[/-]\d\d?[/-]\d\d")
_ROUND = re.compile(r"[1-9]\d{2,}00")  # long enough to need groups, and unlike a serial number


@dataclass
class Habits:
    """Votes. Every kind of space groups as " ", and "" stands for no groups."""

    decimals: Counter[str] = field(default_factory=Counter)
    three_decimals: Counter[str] = field(default_factory=Counter)  # as in 0,125
    groups: Counter[str] = field(default_factory=Counter)
    spaces: Counter[str] = field(default_factory=Counter)
    indian: Counter[bool] = field(default_factory=Counter)
    month_first: defaultdict[str, Counter[bool]] = field(  # by the date's separator
        default_factory=lambda: defaultdict(Counter)
    )

    def count(self, number: Number, body: str) -> None:
        if number.decimal:
            self.decimals[number.decimal] += 1
            self.three_decimals[number.decimal] += len(number.fraction) == 3
        if number.group.isspace():
            self.groups[" "] += 1
            self.spaces[number.group] += 1
        elif number.group or _ROUND.fullmatch(number.whole):
            self.groups[number.group] += 1
        if number.group and len(number.whole) > 5:
            self.indian[body == number.written(",", number.decimal, indian=True)] += 1


def learn_habits(snapshot: Snapshot, side: int, finder: AmountFinder) -> Habits:
    habits = Habits()
    locale = cldr.conventions(snapshot.languages[side])
    for texts in _telling_pairs(snapshot, side):
        tokens = finder.tokenizer(texts[side][:_LONGEST_TEXT])
        translation = texts[1 - side][:_LONGEST_TEXT]
        for at in number_positions(tokens):
            body = numeral_of(tokens[at].text).body
            found = () if has_magnitude(body) else readings(body)
            if (date := date_of(body)) and date.month_first is not None:
                habits.month_first[date.separator][date.month_first] += 1
            elif len(found) == 2:
                if _is_thousands(found[0], translation) or (locale and locale.group in body):
                    habits.count(found[0], body)
            elif found and _is_quantity(found[0], finder, tokens, at, translation):
                habits.count(found[0], body)
    return habits


def learn_digits(snapshot: Snapshot, side: int) -> Counter[str]:
    """Votes for each script, by its zero."""
    vocabulary = snapshot.vocabularies[side]
    return Counter(
        zero_of(vocabulary[word])
        for _, _, words in _numbers(snapshot, side, _MOST_DIGIT_VOTERS)
        for word in words.tolist()
    )


def _is_thousands(number: Number, translation: str) -> bool:
    """Of a number such as 1,500."""
    plain = "".join(translation.split())
    return number.whole.endswith("000") or number.whole in plain


def _is_quantity(
    number: Number, finder: AmountFinder, tokens: Sequence[Token], at: int, translation: str
) -> bool:
    """Sections and versions have dots in every language, so a dot votes only with proof."""
    if number.decimal != "." or number.group or number.whole == "0":
        return True
    measures = finder.amount_at(tokens, at).measures
    counted = any(not measure.has_kind(MeasureKind.PERIOD) for measure in measures)
    return counted or number.written("", ",") in translation


def _telling_pairs(snapshot: Snapshot, side: int) -> list[Sequence[str]]:
    """The texts of an even sample of the pairs that have separators in their numbers."""
    vocabulary = snapshot.vocabularies[side]
    found: list[tuple[Segment, int]] = []
    for segment, positions, words in _numbers(snapshot, side, _MOST_NUMBERS):
        stored = segment.sides[side]
        telling = [word for word in set(words.tolist()) if _TELLING.search(vocabulary[word])]
        split = stored.tokens.take(positions + np.uint32(1)) == Kind.NUMBER  # 150 000 in format 1
        pairs = stored.pairs_at(positions[np.isin(words, telling) | split])
        found += [(segment, pair) for pair in sorted(set(pairs.tolist()))]
    return [segment.texts[pair] for segment, pair in found[:: 1 + len(found) // _MOST_PAIRS]]


def _numbers(snapshot: Snapshot, side: int, most: int) -> Iterator[tuple[Segment, U32, U32]]:
    """The positions and ids of an even sample of the numbers in live pairs."""
    kinds = snapshot.vocabularies[side].kinds
    step = 1 + sum(len(it.sides[side].literal_words) for it in snapshot.all_segments) // most
    for segment in snapshot.all_segments:
        stored = segment.sides[side]
        positions, words = stored.literal_positions[::step].copy(), stored.literal_words[::step]
        kept = kinds.take(words, mode="clip") == Kind.NUMBER
        kept &= segment.are_live(stored.pairs_at(positions))
        yield segment, positions[kept], words[kept]
