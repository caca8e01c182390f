"""A long Word document against its own plain text."""

import random
import zipfile
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.data import data_option, file_of
from benchmarks.speed.measuring import LOCUTION, at_most, measure, run, show
from corpora import read_lines

_WORDS_ON_A_PAGE = 500
_W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_TYPES = (
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Override PartName="/word/document.xml" ContentType="application/'
    'vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>'
)
_PARAGRAPH = '<w:pPr><w:spacing w:after="120"/><w:jc w:val="both"/></w:pPr>'
_RUN = (
    '<w:r w:rsidR="{:08X}"><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial"/>{}<w:sz w:val="22"/>'
    '<w:lang w:val="fr-FR"/></w:rPr><w:t xml:space="preserve">{}</w:t></w:r>'
)


@click.command()
@data_option
@click.option("--pages", type=click.IntRange(1), default=500, show_default=True)
@click.option("--times", type=click.IntRange(1), default=3, show_default=True)
def docx(folder: Path, pages: int, times: int) -> None:
    """Translate sentences that the index lacks, as a DOCX and as text.

    A paragraph has three sentences. As in a file that has been edited in Word, a new run begins
    every five words or so, and one run in twenty is bold.
    """
    train = [file_of(folder, "parliament", "train", code) for code in ("fr", "en")]
    paragraphs = list(_paragraphs(folder, set(read_lines(train[0])), pages * _WORDS_ON_A_PAGE))
    with TemporaryDirectory() as name:
        index, text, document = (Path(name, own) for own in ("index", "a.txt", "a.docx"))
        run(*LOCUTION, "index", index, *train)
        text.write_text("\n".join(paragraphs), "utf-8")
        _save(document, paragraphs)
        show("paragraphs", f"{len(paragraphs):,}")
        command = *LOCUTION, "translate", index, "--from", "fr"
        plain = measure("plain text", *command, text, times=times)
        word = measure("DOCX", *command, document, "-o", Path(name, "b.docx"), times=times)
    at_most("time against the plain text", word.seconds / plain.seconds, 1.5)
    at_most("peak, in MB", word.peak / 1e6, 500)


def _paragraphs(folder: Path, stored: set[str], words: int) -> Iterator[str]:
    sentences = []
    for line in read_lines(folder / "parliament" / "large.fr.xz"):
        if line not in stored:
            stored.add(line)
            sentences.append(line.strip())
            words -= len(line.split())
        if len(sentences) == 3:
            yield " ".join(sentences)
            sentences = []
            if words <= 0:
                return


def _save(path: Path, paragraphs: Sequence[str]) -> None:
    chance = random.Random(0)

    def runs(paragraph: str) -> Iterator[str]:
        words = paragraph.split(" ")
        while words:
            size = chance.randint(1, 9)
            text, words = " ".join(words[:size]) + " " * bool(words[size:]), words[size:]
            bold = "<w:b/>" * (chance.random() < 0.05)
            yield _RUN.format(chance.getrandbits(24), bold, escape(text))

    body = "".join(f"<w:p>{_PARAGRAPH}{''.join(runs(own))}</w:p>" for own in paragraphs)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", _TYPES)
        archive.writestr(
            "word/document.xml", f'<w:document xmlns:w="{_W}"><w:body>{body}</w:body></w:document>'
        )
