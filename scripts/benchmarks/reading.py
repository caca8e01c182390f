"""The time and memory that it takes to read a large TMX file."""

import multiprocessing
import random
import resource
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from corpora.export import as_tmx
from corpora.formats.tmx import open_tmx
from corpora.pairs import Pair
from corpora.source import Source

_MEMORY_LIMIT_MB = 300


@click.command()
@click.option("--megabytes", type=click.IntRange(1), default=1000, show_default=True)
def reading(megabytes: int) -> None:
    """Generate a TMX file in the temporary folder, and measure reading it."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "memory.tmx"
        written = _generate(path, megabytes * 1_000_000)
        # In a process of its own, so that the peak is the reader's alone.
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            pairs, seconds, peak = pool.submit(_read, path).result()
    click.echo(f"{megabytes:,} MB, {pairs:,} pairs: {seconds:.1f} s of CPU, peak {peak:.0f} MB")
    if pairs != written:
        raise click.ClickException(f"{written:,} pairs were written")
    if peak >= _MEMORY_LIMIT_MB:
        raise click.ClickException(f"the peak is over the limit of {_MEMORY_LIMIT_MB} MB")


def _generate(path: Path, size: int) -> int:
    chance = random.Random(0)
    sides = [
        ["".join(chance.choices(letters, k=chance.randint(2, 10))) for _ in range(5000)]
        for letters in ("aąbcćdeęiklłmnoóprsśtwyzż", "abcdefghilmnoprstuwy")
    ]
    count = 0
    with path.open("wb") as file:

        def pairs() -> Iterator[Pair]:
            nonlocal count
            while file.tell() < size:
                count += 1
                length = chance.randint(3, 35)
                first, second = (" ".join(chance.choices(words, k=length)) for words in sides)
                yield Pair(first, second, "generated", count)

        file.writelines(text.encode() for text in as_tmx(pairs(), ("pl", "en"), "0"))
    return count


def _read(path: Path) -> tuple[int, float, float]:
    started = time.process_time()
    pairs = sum(1 for _ in open_tmx(Source(path), None))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return pairs, time.process_time() - started, peak / (1e6 if sys.platform == "darwin" else 976.6)
