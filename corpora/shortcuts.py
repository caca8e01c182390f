"""The mark of a keyboard shortcut in a label: `Sa_ve`, `E&xit`, `~File`, or `開く(_O)`."""

import re
from collections.abc import Callable
from typing import NamedTuple

from corpora.lazy import lazy_pattern

MARKS = "_&~"  # of GTK; of Qt and Windows; of LibreOffice

_LONGEST_LABEL = 300
# With combining marks, and without Chinese and Japanese, which put shortcuts in brackets.
_LETTER = r"[A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff가-힣]"
_APPENDED = re.compile(rf"(?<=\S) ?[(（](?P<mark>[{MARKS}])[A-Za-z0-9][)）]")
_MARKED_WORD = lazy_pattern(
    rf"""
    (?<![^\s>]) [(\["'“„«»‘¿¡]*
    (?P<compound>(?:(?:{_LETTER}|[0-9])++[-'’/])*+)
    (?P<head>{_LETTER}*+) (?P<mark>[{MARKS}]) (?P<tail>{_LETTER}++)
    (?P<rest>(?:[-'’/](?:{_LETTER}|[0-9])++)*+)
    (?:\({_LETTER}{{1,3}}\))? [-.…:,!?)\]"'”“»«’؟]*+ (?![^\s<])
    """,
    re.VERBOSE,
)
_CLOSING = {mark: re.compile(rf"[^\s{mark}]{mark}(?![\w{mark}])") for mark in MARKS}


class Shortcut(NamedTuple):
    mark: str
    position: int  # of the mark


def find_shortcut(text: str, is_word: Callable[[str], bool] | None = None) -> Shortcut | None:
    """A label has at most one, so two candidates are none. A doubled mark is an escape.

    `is_word` is asked about words as they are written. It tells `mar_kieren` from `my_var`, and
    `Max_size` from `Sa_ve`. Without it, a capital or a letter beyond ASCII makes a word.
    """
    return _only_shortcut(text, lambda word: _is_shortcut(word, is_word))


def find_sure_shortcut(text: str, is_marked: Callable[[str], bool]) -> Shortcut | None:
    """What could be an identifier, as even `Sa_ve` could, counts only if `is_marked` says so."""
    if not ("_" in text or "&" in text or "~" in text):
        return None

    def is_sure(word: re.Match[str]) -> bool:
        written = word["head"] + word["mark"] + word["tail"]
        if word["head"] and word["mark"] == "_" and written.isascii():
            return is_marked(written)
        return _is_shortcut(word, None)

    return _only_shortcut(text, is_sure)


def marked_word(label: str, translation: str) -> str | None:
    """The word of `label` that could be an identifier, if its translation shows that it is none.

    An identifier would be copied. A shortcut is likely where the translation has one too.
    """
    found = []

    def is_marked(word: str) -> bool:
        if not translation or word.lower() in translation.lower():
            return False
        if marked := bool(find_shortcut(word) or find_shortcut(translation)):
            found.append(word)
        return marked

    shortcut = find_sure_shortcut(label, is_marked)
    return found[0] if shortcut and found else None


def shortcut_span(text: str, shortcut: Shortcut) -> tuple[int, int]:
    """What the shortcut adds to its label: the mark, or all of ` (_O)`."""
    at = shortcut.position
    appended = _APPENDED.search(text, max(at - 2, 0), at + 3)
    return appended.span() if appended else (at, at + 1)


def without_shortcut(text: str, is_word: Callable[[str], bool] | None = None) -> str:
    shortcut = find_shortcut(text, is_word)
    if shortcut is None:
        return text
    begin, end = shortcut_span(text, shortcut)
    return text[:begin] + text[end:]


def _only_shortcut(text: str, accepts: Callable[[re.Match[str]], bool]) -> Shortcut | None:
    if len(text) > _LONGEST_LABEL or not any(mark in text for mark in MARKS):
        return None
    found = [key for key in _APPENDED.finditer(text) if not _is_call(text, key)] or [
        word for word in _MARKED_WORD.finditer(text) if accepts(word)
    ]
    if len(found) != 1 or _CLOSING[found[0]["mark"]].search(text):  # as in _two words_
        return None
    return Shortcut(found[0]["mark"], found[0].start("mark"))


def _is_call(text: str, appended: re.Match[str]) -> bool:
    """As in `free(&p)`."""
    return text[appended.start() - 1].isascii() and appended[0].islower()


def _is_shortcut(word: re.Match[str], is_word: Callable[[str], bool] | None) -> bool:
    compound, head, mark, tail, rest = word.group("compound", "head", "mark", "tail", "rest")
    if "/" in compound + rest and not (compound + head + tail)[0].isupper():
        return False  # a path
    if tail >= "가":  # between Korean words, the marks mean "to" and "and"
        return not head and mark != "~"
    if not head:
        return True
    if tail[0].isupper():  # R&D, LC_ALL and Barnes&Noble
        return bool(is_word and len(head + tail) > 4 and is_word(head + tail) and not is_word(head))
    like_identifier = mark == "_" and (head + tail).isascii() and not head.istitle()
    if is_word is None:
        return not like_identifier
    two_words = len(head) > 1 and len(tail) > 1 and is_word(head) and is_word(tail)
    if like_identifier:
        return is_word(head + tail) and not two_words
    return is_word(head + tail) or not two_words
