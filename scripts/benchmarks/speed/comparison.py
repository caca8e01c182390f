"""`scripts/benchmark speed`"""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.data import data_option, lines_of
from benchmarks.speed import ours, peers, release
from benchmarks.speed.measuring import (
    LOCUTION,
    Run,
    at_least,
    at_most,
    compile_packages,
    disk_use,
    measure,
    megabytes,
    run,
    show,
)
from corpora import read_lines
from indexer.parallel import usable_cores

# The methods of `_Comparison`, in running order: `add` changes the large index.
_PARTS = (
    "index",
    "links",
    "translate",
    "cores",
    "window",
    "large",
    "memory",
    "lookup",
    "release",
    "add",
)

_LEAST_BLEU = 32.8  # Moses2's on the same text, so that speed is not bought with quality
_LEAST_BLEU_OF_A_RACE = 36.8  # within 0.1 of the first release
_ADDED_PAIRS = 1000


@click.command()
@click.option("--only", "parts", multiple=True, type=click.Choice(_PARTS), help="May be repeated.")
@data_option
@click.option(
    "--peers",
    "environment",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    default=peers.DEFAULT_ENVIRONMENT,
    help="The peers' virtual environment, kept between runs. By default, .venv-benchmark.",
)
def speed(parts: tuple[str, ...], folder: Path, environment: Path) -> None:
    """Time, memory and disk use beside stock Whoosh, eflomal and the first release.

    Each figure is for a whole command in a new process. A part also runs what its ratios need:
    index and window wait for stock Whoosh's index.
    """
    show("cores", str(usable_cores()))
    compile_packages()
    with TemporaryDirectory(prefix="locution-") as scratch:
        comparison = _Comparison(folder, Path(scratch), environment)
        for part in _PARTS:
            if not parts or part in parts:
                click.echo()
                getattr(comparison, part)()


