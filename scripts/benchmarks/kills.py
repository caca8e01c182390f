"""`scripts/benchmark kills`: the real commands, killed at random moments."""

import random
import shutil
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from corpora import Pair
from corpora.sample import SAMPLE_LANGUAGES, sample_pairs
from indexer import Index
from indexer.checking import find_damage

_State = tuple[int, list[Pair]]


@click.command()
@click.option("--times", type=click.IntRange(1), default=200, show_default=True)
@click.option("--seed", type=int, default=0, show_default=True)
def kills(times: int, seed: int) -> None:
    """Kill index, add, remove and optimize. The old index or the new must remain, whole."""
    with TemporaryDirectory(prefix="locution-") as scratch:
        for (name, outcome), count in sorted(run_kills(Path(scratch), times, seed).items()):
            click.echo(f"{name:10}{outcome:36}{count:4}")


def run_kills(scratch: Path, times: int, seed: int) -> Counter[tuple[str, str]]:
    pairs = sample_pairs()
    original = Index.create(scratch / "original", SAMPLE_LANGUAGES)
    original.add(pair._replace(file=f"part{at % 2}") for at, pair in enumerate(pairs[:300]))
    more = scratch / "more.tsv"
    more.write_text("".join(f"{it.first}\t{it.second}\n" for it in pairs[300:]), encoding="utf-8")
    commands = {
        "index": [str(more)],
        "add": ["kara umowna", "contractual penalty", "--from", "pl"],
        "remove": ["--origin", "part1"],
        "optimize": [],
    }
    folder, old = scratch / "index", _state(original.folder)

    def start(name: str) -> subprocess.Popen[bytes]:
        """Returns once the writer has the lock: a kill during Python's start proves nothing."""
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(original.folder, folder)
        arguments = [sys.executable, "-m", "translator", name, str(folder), *commands[name]]
        process = subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None and not (folder / "write.lock").exists():
            time.sleep(0.0005)
        return process

    finished = {}
    for name in commands:
        process, began = start(name), time.monotonic()
        while process.poll() is None and (folder / "write.lock").exists():
            time.sleep(0.0005)
        seconds = time.monotonic() - began
        if process.wait():
            raise click.ClickException(f"`locution {name}` fails even when it is not killed")
        finished[name] = seconds, _state(folder)
    rng, outcomes = random.Random(seed), Counter[tuple[str, str]]()
    for _ in range(times):
        name = rng.choice(list(commands))
        seconds, new = finished[name]
        process = start(name)
        time.sleep(rng.uniform(0, 1.2 * seconds))
        process.kill()
        process.wait()
        if (state := _state(folder)) not in (old, new):
            raise click.ClickException(f"a killed `{name}` left neither the old index nor the new")
        Index(folder).correct("potem", "afterwards")  # a dead writer blocks nobody
        outcomes[name, "the old index" if state == old else "the new index"] += 1
    return outcomes


def _state(folder: Path) -> _State:
    if damage := find_damage(folder):
        raise damage[0]
    snapshot = Index(folder).snapshot()
    return snapshot.manifest.generation, list(snapshot.pairs())
