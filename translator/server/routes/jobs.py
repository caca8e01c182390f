"""A file as rows to confirm. A job holds a client's document, so even a read needs the token."""

from base64 import b64encode
from dataclasses import asdict, dataclass
from typing import Annotated

from fastapi import APIRouter, Query, Request
from pydantic import BaseModel

from translator.server import limits
from translator.server.access import needing
from translator.server.editing import OpenJob, RowRecord
from translator.server.home import Home, file_name
from translator.server.jobs import Jobs, JobSummary
from translator.server.replies import RAW_FILE, Reply, checking_encoding
from translator.server.service import Service


class RowEdit(BaseModel):
    text: str
    confirm: bool = False
    next: int | None = None


@dataclass(frozen=True)
class Rows:
    rows: list[RowRecord]
    notice: str = ""


def routes(service: Service, home: Home, token: str | None) -> APIRouter:
    router = APIRouter(prefix="/api/{index}/jobs", tags=["Jobs"], dependencies=needing(token))
    jobs = Jobs(home)

    async def opened(index: str, job: str) -> OpenJob:
        translator = service.named(index)
        return await service.querying.run(lambda: jobs.opened(translator, job))

    @router.post("", response_model=JobSummary, openapi_extra={"requestBody": RAW_FILE})
    async def begin(
        index: str, request: Request, name: str = "text.txt", source: str = "", encoding: str = ""
    ) -> Reply:
        """The body is a file that `locution translate` takes."""
        translator, data = service.named(index), await request.body()
        with checking_encoding():
            return await service.translating.run(
                lambda: Reply(
                    jobs.begin(translator, data, file_name(name), source or None, encoding or None)
                )
            )

    @router.get("")
    async def listed(index: str) -> Reply:
        """The newest first."""
        translator = service.named(index)
        return Reply({"jobs": await service.querying.run(lambda: jobs.listed(translator))})

    @router.get("/{job}", response_model=JobSummary)
    async def summary(index: str, job: str) -> Reply:
        translator = service.named(index)
        return Reply(await service.querying.run(lambda: jobs.summary(translator, job)))

    @router.delete("/{job}")
    async def delete(index: str, job: str) -> Reply:
        """What the index has learnt from the job stays."""
        translator = service.named(index)
        await service.querying.run(lambda: jobs.delete(translator, job))
        return Reply({})

    @router.get("/{job}/rows", response_model=Rows)
    async def rows(
        index: str, job: str, row: Annotated[list[int], Query(max_length=limits.RESULTS)]
    ) -> Reply:
        """Rows by their numbers, from 0, drafted with all that has been confirmed so far."""
        own = await opened(index, job)
        return Reply(Rows(await service.editing.run(lambda: own.records(row))))

    @router.put("/{job}/rows/{row}", response_model=Rows)
    async def edit(index: str, job: str, row: int, asked: RowEdit) -> Reply:
        """Keeps a text. With `confirm` it is learnt, and the reply has the `next` row's draft."""
        own = await opened(index, job)
        text = limits.checked_text("text", asked.text, limits.TEXT_CHARACTERS)
        await service.querying.run(lambda: own.edit(row, text))
        if not asked.confirm:
            return Reply(Rows([]))
        notice = await service.writing.run(lambda: own.confirm(row, text))
        numbers = [row] if asked.next is None else [row, asked.next]
        return Reply(Rows(await service.editing.run(lambda: own.records(numbers)), notice))

    @router.get("/{job}/doubts")
    async def doubts(index: str, job: str) -> Reply:
        """The numbers of all rows, the most doubtful first."""
        own = await opened(index, job)
        return Reply({"rows": await service.translating.run(own.by_doubt)})

    @router.get("/{job}/analysis")
    async def analysis(index: str, job: str) -> Reply:
        """As `locution analyze --json` prints it."""
        own = await opened(index, job)
        return Reply({"bands": await service.translating.run(own.bands)})

    @router.get("/{job}/file")
    async def file(index: str, job: str) -> Reply:
        """The translation with the edits in it, as `/file?reply=json` gives one."""
        own = await opened(index, job)
        result = await service.translating.run(own.written)
        return Reply({**asdict(result), "data": b64encode(result.data).decode()})

    return router
