"""Bytes to text, as a stream, in the encoding that is marked, stated or guessed."""

import codecs
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from corpora.errors import CorpusError

__all__ = ["Decoder", "checked_encoding", "marked_encoding"]

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
    codecs.BOM_UTF8: "UTF-8",
}
_EVIDENCE_BYTES = 1 << 16
_SEARCHED_BYTES = 1 << 24
_ESCAPING_CODECS = ("punycode", "unicode-escape", "raw-unicode-escape")


def checked_encoding(name: str) -> str:
    """`name`, if it is that of a text encoding."""
    try:
        "a".encode(name, "replace")  # idna, which is for host names, knows no such handler
        if codecs.lookup(name).name in _ESCAPING_CODECS:
            raise LookupError(name)
    except (LookupError, ValueError) as error:
        raise CorpusError(
            f"{name!r} is not an encoding; use one such as utf-8, cp1250 or iso-8859-2"
        ) from error
    return name


def marked_encoding(start: bytes) -> str | None:
    """The Unicode encoding that the first bytes show, by a mark or by their zeros."""
    marked = (name for mark, name in _BYTE_ORDER_MARKS.items() if start.startswith(mark))
    return next(marked, None) or _wide_encoding(start[:4096])


class Decoder:
    """A byte order mark decides; then `encoding`; then UTF-8, if it fits; then a guess.

    The choice waits for the first byte outside ASCII, so it costs no extra pass over the input.
    `reread` gives the input again where that is possible, so that a guess has more to go on.
    """

    def __init__(
        self,
        label: str,
        encoding: str | None,
        languages: Sequence[str],
        notify: Callable[[str], None],
        reread: Callable[[], Iterable[bytes]] | None = None,
    ) -> None:
        self.encoding = encoding
        self._label = label
        self._languages = languages
        self._notify = notify
        self._reread = reread

    def decode(self, blocks: Iterable[bytes]) -> Iterator[str]:
        """Pieces of text that are never empty, each as soon as its bytes have come."""
        blocks = iter(blocks)
        start = b""
        for block in blocks:
            start += block
            if not any(mark.startswith(start) for mark in _BYTE_ORDER_MARKS):
                break
        decoder = None
        lines_read = 0
        try:
            for block in self._decidable(chain([self._after_mark(start)], blocks)):
                if self.encoding is None and not block.isascii():
                    self.encoding = self._choose(block)
                if decoder is None and self.encoding:
                    decoder = codecs.getincrementaldecoder(self.encoding)()
                if text := decoder.decode(block) if decoder else block.decode("ascii"):
                    lines_read += text.count("\n")
                    yield text
            if decoder and (text := decoder.decode(b"", final=True)):
                yield text
        except UnicodeDecodeError as error:
            readable = error.object[: error.start].decode(self.encoding or "ascii", "replace")
            line = lines_read + readable.count("\n") + 1
            raise CorpusError(
                f"{self._label}, line {line}: byte 0x{error.object[error.start]:02X} is not valid "
                f"{self.encoding}; save the file as UTF-8, or state its encoding with --encoding"
            ) from error
        except UnicodeError as error:
            raise CorpusError(
                f"{self._label} is not {self.encoding} ({error}); check --encoding"
            ) from error

    def _after_mark(self, start: bytes) -> bytes:
        for mark, encoding in _BYTE_ORDER_MARKS.items():
            if start.startswith(mark):
                self.encoding = encoding
                return start.removeprefix(mark)
        if self.encoding is None and (wide := _wide_encoding(start[:4096])):
            self.encoding = self._reported(wide)
        return start

    def _decidable(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        """A block whose only bytes outside ASCII may be half a character waits for the next."""
        held = b""
        for block in blocks:
            held += block
            if self.encoding or held.isascii() or not held[:-3].isascii() or held[-1:].isascii():
                yield held
                held = b""
        yield held

    def _choose(self, block: bytes) -> str:
        if _is_mostly_utf8(block):
            return "UTF-8"
        from corpora.decoding.guessing import guess_encoding

        evidence = _lines_outside_ascii(self._reread() if self._reread else [block])
        if _is_mostly_utf8(evidence or block):
            return "UTF-8"
        guess = guess_encoding(evidence or block, self._languages)
        return self._reported(guess) if guess else "UTF-8"

    def _reported(self, guess: str) -> str:
        self._notify(f"{self._label} was read as {guess}, a guess; --encoding overrides it.")
        return guess


def _wide_encoding(start: bytes) -> str | None:
    """Without a mark, UTF-16 and UTF-32 show in where the zero bytes of spaces and letters fall."""
    if start.count(0) * 50 < len(start) or start.count(0) < 2:
        return None
    for encoding in ("UTF-32-LE", "UTF-32-BE"):
        if not any(start[3::4] if encoding.endswith("LE") else start[::4]):
            text = start[: len(start) // 4 * 4].decode(encoding, "replace")
            if "\ufffd" not in text and "\0" not in text:
                return encoding
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > 3 * min(even, odd):
        return "UTF-16-LE" if odd > even else "UTF-16-BE"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """Damaged UTF-8 must be refused at its bad byte, not read whole as some legacy encoding."""
    text = codecs.getincrementaldecoder("utf-8")("ignore").decode(data)
    good = len(text) - len(text.encode("ascii", "ignore"))
    marked = codecs.getincrementaldecoder("utf-8")("replace").decode(data)
    bad = len(marked) - len(text)
    return good >= 2 * bad and good > 0


def _lines_outside_ascii(blocks: Iterable[bytes]) -> bytes:
    evidence = bytearray()
    searched = 0
    for block in blocks:
        if not block.isascii():
            evidence += b"".join(it for it in block.splitlines(keepends=True) if not it.isascii())
        searched += len(block) if evidence else 0
        if len(evidence) > _EVIDENCE_BYTES or searched > _SEARCHED_BYTES:
            # A cut at a line end or a space is not inside a character.
            ends = (evidence.rfind(end, 0, _EVIDENCE_BYTES) + 1 for end in (b"\n", b"\r", b" "))
            return bytes(evidence[: max(ends) or _EVIDENCE_BYTES])
    return bytes(evidence)
