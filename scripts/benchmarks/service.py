"""`scripts/benchmark service`: a server of our own on loopback, alone and under load."""

import json
import random
import subprocess
import threading
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from itertools import cycle, islice
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from typing import NamedTuple
from urllib.parse import quote, urlencode, urlsplit

import click

from benchmarks.data import data_option, lines_of
from benchmarks.speed import ours
from benchmarks.speed.measuring import LOCUTION, at_most, megabytes, show
from corpora import read_lines

TOKEN = "benchmark"
_TIMED = 300  # requests of each kind
_PATIENCE = 120  # seconds
_MEMORY_SAMPLES = 120
_KINDS = ("lookup", "match", "search", "translate", "libretranslate", "tmserver", "published")


class _Request(NamedTuple):
    path: str
    body: dict[str, str] | None = None


class Server(NamedTuple):
    port: int
    pid: int

    def connect(self) -> closing[HTTPConnection]:
        return closing(HTTPConnection("127.0.0.1", self.port, timeout=_PATIENCE))


@click.command()
@click.option("--seconds", type=click.IntRange(1, 600), default=60, show_default=True)
@click.option("--clients", type=click.IntRange(1, 256), default=32, show_default=True)
@click.option("--pairs", type=click.IntRange(1), help="Index only the first so many.")
@data_option
def service(seconds: int, clients: int, pairs: int | None, folder: Path) -> None:
    """Serve parliament/large: time lookups and matches, then load it while pairs are added."""
    sentences = [it for it in lines_of(folder, ours.CORPUS, "test", "fr") if it]
    held_out = zip(
        *(lines_of(folder, ours.CORPUS, "dev", it) for it in ours.LANGUAGES), strict=True
    )
    with TemporaryDirectory(prefix="locution-") as scratch:
        index = Path(scratch) / "large"
        files = [Path(scratch) / f"large.{it}" for it in ours.LANGUAGES]
        for file in files:
            ours.write_lines(
                file, islice(read_lines(folder / ours.CORPUS / f"{file.name}.xz"), pairs)
            )
        ours.index(index, files)
        with serving(index) as server:
            _time_alone(server, "lookup", sentences, target=10)
            _time_alone(server, "match", sentences, target=30)
            _load(server, sentences, [it for it in held_out if all(it)], clients, seconds)


