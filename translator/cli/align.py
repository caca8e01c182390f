"""`locution align`"""

import sys
from pathlib import Path

import click

from translator.cli.options import PATH, jobs_option
from translator.cli.terminal import counted, warn


@click.group("align")
def command() -> None:
    """Align two files, without an index.

    \b
    Example:
      locution align words text.en text.fr > links.txt
      locution align sentences act.pl act.en > act.tsv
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


@command.command()
@click.argument("first", metavar="A", type=PATH)
@click.argument("second", metavar="B", type=PATH)
@click.option(
    "--unmatched", is_flag=True, help="Also print what is doubtful, or has no counterpart."
)
def sentences(first: Path, second: Path, unmatched: bool) -> None:
    """Pair the sentences of a document and its translation, as TSV.

    They may be in any format that `index` takes as twins. Text files need not have the same lines.

    \b
    Example:
      locution align sentences act.pl.docx act.en.docx > act.tsv
      locution index law act.tsv --langs pl,en
    """
    from corpora import ReadOptions
    from corpora.finding.gathering import open_source
    from corpora.twins.listing import listed_pairs

    one, other = (open_source(path, ReadOptions(notify=warn)) for path in (first, second))
    alone = doubtful = 0
    for sides, is_sure in listed_pairs(one, other):
        if unmatched or is_sure:
            sys.stdout.write("\t".join(" ".join(side.split()) for side in sides) + "\n")
        else:
            alone, doubtful = alone + (not all(sides)), doubtful + all(sides)
    if alone:
        warn(f"Left out {counted(alone, 'sentence')} without a counterpart; see --unmatched.")
    if doubtful:
        warn(f"Left out {counted(doubtful, 'doubtful pair')}; see --unmatched.")
