"""The stored sentences closest to a new one."""

from translator.queries.matching.finding import closest_matches
from translator.queries.matching.results import Match, MatchWarning

__all__ = ["Match", "MatchWarning", "closest_matches"]
