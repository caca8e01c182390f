"""What can go wrong with an index."""

from pathlib import Path

from corpora import LocutionError


class NotAnIndexError(LocutionError):
    """The folder holds no index that this release can open."""


class DamagedIndexError(LocutionError):
    """A file of the index is missing or altered."""

    def __init__(self, path: Path, fault: str) -> None:
        super().__init__(
            f"{path} is damaged ({fault}); restore it from a backup, or index your files again"
        )
        self.path = path
        self._fault = fault

    def __reduce__(self) -> tuple[type["DamagedIndexError"], tuple[Path, str]]:
        """A cluster's worker may have to send it."""
        return type(self), (self.path, self._fault)


class IndexLockedError(LocutionError):
    """Another writer holds the index."""


class IndexWriteError(LocutionError):
    """A change could not be stored. The index is as it was."""


class ClusterError(LocutionError):
    """A cluster cannot be reached, is not set up for the work, or failed at it."""


class QueryError(LocutionError):
    """A query is not in the query language."""


class NothingMatchedError(LocutionError):
    """What was to be removed is not in the index."""
