"""Gettext PO catalogues, an entry at a time. A pair's place is the line of its `msgid`."""

from collections.abc import Iterator, Sequence

from corpora.corpus import Corpus
from corpora.formats.catalogues import CHARSET, Message, corpus_of_messages
from corpora.formats.charsets import declared_encoding
from corpora.formats.po_entries import Entry, entries_of
from corpora.source import Source
from corpora.units.details import FLAGS, KEY, Note, prop

__all__ = ["open_po", "po_encoding"]

_COMMENTS = {".": "x-comment", ":": "x-reference"}


def open_po(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return corpus_of_messages(source, languages, _messages)


def po_encoding(source: Source, languages: Sequence[str] = ()) -> str | None:
    """The header's charset, for `Source.texts` and `Source.lines`. None lets the bytes decide."""
    return declared_encoding(source, CHARSET, languages)


def _messages(source: Source, languages: Sequence[str]) -> Iterator[Message]:
    declared = po_encoding(source, languages)
    blocks = ("\n".join(lines) + "\n" for lines in source.line_batches(languages, declared))
    return map(_message, entries_of(blocks, source.label, source.encoding or declared))


def _message(entry: Entry) -> Message:
    texts = {key: field.text for key, field in entry.fields.items()}
    forms = {int(key[len("msgstr[") : -1] or 0): texts[key] for key in entry.targets}
    translations = [forms.get(form, "") for form in range(max(forms) + 1)]
    singular, plural = texts["msgid"], texts.get("msgid_plural", "")
    line, is_fuzzy = entry.fields["msgid"].line, "fuzzy" in entry.flags
    return Message(line, singular, plural, translations, tuple(_notes(entry)), is_fuzzy)


def _notes(entry: Entry) -> Iterator[Note]:
    if "msgctxt" in entry.fields:
        yield prop(KEY, entry.fields["msgctxt"].text)
    if entry.flags:
        yield prop(FLAGS, ", ".join(entry.flags))
    for comment in entry.comments.values():
        mark, text = comment[1:2].strip(), comment[2:].strip()
        if text and not mark:
            yield Note("note", (), text)
        elif text and mark in _COMMENTS:
            yield prop(_COMMENTS[mark], text)
