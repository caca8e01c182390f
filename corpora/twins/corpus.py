"""Two twins as a corpus."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from corpora.documents.opening import open_document
from corpora.documents.resources.resource import Resource
from corpora.documents.units import Unit
from corpora.errors import CorpusError
from corpora.pairs import Pair
from corpora.sentences.wrapping import unwrapped
from corpora.source import Source
from corpora.twins.keys import paired_by_key
from corpora.twins.pdf import pdf_paragraphs
from corpora.twins.prose import aligned
from corpora.twins.sentences import joined

_LONGEST_RUN = 8  # cues, since subtitles without punctuation would all be one


class _Twin(NamedTuple):
    units: Sequence[Unit]
    has_structure: bool = False
    resource: Resource | None = None


class Twins:
    """A `Corpus`. `labels` are the languages that the names give, with their regions."""

    def __init__(
        self,
        sources: tuple[Source, Source],
        languages: tuple[str, str],
        labels: tuple[str, str] = ("", ""),
    ) -> None:
        self.sources, self.languages, self.labels = sources, languages, labels

    @property
    def name(self) -> str:
        """Such as `contract.{pl,en}.docx`."""
        names = [source.name for source in self.sources]
        if names[0] == names[1]:
            names = [
                f"{own.path.absolute().parents[names[0].count('/')].name}/{own.name}"
                for own in self.sources
            ]
        first, second = (re.split(r"([./_ ])", name) for name in names)
        head = _shared(first[:-1], second[:-1])
        first, second = first[len(head) :], second[len(head) :]
        tail = _shared(first[::-1], second[::-1])[::-1]
        middles = ("".join(own[: len(own) - len(tail)]) for own in (first, second))
        return "".join([*head, "{", ",".join(middles), "}", *tail])

    def digest(self) -> str:
        both = hashlib.sha256()
        for source in self.sources:
            both.update(hashlib.sha256(b"".join(source.blocks())).digest())
        return both.hexdigest()

    def __iter__(self) -> Iterator[Pair]:
        return (pair for pair, cause in self.aligned if not cause)

    @property
    def left_out(self) -> list[tuple[Pair, str]]:
        return [(pair, cause) for pair, cause in self.aligned if cause]

    @cached_property
    def aligned(self) -> list[tuple[Pair, str]]:
        """All the text in order, and for each pair that is left out, the cause."""
        first = _read(self.sources[0], self.languages)
        second = _read(self.sources[1], self.languages[::-1])
        if first.resource and second.resource:
            return list(paired_by_key((first.resource, second.resource), self.languages, self.name))
        if first.resource or second.resource:
            raise CorpusError(
                f"of {self.sources[0].label} and {self.sources[1].label}, only one is a resource "
                "file with keys; give two of one kind"
            )
        has_structure = first.has_structure and second.has_structure
        return list(aligned(first.units, second.units, self.name, has_structure))


def _read(source: Source, languages: Sequence[str]) -> _Twin:
    data = b"".join(source.blocks())
    if data.startswith(b"%PDF-"):
        return _Twin([Unit([text]) for text in pdf_paragraphs(data, source.label)])
    format, document, _ = open_document(
        data, source.label, None, source.encoding, languages, source.notify
    )
    if document.is_bilingual:
        raise CorpusError(f"{source.label} holds both languages itself; index it without a twin")
    if isinstance(document, Resource):
        return _Twin((), resource=document)
    if format == "text":
        lines = unwrapped([str(unit.pieces[0]) for unit in document.units]).split("\n")
        return _Twin([Unit([line]) for line in lines])
    if format in ("srt", "vtt"):
        return _Twin(list(_speeches(document.units)))
    return _Twin(document.units, has_structure=True)


def _speeches(cues: Sequence[Unit]) -> Iterator[Unit]:
    run: list[Unit] = []
    for cue in cues:
        run.append(cue)
        is_ended = re.search(
            r"[.!?…。！？؟।]\W*$", "".join(own for own in cue.pieces if isinstance(own, str))
        )
        if is_ended or not cue.runs_on or len(run) == _LONGEST_RUN:
            yield Unit(joined([own.pieces for own in run]))
            run = []


def _shared(first: list[str], second: list[str]) -> list[str]:
    both = zip(first, second, strict=False)
    return [part for part, _ in takewhile(lambda parts: parts[0] == parts[1], both)]
