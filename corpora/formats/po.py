"""Gettext PO catalogues, an entry at a time. A pair's place is the line of its `msgid`."""

from collections.abc import Iterator, Sequence

from corpora.corpus import Corpus
from corpora.formats.catalogues import CHARSET, Message, corpus_of_messages
from corpora.formats.charsets import declared_encoding
from corpora.formats.po_entries import Entry, entries_of
from corpora.source import Source

__all__ = ["open_po", "po_encoding"]


def open_po(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return corpus_of_messages(source, languages, _messages)


def po_encoding(source: Source) -> str | None:
    """The header's charset, for `Source.texts` and `Source.lines`. None lets the bytes decide."""
    return declared_encoding(source, CHARSET)


def _messages(source: Source, languages: Sequence[str]) -> Iterator[Message]:
    declared = po_encoding(source)
    blocks = ("\n".join(lines) + "\n" for lines in source.line_batches(languages, declared))
    return map(_message, entries_of(blocks, source.label, source.encoding or declared))


def _message(entry: Entry) -> Message:
    texts = {key: field.text for key, field in entry.fields.items()}
    forms = {int(key[len("msgstr[") : -1] or 0): texts[key] for key in entry.targets}
    is_fuzzy = "fuzzy" in entry.flags and texts["msgid"]  # a fuzzy header still counts
    translations = [] if is_fuzzy else [forms.get(form, "") for form in range(max(forms) + 1)]
    line = entry.fields["msgid"].line
    return Message(line, texts["msgid"], texts.get("msgid_plural", ""), translations)
