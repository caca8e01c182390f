"""A file with its translations in it, and the place of each warning."""

from collections.abc import Sequence

from corpora.documents.document import TextDocument
from corpora.documents.office.package import Package
from corpora.documents.opening import File
from corpora.documents.units import Filling
from translator.documents.locating import FileWarning, in_paragraphs, located

_PLAIN_QUOTES = str.maketrans("“”", '""')


def written_file(file: File, fillings: Sequence[Filling]) -> tuple[bytes, tuple[FileWarning, ...]]:
    document, decoded = file.document, file.decoded
    if isinstance(document, Package):
        return document.packed(fillings), in_paragraphs(document.units, fillings)
    assert decoded and isinstance(document, TextDocument)

    def write(own: Sequence[Filling]) -> str:
        return document.filled(_in_charset(own, decoded.encoding))

    text = write(fillings)
    data = decoded.encoded(text)
    return data, located(fillings, write, text, _added_lines(text, data))


def _added_lines(text: str, data: bytes) -> int:
    """A catalogue may gain a header as it is saved in UTF-8. Only wider encodings have NULs."""
    if b"\0" in data:
        return 0
    return len(data.splitlines()) - len(text.encode(errors="replace").splitlines())


def _in_charset(fillings: Sequence[Filling], encoding: str | None) -> Sequence[Filling]:
    """The quotation marks of a warning are no reason to change a file's encoding."""
    if encoding is None or len("“”".encode(encoding, "ignore")) > 1:
        return fillings
    return [
        filling._replace(
            warnings=[
                warning._replace(message=warning.message.translate(_PLAIN_QUOTES))
                for warning in filling.warnings
            ]
        )
        for filling in fillings
    ]
