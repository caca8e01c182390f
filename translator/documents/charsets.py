"""A file's encoding: kept if the translation fits it, else changed to UTF-8 and declared."""

import codecs
import re
from collections.abc import Callable, Sequence

from corpora import CorpusError
from corpora.decoding.decoder import Decoder, checked_encoding
from corpora.formats.charsets import believed_charset
from corpora.formats.xml_parsing import XML_DECLARATION
from translator.documents.formats import po

_MARK = "\ufeff"
_XML = XML_DECLARATION.pattern.decode()
_META = r"""(?i)<meta\s[^<>]*?charset\s*=\s*["']?([\w.:-]+)"""
_DECLARATIONS = {
    "po": [r'(?i)"Content-Type:[^"]*charset=([\w.:-]+)'],
    "xliff": [_XML],
    "html": [_XML, _META],
}
_SEARCHED_BYTES = 1 << 16


class Decoded:
    def __init__(
        self,
        data: bytes,
        name: str,
        format: str,
        override: str | None,
        languages: Sequence[str],
        notify: Callable[[str], None],
    ) -> None:
        self.name, self._format, self._notify = name, format, notify
        label = _label(data, format)
        # The user's encoding, or else the file's own if it deserves belief.
        self.stated = checked_encoding(override) if override else _believed(label, data, format)
        decoder = Decoder(name, self.stated, languages, notify)
        self.text = "".join(decoder.decode([data]))
        # None for ASCII with no declaration.
        self._encoding = decoder.encoding or (label if label.lower() == "utf-8" else None)
        has_mark = self._encoding and data.startswith(
            _MARK.encode(self._encoding, "ignore") or b"\0"
        )
        self._mark = _MARK if has_mark else ""
        if "\0" in self.text:
            raise CorpusError(f"{name} is not text; save it as plain text, HTML, SRT, PO or XLIFF")

    def encoded(self, translation: str) -> bytes:
        try:
            return (self._mark + translation).encode(self._encoding or "ascii")
        except UnicodeEncodeError:
            if self._encoding:
                self._notify(
                    f"The translation of {self.name} does not fit {self._encoding}, "
                    "so it is in UTF-8."
                )
            return self._declaring_utf8(translation).encode()

    def _declaring_utf8(self, text: str) -> str:
        if self._format == "po":
            return po.declaring_utf8(text, self.stated)
        declared = False
        for pattern in _DECLARATIONS.get(self._format, ()):
            if found := re.search(pattern, text):
                text, declared = f"{text[: found.start(1)]}UTF-8{text[found.end(1) :]}", True
        if declared or self._format == "xliff":
            return text
        for name in ("head", "html") if self._format == "html" else ():
            if tag := re.search(rf"(?i)<{name}(?:\s[^<>]*)?>", text):
                return f'{text[: tag.end()]}<meta charset="UTF-8"/>{text[tag.end() :]}'
        return _MARK + text if self._encoding else text


def _label(data: bytes, format: str) -> str:
    """The encoding that the file names, if it does."""
    start = data[:_SEARCHED_BYTES].decode("latin-1")
    found = (re.search(pattern, start) for pattern in _DECLARATIONS.get(format, ()))
    return next((it[1] for it in found if it), "")


def _believed(label: str, data: bytes, format: str) -> str | None:
    name = believed_charset(label, data) if label else None
    if name and format == "html" and codecs.lookup(name).name == "iso8859-1":
        return "windows-1252"  # as browsers read it
    return name
