"""The settings of the window method, with their published defaults."""

from dataclasses import dataclass

from translator.errors import OptionError

WEIGHTED = "weighted"  # ours, and what `method="window"` uses unless it is told otherwise
VARIANTS = (WEIGHTED, "original", "fixed", "lemma", "extended")

_LARGEST = 1_000_000
_LIST_LENGTH = 8
_EXTENDED_LIST_LENGTH = 20


@dataclass(frozen=True)
class WindowOptions:
    """As published, unless `variant` is "weighted"."""

    ngram: int = 3  # the most tokens that are sought together
    delta: int = 2  # tokens added to each end of a window
    list_length: int = _LIST_LENGTH  # candidates kept for an n-gram
    hits: int = 100  # occurrences read for an n-gram
    variant: str = "fixed"  # "original" differs only in its index, which is made without repair

    def __post_init__(self) -> None:
        for name, least in (("ngram", 1), ("delta", 0), ("list_length", 1), ("hits", 1)):
            value = getattr(self, name)
            if not least <= value <= _LARGEST:
                raise OptionError(
                    f"{name} cannot be {value}; give a number from {least} to {_LARGEST}"
                )
        if self.variant not in VARIANTS:
            raise OptionError(
                f"there is no variant {self.variant!r}; use one of: {', '.join(VARIANTS)}"
            )
        if self.list_length not in (_LIST_LENGTH, self.kept):
            raise OptionError(
                f"the extended variant has lists of {self.kept}, not {self.list_length}; "
                "give the variant or the list length, but not both"
            )

    @property
    def kept(self) -> int:
        """The length of a result list in this variant."""
        return _EXTENDED_LIST_LENGTH if self.variant == "extended" else self.list_length
