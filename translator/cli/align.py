"""`locution align`"""

import sys
from pathlib import Path

import click

from translator.cli.options import PATH, jobs_option


@click.group("align")
def command() -> None:
    """Align two files, without an index.

    \b
    Example:
      locution align words text.en text.fr > links.txt
    """


@command.command()
@click.argument("first", metavar="A", type=PATH)
@click.argument("second", metavar="B", type=PATH)
@jobs_option
def words(first: Path, second: Path, jobs: int | None) -> None:
    """Print the word links of two line-aligned files.

    Each pair gives one line of i-j: token i of A goes with token j of B. Tokens are split at
    white space, and counted from 0.

    \b
    Example:
      locution align words text.en text.fr > links.txt
    """
    from corpora.line_aligned import LineAlignedCorpus
    from indexer.links import align_words
    from indexer.parallel import usable_cores

    pairs = ((pair.first, pair.second) for pair in LineAlignedCorpus((first, second), ("", "")))
    for links in align_words(pairs, jobs=jobs or usable_cores()):
        sys.stdout.write(" ".join([f"{i}-{j}" for i, j in links]) + "\n")
