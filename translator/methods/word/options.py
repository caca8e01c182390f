"""The settings of the word method."""

from dataclasses import dataclass
from os import PathLike

BEST_WORD, LANGUAGE_MODEL, PROOFED = MODELS = (1, 2, 3)


@dataclass(frozen=True, kw_only=True)
class WordOptions:
    model: int = LANGUAGE_MODEL
    dictionary: str | PathLike[str] | None = None  # in place of the index's link counts

    def __post_init__(self) -> None:
        if self.model not in MODELS:
            raise ValueError(f"model is {self.model!r}; give 1, 2 or 3")
        if not isinstance(self.dictionary, str | PathLike | None):
            raise ValueError(f"dictionary is {self.dictionary!r}; give the path of a file")
