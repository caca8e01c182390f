"""What a glossary is made of."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class GlossaryEntry:
    source: str
    target: str
    occurrences: int  # of the source term in the corpus, in the inflections that were seen
    share: float  # of the occurrences examined that have this translation, in any inflection
    score: float  # the order of the entries; comparable within one glossary only
