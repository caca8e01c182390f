"""A real server on a free loopback port, and a client that can reach nothing else."""

import json
import threading
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import urlencode

from translator.server.app import create_app
from translator.server.running import listen, server_of

PATIENCE = 60  # seconds


class Answer(NamedTuple):
    status: int
    headers: object
    data: bytes

    @property
    def json(self):
        return json.loads(self.data)


class Client:
    def __init__(self, port):
        self.port = port
        self.url = f"http://127.0.0.1:{port}/"

    def send(self, method, path, body=None, headers=None):
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)) as connection:
            connection.request(method, path, body, headers or {})
            reply = connection.getresponse()
            return Answer(reply.status, reply.headers, reply.read())

    def get(self, path, **query):
        encoded = urlencode(query, errors="surrogatepass")
        return self.send("GET", f"{path}?{encoded}" if query else path)

    def post(self, path, value, token=None):
        headers = {"Content-Type": "application/json"}
        if token is not None:
            headers["Authorization"] = f"Bearer {token}"
        return self.send("POST", path, json.dumps(value).encode(), headers)


@contextmanager
def serving(translators, **settings):
    server = server_of(create_app(translators, **settings))
    with listen("127.0.0.1", 0) as listener:
        client = Client(listener.getsockname()[1])
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            yield client
        finally:
            server.should_exit = True
            thread.join(PATIENCE)
