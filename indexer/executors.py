"""Where the steps of a large change run: in this process, or on a cluster."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from indexer.parallel import run_all

T = TypeVar("T")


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
    def __init__(self, jobs: int) -> None:
        self.jobs = jobs

    def submit(self, step: Callable[[], T]) -> Callable[[], T]:
        result = step()
        return lambda: result

    def map(self, steps: Sequence[Callable[[], T]], light: bool = False) -> list[T]:
        return run_all(steps, self.jobs) if light else [step() for step in steps]

    def shard_size(self, tokens_before: int, most: int) -> int:
        return most
