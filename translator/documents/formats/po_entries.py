"""A PO file's entries with their places. polib gives no places, and rewraps what it saves."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from corpora import CorpusError

_LINE = re.compile(r"[ \t]*([^\r\n]*)(?:\r\n?|\n|\Z)")
_STRING = re.compile(
    r'(msgctxt|msgid_plural|msgid|msgstr(?:\[\d{1,3}\])?)?[ \t]*"((?:[^"\\]|\\.)*+)"[ \t]*(?:#.*)?'
)
_ESCAPE = re.compile(r"(?:\\[0-7]{1,3}|\\x[0-9A-Fa-f]{1,2})+|\\(.)")
_CHARACTERS = dict(zip('ntrabfv"\\', '\n\t\r\a\b\f\v"\\', strict=True))
_ESCAPES = str.maketrans({it: "\\" + letter for letter, it in _CHARACTERS.items()})


@dataclass(slots=True)
class Field:
    begin: int
    end: int
    parts: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return _ESCAPE.sub(_unescaped, "".join(self.parts))


@dataclass(slots=True)
class Entry:
    fields: dict[str, Field] = field(default_factory=dict)
    flags: list[str] = field(default_factory=list)
    flags_begin: int | None = None  # just after `#,`
    previous_begin: int | None = None  # of the `#|` lines, which follow the flags

    @property
    def targets(self) -> dict[str, Field]:
        return {key: it for key, it in self.fields.items() if key.startswith("msgstr")}

    @property
    def is_header(self) -> bool:
        return "msgctxt" not in self.fields and not self.fields["msgid"].text


def entries_of(text: str, name: str) -> Iterator[Entry]:
    """Without the obsolete ones."""
    entry, current, number = Entry(), None, 0
    for number, line in enumerate(_LINE.finditer(text), 1):
        if not line[1].strip():
            continue
        string = _STRING.fullmatch(line[1])
        key = string[1] if string else None
        if entry.targets and (not string or key in ("msgctxt", "msgid")):
            yield entry
            entry, current = Entry(), None
        if line[1].startswith("#~") and not entry.fields:
            entry = Entry()
        elif line[1].startswith("#"):
            _note_comment(entry, line)
        else:
            if (
                key
                and key not in entry.fields
                and (key in ("msgctxt", "msgid") or "msgid" in entry.fields)
            ):
                current = entry.fields[key] = Field(*line.span(1))
            elif key:
                current = None
            if string is None or current is None:
                raise _malformed(name, number)
            current.parts.append(string[2])
            current.end = line.start(1) + string.end(2) + 1
    if entry.targets:
        yield entry
    elif entry.fields:
        raise _malformed(name, number)


def spelt(key: str, text: str, line_end: str) -> str:
    """A field, on several lines if its text is."""
    lines = re.findall(r"[^\n]*\n|[^\n]+", text.replace("\0", ""))
    strings = lines if len(lines) == 1 else ["", *lines]
    return f"{key} " + line_end.join(f'"{it.translate(_ESCAPES)}"' for it in strings)


def _note_comment(entry: Entry, line: re.Match[str]) -> None:
    if line[1].startswith("#,"):
        entry.flags += [it.strip() for it in line[1][2:].split(",")]
        entry.flags_begin = line.start(1) + 2
    elif line[1].startswith("#|") and entry.previous_begin is None:
        entry.previous_begin = line.start(1)


def _unescaped(escape: re.Match[str]) -> str:
    if escape[1]:
        return _CHARACTERS.get(escape[1], escape[0])
    numbers = (int(it[1:], 16) if it[0] == "x" else int(it, 8) for it in escape[0].split("\\")[1:])
    return bytes(it & 0xFF for it in numbers).decode(errors="replace")


def _malformed(name: str, line: int) -> CorpusError:
    return CorpusError(f"{name}, line {line}: this is not valid PO; check the file with msgfmt")
