"""The pairs that a query finds, with the hit and its translation marked."""

from translator.queries.concordance.finding import query_side, search
from translator.queries.concordance.results import Concordance, Hit

__all__ = ["Concordance", "Hit", "query_side", "search"]
