"""What can be wrong with an evaluation."""

from corpora import LocutionError


class EvaluationError(LocutionError):
    """The test set or the index has a size that cannot be measured."""
