"""Locution's commands on French-English text, each measured and printed."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks.data import lines_of
from benchmarks.speed.measuring import LOCUTION, Run, disk_use, measure, megabytes, show
from corpora import read_lines
from translator.training.bleu import bleu_metric

CORPUS = "parliament"
LANGUAGES = ("fr", "en")
PHRASE = "droits de l'homme"


def plain_copies(
    folder: Path, corpus: str, split: str, scratch: Path, languages: Sequence[str] = LANGUAGES
) -> list[Path]:
    """So that no system is timed on decompressing."""
    copies = [scratch / f"{split}.{it}" for it in languages]
    for copy in copies:
        original = folder / corpus / copy.name
        packed = (Path(f"{original}.{ending}") for ending in ("gz", "xz"))
        write_lines(copy, read_lines(next(filter(Path.exists, packed), original)))
    return copies


def write_lines(path: Path, lines: Iterable[str]) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)


def index(folder: Path, files: Sequence[Path], *options: str) -> Run:
    done = measure(f"index {folder.name}", *LOCUTION, "index", folder, *files, *options)
    sizes = megabytes(disk_use(folder)), megabytes(disk_use(*files))
    show("  on disk", "{}, from {} of text".format(*sizes))
    return done


def lookup(folder: Path) -> Run:
    command = (*LOCUTION, "lookup", folder, PHRASE, "--from", "fr")
    return measure(f"lookup on {folder.name}", *command, times=5)


def translate(folder: Path, data: Path, *options: str) -> Run:
    command = (*LOCUTION, "translate", folder, test_file(data), "--from", "fr")
    done = measure(" ".join(["translate on", folder.name, *options]), *command, *options, times=3)
    show("  speed and quality", f"{speed(done, data):,.0f} words/s, {bleu(done, data):.2f} BLEU")
    return done


def test_file(data: Path) -> Path:
    return data / CORPUS / "test.fr"


def speed(translation: Run, data: Path) -> float:
    return sum(len(line.split()) for line in read_lines(test_file(data))) / translation.seconds


def bleu(translation: Run, data: Path) -> float:
    lines = translation.output.removesuffix("\n").split("\n")
    references = lines_of(data, CORPUS, "test", "en")
    return float(bleu_metric("en").corpus_score(lines, [references]).score)
