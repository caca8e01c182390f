"""What can be wrong with a request."""

from corpora import LanguageError, LocutionError


class OptionError(LocutionError):
    """A method or an option is unknown, or has a value out of range."""


class TuningError(LocutionError):
    """The development set has nothing to fit weights to."""


class UnclearDirectionError(LanguageError):
    """The text does not show which of the index's languages it is in."""
