"""Pairs in, index out, and every question to the index."""

from indexer.errors import (
    ClusterError,
    DamagedIndexError,
    IndexLockedError,
    IndexWriteError,
    NotAnIndexError,
)
from indexer.index import Index, index_files
from indexer.writing.options import WriteOptions

__all__ = [
    "ClusterError",
    "DamagedIndexError",
    "Index",
    "IndexLockedError",
    "IndexWriteError",
    "NotAnIndexError",
    "WriteOptions",
    "index_files",
]
