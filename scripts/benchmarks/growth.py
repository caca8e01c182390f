"""`scripts/benchmark growth`: BLEU when text arrives in batches, in blocks or with noise."""

from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.data import data_option, file_of, lines_of
from indexer import Index, index_files
from translator import Translator
from translator.training.bleu import bleu_metric

_LANGUAGES = ("pl", "en")
_BATCHES = 10
_CLIENT_PAIRS = 1000


@click.command()
@data_option
@click.option("--split", type=click.Choice(["dev", "test"]), default="test", show_default=True)
def growth(folder: Path, split: str) -> None:
    """Compare a plain index with one built in ten batches, with other text, or from whole acts."""

    def files(corpus: str, part: str = "train") -> list[Path]:
        return [file_of(folder, corpus, part, language) for language in _LANGUAGES]

    def report(label: str, index: Path, corpus: str, prefer: str | None = None) -> None:
        scores = []
        for source, target in (_LANGUAGES, _LANGUAGES[::-1]):
            lines = lines_of(folder, corpus, split, source)
            drafts = list(Translator(index).stream(lines, source=source, prefer=prefer))
            unknown = sum(len(draft.unknown) for draft in drafts)
            references = [lines_of(folder, corpus, split, target)]
            bleu = bleu_metric(target).corpus_score([it.text for it in drafts], references)
            scores.append(f"{source}-{target} {bleu.score:.2f} ({unknown} unknown)")
        click.echo(f"{label:28}{'   '.join(scores)}")

    with TemporaryDirectory(prefix="locution-", ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        index_files(scratch / "everyday", files("everyday"))
        report("everyday", scratch / "everyday", "everyday")
        pairs = list(Index(scratch / "everyday").snapshot().pairs())
        batched = Index.create(scratch / "batched", _LANGUAGES)
        for at in range(_BATCHES):
            batch = pairs[at * len(pairs) // _BATCHES : (at + 1) * len(pairs) // _BATCHES]
            batched.add(pair._replace(file=f"batch {at}") for pair in batch)
        report("everyday in ten batches", batched.folder, "everyday")
        index_files(scratch / "everyday", files("noisy"))
        report("everyday, then noisy", scratch / "everyday", "everyday")
        for part in ("train", "acts"):
            index_files(scratch / part, files("legal", part))
            report(f"legal/{part}", scratch / part, "legal")
        law = scratch / "train"
        [own] = Translator(law).info().sources
        client = list(islice(Index(law).snapshot().pairs(), _CLIENT_PAIRS))
        index_files(law, [*files("everyday"), *files("noisy")])
        report("legal, everyday and noisy", law, "legal")
        report("  preferring legal", law, "legal", own.name)
        Index.create(scratch / "client", _LANGUAGES).add(client)
        report(f"{_CLIENT_PAIRS} pairs of legal", scratch / "client", "legal")
        Index(scratch / "everyday").add(pair._replace(file="client") for pair in client)
        report("  over everyday and noisy", scratch / "everyday", "legal")
        report("  preferring them", scratch / "everyday", "legal", "client")
