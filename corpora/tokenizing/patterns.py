"""The regular expressions that split a chunk, in each version of the tokeniser.

Stored token positions depend on them, so a change to a released version needs a new version.
"""

import re
from enum import IntEnum
from functools import cache
from typing import TYPE_CHECKING

from corpora.negators import ambiguous_negators, known_negators
from corpora.tokenizing.plain import JOINER

if TYPE_CHECKING:
    import regex

_SIGN_OF_CODE = re.compile(r"[/\\@<&%{$\[_]|[.:][A-Za-z0-9]|www\.|mailto:|--")
_SIGN_OF_MORE_THAN_WORDS = re.compile(r"\d|[^\0-\u0dff\u2010-\u2027]")

# Scripts without spaces become one token a grapheme: the phrases then find the words.
_UNSPACED = (
    r"\p{Han}\p{Hiragana}\p{Katakana}\u30fc\uff70\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}"
)
_LETTER = rf"[[\p{{L}}\p{{M}}\p{{Nd}}\u200c\u200d\u00ad]--[{_UNSPACED}]]"
_CLITIC = rf"(?i:[b-df-hj-np-tv-xz]{{1,2}}|re|ve|i|u)(?!{_LETTER})"
_NAME = r"[A-Za-z0-9_]"
_PATH_PART = rf"{_LETTER}{{0,80}}+(?:[._~+-]{{1,3}}{_LETTER}{{1,80}}+){{0,8}}"
# Every repeat that can fail is bounded, so that time grows in step with a chunk's length.
_CODE = rf"""
    (?:[A-Za-z]{{2,12}}://|www\.|mailto:)[[!-~{_LETTER}]--[<>"]]*[A-Za-z0-9/=\#_{_LETTER}]
  | {_NAME}[A-Za-z0-9_.+-]{{0,63}}+@[A-Za-z0-9-]{{1,63}}(?:\.[A-Za-z0-9-]{{1,63}})+
  | </?[A-Za-z][A-Za-z0-9:_-]{{0,40}}/?> | </?[0-9]{{1,3}}/?>
  | &(?:[A-Za-z][A-Za-z0-9]{{1,30}}|\#[0-9]{{1,7}}|\#[xX][0-9A-Fa-f]{{1,6}});
  | \x1b\[[0-9;]{{0,20}}[A-Za-z]
  | %% | %[A-Z][A-Z0-9_]{{2,60}}%?
  | (?<![0-9])%(?:[0-9]{{1,2}}\$|\({_NAME}{{1,60}}\))?[-+\#0']{{0,3}}[0-9*]{{0,3}}
        (?:\.[0-9*]{{1,3}})?(?:hh?|ll?|[zjtL])?[sdiufFeEgGxXocpraS@]
  | (?<![0-9])%(?:[0-9]{{1,2}}|[A-Za-z](?![A-Za-z]))
  | \{{\{{[^{{}}]{{1,80}}\}}\}} | [$%\#]?\{{[A-Za-z0-9_.:!,<>^+\#%\[\]-]{{0,80}}\}}
  | \$\({_NAME}{{1,60}}\) | \$[A-Za-z_]{_NAME}*\$? | \[[A-Z]{{1,4}}[0-9]{{1,6}}[A-Z]{{0,4}}\]
  | (?:[A-Za-z]:|\\)(?:\\(?=[^\\]){_PATH_PART})+ | \\[nrt]
  | (?<![\w/.)\]])(?:~|\.\.?)?(?:/(?=[A-Za-z_.]){_PATH_PART})+/?
  | (?:[A-Za-z_][A-Za-z0-9_.-]{{0,60}}+/){{0,12}}[A-Za-z_][A-Za-z0-9_-]{{1,60}}+
        (?:\.[a-z][a-z0-9]{{1,4}}){{1,4}}(?!{_LETTER})
  | [A-Za-z][A-Za-z0-9]{{0,60}}+(?:_+[A-Za-z0-9]+)+(?!{_LETTER})
"""
_SPACED_WORD = rf"""
    (?<!{_LETTER}['’])(?:{_LETTER}{{1,2}}|{_LETTER}{{1,6}}(?i:qu)|(?i:[dnsa][eau]?ll))
        ['’](?={_LETTER})(?!{_CLITIC})
  | (?:(?<={_LETTER})['’])?(?=[\p{{L}}\p{{Nd}}]){_LETTER}+
"""
_WORD = rf"""
    [\p{{Katakana}}][\p{{Katakana}}\u30fc\uff70\uff9e\uff9f\p{{M}}]*
  | (?=[[{_UNSPACED}]&&[\p{{L}}\p{{M}}\p{{N}}]])\X
  | {_SPACED_WORD}
"""
_NUMBER = rf"\p{{Nd}}+(?:[.,/:-]\p{{Nd}}+)*{_LETTER}*"
_REST_OF_GRAPHEME = r"[\p{GCB=Extend}\p{GCB=ZWJ}\p{GCB=SpacingMark}]*"

