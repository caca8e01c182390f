"""One sentence of a document as text with tags, which a person can edit without breaking it."""

import re
from collections import Counter
from collections.abc import Sequence

from corpora import LocutionError
from corpora.documents.nesting import is_balanced, margins
from corpora.documents.units import Code, Piece, Role, Unit, merged, stripped, written
from corpora.twins.sentences import shown
from corpora.units.codes import words_of
from translator.documents.filling import same_arguments
from translator.documents.tagged_line import LINE_SEPARATOR, TAG, TaggedLine
from translator.pipeline.messages.syntax import MessageError, has_choices, parse
from translator.worksheets.cutting import Place

_BREAKS = re.compile(r"[^\S\n]*+\n\s*")
_OTHER_BREAKS = re.compile("\r\n?|[\x85\u2028\u2029]")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")


class EditError(LocutionError):
    """A translation would break its file."""


class Row:
    def __init__(self, place: Place, parts: Sequence[Unit]) -> None:
        """`parts` are several where the sentence runs over units, as it does in subtitles."""
        self.place = place
        self.parts = parts
        self._seams = [Code("", Role.WRAP) for _ in parts[1:]]
        self._line = TaggedLine(self._joined([part.pieces for part in parts]))
        self.source = _readable(self._line.text)
        self.has_codes = any("<lb" not in tag for tag in self._line.tags)
        self.words = self.words_of([part.pieces for part in parts])

    @property
    def line(self) -> str:
        """As the translator takes it."""
        return self._line.text

    def words_of(self, parts: Sequence[Sequence[Piece]]) -> str:
        """As the index learns it: with no codes, and on one line."""
        text = " ".join(map(shown, parts))
        has_codes = any(isinstance(piece, Code) for part in parts for piece in part)
        return (
            re.sub(" +", " ", _BREAKS.sub(" ", text)) if has_codes or "\n" in text else text
        ).strip()

    def spelt(self, parts: Sequence[Sequence[Piece]]) -> str:
        return _readable(self._line.spelt(self._joined(parts)))

    def parsed(self, text: str) -> list[list[Piece]]:
        """The pieces of each part. Raises `EditError` if the file could not take them."""
        text, source = self._tidied(text), self._line.text
        before, after = source[: -len(source.lstrip())], source[len(source.rstrip()) :]
        pieces = self._line.restored(before + text.replace("\n", LINE_SEPARATOR) + after)
        if pieces is None:
            raise EditError(self._tag_fault(text))
        parts: list[list[Piece]] = [[]]
        for piece in pieces:
            if piece in self._seams:
                parts.append([])
            else:
                parts[-1].append(piece)
        if self._seams:
            if not all(words_of(part).strip() and is_balanced(part) for part in parts):
                raise EditError(
                    "each line needs words and whole pairs of tags; move the <lb/> tags"
                )
            parts = [_within(unit, part) for unit, part in zip(self.parts, parts, strict=True)]
        for unit, part in zip(self.parts, parts, strict=True):
            _check_arguments(unit, part)
        return list(map(merged, parts))

    def _joined(self, parts: Sequence[Sequence[Piece]]) -> list[Piece]:
        """The codes around a whole cue stay with that cue."""
        if not self._seams:
            return list(parts[0])
        pieces = stripped(margins(parts[0])[1])
        for seam, part in zip(self._seams, parts[1:], strict=True):
            pieces += [" ", seam, *stripped(margins(part)[1])]
        return pieces

    def _tidied(self, text: str) -> str:
        """A break or a tab that the source lacks could end a cue, a record or a cell."""
        text = _OTHER_BREAKS.sub("\n", text).strip()
        if strange := sorted(set(_CONTROL.findall(text)) - set(self.source)):
            raise EditError(f"the translation holds the control U+{ord(strange[0]):04X}; delete it")
        if "\n" not in self.source:
            text = _BREAKS.sub(" ", text)
        elif not re.search(r"\n\s*\n", self.source):
            text = re.sub(r"\n\s*\n", "\n", text)
        return text if "\t" in self.source else text.replace("\t", " ")

    def _tag_fault(self, text: str) -> str:
        wanted, found = Counter(self._line.tags), Counter(TAG.findall(text))
        if not TAG.sub("", text).strip():
            return "the translation is empty; type it first"
        if missing := wanted - found:
            return f"the translation lacks {' '.join(missing)}; put each tag where it belongs"
        if extra := found - wanted:
            return f"the translation has {' '.join(extra)} too often; keep the source's tags only"
        return "the tags are out of order; close each one after it opens, and the inner one first"


def _readable(line: str) -> str:
    return line.replace(LINE_SEPARATOR, "\n").strip()


def _within(unit: Unit, pieces: list[Piece]) -> list[Piece]:
    """With the codes and the spaces that stand around the unit's own words."""
    opening, core, closing = margins(unit.pieces)
    text = written(core)
    before, after = text[: -len(text.lstrip())], text[len(text.rstrip()) :]
    return [*opening, before, *stripped(pieces), after, *closing]


def _check_arguments(unit: Unit, pieces: Sequence[Piece]) -> None:
    source, text = words_of(unit.pieces), words_of(pieces)
    if has_choices(source):
        try:
            parse(text)
        except MessageError as error:
            raise EditError(f"this is an ICU message, but {error}; mend its braces") from error
    # A plural form may do without its number, as `one file` does.
    forms = unit.context.plural.texts if unit.context and unit.context.plural else ()
    is_within = any(
        all(syntax.signature(text) <= syntax.signature(form) for syntax in unit.syntaxes)
        for form in forms
    )
    if not is_within and not same_arguments(unit, pieces):
        found = [own[0] for syntax in unit.syntaxes for own in syntax.pattern.finditer(source)]
        raise EditError(
            f"the translation has other arguments than its source; use {' '.join(found) or 'none'}"
        )
