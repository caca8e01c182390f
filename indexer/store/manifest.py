"""The manifest: the one file that says which others make up the index."""

import json
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Any, NamedTuple

from corpora import disk, tokens
from indexer.errors import DamagedIndexError, NotAnIndexError
from indexer.store.arrays import FileRecord

FORMAT = 2
MANIFEST = "manifest.json"
NEXT_MANIFEST = "manifest.next"
UNFINISHED = "unfinished"  # there until the first commit, so that a lost manifest looks different
DATA_FILE = re.compile(r"[0-9]{6,}\.(segment|removed|vocabulary|statistics)")


class Role(StrEnum):
    """How the pairs of a source are used."""

    CORPUS = "corpus"
    CORRECTION = "correction"  # wins over other translations of the same sentence
    TERM = "term"  # the decoder must use it
    TEXT = "text"  # one language only, for the language model
    DEPRECATED = "deprecated"  # a term and a translation, of which one or both must not be used

    @property
    def is_apart(self) -> bool:
        """Whether its entries lie in segments that no query reads."""
        return self in (Role.TEXT, Role.DEPRECATED)


class SourceRecord(NamedTuple):
    name: str
    role: Role
    digest: str = ""
    folder: str = ""  # a hash of where the file lay
    heading: str = ""  # its labels of the languages and its header, in JSON


class SegmentRecord(NamedTuple):
    file: FileRecord
    removed: FileRecord | None = None
    settled: bool = False  # counted in the main statistics, not in the recent ones
    monolingual: bool = False  # see `Role.is_apart`


@dataclass
class Manifest:
    languages: tuple[str, str]
    format: int = FORMAT  # as it was read; a commit writes the newest
    tokenizer: int = tokens.VERSION  # only building the index afresh changes it
    generation: int = 0
    files_written: int = 0
    vocabulary: FileRecord | None = None
    statistics: FileRecord | None = None
    recent_statistics: FileRecord | None = None
    tokens_at_training: int = 0  # the corpus's size when its links were last learnt afresh
    segments: list[SegmentRecord] = field(default_factory=list)
    sources: list[SourceRecord] = field(default_factory=list)
    weights: dict[str, dict[str, float]] = field(default_factory=dict)  # by source language

    def files(self) -> Iterator[FileRecord]:
        yield from filter(None, (self.vocabulary, self.statistics, self.recent_statistics))
        for segment in self.segments:
            yield from filter(None, (segment.file, segment.removed))


def read_manifest(folder: Path) -> Manifest:
    path = folder / MANIFEST
    try:
        stored = json.loads(disk.patiently(path.read_bytes))
        if stored["format"] > FORMAT:
            raise NotAnIndexError(
                f"{folder} has index format {stored['format']} (see {MANIFEST}), and this release "
                f"reads formats up to {FORMAT}; upgrade Locution"
            )
        if stored.pop("crc32") != _checksum(stored):
            raise DamagedIndexError(path, "its checksum does not match")
        if (version := stored["analyser"]["tokenizer"]) > tokens.VERSION:
            raise NotAnIndexError(
                f"{folder} was built with tokeniser {version} (see {MANIFEST}), and this release "
                f"has tokenisers up to {tokens.VERSION}; upgrade Locution"
            )
        return _parse(stored)
    except (FileNotFoundError, NotADirectoryError) as error:
        if _holds_data_files(folder) and not (folder / UNFINISHED).exists():
            raise DamagedIndexError(path, "it is missing") from error
        cause = "is not an index" if folder.exists() else "does not exist"
        raise NotAnIndexError(
            f"{folder} {cause}; create one with `locution index {folder} FILE...`"
        ) from error
    except OSError as error:
        raise NotAnIndexError(f"{path} cannot be read: {error.strerror}") from error
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise DamagedIndexError(path, "it is not a manifest") from error


def serialized(manifest: Manifest) -> bytes:
    fields = _plain(vars(manifest))
    for source in fields["sources"]:  # format 1 has neither
        for name in ("folder", "heading"):
            if not source[name]:
                del source[name]
    analyser = {"tokenizer": fields.pop("tokenizer")}
    stored = {"format": manifest.format, "analyser": analyser, **fields}
    stored["crc32"] = _checksum(stored)
    return json.dumps(stored, indent=1).encode()


def stage_manifest(folder: Path, manifest: Manifest) -> Path:
    """Write the manifest beside the live one. Renaming it over that one commits."""
    disk.write(folder / NEXT_MANIFEST, [serialized(manifest)])
    return folder / NEXT_MANIFEST


def _holds_data_files(folder: Path) -> bool:
    return folder.is_dir() and any(DATA_FILE.fullmatch(path.name) for path in folder.iterdir())


def _checksum(stored: dict[str, Any]) -> int:
    return zlib.crc32(json.dumps(stored, sort_keys=True).encode())


def _plain(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value


def _file(stored: dict[str, Any]) -> FileRecord:
    record = FileRecord(**stored)
    if not DATA_FILE.fullmatch(record.name):  # a received index must not point outside itself
        raise ValueError(record.name)
    return record


def _optional_file(stored: dict[str, Any] | None) -> FileRecord | None:
    return None if stored is None else _file(stored)


def _parse(stored: dict[str, Any]) -> Manifest:
    first, second = stored["languages"]
    return Manifest(
        languages=(first, second),
        format=stored["format"],
        tokenizer=stored["analyser"]["tokenizer"],
        generation=stored["generation"],
        files_written=stored["files_written"],
        vocabulary=_file(stored["vocabulary"]),
        statistics=_file(stored["statistics"]),
        recent_statistics=_optional_file(stored["recent_statistics"]),
        tokens_at_training=stored["tokens_at_training"],
        segments=[
            SegmentRecord(
                _file(it["file"]), _optional_file(it["removed"]), it["settled"], it["monolingual"]
            )
            for it in stored["segments"]
        ],
        sources=[
            SourceRecord(**{**source, "role": Role(source["role"])}) for source in stored["sources"]
        ],
        weights=stored["weights"],
    )
