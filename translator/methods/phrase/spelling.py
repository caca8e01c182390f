"""The decoder's words as text, each with its case and its space."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from corpora.tokens import (
    CLOSING_QUOTE,
    FIRST_UNSPACED_LETTER,
    LOWER,
    MARK,
    MIXED,
    NUMERAL,
    OPENING_QUOTE,
    WORD,
    Case,
    Kind,
    Token,
)
from indexer.reading import CASE_BITS, SPACED
from indexer.snapshot import Snapshot
from translator.methods.amounts.conversion import NumberConverter
from translator.methods.phrase.paths import OutputWord
from translator.methods.truecasing import Truecaser

_CLOSERS = {'"': '"', "“": "”", "„": "”“", "«": "»", "»": "«»", "”": "”"}


class Speller:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._vocabulary = snapshot.vocabularies[side]
        self._tokenizer = snapshot.tokenizers[side]
        self._numbers = NumberConverter(snapshot, 1 - side)
        self._truecaser = Truecaser(snapshot, side)

    def write(
        self, words: Sequence[OutputWord], tokens: Sequence[Token], coined: Mapping[int, str]
    ) -> list[str]:
        """Each word with the space before it."""
        pieces, quotes, typeset = [], self._quotes, self._truecaser.typeset
        space_after = last = ""
        for word, shape, source in words:
            case = shape & CASE_BITS
            token = None if source is None else tokens[source]
            if word is None:
                assert token and source is not None
                text, space, next_space = token.text, " ", ""
                if token.kind == NUMERAL:
                    text = self._numbers.convert(tokens, source)
                elif token.kind == WORD and case != token.case:
                    text = self._tokenizer.apply_case(text, Case(case))
            elif word in coined:
                text, space, next_space = (
                    self._tokenizer.apply_case(coined[word], Case(case)),
                    " ",
                    "",
                )
            else:
                text, space, next_space = typeset(word, case)
                if token and token.case == MIXED and token.key == self._vocabulary[word]:
                    text = token.text
            text = quotes.get(word, text)
            touches = _touching(tokens, source) if word is None else (False, False)
            spaced = shape & SPACED or (not touches[0] and _would_fuse(last, text))
            last = "" if touches[1] else text
            pieces.append((space_after or space) + text if spaced else text)
            space_after = next_space
        return pieces

    @cached_property
    def _quotes(self) -> dict[int | None, str]:
        """A corpus that mixes styles may favour a straight mark at one end only."""
        words = [self._vocabulary.id_of(key) for key in (OPENING_QUOTE, CLOSING_QUOTE)]
        if words[0] is None or words[1] is None:
            return {}
        opening, closing = (self._truecaser.typeset(word or 0, LOWER).text for word in words)
        closers = _CLOSERS.get(opening, closing)
        return {words[0]: opening, words[1]: closing if closing in closers else closers[0]}


def _touching(tokens: Sequence[Token], at: int | None) -> tuple[bool, bool]:
    """Whether a placeholder touches a word before and after it in the source, as `%dkB` does."""
    if at is None or tokens[at].kind != Kind.CODE:
        return False, False
    before, after = (
        0 < seam < len(tokens) and not tokens[seam].before and tokens[other].kind != MARK
        for seam, other in ((at, at - 1), (at + 1, at + 1))
    )
    return before, after


def _would_fuse(before: str, after: str) -> bool:
    """Two words or numbers of a script that has spaces."""
    ends = before[-1:] + after[:1]
    return len(ends) == 2 and ends.isalnum() and max(ends) < FIRST_UNSPACED_LETTER
