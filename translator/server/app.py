"""The application: every protocol, behind one guard."""

from collections.abc import Iterable, Mapping

from fastapi import FastAPI

from translator import __version__
from translator.api import Translator
from translator.server.guard import Guard
from translator.server.home import Home
from translator.server.replies import Failure, handle_errors
from translator.server.routes import (
    jobs,
    libretranslate,
    native,
    opuscat,
    page,
    published,
    sources,
    tmserver,
)
from translator.server.service import Service

LOCAL_HOSTS = ("localhost",)


def create_app(
    translators: Mapping[str, Translator],
    *,
    token: str | None = None,
    hosts: Iterable[str] = LOCAL_HOSTS,
    home: Home | None = None,
) -> FastAPI:
    """Read-only without a `token`. A Host header must be an IP address or one of `hosts`."""
    app = FastAPI(
        title="Locution",
        version=__version__,
        # FastAPI's own pages load their scripts from outside.
        docs_url=None,
        redoc_url=None,
        # Traces would hold the users' text, and environment variables can have them exported.
        telemetry={"auto_configure": False, "tracing": False, "metrics": False, "logs": False},
        redirect_slashes=False,
        responses={"4XX": {"model": Failure, "description": "The cause, then the remedy"}},
    )
    service = Service(translators)
    home = home or Home()
    app.include_router(native.routes(service, token, home.has_indexes))
    for guarded in (sources, jobs):
        app.include_router(guarded.routes(service, home, token))
    for protocol in (libretranslate, opuscat, tmserver, published):
        app.include_router(protocol.routes(service))
    app.include_router(page.routes())
    handle_errors(app)
    app.add_middleware(Guard, hosts=tuple(hosts), token=token)
    return app
