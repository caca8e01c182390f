"""The root of Locution's errors. A message is one line: the cause, then the remedy."""


class LocutionError(Exception):
    """Any failure that the user can act on."""


class CorpusError(LocutionError):
    """A file cannot be read as parallel text."""


class FormatError(CorpusError):
    """A file is of a kind that cannot be translated and kept whole."""


class UntranslatedError(CorpusError):
    """A catalogue or a job is sound, but nothing in it has been translated yet."""


class UnreviewedError(UntranslatedError):
    """All the translations of a file, which are `count`, are drafts or fuzzy."""

    count = 0


class LanguageError(LocutionError):
    """A language is unknown, missing, or not the one expected."""
