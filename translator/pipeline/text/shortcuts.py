"""A keyboard shortcut is taken out of its word, and given to a letter of the translation."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

from corpora.shortcuts import MARKS, find_shortcut, shortcut_span
from corpora.tokens import Kind, Token
from translator.methods.drafts import Draft, Span
from translator.pipeline.text.marks import Mark, Role
from translator.pipeline.text.splicing import Edit, edited_draft
from translator.pipeline.text.usage import Usage

_CLOSING_MARKS = " \u00a0.…:：。?？!！"
_MARKED_LETTER = re.compile(f"([{MARKS}])(.)")


class AccessKey(NamedTuple):
    mark: str
    letter: str
    position: int  # of the letter in the plain text, or of where `(_O)` stood


def shortcut_marks(text: str, others: Sequence[Mark], usage: Usage) -> list[Mark]:
    shortcut = find_shortcut(text, usage.is_word)
    if shortcut is None:
        return []
    begin, end = shortcut_span(text, shortcut)
    if any(other.begin < end and begin < other.end for other in others):
        return []
    return [Mark(begin, end, Role.SHORTCUT)]


def gained_shortcut(
    source: str, translation: str, is_word: Callable[[str], bool] | None = None
) -> Span | None:
    """One that came from a stored text: the index finds `_Open` for `Open`."""
    shortcut = find_shortcut(translation, is_word)
    if shortcut is None or shortcut.mark in source:
        return None
    return shortcut_span(translation, shortcut)


def without_gained_shortcut(draft: Draft, usage: Usage) -> Draft:
    """`usage` is the target language's."""
    span = None if draft.match == 100 else gained_shortcut(draft.source, draft.text, usage.is_word)
    return edited_draft(draft, [Edit(*span, "")]) if span else draft


def access_key(text: str, mark: Mark, position: int) -> AccessKey:
    found = _MARKED_LETTER.search(text, mark.begin)
    assert found
    return AccessKey(found[1], found[2], position)


def shortcut_edit(key: AccessKey, text: str, tokens: Sequence[Token], word: Span | None) -> Edit:
    """`word` is where the marked word went. The same letter is best, and then that word's first."""
    places = [
        place
        for token in tokens
        if token.kind == Kind.WORD
        for place in range(token.start, token.end)
        if text[place].isalpha()
    ]
    same = [place for place in places if text[place].lower() == key.letter.lower()]
    if not same and not (places and all(_is_on_a_key(text[place]) for place in places)):
        end = len(text.rstrip(_CLOSING_MARKS))
        return Edit(end, end, f"({key.mark}{key.letter.upper()})")
    begin, end = word or (0, 0)

    def rank(place: int) -> tuple[bool, ...]:
        is_initial = not text[place - 1 : place].isalpha()
        return not _has_accent(text[place : place + 2]), begin <= place < end, is_initial

    place = max(same or places, key=rank)
    return Edit(place, place, key.mark)


def _is_on_a_key(letter: str) -> bool:
    """Localisers mark the letters of alphabets, and give other scripts a Latin one in brackets."""
    return letter.lower() != letter.upper() or unicodedata.bidirectional(letter) in ("R", "AL")


def _has_accent(letters: str) -> bool:
    return any(map(unicodedata.combining, unicodedata.normalize("NFD", letters)[1:2]))
