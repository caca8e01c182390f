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
@click.option("--split", type=click.Choice(["train", "large"]), default="train", show_default=True)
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
                seconds.append(ours.index(index, files, "--cluster", address).seconds)
                if workers == 1:
                    _show_serial_share(scratch / "again", files, address)
                else:
                    spread = ours.bleu(ours.translate(index, folder, "--cluster", address), folder)
        at_least("two workers against one", seconds[0] / seconds[1], 1.6)
        at_most("BLEU below the local index's", local - spread, 0.3)
        pairs = (Index(own).snapshot().pairs() for own in (scratch / "local", index))
        at_most("pairs that differ", sum(a != b for a, b in zip(*pairs, strict=True)), 0)


def _show_serial_share(index: Path, files: list[Path], address: str) -> None:
    """What the command does itself, it does however many workers there are."""
    started, own = time.perf_counter(), time.process_time()
    index_files(index, files, options=WriteOptions(jobs=1, cluster=address))
    seconds, own = time.perf_counter() - started, time.process_time() - own
    show("  the command's own CPU time", f"{own:.1f} s of {seconds:.1f} s, {own / seconds:.1%}")
