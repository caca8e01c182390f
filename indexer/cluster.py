"""An executor on a Dask cluster. Dask does the scheduling, and runs again what a worker lost."""

import time
import zlib
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar
from uuid import uuid4

from indexer.errors import ClusterError
from indexer.store.manifest import MANIFEST

T = TypeVar("T")

_PACKAGES = ("corpora", "indexer", "translator")
_CONNECTING = 10  # seconds, for the scheduler and for the first worker
_WITHOUT_WORKERS = 60  # seconds, for one to come back
_POLL = 2
_LEAST_SHARD = 750_000  # tokens
_SHARDS_PER_SIZE = 8  # a shard is this part of all before it, so that many workers have work
_NAMES_SHOWN = 3


@cache
def code_digest() -> str:
    """Two checkouts may have the same version number and yet write different indexes."""
    root, digest = Path(__file__).parents[1], 0
    for package in _PACKAGES:
        for path in sorted((root / package).rglob("*.py"), key=Path.as_posix):
            digest = zlib.crc32(path.read_bytes().replace(b"\r\n", b"\n"), digest)
    return f"{digest:08x}"


class Cluster:
    jobs = 1  # Dask gives each step one thread
    threads = 0  # of all the workers, when they were checked

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError as error:
            raise ClusterError(
                "a cluster needs Dask; in Locution's checkout, run: pip install '.[cluster]'"
            ) from error
        self._dask: Any = distributed
        self._address = address
        try:
            self._client = self._dask.Client(address, timeout=_CONNECTING, set_as_default=False)
        except (OSError, ValueError) as error:
            raise ClusterError(
                f"no Dask scheduler answers at {address} ({error}); start one with "
                "`dask scheduler`, and give the address that it prints"
            ) from error

    def close(self) -> None:
        """Dask then drops the steps that have not begun."""
        with suppress(OSError, CancelledError):
            self._client.close(timeout=_POLL)

    def check_index(self, folder: Path) -> None:
        """For workers that only read it."""
        self.check(folder.absolute() / MANIFEST, writing=False)

    def check(self, shared: Path, writing: bool) -> None:
        """Every worker needs this very code, and the file `shared`."""
        digest, path, size = code_digest(), str(shared), shared.stat().st_size

        def fault() -> str:  # nested, so that it is sent whole to a worker that lacks Locution
            import os
            from importlib import import_module
            from pathlib import Path

            try:
                own = import_module("indexer.cluster").code_digest()
            except ImportError as error:
                return f"cannot import this version of Locution ({error}); install it there"
            folder = Path(path).parent
            if own != digest:
                return f"has another version of Locution ({own}, not {digest}); install this one"
            if not os.access(path, os.R_OK) or Path(path).stat().st_size != size:
                return f"cannot read {folder}; share the index's folder, under the same path"
            if writing and not os.access(folder, os.W_OK):
                return f"cannot write to {folder}; give its user the permission"
            return ""

        with self._reporting():
            try:
                self._client.wait_for_workers(1, timeout=_CONNECTING)
            except TimeoutError as error:
                raise self._no_workers() from error
            faults = self._client.run(fault)
            self.threads = sum(self._client.nthreads().values())
        named = [f"the worker {worker} {own}" for worker, own in sorted(faults.items()) if own]
        if named:
            others = len(named) - _NAMES_SHOWN
            raise ClusterError(
                "; ".join(named[:_NAMES_SHOWN]) + f"; and {others} more" * (others > 0)
            )

    def submit(self, step: Callable[[], T], priority: int = 0) -> Callable[[], T]:
        function = getattr(step, "func", step)
        name = getattr(function, "__name__", "step").strip("_")  # for the dashboard
        with self._reporting():
            future = self._client.submit(
                _run, code_digest(), step, key=f"{name}-{uuid4().hex}", priority=priority
            )
        return partial(self._result, future)

    def map(self, steps: Sequence[Callable[[], T]], light: bool = False) -> list[T]:
        """Shards grow, and the largest should not be the last to begin."""
        return [wait() for wait in [self.submit(step, at) for at, step in enumerate(steps)]]

    def shard_size(self, tokens_before: int, most: int) -> int:
        return min(max(tokens_before // _SHARDS_PER_SIZE, _LEAST_SHARD), most)

    def _result(self, future: Any) -> Any:
        last_seen = time.monotonic()
        with self._reporting():
            while True:
                with suppress(TimeoutError):
                    result, error = future.result(timeout=_POLL)
                    break
                if self._client.status != "running":
                    raise ConnectionError("the connection was lost")
                if self._client.nthreads():
                    last_seen = time.monotonic()
                elif time.monotonic() > last_seen + _WITHOUT_WORKERS:
                    raise self._no_workers()
        if error:
            raise error
        return result

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except ClusterError:
            raise
        except self._dask.KilledWorker as error:
            raise ClusterError(
                f"workers of {self._address} died again and again at one step, perhaps for want "
                "of memory; give them more, or give a smaller --memory"
            ) from error
        except (Exception, CancelledError) as error:  # Dask has many ways to say it
            raise ClusterError(
                f"the scheduler at {self._address} stopped answering ({type(error).__name__}), "
                "and the index is as it was; start the cluster, and run the command again"
            ) from error

    def _no_workers(self) -> ClusterError:
        return ClusterError(
            f"the scheduler at {self._address} has no workers; "
            f"start some with `dask worker {self._address}`"
        )


def _run(digest: str, step: Callable[[], T]) -> tuple[T | None, Exception | None]:
    """A step's own failure comes back as a value, to be told from the cluster's."""
    try:
        if digest != code_digest():  # a worker may join after the check
            raise ClusterError("a worker with another version of Locution has joined; stop it")
        return step(), None
    except Exception as error:
        return None, error
