"""simplemma's dictionaries, unpacked once into the user's cache and mapped from there."""

import mmap
import os
import struct
import threading
import zlib
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from corpora import disk
from translator.methods.morphology._entries import Entries, in_blocks

_SIMPLEMMA_CODES = {"bs": "hbs", "hr": "hbs", "sr": "hbs", "no": "nb"}
_MAGIC = b"SMFC1\0"  # simplemma's format. Its one reversed dictionary, Swahili, has another flag
_SIZES = struct.Struct("=4Q")  # of the cached file's three parts, and of all of it
_CACHE_FORMAT = 1


class Dictionary:
    """It has one lemma for each form, so a homograph is filed under only one of its words."""

    def __init__(self, data: memoryview) -> None:
        lemmas, starts, _, total = _SIZES.unpack_from(data)
        if total != len(data):
            raise ValueError("the file is cut short")
        data = data[_SIZES.size :]
        self._entries = Entries(
            data[:lemmas].cast("Q"),
            data[lemmas : lemmas + starts].cast("I"),
            data[lemmas + starts :],
        )

    def entry(self, form: str) -> str | None:
        """The lemma of a form that is written exactly so."""
        return self._entries.lemma(_encode(form))

    def lemma(self, word: str) -> str | None:
        """That of the word as it is written, or else with a capital."""
        return self.entry(word) or self.entry(word.capitalize())

    def paradigm(self, lemma: str) -> list[str]:
        """The forms of a lemma that is written exactly so."""
        return self._entries.paradigm(_encode(lemma))

    def starting_with(self, prefix: str) -> list[tuple[str, str]]:
        """Forms and their lemmas."""
        return self._entries.starting_with(_encode(prefix))


def simplemma_code(language: str) -> str:
    code = language.partition("-")[0]
    return _SIMPLEMMA_CODES.get(code, code)


@cache
def dictionary_of(language: str) -> Dictionary | None:
    """None if simplemma has none. Importing it would take as long as a lookup."""
    package = find_spec("simplemma")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("No module named 'simplemma'", name="simplemma")
    name = f"{simplemma_code(language)}.plzma"
    source = Path(package.origin).with_name("strategies") / "dictionaries" / "data" / name
    if not source.is_file():
        return None
    from platformdirs import user_cache_path

    packed = source.read_bytes()
    name = f"{source.stem}-{zlib.crc32(packed):08x}-{_CACHE_FORMAT}.lemmas"
    path = user_cache_path("locution", appauthor=False) / name
    with suppress(OSError, ValueError, TypeError, struct.error), disk.open_deletable(path) as file:
        return Dictionary(memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)))
    if (data := _unpacked(packed)) is None:
        return None
    with suppress(OSError):  # without a cache, each process unpacks its own
        _store(path, data)
    return Dictionary(memoryview(data))


def _unpacked(packed: bytes) -> bytes | None:
    import lzma

    stream = lzma.decompress(packed)
    if not stream.startswith(_MAGIC):
        return None
    parts = in_blocks(memoryview(stream)[len(_MAGIC) :])
    sizes = [len(part) for part in parts]
    return b"".join((_SIZES.pack(*sizes, _SIZES.size + sum(sizes)), *parts))


def _store(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(f".{os.getpid()}-{threading.get_ident()}")
    try:
        disk.write(partial, [data])
        partial.replace(path)  # no second try: Windows refuses if another process was quicker
    finally:
        partial.unlink(missing_ok=True)


def _encode(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")
