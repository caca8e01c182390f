"""The words of a file that is about to be translated, without its markup."""

from collections.abc import Callable, Sequence

from translator.documents.charsets import Decoded
from translator.documents.formats import format_of
from translator.documents.translation import DOCUMENTS
from translator.documents.units import Role, Unit


def document_text(
    data: bytes,
    name: str,
    encoding: str | None,
    languages: Sequence[str],
    notify: Callable[[str], None],
) -> str:
    """A line for each unit. `name` gives the format; `languages` guide a guess of the encoding."""
    format = format_of(name)
    decoded = Decoded(data, name, format, encoding, languages, notify)
    return "\n".join(map(_line, DOCUMENTS[format](decoded).units))


def _line(unit: Unit) -> str:
    """Emphasis may stand inside a term, but a lone code, such as a break, parts words."""
    return "".join(
        it if isinstance(it, str) else " " * (it.role in (Role.ALONE, Role.BREAK))
        for it in unit.pieces
    ).replace("\n", " ")
