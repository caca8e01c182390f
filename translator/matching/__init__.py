"""The stored sentences closest to a new one."""

from translator.matching.finding import closest_matches
from translator.matching.results import Match

__all__ = ["Match", "closest_matches"]
