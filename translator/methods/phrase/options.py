"""How hard the decoder searches."""

from dataclasses import dataclass
from typing import NamedTuple

DEFAULT_BEAM = 12
WIDEST_BEAM = 1000
MOST_ALTERNATIVES = 100
DEFAULT_CACHE_BYTES = 64 << 20


class Limits(NamedTuple):
    beam: int = DEFAULT_BEAM  # hypotheses kept in a stack
    pops: int = 4 * DEFAULT_BEAM  # extensions scored for a stack
    jump: int | None = None  # words; by default, what the corpus needs
    sample: int = 100  # occurrences of a phrase
    translations: int = 12  # of a phrase, scored
    options: int = 8  # of a span, searched
    cache_bytes: int = DEFAULT_CACHE_BYTES  # of phrases, for each decoder


@dataclass(frozen=True, kw_only=True)
class PhraseOptions:
    beam: int = DEFAULT_BEAM
    alternatives: int = 0

    def __post_init__(self) -> None:
        if not 1 <= self.beam <= WIDEST_BEAM:
            raise ValueError(f"beam is {self.beam}; give 1 to {WIDEST_BEAM}")
        if not 0 <= self.alternatives <= MOST_ALTERNATIVES:
            raise ValueError(f"alternatives is {self.alternatives}; give 0 to {MOST_ALTERNATIVES}")

    def limits(self) -> Limits:
        return Limits(beam=self.beam, pops=4 * self.beam)
