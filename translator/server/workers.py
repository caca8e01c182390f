"""The threads that do a request's work, in bounded memory."""

import asyncio
import gc
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import TypeVar

from corpora import LocutionError
from indexer import Index
from translator.server.replies import RefusalError

T = TypeVar("T")


class Workers:
    """A fixed number of threads. Further requests wait their turn."""

    def __init__(self, count: int, indexes: Sequence[Index]) -> None:
        self._threads = ThreadPoolExecutor(count)
        self._generations = {index: index.snapshot().manifest.generation for index in indexes}

    async def run(self, work: Callable[[], T]) -> T:
        try:
            return await asyncio.wrap_future(self._threads.submit(self._work_and_tidy, work))
        except asyncio.CancelledError as error:  # uvicorn would answer 500, with a traceback
            raise RefusalError(503, "the server is stopping; start it again") from error

    def _work_and_tidy(self, work: Callable[[], T]) -> T:
        result = work()
        # Caches tie an old snapshot into cycles, and the collector cannot see how large it is.
        if self._saw_commit():
            gc.collect()
        return result

    def _saw_commit(self) -> bool:
        before = dict(self._generations)
        for index in before:
            with suppress(LocutionError):  # a lost index fails only the requests that name it
                self._generations[index] = index.snapshot().manifest.generation
        return self._generations != before
