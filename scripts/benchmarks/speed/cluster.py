"""`scripts/benchmark cluster`"""

import time
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.data import data_option
from benchmarks.speed import ours
from benchmarks.speed.loopback import loopback_cluster
from benchmarks.speed.measuring import at_least, at_most, compile_packages, show
from indexer import Index, WriteOptions, index_files


@click.command()
@click.option("--split", type=click.Choice(["train", "large"]), default="large", show_default=True)
@data_option
def cluster(split: str, folder: Path) -> None:
    """Index parliament on Dask with one worker and with two, and compare a local index."""
    compile_packages()
    with TemporaryDirectory(prefix="locution-") as name:
        scratch = Path(name)
        files = ours.plain_copies(folder, ours.CORPUS, split, scratch)
        ours.index(scratch / "local", files)
        local = ours.bleu(ours.translate(scratch / "local", folder), folder)
        seconds = []
        for workers in (1, 2):
            with loopback_cluster(scratch / f"dask-{workers}", workers) as running:
                index, address = scratch / f"{workers}-workers", running.address
                seconds.append(_index(index, files, address))
                if workers == 2:
                    spread = ours.bleu(ours.translate(index, folder, "--cluster", address), folder)
        at_least("two workers against one", seconds[0] / seconds[1], 1.6)
        at_most("BLEU below the local index's", local - spread, 0.3)
        pairs = (Index(own).snapshot().pairs() for own in (scratch / "local", index))
        at_most("pairs that differ", sum(a != b for a, b in zip(*pairs, strict=True)), 0)


def _index(index: Path, files: list[Path], address: str) -> float:
    """What this process does itself is serial: it takes as long with any number of workers."""
    started, own = time.perf_counter(), time.process_time()
    index_files(index, files, options=WriteOptions(jobs=1, cluster=address))
    seconds, own = time.perf_counter() - started, time.process_time() - own
    show(f"index {index.name}", f"{seconds:.1f} s, and {own:.1f} s of CPU time in the client")
    return seconds
