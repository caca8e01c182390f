"""How a change to an index is carried out."""

from collections.abc import Callable
from dataclasses import dataclass, field

from corpora import Pair
from indexer.parallel import usable_cores

DEFAULT_MEMORY = 2 << 30


@dataclass(frozen=True, kw_only=True)
class WriteOptions:
    jobs: int = field(default_factory=usable_cores)
    memory: int = DEFAULT_MEMORY  # bytes
    wait: float = 30  # seconds, for another writer to finish
    progress: Callable[[str, int], None] | None = None  # gets the stage and the pairs read so far
    clean: bool = True  # skip harmful pairs of files, and refuse files in the wrong language
    rejects: Callable[[Pair, str], None] | None = None  # gets each skipped pair and the cause
    cluster: str | None = None  # the address of a Dask scheduler, whose workers do most of the work