# Version 2 adds what follows.
_UNSPACED_LANGUAGES = ("ja", "km", "lo", "th")
_OPENING = r"""(?:^|[(\[{（]|(?:^|[(\[])["'“„«‘`])"""
_FLAG = rf"""
    (?<={_OPENING}|[|/])--[A-Za-z][A-Za-z0-9]{{0,40}}+(?:[-_][A-Za-z0-9]{{1,40}}+){{0,12}}+
        (?!{_LETTER})
"""
_LONE_SLASH = rf"/(?=[._])(?![._~+-]{{1,3}}{_LETTER})"  # no path: a key must have only one kind
_LONG_OPERATORS = ("<=>", "<->", "===", "!==", "-->", "+/-", "+/−")
COMPOUND_OPERATORS = (*_LONG_OPERATORS, "<=", ">=", "!=", "==", "->", "=>", "<>")  # longest first
_OPERATOR = "|".join(operator.replace("+", r"\+") for operator in COMPOUND_OPERATORS)
_SPACED_LETTER = rf"[\p{{L}}--[{_UNSPACED}\p{{Hangul}}]]\p{{M}}{{0,3}}"
_ABBREVIATION = rf"""
    (?<!{_LETTER}\.){_SPACED_LETTER}
    (?:(?:\.{_SPACED_LETTER}){{1,8}}|\.\p{{Ll}}{{2}}(?=\.))(?!\.?{_LETTER}|_)
"""
_MONTH = r"(?:[1１][0-2０-２]|[0０]?[1-9１-９])[月월]"
_SIGN = rf"(?<={_OPENING}|[=<>≤≥≠≈×÷*^$€£¥、，：「\p{{Hiragana}}]|[\d%]/)[-+−±–－＋]"
_DIGITS = rf"""
    (?:\p{{Nd}}{{1,3}}(?:['’]\p{{Nd}}{{3}}(?!\p{{Nd}}))++|\p{{Nd}}++)
    (?:(?:{JOINER}|(?<=[０-９])(?:[．：]|，(?=[０-９]{{3}}(?![０-９]))))\p{{Nd}}++)*+
"""
# 百分 is "per cent", 만큼 is "as much as", and 제3조 is Article 3.
_MAGNITUDE = r"(?:[十千万萬億亿兆십천억]|百(?!分)|백(?!분)|만(?!큼)|(?<!제\p{Nd}{1,4})조)"
# Korean counters and particles are words to translate, not a part of the number.
_AMOUNT = rf"""
    (?:{_SIGN})?{_DIGITS}(?:(?:[.,/:-]|{_MAGNITUDE}{{1,3}}){_DIGITS})*+
    (?:{_MAGNITUDE}{{1,3}}|[{_LETTER}--\p{{Hangul}}]*)
"""
_HANGUL_BEFORE_DIGIT = r"\p{Hangul}{1,20}+(?=\p{Nd})"


class Scope(IntEnum):
    """What a chunk may hold. A narrower pattern is much quicker, to compile and to match."""

    WORDS = 0  # of scripts with spaces, and marks
    NUMBERS = 1  # and any script
    CODES = 2


def pattern_for(chunk: str, version: int) -> "regex.Pattern[str]":
    """A group's name is a `Kind`, or SPACE for a joiner that no number has taken."""
    if _SIGN_OF_CODE.search(chunk):
        return pattern(version, Scope.CODES)
    return pattern(
        version, Scope.NUMBERS if _SIGN_OF_MORE_THAN_WORDS.search(chunk) else Scope.WORDS
    )


@cache
def pattern(version: int, scope: Scope) -> "regex.Pattern[str]":
    import regex

    kinds = [("CODE", _CODE), ("NUMBER", _NUMBER), ("WORD", _WORD), ("MARK", r"\.\.\.|\X")]
    if version > 1:
        kinds = [
            ("CODE", f"(?!{_LONE_SLASH})(?:{_CODE}|{_FLAG})"),
            ("WORD", rf"{_MONTH}|(?:{'|'.join(unspaced_negators())})(?!\p{{M}})"),
            ("NUMBER", _AMOUNT),
            ("WORD", f"{_ABBREVIATION}|{_HANGUL_BEFORE_DIGIT}|{_WORD}"),
            ("SPACE", rf"(?<=\p{{Nd}}){JOINER}"),
            ("MARK", rf"\.\.\.|{_OPERATOR}|\X"),
        ]
    if scope == Scope.WORDS:
        words = f"{_ABBREVIATION}|{_SPACED_WORD}" if version > 1 else _SPACED_WORD
        kinds = [("WORD", words.replace(_UNSPACED, r"\u0e00")), kinds[-1]]
    elif scope == Scope.NUMBERS:
        del kinds[0]
    choices = "|".join(f"(?P<{kind}>{body})" for kind, body in kinds)
    return regex.compile(f"(?:{choices}){_REST_OF_GRAPHEME}", regex.VERBOSE | regex.V1)


def unspaced_negators() -> list[str]:
    """The index can learn that a word negates only if the word is one token. Longest first."""
    tables = known_negators, ambiguous_negators
    words = (word for code in _UNSPACED_LANGUAGES for table in tables for word in table(code))
    return sorted(words, key=len, reverse=True)
