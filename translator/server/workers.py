"""The threads that do a request's work."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from translator.server.replies import RefusalError

T = TypeVar("T")


class Workers:
    """A fixed number of threads, which bounds memory. Further requests wait their turn."""

    def __init__(self, count: int) -> None:
        self._threads = ThreadPoolExecutor(count)

    async def run(self, work: Callable[[], T]) -> T:
        try:
            return await asyncio.wrap_future(self._threads.submit(work))
        except asyncio.CancelledError as error:  # uvicorn would answer 500, with a traceback
            raise RefusalError(503, "the server is stopping; start it again") from error
