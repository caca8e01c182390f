"""Where the steps of a large change run: in this process, or on a cluster."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from indexer.parallel import run_all

T = TypeVar("T")

_LIGHT_STEP_BYTES = 80 << 20


class Executor(Protocol):
    """A step shares nothing with the others but files, and may be run more than once."""

    jobs: int  # the threads that a step may use

    def submit(self, step: Callable[[], T]) -> Callable[[], T]:
        """Start a step. Returns what waits for its result."""

    def map(self, steps: Sequence[Callable[[], T]], light: bool = False) -> list[T]:
        """The results in order. A `light` step needs one thread, and little memory."""

    def shard_size(self, tokens_before: int, most: int) -> int:
        """The tokens for the next shard. It must not depend on which workers there are."""


class LocalExecutor:
    def __init__(self, jobs: int, memory: int) -> None:
        self.jobs = jobs
        self._light_jobs = min(jobs, max(1, memory // _LIGHT_STEP_BYTES))

    def submit(self, step: Callable[[], T]) -> Callable[[], T]:
        result = step()
        return lambda: result

    def map(self, steps: Sequence[Callable[[], T]], light: bool = False) -> list[T]:
        return run_all(steps, self._light_jobs) if light else [step() for step in steps]

    def shard_size(self, tokens_before: int, most: int) -> int:
        return most
