"""What a translation method gives back."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, Protocol, runtime_checkable

from corpora import Pair

Span = tuple[int, int]  # offsets in code points, as in `text[begin:end]`


class Candidate(NamedTuple):
    text: str
    score: float


class Link(NamedTuple):
    """Characters of a text, and those of its translation that render them."""

    source_begin: int
    source_end: int
    target_begin: int
    target_end: int

    def moved(self, source: int, target: int) -> "Link":
        return Link(self[0] + source, self[1] + source, self[2] + target, self[3] + target)


@dataclass(frozen=True, slots=True)
class Phrase:
    """A piece of the input and what became of it."""

    source: str
    target: str
    # It holds only within the method's snapshot, so `pipeline.provenance` turns it into `pair`.
    _pair_number: int | None = field(default=None, repr=False, compare=False)
    # These two are filled in only for an explanation.
    candidates: tuple[Candidate, ...] = ()  # best first
    pair: Pair | None = None  # the stored pair that it came from


class WarningKind(StrEnum):
    NEGATION = "negation"
    NUMBER = "number"
    OMISSION = "omission"
    ADDITION = "addition"
    GUESS = "guess"
    TERM = "term"
    TAG = "tag"


@dataclass(frozen=True, slots=True)
class DraftWarning:
    """A place where a draft may mislead. The message names the words, so it can stand alone."""

    kind: WarningKind
    message: str
    source_span: Span | None = None  # in the draft's `source`
    target_span: Span | None = None  # in its `text`


@dataclass(frozen=True, slots=True)
class Draft:
    source: str
    text: str
    phrases: tuple[Phrase, ...] = ()  # in the order of the translation
    unknown: tuple[str, ...] = ()  # words of the input that the index lacks
    confidence: float = 0.0  # from 0 to 1
    match: int = 0  # percent, to the closest stored sentence; only identical text has 100
    alternatives: tuple[str, ...] = ()
    _links: tuple[Link, ...] = field(default=(), repr=False, compare=False)
    warnings: tuple[DraftWarning, ...] = field(default=(), kw_only=True)


class Method(Protocol):
    """One way to translate, bound to a snapshot and a direction."""

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        """A draft for each text. No text is blank or has white space at an end.

        Several threads may call it at once, and a draft depends on its own text alone.
        """


@runtime_checkable
class CheckingMethod(Method, Protocol):
    def checked(self, draft: Draft) -> Draft:
        """A draft that was made without the method, with the warnings that it would give."""


@runtime_checkable
class LinkingMethod(Method, Protocol):
    """A method that has a memory, and can say which word became which."""

    def translate_linked(self, texts: Sequence[str]) -> list[Draft]: ...

    def recall(self, text: str) -> Draft | None:
        """The stored translation, with its links, if there is one."""
