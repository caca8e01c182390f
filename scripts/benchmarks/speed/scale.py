"""`scripts/benchmark scale`"""

import json
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.data import data_option
from benchmarks.speed import ours
from benchmarks.speed.measuring import LOCUTION, at_least, at_most, compile_packages, run, show
from benchmarks.speed.synthetic import write_varied


@click.command()
@click.option("--pairs", type=click.IntRange(1), default=5_000_000, show_default=True)
@data_option
def scale(pairs: int, folder: Path) -> None:
    """Index a synthetic corpus made from parliament/large, and query it.

    The text and the index go in the temporary folder (TMPDIR), and take several gigabytes.
    The two languages vary independently, so BLEU here shows only that the index works.
    """
    compile_packages()
    with TemporaryDirectory(prefix="locution-") as scratch:
        started, index = time.monotonic(), Path(scratch) / "synthetic"
        originals = ours.plain_copies(folder, ours.CORPUS, "large", Path(scratch))
        files = [it.with_stem("synthetic") for it in originals]
        for seed, (original, file) in enumerate(zip(originals, files, strict=True)):
            write_varied(original, file, pairs, seed)
        show(f"generate {pairs:,} synthetic pairs", f"{time.monotonic() - started:.1f} s")
        at_most("peak memory, GB", ours.index(index, files).peak / 1e9, 2.5)
        facts = json.loads(run(*LOCUTION, "info", index, "--json").output)
        for key in ("pairs", "segments"):
            show(f"  {key}", f"{facts[key]:,}")
        for key in ("tokens", "vocabulary"):
            show(f"  {key}", ", ".join(f"{size:,} {it}" for it, size in facts[key].items()))
        ours.lookup(index)
        ours.index(large := Path(scratch) / "large", originals)
        small, big = (ours.translate(own, folder).seconds for own in (large, index))
        at_least("speed over that on large", small / big, 0.5)
