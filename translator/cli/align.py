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
@click.option("--unmatched", is_flag=True, help="Print text without a counterpart too.")
def sentences(first: Path, second: Path, unmatched: bool) -> None:
    """Pair the sentences of a document and its translation, as TSV.

    The two text files need not have the same lines.

    \b
    Example:
      locution align sentences act.pl act.en > act.tsv
      locution index law act.tsv --langs pl,en
    """
    from corpora import CorpusError
    from corpora.opening import named_language
    from corpora.sentences.blocks import align_sentences
    from corpora.sentences.wrapping import unwrapped
    from corpora.source import Source

    texts = []
    for path in (first, second):
        languages = [it for it in [named_language(path)] if it]
        texts.append(unwrapped(list(Source(path, notify=warn).lines(languages))))
        if not texts[-1].strip():
            raise CorpusError(f"{path} holds no text; give a document and its translation")
    left_out = 0
    for sides in align_sentences(texts[0], texts[1]):
        if unmatched or all(sides):
            sys.stdout.write("\t".join(" ".join(side.split()) for side in sides) + "\n")
        else:
            left_out += 1
    if left_out:
        warn(f"Left out {counted(left_out, 'sentence')} without a counterpart; see --unmatched.")
