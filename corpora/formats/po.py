"""Gettext PO catalogues, an entry at a time. A pair's place is the line of its `msgid`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import polib

from corpora.corpus import Corpus
from corpora.errors import CorpusError
from corpora.formats.catalogues import CHARSET, Message, corpus_of_messages
from corpora.formats.charsets import declared_encoding
from corpora.source import Source

__all__ = ["open_po", "po_encoding"]

_STATEMENT = re.compile(
    r'(msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\s*[0-9]\s*\])?|)\s*"((?:[^"\\]++|\\.)*+)"\s*(?:#.*)?'
)
# polib breaks lines wherever `str.splitlines` does, and misreads a quote after a backslash. Lone
# surrogates, which decoded text never holds, stand in for those characters while it reads.
_FRAGILE = '\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029"\\'
_HIDE = {ord(character): 0xD800 + at for at, character in enumerate(_FRAGILE)}
_SHOW = {hidden: shown for shown, hidden in _HIDE.items()}
_ESCAPE = re.compile(r"((?:\\[0-3]?[0-7]{1,2}|\\x[0-9A-Fa-f]{1,2})+)|\\(.)")
_ESCAPED = dict(zip("abfnrtv\"\\'?", "\a\b\f\n\r\t\v\"\\'?", strict=True))

_Line = tuple[int, str, str]  # number, keyword, text


class _Entries(polib.POFile):
    """Keeps the header as an entry, which polib would take apart."""

    def find(self, *_: object, **__: object) -> None:
        return None


def open_po(source: Source, languages: tuple[str, str] | None) -> Corpus:
    return corpus_of_messages(source, languages, _messages)


def po_encoding(source: Source) -> str | None:
    """The header's charset, for `Source.texts` and `Source.lines`. None lets the bytes decide."""
    return declared_encoding(source, CHARSET)


def _messages(source: Source, languages: Sequence[str]) -> Iterator[Message]:
    encoding = po_encoding(source)
    for lines, is_fuzzy in _entries(source.lines(languages, encoding), source):
        yield _message(lines, is_fuzzy, source.encoding or encoding or "utf-8", source)


def _entries(lines: Iterable[str], source: Source) -> Iterator[tuple[list[_Line], bool]]:
    """Each live entry's statements, and whether it is fuzzy."""
    entry: list[_Line] = []
    is_fuzzy = next_is_fuzzy = is_complete = False
    for number, line in enumerate(lines, 1):
        line = line.strip().lstrip("\ufeff")
        if line.startswith("#,"):
            next_is_fuzzy |= "fuzzy" in re.split(r"[,\s]+", line)
        elif line.startswith("#~"):
            next_is_fuzzy = False  # the flag was that of the obsolete entry
        elif line and not line.startswith("#"):
            if not (statement := _STATEMENT.fullmatch(line)):
                raise _invalid(source, number, "a keyword and a text in quotes are expected")
            keyword = "".join(statement[1].split())
            if is_complete and keyword in ("msgctxt", "msgid"):
                yield entry, is_fuzzy
                entry, is_complete = [], False
            if not entry:
                is_fuzzy, next_is_fuzzy = next_is_fuzzy, False
            entry.append((number, keyword, statement[2]))
            is_complete |= keyword.startswith("msgstr")
    if entry and not is_complete:
        raise _invalid(source, entry[-1][0], "the file ends before this entry's msgstr")
    if entry:
        yield entry, is_fuzzy


def _message(lines: list[_Line], is_fuzzy: bool, encoding: str, source: Source) -> Message:
    place = next((number for number, keyword, _ in lines if keyword == "msgid"), lines[0][0])
    unescape = partial(_unescape, encoding)
    statements = (
        f'{keyword} "{_ESCAPE.sub(unescape, text).translate(_HIDE)}"' for _, keyword, text in lines
    )
    try:
        (entry,) = polib.pofile("\n".join(statements), encoding="utf-8", klass=_Entries)
    except (OSError, ValueError) as error:
        raise _invalid(source, place, "this entry's msgid and msgstr are out of order") from error
    plurals = entry.msgstr_plural
    forms = [plurals.get(it, "") for it in range(max(plurals) + 1)] if plurals else [entry.msgstr]
    singular, plural, *translations = (
        text.translate(_SHOW) for text in (entry.msgid, entry.msgid_plural, *forms)
    )
    return Message(place, singular, plural, [] if is_fuzzy and singular else translations)


def _unescape(encoding: str, match: re.Match[str]) -> str:
    """polib leaves octal and hexadecimal escapes, which are bytes of the file's charset."""
    if not match[1]:
        return _ESCAPED.get(match[2], match[0])
    numbers = match[1].split("\\")[1:]
    data = bytes(int(it[1:], 16) if it.startswith("x") else int(it, 8) for it in numbers)
    return data.decode(encoding, "replace")


def _invalid(source: Source, line: int, cause: str) -> CorpusError:
    return CorpusError(
        f"{source.label}, line {line}: not valid PO, as {cause}; correct it there, "
        "or copy the file again"
    )
