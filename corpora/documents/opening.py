"""From a file's bytes to its document. A format's module is imported when it is first needed."""

from collections.abc import Callable, Sequence
from importlib import import_module
from typing import NamedTuple

from corpora.documents.charsets import Decoded
from corpora.documents.document import Document
from corpora.documents.recognising import OFFICE, format_of
from corpora.errors import CorpusError

_READERS = {
    "text": "formats.plain.PlainText",
    "html": "formats.html.Page",
    "markdown": "formats.markdown.Markdown",
    "srt": "formats.subtitles.SubRip",
    "vtt": "formats.subtitles.WebVtt",
    "csv": "formats.table.Csv",
    "tsv": "formats.table.Tsv",
    "po": "formats.po.Catalogue",
    "xliff": "formats.xliff.Xliff",
    "qt": "formats.qt.Linguist",
    "json": "resources.json.Json",
    "yaml": "resources.yaml.Yaml",
    "properties": "resources.properties.Properties",
    "android": "resources.android.Android",
    "apple": "resources.apple.Strings",
    "resx": "resources.resx.Resx",
}


class File(NamedTuple):
    format: str
    document: Document
    decoded: Decoded | None  # an archive has no one text

    def completing(
        self, data: bytes, name: str, languages: Sequence[str], notify: Callable[[str], None]
    ) -> "File | None":
        """For a resource, itself, but set to add to an earlier translation only what that lacks."""
        from corpora.documents.resources.resource import Resource

        source = self.document
        if not isinstance(source, Resource) or not data.strip():
            return None
        try:
            _, existing, decoded = open_document(data, name, self.format, None, languages, notify)
        except CorpusError as error:
            raise CorpusError(f"{error}, or pass --overwrite to replace it") from error
        assert isinstance(existing, Resource)
        paths = {entry.path for entry in existing.entries}
        if paths and paths.isdisjoint(entry.path for entry in source.entries):
            notify(f"{name} had no key of {source.name}, so it is replaced.")
            return None
        source.existing, source.targets = existing, existing.sources
        return self._replace(decoded=decoded)


def open_document(
    data: bytes,
    name: str,
    format: str | None = None,
    encoding: str | None = None,
    languages: Sequence[str] = (),
    notify: Callable[[str], None] = lambda notice: None,
) -> File:
    """`languages` guide a guess of the encoding, unless `encoding` states it."""
    format = format or format_of(name, data)
    if format in OFFICE:
        from corpora.documents.office.opening import open_package

        package = open_package(data, name)
        return File(package.format, package, None)
    decoded = Decoded(data, name, format, encoding, languages, notify)
    module, _, reader = f"corpora.documents.{_READERS[format]}".rpartition(".")
    document = getattr(import_module(module), reader)(decoded.text, name, decoded.encoding)
    return File(format, document, decoded)
