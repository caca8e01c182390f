"""What is found for a phrase."""

from dataclasses import dataclass, field
from typing import NamedTuple

from translator.methods.meanings.evidence import PhrasePair
from translator.methods.meanings.language import Place, Words


class Form(NamedTuple):
    """One inflection of a translation, and the occurrences that it translates."""

    words: Words
    phrase_pairs: list[PhrasePair]

    @property
    def places(self) -> list[Place]:
        return [pair.target for pair in self.phrase_pairs]


@dataclass(frozen=True, slots=True, kw_only=True)
class Meaning:
    text: str  # the headword, in the case that it has inside a sentence
    forms: tuple[Form, ...]  # commonest first
    count: int  # of the occurrences examined
    share: float
    score: float  # from 0 to 1
    own: PhrasePair | None = None  # the user's term or correction, whose target is the text


@dataclass(frozen=True, slots=True, kw_only=True)
class Meanings:
    ranked: tuple[Meaning, ...] = ()
    readings: dict[Words, int] = field(default_factory=dict)  # what was counted, commonest first
    places: list[Place] = field(default_factory=list)  # the occurrences examined
    inflected: bool = False  # whether other inflections had to stand in for the phrase