class _Comparison:
    """Whatever several parts need is measured once."""

    def __init__(self, data: Path, scratch: Path, environment: Path) -> None:
        self._data = data
        self._scratch = scratch
        self._environment = environment

    def index(self) -> None:
        stock, (folder, indexing) = self._whoosh, self._train
        at_least("times as fast as stock Whoosh", stock.seconds / indexing.seconds, 5)
        at_most("disk over raw text", disk_use(folder) / disk_use(*self._train_files), 2.2)
        (small := self._scratch / "small").mkdir()
        files = ours.plain_copies(self._data, "legal", "train", small, ("pl", "en"))
        ours.index(small / "legal", files)
        at_most("disk over raw text", disk_use(small / "legal") / disk_use(*files), 3.5)

    def links(self) -> None:
        french, english = ours.plain_copies(self._data, "links", "text", self._scratch)
        forward, reverse = self._scratch / "forward", self._scratch / "reverse"
        files = ("-s", english, "-t", french, "-f", forward, "-r", reverse)
        peer = measure("eflomal", *peers.eflomal_command(self._environment), *files)
        directions = zip(read_lines(forward), read_lines(reverse), strict=True)
        peer_errors = self._error_rate(set(a.split()) & set(b.split()) for a, b in directions)
        show("  AER, directions intersected", f"{peer_errors:.3f}")
        own = measure("align words", *LOCUTION, "align", "words", english, french)
        errors = self._error_rate(set(line.split()) for line in own.output.splitlines())
        at_least("times as fast as eflomal", peer.seconds / own.seconds, 2)
        at_most("AER", errors, peer_errors)

    def translate(self) -> None:
        at_least("BLEU", ours.bleu(self._phrase, self._data), _LEAST_BLEU)

    def cores(self) -> None:
        two = self._phrase if usable_cores() == 2 else self._translate("--jobs", "2")
        at_least("two cores against one", self._translate("--jobs", "1").seconds / two.seconds, 1.7)

    def window(self) -> None:
        _ = self._whoosh
        arguments = ("query", self._scratch / "whoosh", ours.test_file(self._data))
        stock = measure("stock Whoosh: query", *peers.whoosh_command(self._environment), *arguments)
        stock_speed = int(stock.output) / stock.seconds
        show("  speed", f"{stock_speed:,.1f} words/s, over {int(stock.output):,} words")
        own_speed = ours.speed(self._translate("--method", "window"), self._data)
        at_least("times as fast as stock Whoosh", own_speed / stock_speed, 100)

    def large(self) -> None:
        (_, small), phrase, (folder, indexing) = self._train, self._phrase, self._large
        at_most("indexing time over train's", indexing.seconds / small.seconds, 5.5)
        at_most("peak memory, GB", indexing.peak / 1e9, 2)
        translation = ours.translate(folder, self._data)
        at_least("speed over that on train", phrase.seconds / translation.seconds, 0.7)

    def memory(self) -> None:
        default = ours.bleu(ours.translate(self._large[0], self._data), self._data)
        files = [self._scratch / f"large.{it}" for it in ours.LANGUAGES]
        indexing = ours.index(
            folder := self._scratch / "large-in-200MB", files, "--memory", "200MB"
        )
        at_most("peak memory, MB", indexing.peak / 1e6, 400)
        bleu = ours.bleu(ours.translate(folder, self._data), self._data)
        at_most("BLEU below the default's", default - bleu, 0.6)

    def lookup(self) -> None:
        at_most("seconds", ours.lookup(self._large[0]).seconds, 0.5)

    def release(self) -> None:
        """Each version works on an index that it has written itself."""
        command, text = release.release_command(self._environment), ours.test_file(self._data)
        for split in ("train", "large"):
            new = (self._train if split == "train" else self._large)[0]
            old = self._scratch / f"{split}-released"
            run(*command, "index", old, *(self._scratch / f"{split}.{it}" for it in ours.LANGUAGES))
            options = (text, "--from", "fr")
            before, now = release.in_turn(
                f"translate on {split}",
                (*command, "translate", old, *options),
                ("translate", new, *options),
            )
            at_least(f"times as fast as {release.COMMIT}", before.seconds / now.seconds, 2)
            at_least("BLEU", ours.bleu(now, self._data), _LEAST_BLEU_OF_A_RACE)
        query = (ours.PHRASE, "--from", "fr")
        before, now = release.in_turn(
            "lookup on large", (*command, "lookup", old, *query), ("lookup", new, *query)
        )
        at_least(f"times as fast as {release.COMMIT}", before.seconds / now.seconds, 1)

    def add(self) -> None:
        files = [self._scratch / f"added.{it}" for it in ours.LANGUAGES]
        for file, language in zip(files, ours.LANGUAGES, strict=True):
            dev, test = (lines_of(self._data, ours.CORPUS, it, language) for it in ("dev", "test"))
            lines = (dev + test)[:_ADDED_PAIRS]
            ours.write_lines(file, lines)
        command = (*LOCUTION, "index", self._large[0])
        adding = measure(f"add {len(lines):,} pairs to large", *command, *files)
        at_most("seconds", adding.seconds, 3)

    @cached_property
    def _train_files(self) -> list[Path]:
        return ours.plain_copies(self._data, ours.CORPUS, "train", self._scratch)

    @cached_property
    def _whoosh(self) -> Run:
        folder = self._scratch / "whoosh"
        command = (*peers.whoosh_command(self._environment), "index", folder, *self._train_files)
        indexing = measure("stock Whoosh: index train", *command)
        show("  on disk", megabytes(disk_use(folder)))
        return indexing

    @cached_property
    def _train(self) -> tuple[Path, Run]:
        folder = self._scratch / "train"
        return folder, ours.index(folder, self._train_files)

    @cached_property
    def _large(self) -> tuple[Path, Run]:
        folder = self._scratch / "large"
        files = ours.plain_copies(self._data, ours.CORPUS, "large", self._scratch)
        return folder, ours.index(folder, files)

    @cached_property
    def _phrase(self) -> Run:
        return self._translate()

    def _translate(self, *options: str) -> Run:
        return ours.translate(self._train[0], self._data, *options)

    def _error_rate(self, lines: Iterable[set[str]]) -> float:
        agreed = total = 0
        for gold, found in zip(read_lines(self._data / "links" / "gold.txt"), lines, strict=False):
            sure = {link for link in gold.split() if "-" in link}
            agreed += len(found & sure) + len(found & set(gold.replace("?", "-").split()))
            total += len(found) + len(sure)
        return 1 - agreed / total
