"""`locution optimize`"""

import time
from pathlib import Path

import click

from translator.cli.options import cluster_option, index_argument, jobs_option, memory_option
from translator.cli.progress import pair_progress
from translator.cli.terminal import counted


@click.command("optimize")
@index_argument
@jobs_option
@memory_option
@cluster_option
def command(folder: Path, jobs: int | None, memory: int, cluster: str | None) -> None:
    """Merge segments, refresh the statistics, and erase removed text.

    It takes about as long as indexing did, and needs room for a second copy of the index.

    \b
    Example:
      locution optimize law
    """
    from indexer import Index, WriteOptions
    from indexer.parallel import usable_cores

    started = time.monotonic()
    index = Index(folder)
    with pair_progress() as progress:
        options = WriteOptions(
            jobs=jobs or usable_cores(), memory=memory, progress=progress, cluster=cluster
        )
        index.optimize(options=options)
    click.echo(f"Optimized {counted(len(index), 'pair')} in {time.monotonic() - started:.1f} s.")
