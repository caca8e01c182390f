"""JSON replies, and the status that each failure gets."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from corpora import LocutionError
from indexer.errors import DamagedIndexError, IndexLockedError, IndexWriteError, NotAnIndexError

BYTES = "application/octet-stream"
RAW_FILE = {"content": {BYTES: {"schema": {"type": "string", "format": "binary"}}}}

_UNAVAILABLE = (DamagedIndexError, IndexLockedError, IndexWriteError, NotAnIndexError)


class RefusalError(LocutionError):
    """A request that is answered with `status`."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


@contextmanager
def checking_encoding() -> Iterator[None]:
    try:
        yield
    except UnicodeError as error:  # Python has codecs that are no charsets, such as idna
        raise RefusalError(400, "the file's encoding is unusable; save it in UTF-8") from error


@dataclass(frozen=True)
class Failure:
    error: str


class Reply(JSONResponse):
    """JSON that may hold dataclasses."""

    def render(self, content: object) -> bytes:
        # A file name may hold a lone surrogate, whose backslash escape is also JSON's.
        text = json.dumps(content, ensure_ascii=False, default=_as_object)
        return text.encode(errors="backslashreplace")


def _as_object(record: Any) -> dict[str, object]:
    """`dataclasses.asdict` would copy every value first."""
    return {name: getattr(record, name) for name in record.__dataclass_fields__}


def failure(status: int, message: str, headers: Mapping[str, str] | None = None) -> Reply:
    challenge = {"WWW-Authenticate": "Bearer"} if status == 401 else None
    return Reply(Failure(message), status, headers or challenge)


def status_of(error: LocutionError) -> int:
    if isinstance(error, RefusalError):
        return error.status
    return 503 if isinstance(error, _UNAVAILABLE) else 400


def handle_errors(app: FastAPI) -> None:
    @app.exception_handler(LocutionError)
    async def ours(_request: Request, error: LocutionError) -> Reply:
        # The library words its remedies for the command line.
        message = str(error).replace("--from and --to", "source").replace("--from ", "source=")
        return failure(status_of(error), message)

    @app.exception_handler(RequestValidationError)
    async def invalid(_request: Request, error: RequestValidationError) -> Reply:
        fault = error.errors()[0]
        names = [it for it in fault["loc"] if isinstance(it, str)] or ["body"]
        return failure(400, f"{names[:2][-1]}: {fault['msg']}; see /openapi.json")

    @app.exception_handler(HTTPException)
    async def unrouted(_request: Request, error: HTTPException) -> Reply:
        return failure(error.status_code, f"{error.detail}; see /openapi.json", error.headers)
