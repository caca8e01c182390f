"""A month that was lost, added or changed, and a number word that became another."""

import re
from collections.abc import Iterator
from decimal import Decimal

from corpora.tokens import Kind
from translator.methods.amounts.numerals import has_magnitude
from translator.methods.amounts.words import ENGLISH, HAN_NUMERALS, Series, WordValue, han_numbers
from translator.methods.drafts import DraftWarning
from translator.pipeline.checks.amounts.sentence import Sentence

_DIGITS = re.compile(r"\d+")
_CODE = re.compile(r"\D+\d")
_DATE_REACH = 2  # tokens between a month and the day or year that shows it to be one
_LEAST_SHARE = 0.2  # of a word's links, for a translation that needs no further look


def month_warnings(source: Sentence, target: Sentence) -> Iterator[DraftWarning]:
    lost, added = _unmatched_months(source, target), _unmatched_months(target, source)
    if len(lost) == len(added) == 1:
        yield source.changed(lost[0], target, added[0])
    else:
        yield from map(source.unmatched, lost)
        yield from map(target.unmatched, added)


def code_warnings(source: Sentence, target: Sentence) -> Iterator[DraftWarning]:
    """A name such as A320 that came out as A330."""
    lost, added = _own_codes(source, target), _own_codes(target, source)
    for letters, at in lost.items():
        if (place := added.get(letters)) is not None:
            yield source.changed(range(at, at + 1), target, range(place, place + 1))


def _own_codes(sentence: Sentence, other: Sentence) -> dict[str, int]:
    """The places of the words with digits that the other lacks, by their letters."""
    return {
        _DIGITS.sub("0", token.key): at
        for at, token in enumerate(sentence.tokens)
        if token.key not in other.keys and token.kind == Kind.WORD and _CODE.match(token.key)
    }


def word_warnings(source: Sentence, target: Sentence) -> list[DraftWarning]:
    numerals = [*_han_warnings(source, target), *_han_warnings(target, source)]
    return numerals or _changed_words(source, target)


def _han_warnings(sentence: Sentence, other: Sentence) -> Iterator[DraftWarning]:
    """三万 is thirty thousand, which no translation of its characters one by one can give."""
    if sentence.keys.isdisjoint(HAN_NUMERALS):
        return
    present: set[Decimal] = set()
    for positions, value in han_numbers(sentence.tokens):
        keys = [sentence.tokens[at].key for at in positions]
        is_idiom = len(keys) == 1 or keys[0] in "万萬"  # 万一 is "by any chance"
        if not is_idiom and has_magnitude("".join(keys)):
            present = present or {*other.spelt, *(n for it in other.figures for n in it.scaled)}
            if value not in present:
                yield sentence.unmatched(positions)


def _changed_words(source: Sentence, target: Sentence) -> list[DraftWarning]:
    """Number words are known only in English, so the English side is looked at first."""
    english, other = (source, target) if source.words.is_english else (target, source)
    if not english.words.is_english or english.keys.isdisjoint(ENGLISH):
        return []
    own = _number_words(english)
    lacking = [at for at in _lone(own) if not _is_translated(english, at, other)]
    if not lacking:
        return []
    others = _number_words(other)
    known, translated = ({word.value for word in words.values()} for words in (own, others))
    spare = {others[at].series: at for at in _lone(others) if others[at].value not in known}
    return [
        english.changed(range(at, at + 1), other, range(place, place + 1))
        for at in lacking
        if own[at].value not in translated and (place := spare.get(own[at].series)) is not None
    ]


def _unmatched_months(sentence: Sentence, other: Sentence) -> list[range]:
    months = sentence.words.months(sentence.tokens, "wide")
    dated = [at for at in months if _is_dated(sentence, at)]
    if not dated:
        return []
    named = other.words.months(other.tokens, "abbreviated") | other.words.months(
        other.tokens, "wide"
    )
    present = set(named.values())
    lacking = [at for at in dated if months[at] not in present]
    if not lacking:
        return []
    digits = other.numbers - sentence.numbers
    present = {word.value for word in _number_words(other).values() if word.series == Series.MONTH}
    return [
        range(at, at + 1)
        for at in lacking
        if months[at] not in present and Decimal(months[at]) not in digits
    ]


def _is_dated(sentence: Sentence, at: int) -> bool:
    near = sentence.tokens[max(0, at - _DATE_REACH) : at + _DATE_REACH + 1]
    return (
        any(token.kind == Kind.NUMBER for token in near) or sentence.tokens[at].key[:1].isdecimal()
    )


def _number_words(sentence: Sentence) -> dict[int, WordValue]:
    meanings = map(sentence.words.meaning, sentence.tokens)
    return {at: meaning for at, meaning in enumerate(meanings) if meaning}


def _lone(words: dict[int, WordValue]) -> list[int]:
    """Languages build numbers differently, so the parts of `quatre-vingts` prove nothing."""
    return [
        at
        for at, word in words.items()
        if word.series != Series.OTHER
        and not any(
            near in words and words[near].series == word.series
            for near in (at - 2, at - 1, at + 1, at + 2)
        )
    ]


def _is_translated(sentence: Sentence, at: int, other: Sentence) -> bool:
    partners = sentence.reader.partners.of(sentence.tokens[at].key)
    least = _LEAST_SHARE * partners.total()
    return any(count >= least and key in other.keys for key, count in partners.items())
