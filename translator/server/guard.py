"""What every request must pass before a route sees it, and what every reply carries."""

import re
from collections.abc import Iterable
from ipaddress import ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from translator.server import limits
from translator.server.access import check_token
from translator.server.replies import RefusalError, failure

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([^:\[\]]+))(?::[0-9]*)?")
_FILE_ROUTE = re.compile(r"/api/[^/]+/file")
_LARGE_ROUTE = re.compile(r"/api/[^/]+/(jobs|sources)")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data:; "
        "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, hosts: Iterable[str], token: str | None) -> None:
        self._app, self._token = app, token
        self._hosts = {host.lower() for host in hosts}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        try:
            self._check_host(Headers(scope=scope).get("host", ""))
            _check_url(scope)
            unread = await self._read(Request(scope, receive))
        except RefusalError as error:
            await failure(error.status, str(error))(scope, receive, send_with_headers)
            return
        except ClientDisconnect:
            return

        async def receive_again() -> Message:
            return unread.pop() if unread else await receive()

        await self._app(scope, receive_again, send_with_headers)

    async def _read(self, request: Request) -> list[Message]:
        """Only those with the token may send much. Files to index go straight to the disk."""
        path = request.scope["path"]
        most = limits.FILE_BYTES if _FILE_ROUTE.fullmatch(path) else limits.BODY_BYTES
        if request.method == "POST" and (large := _LARGE_ROUTE.fullmatch(path)):
            check_token(self._token, request.headers.get("authorization", "").partition(" ")[2])
            most = limits.JOB_BYTES
            if large[1] == "sources":
                _check_upload(request.headers)
                return []
        return [{"type": "http.request", "body": await _body(request, most)}]

    def _check_host(self, header: str) -> None:
        """A web site can point its own name at this machine, and then read our replies.

        It cannot do that with a bare address, so those always pass.
        """
        parts = _HOST.fullmatch(header.lower())
        host = parts[1] or parts[2] if parts else ""
        if host not in self._hosts and not _is_address(host):
            raise RefusalError(
                400, "the Host header is not a name of this server; start it with --allow-host NAME"
            )


def _is_address(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True


def _check_url(scope: Scope) -> None:
    if len(scope.get("raw_path") or b"") + len(scope["query_string"]) > limits.URL_BYTES:
        raise RefusalError(413, f"the URL is over {limits.URL_BYTES >> 10} KB; send less at a time")


def _check_upload(headers: Headers) -> None:
    stated = headers.get("content-length", "")
    if not stated.isdecimal() or "transfer-encoding" in headers:
        raise RefusalError(411, "the upload states no length; send a Content-Length header")
    if float(stated) > limits.UPLOAD_BYTES:
        raise RefusalError(
            413, f"the upload is over {limits.UPLOAD_BYTES >> 30} GB; use `locution index`"
        )


async def _body(request: Request, most: int) -> bytes:
    """A chunked body states no length, so it is counted as it comes."""
    too_large = f"the body is over {most >> 20} MB; send less, or use `locution translate`"
    stated = request.headers.get("content-length", "")
    if stated.isdecimal() and float(stated) > most:
        raise RefusalError(413, too_large)
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > most:
            raise RefusalError(413, too_large)
    return bytes(body)
