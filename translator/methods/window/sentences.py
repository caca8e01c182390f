"""Putting translated and copied chunks together as text."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from corpora.shortcuts import MARKS
from corpora.tokens import Case, Kind, Token, Tokenizer
from translator.methods.truecasing import Form


class Chunk(NamedTuple):
    """A run of the input's tokens, and what is written for it."""

    source: Sequence[Token]
    target: Sequence[Form]  # empty for one token that passes through

    @property
    def forms(self) -> Sequence[Form]:
        return self.target or [Form(self.source[0].text)]


def without_dropped(
    sources: Sequence[Sequence[Token]], targets: Sequence[Sequence[Form] | None]
) -> list[Chunk]:
    """A run whose target is None hands on its space, and the capital that begins the sentence."""
    chunks: list[Chunk] = []
    dropped: Token | None = None
    for (first, *rest), target in zip(sources, targets, strict=True):
        if target is None:
            dropped = dropped or first
            continue
        if dropped and first.kind != Kind.MARK:
            first = first._replace(before=dropped.before if dropped.kind == Kind.WORD else " ")
            if not chunks and target:
                first = first._replace(text=dropped.text)
        chunks.append(Chunk([first, *rest], target))
        dropped = None
    return chunks


def write_sentence(chunks: Sequence[Chunk], tokenizer: Tokenizer, may_lower: bool = True) -> str:
    """The first letter follows the input's. Without `may_lower`, it can only become a capital."""
    texts = [join(chunk.forms) for chunk in chunks]
    for at, chunk in enumerate(chunks):
        if any(token.kind == Kind.NUMBER for token in chunk.source):
            break  # the capital of "2 Katzen" is not the sentence's
        word = next((token for token in chunk.source if token.kind == Kind.WORD), None)
        if word is not None:
            model = word.text.lstrip(MARKS)[0]
            if chunk.target and (may_lower or not model.islower()):
                texts[at] = _with_first_letter_like(model, texts[at], tokenizer)
            break
    gaps = ["", *(_gap(left, right) for left, right in pairwise(chunks))]
    return "".join(gap + text for gap, text in zip(gaps, texts, strict=True))


def join(forms: Sequence[Form]) -> str:
    return "".join(
        " " + form.text if at and _spaced(forms[at - 1], form) else form.text
        for at, form in enumerate(forms)
    )


def _spaced(left: Form, right: Form) -> bool:
    """Whether a space parts two tokens. A mark or a clitic has its way, and words must agree."""
    if right.space_before is False and not right.text[:1].isalnum():
        return False
    if left.space_after is False and not left.text[-1:].isalnum():
        return False
    votes = [vote for vote in (left.space_after, right.space_before) if vote is not None]
    return any(votes) or not votes


def _gap(left: Chunk, right: Chunk) -> str:
    """Placeholders and copied marks keep the input's spacing, as do two copies side by side."""
    copied = [chunk.source[0].kind for chunk in (left, right) if not chunk.target]
    if len(copied) == 2 or Kind.CODE in copied or Kind.MARK in copied:
        return right.source[0].before
    return " " if _spaced(left.forms[-1], right.forms[0]) else ""


def _with_first_letter_like(model: str, text: str, tokenizer: Tokenizer) -> str:
    """A script without case counts as a capital. Acronyms keep theirs."""
    at = next((at for at, letter in enumerate(text) if letter.isalpha()), 0)
    letter, rest = text[at : at + 1], text[at + 1 :]
    if not model.islower():
        return text[:at] + tokenizer.apply_case(letter + rest, Case.TITLE)
    if not rest[:1].isupper():
        letter = tokenizer.lower(letter)
    return text[:at] + letter + rest
