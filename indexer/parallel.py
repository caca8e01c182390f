"""Running kernels on several cores."""

import os
import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_all(tasks: Sequence[Callable[[], T]], jobs: int) -> list[T]:
    """The tasks' results, in order. The tasks must write no file of an index.

    They run on daemon threads: an executor would make Ctrl-C wait for a long kernel.
    """
    from concurrent.futures import Future  # a query needs only `usable_cores`

    futures: list[Future[T]] = [Future() for _ in tasks]
    waiting = iter(list(zip(tasks, futures, strict=True)))

    def work() -> None:
        for task, future in waiting:
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(task())
                except BaseException as error:
                    future.set_exception(error)

    for _ in range(min(jobs, len(tasks))):
        threading.Thread(target=work, daemon=True).start()
    try:
        return [future.result() for future in futures]
    finally:
        for future in futures:
            future.cancel()
