"""What a caller asks to come first."""

from typing import NamedTuple


class Wishes(NamedTuple):
    sources: tuple[str, ...] = ()  # by name
    language: str = ""  # of the translation, with its region


NO_WISHES = Wishes()
