"""Work on a stream of lines in parallel, without ever waiting for input to fill a batch."""

import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Future

T = TypeVar("T")

_BATCH_SIZE = 3_000  # characters
_LINE_OVERHEAD = 20  # so that a run of blank lines fills a batch too
_BATCHES_PER_JOB = 8


def map_batches(
    work: Callable[[list[str]], list[T]], lines: Iterable[str], jobs: int
) -> Generator[T, None, None]:
    """The results of `work`, in order. An error comes after the results that precede it.

    `lines` is read on another thread, a bounded way ahead. All threads are daemons, as the
    input may never end, and Ctrl-C must not wait for a kernel.
    """
    pipeline = _Pipeline(work, jobs)
    threading.Thread(target=pipeline.read, args=(lines,), daemon=True).start()
    for _ in range(jobs):
        threading.Thread(target=pipeline.work, daemon=True).start()
    try:
        while (batch := pipeline.next_batch()) is not None:
            yield from batch.result()
    finally:
        pipeline.close()


class _Pipeline(Generic[T]):
    def __init__(self, work: Callable[[list[str]], list[T]], jobs: int) -> None:
        self._work = work
        self._jobs = jobs
        self._changed = threading.Condition()
        self._waiting: deque[str] = deque()
        self._waiting_size = 0
        self._batches: deque[Future[list[T]]] = deque()
        self._input_ended = False
        self._input_error: BaseException | None = None
        self._closed = False

    def read(self, lines: Iterable[str]) -> None:
        room = 2 * self._jobs * _BATCH_SIZE
        try:
            for line in lines:
                with self._changed:
                    self._waiting.append(line)
                    self._waiting_size += len(line) + _LINE_OVERHEAD
                    self._changed.notify_all()
                    self._changed.wait_for(lambda: self._closed or self._waiting_size < room)
                    if self._closed:
                        return
        except BaseException as error:
            self._input_error = error
        finally:
            with self._changed:
                self._input_ended = True
                self._changed.notify_all()

    def work(self) -> None:
        from concurrent.futures import Future  # it imports logging, which a lookup can do without

        while True:
            batch: Future[list[T]] = Future()
            with self._changed:
                self._changed.wait_for(lambda: self._closed or self._can_start())
                if self._closed:
                    return
                lines = self._take_lines()
                self._batches.append(batch)
                self._changed.notify_all()
            try:
                batch.set_result(self._work(lines))
            except BaseException as error:
                batch.set_exception(error)

    def next_batch(self) -> "Future[list[T]] | None":
        with self._changed:
            self._changed.wait_for(
                lambda: self._batches or (self._input_ended and not self._waiting)
            )
            if self._batches:
                self._changed.notify_all()
                return self._batches.popleft()
        if self._input_error is not None:
            raise self._input_error
        return None

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()

    def _can_start(self) -> bool:
        return bool(self._waiting) and len(self._batches) < _BATCHES_PER_JOB * self._jobs

    def _take_lines(self) -> list[str]:
        """Leave the other threads their share of a short input."""
        wanted = min(_BATCH_SIZE, max(_BATCH_SIZE // 8, self._waiting_size // self._jobs))
        lines, size = [], 0
        while self._waiting and size < wanted:
            lines.append(self._waiting.popleft())
            size += len(lines[-1]) + _LINE_OVERHEAD
        self._waiting_size -= size
        return lines
