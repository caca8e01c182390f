"""The one place where input is opened and decoded."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import IO, BinaryIO

from corpora.compression import COMPRESSED_ENDINGS, decompressed, read_blocks, unreadable
from corpora.decoding.decoder import Decoder, checked_encoding, marked_encoding
from corpora.decoding.lines import split_lines

__all__ = ["Source", "as_source", "read_lines"]

_START_BYTES = 1 << 15


class Source:
    """A file, a member of an archive or a spooled pipe, which can be read again and again.

    `name` is short, for origins and messages; `label` is the whole path. `encoding` is the user's
    override. `opener` gives the stored bytes, if `path` is not a file on the disk. With
    `unreviewed`, its fuzzy entries and drafts are read too.
    """

    def __init__(
        self,
        path: str | PathLike[str],
        *,
        name: str | None = None,
        encoding: str | None = None,
        notify: Callable[[str], None] | None = None,
        opener: Callable[[], IO[bytes]] | None = None,
        unreviewed: bool = False,
    ) -> None:
        self.unreviewed = unreviewed
        self.path = Path(path)
        self.name = name or self.path.name
        self.label = str(self.path)
        self.encoding = checked_encoding(encoding) if encoding else None
        self._notify = notify
        self._opener: Callable[[], IO[bytes]] = opener or (lambda: self.path.open("rb"))
        self._told: set[str] = set()
        self._chosen_encodings: dict[tuple[str, ...], str | None] = {}

    @property
    def ending(self) -> str:
        """`.tmx` for `Memory.TMX.gz`."""
        name = Path(self.name.lower())
        return (name.with_suffix("") if name.suffix in COMPRESSED_ENDINGS else name).suffix

    def notify(self, message: str) -> None:
        """Warn the user, once, however often the source is read."""
        if self._notify and message not in self._told:
            self._told.add(message)
            self._notify(message)

    def silent(self) -> "Source":
        """The same content without warnings, for a look at it before its languages are known."""
        return self._derived(self.path, self.name, None, self._opener)

    def member(self, name: str, opener: Callable[[], IO[bytes]]) -> "Source":
        """A file inside this archive."""
        name = name.lstrip("/")
        return self._derived(self.path / name, name, self._notify, opener)

    def _derived(
        self,
        path: Path,
        name: str,
        notify: Callable[[str], None] | None,
        opener: Callable[[], IO[bytes]],
    ) -> "Source":
        return Source(
            path,
            name=name,
            encoding=self.encoding,
            notify=notify,
            opener=opener,
            unreviewed=self.unreviewed,
        )

    def start(self) -> str:
        """The first text, to tell its format by. Only its ASCII characters are certain."""
        with self.open() as stream:
            data = stream.read(_START_BYTES)
        encoding = marked_encoding(data) or self.encoding or "utf-8"
        return data.decode(encoding, "replace").removeprefix("\ufeff")

    def open(self) -> BinaryIO:
        """The decompressed bytes, from the start. Not seekable. A failure is a `CorpusError`."""
        return decompressed(self.open_stored(), self.label)

    def open_stored(self) -> IO[bytes]:
        """The bytes as they are stored. Seekable."""
        try:
            return self._opener()
        except OSError as error:
            raise unreadable(self.label, error) from error

    def blocks(self) -> Iterator[bytes]:
        """The decompressed bytes, in blocks that are never empty."""
        return read_blocks(self.open())

    def texts(self, languages: Sequence[str] = (), declared: str | None = None) -> Iterator[str]:
        """The decoded text in pieces, with its line ends and without a byte order mark.

        `declared` is the encoding that the file itself names; the user's override beats it.
        Without either, `languages` guide a guess, which is reported.
        """
        encoding = self.encoding or declared or self._chosen_encodings.get(tuple(languages))
        decoder = Decoder(self.label, encoding, languages, self.notify, self.blocks)
        for text in decoder.decode(self.blocks()):
            if not declared:
                self._chosen_encodings[tuple(languages)] = decoder.encoding
            yield text

    def line_batches(
        self, languages: Sequence[str] = (), declared: str | None = None
    ) -> Iterator[list[str]]:
        """The same as `lines`, many at a time. No batch is empty."""
        return split_lines(self.texts(languages, declared), self.label)

    def lines(self, languages: Sequence[str] = (), declared: str | None = None) -> Iterator[str]:
        """The decoded lines, without their ends but otherwise as written. See `texts`."""
        return chain.from_iterable(self.line_batches(languages, declared))


def as_source(file: Source | str | PathLike[str]) -> Source:
    return file if isinstance(file, Source) else Source(file)


def read_lines(path: str | PathLike[str]) -> Iterator[str]:
    """The lines of a plain, gz, bz2 or xz file, without their line ends but otherwise as written.

    The text is UTF-8 unless a byte order mark says otherwise. For a guess, use `Source.lines`.
    """
    return Source(path, encoding="UTF-8").lines()
