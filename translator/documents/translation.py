"""A file's bytes in, its translation's bytes out."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from corpora import LanguageError
from corpora.documents.document import Document, is_unchanged
from corpora.documents.formats.html import Page
from corpora.documents.opening import File, open_document
from corpora.documents.recognising import BILINGUAL, FORMATS, format_of
from corpora.documents.units import Direction, Filling, Unit
from corpora.languages import language_matches, normalize_language
from corpora.regions import region_of
from corpora.units.codes import words_of
from corpora.units.plurals import CATEGORIES
from indexer.snapshot import Snapshot
from translator.documents.filling import fill
from translator.documents.locating import FileWarning
from translator.documents.recalling import Recaller
from translator.documents.writing import written_file
from translator.errors import OptionError
from translator.methods.drafts import Draft
from translator.methods.memory.wishes import Wishes
from translator.pipeline.direction import detected_side
from translator.pipeline.messages.syntax import has_choices
from translator.pipeline.text.usage import Usage

CLOSE_MATCH = 70  # percent

_NO_LANGUAGE = ("und", "mul", "zxx")
_SETTINGS = "values without words, such as the patterns of dates"


@dataclass(frozen=True, slots=True)
class TranslatedFile:
    data: bytes
    format: str
    exact: int  # the units with an exact match,
    close: int  # those with a close one,
    drafts: int  # and the rest
    notices: tuple[str, ...]
    warnings: tuple[FileWarning, ...] = ()  # in the order of their lines
    left: int = 0  # all that was left alone, of which the notices give the kinds


@dataclass(frozen=True, slots=True)
class Job:
    snapshot: Snapshot
    side: int | None  # the source, if the caller named it
    translate: Callable[[list[str], int, Wishes], Iterable[Draft]]  # takes lines and their side
    wishes: Wishes
    has_memory: bool  # whether the method gives back what is stored

    def file(
        self,
        data: bytes,
        name: str,
        format: str | None,
        encoding: str | None,
        existing: tuple[bytes, str] | None = None,
    ) -> TranslatedFile:
        """`existing` is an earlier translation with its name. That of a resource is completed."""
        notices: list[str] = []
        file = self.opened(data, name, format, encoding, notices.append)
        into = self.snapshot.languages[:: 1 if self.side else -1]
        own = None
        if (
            existing
            and existing[0] != data
            and (own := file.completing(*existing, into, notices.append))
        ):
            file, data = own, existing[0]
        fillings = self._drafted(file.document) if file.document.units else []
        return finished(file, data, fillings, notices, is_completed=own is not None)

    def opened(
        self,
        data: bytes,
        name: str,
        format: str | None,
        encoding: str | None,
        notify: Callable[[str], None],
    ) -> File:
        if format is not None and format not in FORMATS:
            raise OptionError(f"there is no format {format!r}; use one of {', '.join(FORMATS)}")
        format = format or format_of(name, data)
        both = self.snapshot.languages[:: -1 if self.side else 1]
        likely = both if self.side is None or format in BILINGUAL else both[:1]
        return open_document(data, name, format, encoding, likely, notify)

    def aimed(self, document: Document) -> tuple[int, Wishes]:
        """Tells the document its direction. Gives the side of its source, and what it asks for."""
        side, languages = self._side(document), self.snapshot.languages
        labels = filter(region_of, (self.wishes.language, *document.targets))
        wishes = self.wishes._replace(language=next(labels, ""))
        document.aim(Direction(languages[side], self.wishes.language or languages[1 - side]))
        return side, wishes

    def html_fragment(self, fragment: str) -> str:
        page = Page(fragment, "the HTML")
        return page.filled(self._drafted(page)) if page.units else fragment

    def _drafted(self, document: Document) -> Sequence[Filling]:
        side, wishes = self.aimed(document)
        fillings = fill(
            document.units,
            lambda lines: self.translate(lines, side, wishes),
            Usage(self.snapshot, side),
            Recaller(self.snapshot, side, wishes) if self.has_memory else None,
        )
        return document.accepted(fillings)

    def _side(self, document: Document) -> int:
        languages, name = self.snapshot.languages, document.name
        declared = {
            # Between en-US and en-GB, `en` says nothing.
            word: [
                own
                for own in _codes(codes)
                if not all(language_matches(own, it) for it in languages)
            ]
            for word, codes in (("from", document.sources), ("into", document.targets))
        }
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


def finished(
    file: File,
    data: bytes,
    fillings: Sequence[Filling],
    notices: Sequence[str],
    is_completed: bool = False,
) -> TranslatedFile:
    """`data` comes back as it is if the translation changes nothing."""
    document, name, told = file.document, file.document.name, list(notices)
    warnings: tuple[FileWarning, ...] = ()
    if fillings:
        new, warnings = written_file(file, fillings)
        is_same = all(map(_is_copy, document.units, fillings))
        if document.is_bilingual or is_completed or not is_same:
            data = new
            told += (f"{name}: {notice}." for notice in document.notices)
    exact, close, drafts, settings = _matches(document, fillings)
    left = document.left + Counter({_SETTINGS: settings})
    told += left_alone(name, left)
    return TranslatedFile(
        data, file.format, exact, close, drafts, tuple(told), warnings, left.total()
    )


def left_alone(name: str, left: Counter[str]) -> list[str]:
    return [f"{name}: left alone the {what}: {count:,}." for what, count in (+left).items()]


def _is_copy(unit: Unit, filling: Filling) -> bool:
    """The further branches of a plural are no translation by themselves."""
    if not has_choices(source := words_of(unit.pieces)):
        return is_unchanged([unit], [filling])
    old, new = (set(re.findall(r"\w+", text)) for text in (source, words_of(filling.pieces)))
    return old ^ new <= set(CATEGORIES)


def _matches(document: Document, fillings: Sequence[Filling]) -> tuple[int, int, int, int]:
    """How many are exact, close and neither, and how many are settings that stay."""
    matches: list[int] = []
    settings = 0
    for unit, filling in zip(document.units, fillings, strict=True):
        if not (document.is_bilingual or words_of(unit.pieces) or filling.match == 100):
            settings += 1
        elif unit.is_repeat and matches:
            matches[-1] = min(matches[-1], filling.match)
        else:
            matches.append(filling.match)
    exact, drafts = matches.count(100), sum(match < CLOSE_MATCH for match in matches)
    return exact, len(matches) - exact - drafts, drafts, settings


def _codes(declared: Sequence[str]) -> list[str]:
    """Without what names no language, such as a template's `{{ lang }}`."""

    def is_language(code: str) -> bool:
        try:
            return normalize_language(code) not in _NO_LANGUAGE
        except LanguageError:
            return False

    return list(filter(is_language, dict.fromkeys(declared)))
