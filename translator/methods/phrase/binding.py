"""Which tokens of a sentence belong together, and which may not be dropped."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from corpora.tokens import MARK, NUMERAL, TITLE, WORD, Case, Token
from translator.methods.phrase.decoder._sentence import Flag, Mark
from translator.methods.phrase.marks import KeptMark, is_symbol

LONGEST_UNIT = 3
_DATE = re.compile("[12][0-9]{3}|[0-9]*[月월]")
_LABEL = re.compile(r"\w\w?|[ivxl]+")
_MODEL = re.compile("[a-z]{1,3}[0-9][a-z0-9]*")  # MP3
_JOINERS = frozenset("/-:.")
_SIGNS = frozenset("-+−")


def bind(
    tokens: Sequence[Token],
    marks: dict[int, KeptMark],
    amounts: Sequence[range],
    is_known: Callable[[Token], bool],
) -> defaultdict[int, int]:
    """The decoder's flags, by position."""
    flags: defaultdict[int, int] = defaultdict(int)
    for at in _references(tokens) | _unknown_signs(tokens, is_known):
        flags[at] |= Flag.BOUND
    for at, kept in marks.items():
        if kept.mark == Mark.OPERATOR:
            flags[at] |= Flag.BOUND
            flags[at + 1] |= Flag.BOUND
        if kept.verbatim:
            flags[at] |= Flag.VERBATIM
        if kept.partner is not None:
            flags[at] |= Flag.PAIRED
        if kept.mark == Mark.CLOSING_BRACKET and at and _is_label(tokens, at - 1):
            flags[at - 1] |= Flag.LABEL
    for at, token in enumerate(tokens):
        if token.kind == NUMERAL:
            flags[at] |= Flag.LABEL
        elif token.case > TITLE and token.kind == WORD and _MODEL.fullmatch(token.key):
            flags[at] |= Flag.VERBATIM
        elif token.kind == MARK and at not in marks and is_symbol(token.key):
            flags[at] |= Flag.ESSENTIAL
    for amount in amounts:
        # The "r." of a year and the 日 of a day have no place in most languages' dates.
        is_date = any(
            _DATE.fullmatch(token.key) for token in tokens[max(amount.start - 1, 0) : amount.stop]
        )
        for at in amount:
            flags[at] |= (Flag.BOUND | Flag.GLUED) * (at > amount.start)
            flags[at] |= Flag.ESSENTIAL * _is_measure(tokens[at], is_date)
            flags[at] |= Flag.SPARE * (is_date and tokens[at].key == ".")
    for span in (range(len(tokens)), *(range(at, kept.partner or 0) for at, kept in marks.items())):
        words = [at for at in span if tokens[at].kind == WORD]
        if len(words) == 1:
            flags[words[0]] |= Flag.LONE
    return flags


def _is_label(tokens: Sequence[Token], at: int) -> bool:
    """In a reference. One that opens an item of a list keeps its own brackets."""
    opens_item = at > 1 and tokens[at - 1].key == "(" and tokens[at - 2].key in (":", ";")
    return not opens_item and _LABEL.fullmatch(tokens[at].key) is not None


def _is_measure(token: Token, of_date: bool) -> bool:
    return token.key != "." if token.kind == MARK else token.kind == WORD and not of_date


def _unknown_signs(tokens: Sequence[Token], is_known: Callable[[Token], bool]) -> set[int]:
    """A sign or unit that the corpus lacks stays where it is: 100 nM, № 9."""
    bound = set()
    for at, token in enumerate(tokens):
        if token.kind == MARK:
            if not is_known(token):
                bound |= {at, at + 1}
        elif at and tokens[at - 1].kind == NUMERAL and len(token.key) <= LONGEST_UNIT:
            bound |= {at} if token.case == Case.MIXED or not is_known(token) else set()
    return bound


def _references(tokens: Sequence[Token]) -> set[int]:
    """References such as 93/13/EEC, and signed numbers, keep their order and their spaces."""
    bound = set()
    for at in range(1, len(tokens) - 1):
        if tokens[at].key in _JOINERS and not tokens[at].before and not tokens[at + 1].before:
            kinds = tokens[at - 1].kind, tokens[at + 1].kind
            if MARK not in kinds and (kinds != (WORD, WORD) or at - 1 in bound):
                bound |= {at, at + 1}
        elif (
            tokens[at].key in _SIGNS
            and tokens[at + 1].kind == NUMERAL
            and not tokens[at + 1].before
        ):
            bound |= {at, at + 1}
    return bound
