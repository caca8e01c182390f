"""Compiled gettext catalogues. A pair's place is the number of its entry."""

import struct
from collections.abc import Iterator, Sequence

from corpora.corpus import Corpus
from corpora.decoding.decoder import Decoder
from corpora.errors import CorpusError
from corpora.formats.catalogues import CHARSET, Message, corpus_of_messages
from corpora.formats.charsets import believed_charset
from corpora.source import Source
from corpora.units.details import KEY, prop

__all__ = ["open_mo"]

LARGEST_FILE = 200_000_000  # bytes; the format's tables point anywhere, so it is read whole
_BYTE_ORDERS = {b"\xde\x12\x04\x95": "<", b"\x95\x04\x12\xde": ">"}


def open_mo(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return corpus_of_messages(source, languages, _messages)


def _messages(source: Source, languages: Sequence[str]) -> Iterator[Message]:
    entries = _entries(source)
    encoding = source.encoding or _encoding(entries, source, languages)
    for place, (key, value) in enumerate(entries, 1):
        try:
            context, _, texts = key.decode(encoding).rpartition("\x04")
            translations = value.decode(encoding).split("\0")
        except UnicodeError as error:
            raise CorpusError(
                f"{source.label}, entry {place}: the text is not valid {encoding}; "
                "state its encoding with --encoding"
            ) from error
        singular, _, plural = texts.partition("\0")
        notes = (prop(KEY, context),) if context else ()
        yield Message(place, singular, plural, translations, notes)


def _entries(source: Source) -> list[tuple[bytes, bytes]]:
    """Each key and its value. A truncated file is refused, as its last texts would be cut short."""
    read = bytearray()
    for block in source.blocks():  # one read of the largest size is slow on Windows
        read += block
        if len(read) > LARGEST_FILE:
            raise CorpusError(f"{source.label} is over {LARGEST_FILE:,} bytes; give its PO file")
    data = bytes(read)
    if not (order := _BYTE_ORDERS.get(data[:4])):
        raise CorpusError(f"{source.label} is not an MO file; give it the ending of its format")
    damaged = CorpusError(
        f"{source.label} is truncated or damaged: its tables do not fit its {len(data):,} bytes; "
        "copy it again, or give its PO file"
    )
    try:
        count, *tables = struct.unpack_from(f"{order}3I", data, 8)
        keys, values = (
            [struct.unpack_from(f"{order}2I", data, table + 8 * at) for at in range(count)]
            for table in tables
        )
    except struct.error as error:
        raise damaged from error
    spans = keys + values
    # Compilers may share a text between entries, but not so as to multiply the file's size.
    if any(sum(it) > len(data) for it in spans) or sum(it[0] for it in spans) > 10 * len(data):
        raise damaged
    texts = [data[start : start + length] for length, start in spans]
    return list(zip(texts[:count], texts[count:], strict=True))


def _encoding(entries: list[tuple[bytes, bytes]], source: Source, languages: Sequence[str]) -> str:
    text = b"\n".join(key + b" " + value for key, value in entries).replace(b"\0", b" ")
    match = CHARSET.search(entries[0][1]) if entries else None
    if match and (charset := believed_charset(match[1].decode(), text, languages)):
        return charset
    decoder = Decoder(source.label, None, languages, source.notify)
    next(decoder.decode([text]), None)
    return decoder.encoding or "UTF-8"
