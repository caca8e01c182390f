"""Which office format a zip archive is in. Its content decides."""

from corpora.documents.office.docx import WordDocument
from corpora.documents.office.odf import OpenDocument
from corpora.documents.office.ooxml import content_types
from corpora.documents.office.package import Archive, Package
from corpora.documents.office.pptx import Presentation
from corpora.documents.office.xlsx import Workbook
from corpora.documents.recognising import check_binary
from corpora.errors import FormatError


def open_package(data: bytes, name: str) -> Package:
    check_binary(name, data)
    archive = Archive(data, name)
    if "content.xml" in archive.members and "META-INF/manifest.xml" in archive.members:
        return OpenDocument(archive)
    types = content_types(archive).values()
    for reader in (WordDocument, Presentation, Workbook):
        if any(map(reader.main.fullmatch, types)):
            return reader(archive)
    if "META-INF/container.xml" in archive.members:
        raise FormatError(f"{name} is an EPUB book; unpack it, and translate its XHTML files")
    raise FormatError(
        f"{name} is a zip archive, but no DOCX, PPTX, XLSX or OpenDocument file; "
        "save it as one of those, or unpack it and give the folder"
    )
