"""How well a translation fits a phrase."""

_BACKWARD_WEIGHT = 0.25


def association(share: float, phrase_count: int, translation_count: int) -> float:
    """A weighted geometric mean of co-occurrence in both directions.

    `share` is how much of the phrase goes to the translation. The other direction, how much of
    the translation comes from the phrase, sinks words that stand beside everything.
    """
    backward = min(1.0, share * phrase_count / max(1, translation_count))
    return float(share ** (1 - _BACKWARD_WEIGHT) * backward**_BACKWARD_WEIGHT)
