"""The capitalisation of a whole text: ALL CAPITALS, Title Case, or an ordinary sentence."""

from collections.abc import Sequence
from enum import Enum, auto

from corpora.tokens import LOWER, TITLE, WORD, Case, Token, Tokenizer

_LEAST_TITLE_WORDS = 3  # fewer are as likely to be a name


class Style(Enum):
    CAPITALS = auto()
    TITLE = auto()
    SENTENCE = auto()


def style_of(tokens: Sequence[Token]) -> Style:
    words = []
    for token in tokens:
        if _is_cased_word(token):
            if token.case == LOWER:
                return Style.SENTENCE
            words.append(token)
    if all(word.text.isupper() for word in words) and any(it.case == Case.UPPER for it in words):
        return Style.CAPITALS
    titled = sum(word.case == TITLE for word in words)
    return Style.TITLE if titled >= _LEAST_TITLE_WORDS else Style.SENTENCE


def restyle(text: str, style: Style, tokenizer: Tokenizer) -> str:
    """Raise the words of a text to a style. Placeholders and numbers keep their letters."""
    if style == Style.SENTENCE:
        return text
    tokens = tokenizer(text)
    for at, token in enumerate(tokens):
        if style == Style.CAPITALS and token.kind == WORD:
            tokens[at] = token._replace(text=tokenizer.apply_case(token.text, Case.UPPER))
        elif _is_cased_word(token) and token.case == LOWER:
            tokens[at] = token._replace(text=tokenizer.apply_case(token.text, TITLE))
    return tokens.text()


def first_word(tokens: Sequence[Token]) -> Token | None:
    return next(filter(_is_cased_word, tokens), None)


def _is_cased_word(token: Token) -> bool:
    initial = token.key[0]  # the text may begin with the mark of a shortcut
    return token.kind == WORD and (initial.islower() or initial.isupper())