@contextmanager
def serving(index: Path) -> Iterator[Server]:
    command = [*LOCUTION, "serve", f"ix={index}", "--port", "0", "--writable", "--token", TOKEN]
    command += ["--data", str(index.parent / "data")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            port = urlsplit(process.stdout.readline()).port if process.stdout else None
            if port is None:
                raise click.ClickException("`locution serve` did not start")
            yield Server(port, process.pid)
        finally:
            process.terminate()


def _request(kind: str, sentence: str, rng: random.Random) -> _Request:
    """A phrase is one to three running words, so frequent ones are asked for most."""
    words = sentence.split()
    begin = rng.randrange(len(words))
    phrase = " ".join(words[begin : begin + rng.randint(1, 3)])
    longest_word = max(("".join(filter(str.isalpha, it)) for it in words), key=len) or "de"

    def ours_for(text: str) -> _Request:
        return _Request(f"/api/ix/{kind}?{urlencode({'q': text, 'source': 'fr'})}")

    return {
        "lookup": ours_for(phrase),
        "match": ours_for(sentence),
        "search": ours_for(longest_word.lower()),
        "translate": _Request("/api/ix/translate", {"text": sentence, "source": "fr"}),
        "libretranslate": _Request("/translate", {"q": sentence, "source": "fr", "target": "en"}),
        "tmserver": _Request(f"/tmserver/fr/en/unit/{quote(sentence)}"),
        "published": _Request(
            f"/translate-web/rs/translate/ix?direction=FR_EN&phrase={quote(phrase)}"
        ),
    }[kind]


def _ask(connection: HTTPConnection, request: _Request) -> str:
    """The status, or the name of the error."""
    headers = {"Content-Type": "application/json", "Authorization": f"Bearer {TOKEN}"}
    body = json.dumps(request.body).encode() if request.body else None
    try:
        connection.request("POST" if body else "GET", request.path, body, headers)
        reply = connection.getresponse()
        reply.read()
    except (OSError, HTTPException) as error:
        connection.close()
        return type(error).__name__
    return str(reply.status)


def _time_alone(server: Server, kind: str, sentences: Sequence[str], target: float) -> None:
    rng, times = random.Random(0), []
    with server.connect() as connection:
        for sentence in rng.sample(sentences, min(_TIMED, len(sentences))):
            request, began = _request(kind, sentence, rng), time.perf_counter()
            if (status := _ask(connection, request)) != "200":
                raise click.ClickException(f"{request.path} gave {status}")
            times.append(1000 * (time.perf_counter() - began))
    show(f"{kind}, {len(times)} in turn", f"95% within {quantiles(times, n=20)[-1]:.1f} ms")
    at_most("median, ms", median(times), target)


def _load(
    server: Server,
    sentences: Sequence[str],
    additions: Sequence[tuple[str, ...]],
    clients: int,
    seconds: int,
) -> None:
    over = threading.Event()

    def read(seed: int) -> Counter[tuple[str, str]]:
        rng, outcomes = random.Random(seed), Counter[tuple[str, str]]()
        with server.connect() as connection:
            while not over.is_set():
                kind = rng.choice(_KINDS)
                outcomes[kind, _ask(connection, _request(kind, rng.choice(sentences), rng))] += 1
        return outcomes

    def write() -> Counter[tuple[str, str]]:
        outcomes = Counter[tuple[str, str]]()
        with server.connect() as connection:
            for text, translation in cycle(additions):
                body = {"text": text, "translation": translation, "source": "fr"}
                outcomes["add", _ask(connection, _Request("/api/ix/corrections", body))] += 1
                if over.wait(1):
                    break
        return outcomes

    sizes = []
    with ThreadPoolExecutor(clients + 1) as threads:
        began = time.monotonic()
        running = [threads.submit(write), *(threads.submit(read, it) for it in range(clients))]
        try:
            for step in range(1, _MEMORY_SAMPLES + 1):
                time.sleep(max(0, began + step * seconds / _MEMORY_SAMPLES - time.monotonic()))
                sizes.append(_own_memory(server))
        finally:
            over.set()
    outcomes = sum((it.result() for it in running), Counter[tuple[str, str]]())
    failures = {key: count for key, count in outcomes.items() if key[1] != "200"}
    show(
        f"{clients} clients for {seconds} s",
        f"{outcomes.total():,} requests, {outcomes['add', '200']} pairs added",
    )
    at_most("failures", sum(failures.values()), 0)
    for (kind, status), count in sorted(failures.items()):
        show(f"    {kind}: {status}", f"{count:,}")
    _show_memory(sizes)


def _own_memory(server: Server) -> int:
    """In bytes, without mapped files, which the system can take back. 0 outside Linux."""
    status = Path(f"/proc/{server.pid}/status")
    lines = status.read_text().splitlines() if status.exists() else []
    return sum(1024 * int(line.split()[1]) for line in lines if line.startswith("RssAnon:"))


def _show_memory(sizes: Sequence[int]) -> None:
    """The first quarter fills the caches, so growth counts from the second."""
    if not all(sizes):
        show("memory", "measured only on Linux")
        return
    step = len(sizes) // 4
    quarters = [int(median(sizes[at : at + step])) for at in range(0, len(sizes), step)]
    show("memory, median of each quarter", ", ".join(map(megabytes, quarters)))
    show("memory, most", megabytes(max(sizes)))
    at_most("last quarter / second", quarters[3] / quarters[1], 1.1)
