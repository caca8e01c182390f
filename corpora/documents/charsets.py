"""A file's encoding: kept if the translation fits it, else changed to UTF-8 and declared."""

import codecs
import re
from collections.abc import Callable, Sequence

from corpora.decoding.decoder import Decoder, checked_encoding
from corpora.documents.formats import po
from corpora.errors import FormatError
from corpora.formats.charsets import believed_charset
from corpora.formats.xml_parsing import XML_DECLARATION

_MARK = "\ufeff"
_XML = XML_DECLARATION.pattern.decode()
_META = r"""(?i)<meta\s[^<>]*?charset\s*=\s*["']?([\w.:-]+)"""
_DECLARATIONS = {
    "po": [r'(?i)"Content-Type:[^"]*charset=([\w.:-]+)'],
    "html": [_XML, _META],
    **{name: [_XML] for name in ("xml", "xliff", "android", "resx", "qt")},
}
# The others are read as UTF-8 unless they say otherwise, and some parsers refuse a mark.
_NEED_MARK = ("text", "srt", "html", "csv", "tsv")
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
        label = _label(data[:_SEARCHED_BYTES].decode("latin-1"), format)
        believed = _believed(label, data, format, languages)
        stated = checked_encoding(override) if override else believed
        decoder = Decoder(name, stated, languages, notify)
        self.text = "".join(decoder.decode([data]))
        # None for ASCII with no declaration.
        self.encoding = decoder.encoding or (label if label.lower() == "utf-8" else None)
        mark = _MARK.encode(self.encoding or "ascii", "ignore")
        self._mark = _MARK if mark and data.startswith(mark) else ""
        self._label = _label(self.text[:_SEARCHED_BYTES], format)
        self._is_mislabelled = bool(self._label and self.encoding) and not any(
            _are_alike(own, self.encoding or "") for own in (self._label, believed or "")
        )
        if "\0" in self.text:
            raise FormatError(f"{name} is not text, nor a document that can be translated")

    def encoded(self, translation: str) -> bytes:
        if self._is_mislabelled:
            self._notify(
                f"{self.name} is in {self.encoding} but declares {self._label}, "
                "so its translation is in UTF-8 and says so."
            )
            return self._declaring_utf8(translation).encode()
        try:
            return (self._mark + translation).encode(self.encoding or "ascii")
        except UnicodeEncodeError:
            if self.encoding:
                self._notify(
                    f"The translation of {self.name} does not fit {self.encoding}, "
                    "so it is in UTF-8."
                )
            return self._declaring_utf8(translation).encode()

    def _declaring_utf8(self, text: str) -> str:
        if self._format == "po":
            return po.declaring_utf8(text, self.encoding)
        declared = False
        for pattern in _DECLARATIONS.get(self._format, ()):
            if found := re.search(pattern, text):
                text, declared = f"{text[: found.start(1)]}UTF-8{text[found.end(1) :]}", True
        if declared or self._format not in _NEED_MARK:
            return text
        for name in ("head", "html") if self._format == "html" else ():
            if tag := re.search(rf"(?i)<{name}(?:\s[^<>]*)?>", text):
                return f'{text[: tag.end()]}<meta charset="UTF-8"/>{text[tag.end() :]}'
        return _MARK + text if self.encoding else text


def _label(start: str, format: str) -> str:
    """The encoding that the file names, if it does."""
    found = (re.search(pattern, start) for pattern in _DECLARATIONS.get(format, ()))
    return next((it[1] for it in found if it), "")


def _believed(label: str, data: bytes, format: str, languages: Sequence[str]) -> str | None:
    if format == "html" and _are_alike(label, "iso-8859-1"):
        label = "windows-1252"  # as browsers read it
    return believed_charset(label, data, languages) if label else None


def _are_alike(label: str, encoding: str) -> bool:
    """A label need not give the order of the bytes."""
    try:
        own, other = (re.sub("-[lb]e$", "", codecs.lookup(name).name) for name in (label, encoding))
    except (LookupError, ValueError):
        return False
    return own == other
