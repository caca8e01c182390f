"""The settings of the window method, with their published defaults."""

from dataclasses import dataclass

from translator.errors import OptionError

_LARGEST = 1_000_000


@dataclass(frozen=True)
class WindowOptions:
    ngram: int = 3  # the most tokens that are sought together
    delta: int = 2  # tokens added to each end of a window
    list_length: int = 8  # candidates kept for an n-gram
    hits: int = 100  # occurrences read for an n-gram

    def __post_init__(self) -> None:
        for name, least in (("ngram", 1), ("delta", 0), ("list_length", 1), ("hits", 1)):
            value = getattr(self, name)
            if not least <= value <= _LARGEST:
                raise OptionError(
                    f"{name} cannot be {value}; give a number from {least} to {_LARGEST}"
                )
