"""Listening on a socket, with uvicorn."""

import socket

import uvicorn
from fastapi import FastAPI

from corpora import LocutionError
from translator.server import limits

_GRACE_SECONDS = 2


class ListenError(LocutionError):
    """The address is taken, forbidden, or not this machine's."""


def listen(host: str, port: int) -> socket.socket:
    """Clients may connect from now on: they wait until `server_of(app).run([socket])`."""
    try:
        family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        raise ListenError(
            f"cannot listen on {host} port {port} ({error}); choose another --port or --host"
        ) from error
    # Connections inherit this. Without it a reply's body waits 40 ms behind its head.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def server_of(app: FastAPI) -> uvicorn.Server:
    config = uvicorn.Config(
        app,
        http="h11",
        ws="none",
        lifespan="off",
        access_log=False,  # URLs hold the users' text
        log_level="error",
        server_header=False,
        proxy_headers=False,
        # Room to read a URL that is too long, so that the guard can say so.
        h11_max_incomplete_event_size=16 * limits.URL_BYTES,
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    return uvicorn.Server(config)
