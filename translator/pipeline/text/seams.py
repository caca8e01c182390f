"""Whether the text on the two sides of a line break, or of a tag, belongs together."""

import re
from enum import Enum, auto

from corpora.scripts import is_spaced_letter, is_unspaced
from translator.pipeline.text.labels import label_end
from translator.pipeline.text.usage import Usage

_ENDING = re.compile(r"[.!?…:;।॥؟۔։።。！？：；♪][\"'”’»«)\]」』）]*$")
_OPENERS = "\"'“„‘«»(¿¡「『（"
_COLUMNS = re.compile(r"\t|\S {3}|^[^\s:]+(?: [^\s:]+)?:\s")  # of a table, or a form's field
_FIRST_WORD = re.compile(r"[^\W_]*")
_LONGEST_WORD = 60
_LEAST_LINE_WORDS = 4  # an item of a list seldom has as many
_LEAST_PROSE_WORDS = 3  # in lower case
_LEAST_KNOWN_PART = 3  # letters


class Seam(Enum):
    NONE = auto()
    SPACE = auto()  # between two words
    CUT = auto()  # between two sentences or labels


def continues(before: str, after: str, usage: Usage | None) -> bool:
    """Whether a sentence runs on from one line to the next. In doubt it does not."""
    before, after = before.strip(), after.strip()
    if not before or not after or label_end(after, 0, usage) or _COLUMNS.search(after):
        return False
    words = before[label_end(before, 0, usage) :].split()
    if not words or before.startswith("#") or not any(map(str.isalpha, before)):
        return False
    if usage and all(usage.count(line, first=True, last=True) for line in (before, after)):
        return False  # the memory has each by itself
    last, opening = words[-1][-_LONGEST_WORD:], after.lstrip(_OPENERS)
    if _ENDING.search(last) and not _is_abbreviated(last, usage):
        return False
    is_finished = _ENDING.search(after[-_LONGEST_WORD:]) is not None
    if is_unspaced(last[-1]):
        return is_finished or last[-1] in "、，"
    is_long = len(words) >= _LEAST_LINE_WORDS
    if opening[:1].islower():
        begins_sentence = len(words) > 1 and not words[0].islower()
        if is_long or is_finished or begins_sentence or "," in (last[-1], after[-1]):
            return True
    elif opening[:1] and opening[0] in "%{$<":
        return is_long or (is_finished and len(words) > 1)
    first = _first_word(opening)
    if not first:
        return False
    if first[0].isupper() and not before.isupper():
        is_prose = last[0].islower() or sum(word.islower() for word in words) >= _LEAST_PROSE_WORDS
        if len(words) == 1 or not is_prose or not last[-1].isalnum():
            return False  # a heading, an address or a greeting
        if usage is None or (len(first) > 1 and usage.is_common_word(first)):
            return False
    if is_long and is_finished:
        return True
    return usage is not None and (usage.seldom_ends(last) or usage.count(f"{last} {first}") > 0)


def _is_abbreviated(last: str, usage: Usage | None) -> bool:
    if not last.endswith(".") or last.endswith(".."):
        return False
    return usage is not None and usage.is_abbreviation(last[:-1]) is True


def seam_between(before: str, after: str, two_elements: bool, usage: Usage) -> Seam:
    """For text that only tags part. They may stand inside a word, as in `H<sub>2</sub>O`."""
    last, first = before[-1:], after[:1]
    if last and last in ".!?" and first.isupper():
        return Seam.CUT
    if not (is_spaced_letter(last) and is_spaced_letter(first)):
        return Seam.NONE
    head, tail = _first_word(before[:-_LONGEST_WORD:-1])[::-1], _first_word(after)
    if usage.is_word(head + tail) and not (last.islower() and first.isupper()):
        return Seam.NONE
    if two_elements:
        return Seam.CUT
    is_known = any(len(part) >= _LEAST_KNOWN_PART and usage.is_word(part) for part in (head, tail))
    is_affix = any(len(part) == 1 and part.isalpha() for part in (head, tail))
    return Seam.SPACE if is_known and not is_affix else Seam.NONE


def _first_word(text: str) -> str:
    found = _FIRST_WORD.match(text, 0, _LONGEST_WORD)
    return found[0] if found else ""
