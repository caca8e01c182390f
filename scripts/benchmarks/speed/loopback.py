"""A Dask scheduler and its workers, as processes of this machine."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

_STARTING = 60  # seconds


class LoopbackCluster:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.workers: list[subprocess.Popen[bytes]] = []
        file = folder / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", str(file))
        self._file = file

    @property
    def address(self) -> str:
        deadline = time.monotonic() + _STARTING
        while True:
            try:
                return str(json.loads(self._file.read_bytes())["address"])
            except (OSError, ValueError):
                if time.monotonic() > deadline:
                    raise
                time.sleep(0.05)

    def add_workers(self, count: int, environment: Mapping[str, str] | None = None) -> None:
        """Each has one thread, and no nanny to bring it back."""
        from distributed import Client

        options = "--nthreads", "1", "--no-nanny", "--local-directory", str(self._folder)
        for _ in range(count):
            self.workers.append(self._start("worker", self.address, *options, **environment or {}))
        with Client(self.address, set_as_default=False) as client:  # type: ignore[no-untyped-call]
            client.wait_for_workers(sum(it.poll() is None for it in self.workers), _STARTING)

    def _start(self, role: str, *arguments: str, **environment: str) -> "subprocess.Popen[bytes]":
        private = "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"
        with (self._folder / "dask.log").open("ab") as log:
            return subprocess.Popen(
                [sys.executable, "-m", f"distributed.cli.dask_{role}", *arguments, *private],
                cwd=self._folder,
                env={**os.environ, **environment},
                stdout=log,
                stderr=log,
            )


@contextmanager
def loopback_cluster(folder: Path, workers: int) -> Iterator[LoopbackCluster]:
    folder.mkdir()
    cluster = LoopbackCluster(folder)
    try:
        cluster.add_workers(workers)
        yield cluster
    finally:
        for process in (*cluster.workers, cluster.scheduler):
            process.kill()
            process.wait()
