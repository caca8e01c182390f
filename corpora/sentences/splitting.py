"""Where sentences end, in any script and without lists of abbreviations.

A missed end costs little and a false one cuts a phrase in two, so a doubtful stop is no end.
"""

import re
from collections.abc import Callable, Iterable

Span = tuple[int, int]
# Whether a word before a full stop is an abbreviation, or None to judge by its spelling.
Verdict = Callable[[str], bool | None]

_SPACED_STOPS = ".!?…।॥؟۔։።፧။។"
_UNSPACED_STOPS = "。！？｡"
_CLOSERS = re.escape("\"'”“’»«)]」』）】")
_OPENERS = "\"'“„‘«»([¿¡「『（—–- \u00a0"
# One class comes first, so that the search skips ordinary text at full speed.
_STOP = re.compile(
    rf"[{_SPACED_STOPS}{_UNSPACED_STOPS}]"
    rf"(?:(?<=[{_UNSPACED_STOPS}])(?![{_UNSPACED_STOPS}{_CLOSERS}])\s*+"
    rf"|(?:[{_CLOSERS}]|\s»(?=\s)|</\w{{1,12}}>){{0,4}}+\s++)(?=\S)"
)
_LAST_WORD = re.compile(r"[^\s(\[\"“„«>]*")  # matched against reversed text
_DOTTED = re.compile(r"(?:[^\W\d]{1,4}\.-?)+[^\W\d]{1,2}|\d{1,3}(?:\.\d{1,3})*[a-z]?")
_ROMAN = re.compile(r"(?:[IVX]{2,6}|[ivx]{2,6})\b")
_CONSONANTS = re.compile(r"[b-df-hj-np-tv-xzбвгджзклмнпрстфхцчшщ]+")
_LONGEST_WORD = 24
_LONGEST_OPENING = 8


def sentence_spans(text: str, is_abbreviation: Verdict = lambda word: None) -> list[Span]:
    """The start and end of each sentence. Only white space lies outside them."""
    stops = _STOP.finditer(text)
    ends = [stop.end() for stop in stops if _ends_sentence(text, *stop.span(), is_abbreviation)]
    return spans_between(text, ends)


def spans_between(text: str, cuts: Iterable[int]) -> list[Span]:
    """The parts of a text that is cut at rising offsets, without their outer white space."""
    spans = []
    begin = 0
    for end in (*cuts, len(text)):
        part = text[begin:end].lstrip()
        if part:
            spans.append((end - len(part), end - len(part) + len(part.rstrip())))
        begin = end
    return spans


def _ends_sentence(text: str, stop: int, following: int, is_abbreviation: Verdict) -> bool:
    if text[stop] not in ".!?…":
        return True
    opening = text[following : following + _LONGEST_OPENING].lstrip(_OPENERS)
    if opening.startswith("<"):
        opening = opening.partition(">")[2]
    if not opening[:1].isalpha() or opening[0].islower() or opening[1:2] == ")":
        return False
    before = _LAST_WORD.match(text[max(0, stop - _LONGEST_WORD) : stop][::-1])
    word = before[0][::-1] if before else ""
    if text[stop] in "!?":
        return stop > 0
    if text[stop] == "…" or word.endswith(".") or not word:
        return False  # a pause as often as an end
    verdict = is_abbreviation(word)
    abbreviated = _may_be_abbreviated(word) if verdict is None else verdict
    return not abbreviated and not (len(word) <= 4 and _ROMAN.match(opening))


def _may_be_abbreviated(word: str) -> bool:
    """Also true of initials, ordinals and list labels."""
    if _DOTTED.fullmatch(word) or _ROMAN.fullmatch(word):
        return True
    if not word[-1].isalpha() and word[-1].isascii():
        return False
    if len(word) <= 2:
        return not "가" <= word[-1] <= "힣"  # a Hangul character is a whole syllable
    return len(word) <= 4 and (word.istitle() or _CONSONANTS.fullmatch(word) is not None)
