"""Zip archives, such as those of OPUS: their members are read in place."""

import weakref
import zipfile
from functools import partial
from typing import IO

from corpora.compression import check_expansion, unpacking
from corpora.errors import CorpusError
from corpora.source import Source

__all__ = ["member_bytes", "open_archive", "zip_members"]

MOST_MEMBERS = 100_000

_ENCRYPTED = 0x1


def zip_members(source: Source) -> list[Source]:
    archive = open_archive(source)
    members = sorted(
        (it for it in archive.infolist() if not it.is_dir()), key=lambda it: it.filename
    )
    return [
        source.member(it.filename, partial(_open_member, archive, it, source.label))
        for it in members
    ]


def open_archive(source: Source) -> zipfile.ZipFile:
    """The sizes that it states can be trusted, because `zipfile` reads no further."""
    stored = source.open_stored()
    size = stored.seek(0, 2)
    try:
        archive = zipfile.ZipFile(stored)
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError) as error:
        stored.close()
        raise CorpusError(
            f"{source.label} is truncated, or is no zip archive; download or save it again"
        ) from error
    weakref.finalize(archive, stored.close)  # its members are read for as long as they are in use
    members = archive.infolist()
    if len(members) > MOST_MEMBERS:
        raise CorpusError(f"{source.label} holds more than {MOST_MEMBERS:,} files; unpack it first")
    check_expansion(source.label, size, sum(it.file_size for it in members))
    return archive


def member_bytes(archive: zipfile.ZipFile, member: zipfile.ZipInfo, label: str) -> bytes:
    with _open_member(archive, member, label) as stream, unpacking(label, stream):
        return stream.read()


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, label: str) -> IO[bytes]:
    if member.flag_bits & _ENCRYPTED:
        raise CorpusError(f"{label} needs a password; unpack it first")
    try:
        return archive.open(member)
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise CorpusError(
            f"{label}: {member.filename} cannot be unpacked ({error}); unpack it with another tool"
        ) from error
