"""What a lookup gives back. The field names are also the keys of `lookup --json`."""

from dataclasses import dataclass

from translator.queries.spans import Span


@dataclass(frozen=True, slots=True, kw_only=True)
class Example:
    source: str
    target: str
    origin: str
    source_span: Span
    target_span: Span | None  # None where no translation was found in the pair
    date: str | None = None  # of the unit's last change, if its file gave one
    author: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Form:
    text: str
    count: int  # among the occurrences examined


@dataclass(frozen=True, slots=True, kw_only=True)
class Translation:
    text: str  # the dictionary form, unless each form was to be listed by itself
    score: float  # from 0 to 1; the order of the translations
    share: float  # of the occurrences examined
    count: int  # among the occurrences examined: seen, never estimated
    examples: tuple[Example, ...]
    forms: tuple[Form, ...] = ()  # as they stand in the pairs, commonest first
    own: bool = False  # whether it is the user's term or correction
    preferred: bool = False  # whether it is from a preferred source, and counted in that alone


@dataclass(frozen=True, slots=True, kw_only=True)
class Part:
    text: str
    occurrences: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Lookup:
    phrase: str  # as it is stored, if it was found as typed or by lemma
    source: str
    target: str
    occurrences: int = 0
    examined: int = 0  # fewer than `occurrences` when those were sampled
    translations: tuple[Translation, ...] = ()
    examples: tuple[Example, ...] = ()  # only if the phrase occurs but has no translation
    suggestions: tuple[str, ...] = ()  # these two only if it does not occur
    parts: tuple[Part, ...] = ()
    forms: tuple[Part, ...] = ()  # the phrase's inflections, if they were counted; commonest first
    inflected: bool = False  # whether the answer rests on those, for want of the phrase as typed
