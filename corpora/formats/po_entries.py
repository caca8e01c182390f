"""The PO parser. Entries keep their offsets, so a file can be filled and otherwise left alone."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial

from corpora.errors import CorpusError

_TOKEN = re.compile(
    r"""(?P<space>[\s\ufeff]*+)
    (?: (?P<string> "(?:[^"\\\n]++|\\.)*+" )
      | (?P<keyword> msgctxt | msgid_plural | msgid | msgstr(?:\s*\[\s*(?P<form>[0-9]{1,3})\s*\])? )
      | (?P<comment> \#[^\r\n]* )
      | (?P<stray> . )
      | \Z )""",
    re.VERBOSE,
)
_BYTE = r"\\[0-7]{1,3}|\\x[0-9A-Fa-f]{1,2}"
# The bytes of one character may run on into the next string.
_ESCAPE = rf'(?P<bytes>(?:{_BYTE})(?:(?:"\s*")*(?:{_BYTE}))*)|\\(?P<letter>.)'
_ESCAPE_OR_QUOTE = re.compile(rf'{_ESCAPE}|"')
_ESCAPE_OR_REMARK = re.compile(rf"{_ESCAPE}|(?<![^\r\n])#(?![~|])[^\r\n]*")
_CHARACTERS = dict(zip('ntrabfv"\\', '\n\t\r\a\b\f\v"\\', strict=True))
_ESCAPED = str.maketrans({character: "\\" + letter for letter, character in _CHARACTERS.items()})
_CHARACTERS |= {"'": "'", "?": "?"}  # C has these too, but gettext never writes them


@dataclass(slots=True)
class Field:
    """A keyword and its strings, which stand at `begin:end` of the text."""

    line: int
    begin: int
    end: int
    encoding: str
    strings: list[str] = field(default_factory=list)  # as written, in their quotes

    @property
    def text(self) -> str:
        return _ESCAPE_OR_QUOTE.sub(partial(_unescaped, self.encoding), "".join(self.strings))


@dataclass(slots=True)
class Entry:
    fields: dict[str, Field] = field(default_factory=dict)  # by keyword, such as `msgstr[0]`
    flags: list[str] = field(default_factory=list)
    flags_begin: int | None = None  # just after `#,`
    previous_begin: int | None = None  # of the `#|` lines, which follow the flags
    comments: dict[int, str] = field(default_factory=dict)  # of every kind, by offset

    @property
    def targets(self) -> dict[str, Field]:
        return {key: value for key, value in self.fields.items() if key.startswith("msgstr")}

    @property
    def is_header(self) -> bool:
        return "msgctxt" not in self.fields and not self.fields["msgid"].text


def entries_of(blocks: Iterable[str], name: str, encoding: str | None = None) -> Iterator[Entry]:
    """The entries of a text that comes in blocks of whole lines, without the obsolete ones.

    Octal and hexadecimal escapes are bytes in `encoding`, or else in UTF-8.
    """
    entry, following = Entry(), Entry()  # comments after a msgstr belong to the next entry
    current: Field | None = None
    for token, line, offset in _tokens(blocks):
        if token["comment"]:
            is_inside = entry.fields and not entry.targets
            _note_comment(entry if is_inside else following, token["comment"], offset)
        elif token["string"] and current:
            current.strings.append(token["string"])
            current.end = offset + len(token["string"])
        elif token["keyword"]:
            key = f"msgstr[{int(token['form'])}]" if token["form"] else token["keyword"]
            if key == "msgctxt" or (key == "msgid" and list(entry.fields) != ["msgctxt"]):
                if entry.fields:
                    yield _checked(entry, name)
                entry, following = following, Entry()
            elif not _may_follow(entry, key):
                raise _invalid(name, line, "this entry's msgid and msgstr are out of order")
            current = entry.fields[key] = Field(line, offset, offset, encoding or "utf-8")
        else:
            raise _invalid(name, line, "a keyword and a text in quotes are expected")
    if entry.fields:
        yield _checked(entry, name)


def spelt(key: str, text: str, line_end: str) -> str:
    """A field, on several lines if its text is."""
    lines = re.findall(r"[^\n]*\n|[^\n]+", text.replace("\0", ""))
    strings = lines if len(lines) == 1 else ["", *lines]
    return f"{key} " + line_end.join(f'"{string.translate(_ESCAPED)}"' for string in strings)


def without_escaped_bytes(text: str, encoding: str) -> str:
    """A file's text, with characters in place of the escapes that depend on its charset."""

    def respelt(found: re.Match[str]) -> str:
        if not found["bytes"] or (characters := _unescaped(encoding, found)).isascii():
            return found[0]
        return characters.translate(_ESCAPED)

    return _ESCAPE_OR_REMARK.sub(respelt, text)


def _tokens(blocks: Iterable[str]) -> Iterator[tuple[re.Match[str], int, int]]:
    """Each token with its line and its offset."""
    line, offset = 1, 0
    for block in blocks:
        for token in _TOKEN.finditer(block):
            line += token["space"].count("\n") or token["space"].count("\r")
            if token.lastgroup != "space":
                yield token, line, offset + token.end("space")
        offset += len(block)


def _note_comment(entry: Entry, comment: str, offset: int) -> None:
    entry.comments[offset] = comment
    if comment.startswith("#,"):
        entry.flags += comment[2:].replace(",", " ").split()
        entry.flags_begin = offset + 2
    elif comment.startswith("#|") and entry.previous_begin is None:
        entry.previous_begin = offset
    elif comment.startswith("#~") and not entry.fields:  # the comments were an obsolete entry's
        entry.flags, entry.flags_begin, entry.previous_begin = [], None, None
        entry.comments = {}


def _may_follow(entry: Entry, key: str) -> bool:
    last = next(reversed(entry.fields), "")
    if key == "msgid":
        return last == "msgctxt"
    if key.startswith("msgstr[") and last.startswith("msgstr["):
        return key not in entry.fields
    return last.startswith("msgid") and key != last


def _checked(entry: Entry, name: str) -> Entry:
    for key, value in entry.fields.items():
        if not value.strings:
            raise _invalid(name, value.line, f"{key} has no text in quotes")
    if not entry.targets:
        raise _invalid(name, next(iter(entry.fields.values())).line, "this entry has no msgstr")
    return entry


def _unescaped(encoding: str, found: re.Match[str]) -> str:
    if found["letter"]:
        return _CHARACTERS.get(found["letter"], found[0])
    codes = re.findall(_BYTE, found["bytes"] or "")  # a bare quote stands for nothing
    numbers = (int(code[2:], 16) if code[1] == "x" else int(code[1:], 8) for code in codes)
    return bytes(number & 0xFF for number in numbers).decode(encoding, "replace")


def _invalid(name: str, line: int, cause: str) -> CorpusError:
    return CorpusError(
        f"{name}, line {line}: not valid PO, as {cause}; correct it there, or copy the file again"
    )
