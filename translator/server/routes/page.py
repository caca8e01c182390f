"""The web page's files."""

from pathlib import Path

from fastapi import APIRouter, Response

from translator.server.replies import RefusalError

_FOLDER = Path(__file__).parents[1] / "page"
_MEDIA_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}


def routes() -> APIRouter:
    router = APIRouter(include_in_schema=False)

    @router.api_route("/", methods=["GET", "HEAD"])
    async def front() -> Response:
        return _file("index.html")

    @router.get("/page/{file}")
    async def part(file: str) -> Response:
        return _file(file)

    return router


def _file(name: str) -> Response:
    """`name` is only compared with the folder's names, and so never becomes a path."""
    for path in _FOLDER.glob("*"):
        if path.name == name and path.suffix in _MEDIA_TYPES:
            return Response(path.read_bytes(), media_type=_MEDIA_TYPES[path.suffix])
    raise RefusalError(404, "the page has no such file; reload it")
