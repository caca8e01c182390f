"""`scripts/benchmark job`: what confirming rows on the page is worth, and how quick it is."""

import json
import threading
import time
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from typing import Any

import click

from benchmarks.data import data_option, file_of, lines_of
from benchmarks.service import TOKEN, Server, serving
from benchmarks.speed.measuring import LOCUTION, at_most, run, show
from translator.training.bleu import bleu_metric

_BATCH_ROWS = 5  # as on the page


@click.command()
@click.option("--lines", type=click.IntRange(2), default=500, show_default=True)
@click.option("--rows", type=click.IntRange(2), default=5000, show_default=True)
@data_option
def job(lines: int, rows: int, folder: Path) -> None:
    """Confirm the first lines of legal/test.pl in turn, each with its reference translation.

    The job is filled up to --rows with everyday/train.pl. Each confirmation comes while
    five further rows are being drafted again, as it may on the page.
    """
    sides = (lines_of(folder, "legal", "test", code) for code in ("pl", "en"))
    sources, references = zip(*islice(filter(all, zip(*sides, strict=True)), lines), strict=True)
    filler = lines_of(folder, "everyday", "train", "pl")[: max(rows - len(sources), 0)]
    with TemporaryDirectory(prefix="locution-") as scratch:
        index = Path(scratch, "legal")
        run(
            *LOCUTION,
            "index",
            index,
            *(file_of(folder, "legal", "train", it) for it in ("pl", "en")),
        )
        with serving(index) as server:
            began = time.perf_counter()
            begun = _ask(
                server, "POST", "jobs?name=a.po&source=pl", _catalogue([*sources, *filler])
            )
            path = f"jobs/{begun['id']}"
            _rows(server, path, [0])
            show(f"{begun['rows']:,} rows: the first", f"{time.perf_counter() - began:.1f} s")
            before = [own for at in range(len(sources)) for own in _rows(server, path, [at])]
            after, times = _replay(server, path, references)
            for name in ("doubts", "analysis", "file"):
                _ask(server, "PUT", f"{path}/rows/0", {"text": f"{name}.", "confirm": True})
                began = time.perf_counter()
                _ask(server, "GET", f"{path}/{name}")
                show(f"{name}, after a confirmation", f"{time.perf_counter() - began:.1f} s")
    for name, drafts in (("drafted at once", before), ("learning as it goes", after)):
        show(f"BLEU, {name}", f"{bleu_metric('en').corpus_score(drafts, [references]).score:.1f}")
    show("the next row", f"median {median(times):.0f} ms, at worst {max(times):.0f} ms")
    at_most("95% within, ms", quantiles(times, n=20)[-1], 300)


def _catalogue(lines: Sequence[str]) -> bytes:
    """Its entries are not cut into sentences, so that each row has its reference."""
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n'
    quoted = (json.dumps(line, ensure_ascii=False) for line in lines)
    entries = (f'\nmsgctxt "{at}"\nmsgid {line}\nmsgstr ""\n' for at, line in enumerate(quoted))
    return (header + "".join(entries)).encode()


def _replay(server: Server, path: str, references: Sequence[str]) -> tuple[list[str], list[float]]:
    """The draft that each row had when its turn came, and the milliseconds until it came."""
    drafts, times = _rows(server, path, [0]), []
    for row, reference in enumerate(references[:-1]):
        batch = range(row + 1, min(row + 1 + _BATCH_ROWS, len(references)))
        redrafting = threading.Thread(target=_rows, args=(server, path, batch))
        redrafting.start()
        began, edit = time.perf_counter(), {"text": reference, "confirm": True, "next": row + 1}
        drafts.append(_ask(server, "PUT", f"{path}/rows/{row}", edit)["rows"][1]["translation"])
        times.append(1000 * (time.perf_counter() - began))
        redrafting.join()
    return drafts, times


def _rows(server: Server, path: str, numbers: Sequence[int]) -> list[str]:
    found = _ask(server, "GET", f"{path}/rows?{'&'.join(f'row={at}' for at in numbers)}")
    return [row["translation"] for row in found["rows"]]


def _ask(server: Server, method: str, path: str, body: bytes | dict[str, Any] | None = None) -> Any:
    headers = {"Content-Type": "application/json", "Authorization": f"Bearer {TOKEN}"}
    with server.connect() as connection:
        data = json.dumps(body).encode() if isinstance(body, dict) else body
        connection.request(method, f"/api/ix/{path}", data, headers)
        reply = json.load(connection.getresponse())
    if "error" in reply:
        raise click.ClickException(f"{path}: {reply['error']}")
    return reply
