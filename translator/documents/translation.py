"""A file's bytes in, its translation's bytes out."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from corpora import LanguageError
from corpora.languages import normalize_language
from corpora.regions import region_of
from corpora.units.codes import words_of
from indexer.snapshot import Snapshot
from translator.documents.charsets import Decoded
from translator.documents.filling import fill
from translator.documents.formats.html import Page
from translator.documents.formats.plain import PlainText
from translator.documents.formats.po import Catalogue
from translator.documents.formats.srt import Subtitles
from translator.documents.formats.xliff import Xliff
from translator.documents.locating import FileWarning, located
from translator.documents.recalling import Recaller
from translator.documents.units import Direction, Document, Filling
from translator.errors import OptionError
from translator.methods.drafts import Draft
from translator.methods.memory.wishes import Wishes
from translator.pipeline.direction import detected_side
from translator.pipeline.text.usage import Usage

CLOSE_MATCH = 70  # percent

DOCUMENTS: dict[str, Callable[[Decoded], Document]] = {
    "text": lambda file: PlainText(file.text, file.name),
    "po": lambda file: Catalogue(file.text, file.name, file.stated),
    "xliff": lambda file: Xliff(file.text, file.name),
    "srt": lambda file: Subtitles(file.text, file.name),
    "html": lambda file: Page(file.text, file.name),
}
_NO_LANGUAGE = ("und", "mul", "zxx")
_PLAIN_QUOTES = str.maketrans("“”", '""')


@dataclass(frozen=True, slots=True)
class TranslatedFile:
    data: bytes
    format: str
    exact: int  # the units with an exact match,
    close: int  # those with a close one,
    drafts: int  # and the rest
    notices: tuple[str, ...]
    warnings: tuple[FileWarning, ...] = ()  # in the order of their lines


@dataclass(frozen=True, slots=True)
class Job:
    snapshot: Snapshot
    side: int | None  # the source, if the caller named it
    translate: Callable[[list[str], int, Wishes], Iterable[Draft]]  # takes lines and their side
    wishes: Wishes
    has_memory: bool  # whether the method gives back what is stored

    def file(self, data: bytes, name: str, format: str, encoding: str | None) -> TranslatedFile:
        if format not in DOCUMENTS:
            raise OptionError(f"there is no format {format!r}; use one of {', '.join(DOCUMENTS)}")
        notices: list[str] = []
        languages = self.snapshot.languages
        # A bilingual file may hold either language, whichever is the source.
        known = self.side is not None and format not in ("po", "xliff")
        likely = [languages[self.side or 0]] if known else languages
        decoded = Decoded(data, name, format, encoding, likely, notices.append)
        document = DOCUMENTS[format](decoded)
        if not document.units:
            return TranslatedFile(data, format, 0, 0, 0, tuple(notices))
        direction, fillings = self._drafted(document, name)

        def write(own: Sequence[Filling]) -> str:
            return document.filled(_in_charset(own, decoded.stated), direction)

        text = write(fillings)
        data = decoded.encoded(text)
        warnings = located(fillings, write, text, _added_lines(text, data))
        matches: list[int] = []
        for unit, filling in zip(document.units, fillings, strict=True):
            matches.append(min(filling.match, matches.pop() if unit.is_repeat else 100))
        exact = matches.count(100)
        drafts = sum(it < CLOSE_MATCH for it in matches)
        close = len(matches) - exact - drafts
        return TranslatedFile(data, format, exact, close, drafts, tuple(notices), warnings)

    def html_fragment(self, fragment: str) -> str:
        page = Page(fragment, "the HTML")
        if not page.units:
            return fragment
        direction, fillings = self._drafted(page, "the HTML")
        return page.filled(fillings, direction)

    def _drafted(self, document: Document, name: str) -> tuple[Direction, list[Filling]]:
        side, languages = self._side(document, name), self.snapshot.languages
        direction = Direction(languages[side], languages[1 - side])
        labels = filter(region_of, (self.wishes.language, *document.targets))
        wishes = self.wishes._replace(language=next(labels, ""))
        fillings = fill(
            document.units,
            lambda lines: self.translate(lines, side, wishes),
            Usage(self.snapshot, side),
            Recaller(self.snapshot, side, wishes) if self.has_memory else None,
        )
        return direction, fillings

    def _side(self, document: Document, name: str) -> int:
        languages = self.snapshot.languages
        declared = {"from": _codes(document.sources), "into": _codes(document.targets)}
        claim = " ".join(f"{word} {' and '.join(it)}" for word, it in declared.items() if it)
        try:
            sides = {self._side_of(it) for it in declared["from"]}
            sides |= {1 - self._side_of(it) for it in declared["into"]}
        except LanguageError:
            sides = {0, 1}
        if len(sides) > 1:
            raise LanguageError(
                f"{name} is marked for translation {claim}, but the index is between "
                f"{languages[0]} and {languages[1]}; use another index, or correct the file"
            )
        if self.side is not None and sides - {self.side}:
            raise LanguageError(
                f"{name} is marked for translation {claim}, not from {languages[self.side]} into "
                f"{languages[1 - self.side]}; leave out --from and --to, or correct the file"
            )
        if sides or self.side is not None:
            return sides.pop() if sides else self.side or 0
        return detected_side(self.snapshot, "\n".join(words_of(it.pieces) for it in document.units))

    def _side_of(self, code: str) -> int:
        """An index in en-US is the best that there is for a file in en-GB."""
        try:
            return self.snapshot.side_of(code)
        except LanguageError:
            return self.snapshot.side_of(normalize_language(code))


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
                replace(warning, message=warning.message.translate(_PLAIN_QUOTES))
                for warning in filling.warnings
            ]
        )
        for filling in fillings
    ]


def _codes(declared: Sequence[str]) -> list[str]:
    """Without what names no language, such as a template's `{{ lang }}`."""

    def is_language(code: str) -> bool:
        try:
            return normalize_language(code) not in _NO_LANGUAGE
        except LanguageError:
            return False

    return list(filter(is_language, dict.fromkeys(declared)))
