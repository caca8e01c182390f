"""A zip archive of parts. Those that hold no text to translate stay byte for byte."""

import io
import zipfile
from collections.abc import Callable, Sequence
from copy import copy
from typing import TypeVar

from corpora.documents.charsets import Decoded
from corpora.documents.document import Document, TextDocument, shares
from corpora.documents.units import Direction, Filling
from corpora.errors import CorpusError
from corpora.formats.zip import member_bytes, open_archive
from corpora.source import Source

LARGEST_TEXT = 200_000_000  # bytes of XML that are read, in all

_Part = TypeVar("_Part", bound=TextDocument)


class Archive:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self.zip = open_archive(Source(name, opener=lambda: io.BytesIO(data)))
        self.members = {member.filename: member for member in self.zip.infolist()}
        self._bytes_read = 0
        if len(self.members) < len(self.zip.infolist()):
            raise CorpusError(f"{name} holds two parts of one name; open it, and save it again")

    def decoded(self, part: str) -> Decoded:
        self._bytes_read += self.members[part].file_size
        if self._bytes_read > LARGEST_TEXT:
            raise CorpusError(
                f"{self.name} holds more than {LARGEST_TEXT // 10**6} MB of XML; split it in parts"
            )
        data = member_bytes(self.zip, self.members[part], self.name)
        return Decoded(data, f"{self.name}: {part}", "xml", None, (), lambda notice: None)

    def text(self, part: str) -> str:
        """Nothing, if there is no such part."""
        return self.decoded(part).text if part in self.members else ""


class Package(Document):
    format = ""

    def __init__(self, archive: Archive) -> None:
        super().__init__(archive.name)
        self.archive = archive
        self._parts: dict[str, tuple[Decoded, TextDocument]] = {}
        self.read()
        if any("signatures" in name.lower() for name in archive.members):
            self.notices.append("its digital signature does not hold for the translation")

    def read(self) -> None:
        raise NotImplementedError

    def include(
        self, name: str, reader: Callable[[str, str], _Part], always: bool = False
    ) -> _Part:
        """A part without units is only written again if `always` asks for it."""
        decoded = self.archive.decoded(name)
        part = reader(decoded.text, decoded.name)
        self.left += part.left
        if part.units or always:
            self._parts[name] = decoded, part
            self.units += part.units
        return part

    def aim(self, direction: Direction) -> None:
        super().aim(direction)
        for _, part in self._parts.values():
            part.aim(direction)

    def rewritten(self, fillings: Sequence[Filling]) -> dict[str, bytes]:
        """The parts that change."""
        parts = [part for _, part in self._parts.values()]
        found = {}
        for (name, (decoded, part)), own in zip(
            self._parts.items(), shares(parts, fillings), strict=True
        ):
            found[name] = decoded.encoded(part.filled(own))
            self.notices += part.notices
        return found

    def packed(self, fillings: Sequence[Filling]) -> bytes:
        """The file, given a filling for each unit. Its members keep their order and their dates."""
        new, old, packed = self.rewritten(fillings), self.archive.zip, io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            archive.comment = old.comment
            for name, member in self.archive.members.items():
                entry = copy(member)
                entry.extra = b""  # it may state the old sizes
                archive.writestr(entry, new.get(name) or member_bytes(old, member, self.name))
        return packed.getvalue()
