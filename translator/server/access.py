"""The token, which every write and every job needs."""

from secrets import compare_digest
from typing import Annotated

from fastapi import Depends, params
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from translator.server.replies import RefusalError

_Credentials = Annotated[HTTPAuthorizationCredentials | None, Depends(HTTPBearer(auto_error=False))]


def needing(token: str | None) -> list[params.Depends]:
    """A route's dependencies."""

    async def authorize(credentials: _Credentials) -> None:
        check_token(token, credentials.credentials if credentials else "")

    return [params.Depends(authorize)]


def check_token(token: str | None, sent: str) -> None:
    if not token:
        raise RefusalError(403, "the server is read-only; start it with --writable")
    if not compare_digest(sent.encode(), token.encode()):
        raise RefusalError(401, "the token is missing or wrong; use the one that serve printed")
