"""What a resource's value is: a message with arguments, or a setting such as a date's pattern."""

import re
from collections.abc import Iterator, Sequence

from corpora.documents.arguments import Syntax, syntaxes_of
from corpora.documents.resources.entries import Path
from corpora.documents.units import Code, Piece, has_letters, merged, written

# References and arguments that running text would take for words.
_REFERENCE = re.compile(
    r"(\$t\([^()]*\)|@(?:\.\w+)?:(?:\{[^{}]*\}|[\w.-]*\w)|%#@\w+@|%<\w+>[-+#.\d]*[a-z]|%L\w"
    r"|%(?:\d\$)?,(?:\.\d)?[df]|(?<![\w:/)]):[a-z][a-z_]+\b|\$\d\b|\b(?:[a-z]+:)+[a-z]\w+\b)"
)
_ARGUMENT = re.compile(r"%[-_^0:]*[A-Za-z](?![A-Za-z])|[%$]?\{+[^{}]*\}+|%[\d$.l]*[sdf@]")
_PRINTF = re.compile(r"%(?:\d\$|\(\w+\))?[-+#0]?\d*(?:\.\d+)?l{0,2}[sdifux@](?![a-z])")
_BRACES = re.compile(r"(?<!\{)\{\w+\}")
_SYMBOL = re.compile(r":\w+|#[0-9A-Fa-f]{3,8}|true|false")
# Rails reads these as names of its own.
_SETTINGS = re.compile(r"date\.order\.\d+|number\..*round_mode|i18n\..*")
_UNICODE_ESCAPE = re.compile(r"\\(?:[uU]([0-9A-Fa-f]{4})|.)")


def is_setting(path: Path, pieces: Sequence[Piece]) -> bool:
    text = written(pieces)
    if _SYMBOL.fullmatch(text) or _SETTINGS.fullmatch(".".join(path)):
        return True
    words = (_ARGUMENT.sub("", own) for own in with_references(pieces) if isinstance(own, str))
    return not has_letters(words) and not re.search(r",\s*(?:plural|select)", text)


def as_setting(pieces: Sequence[Piece]) -> list[Piece]:
    """One code, which only the same key of a stored twin can replace."""
    return [Code(written(pieces))]


def with_references(pieces: Sequence[Piece]) -> list[Piece]:
    def parts(text: str) -> Iterator[Piece]:
        return (Code(part) if at % 2 else part for at, part in enumerate(_REFERENCE.split(text)))

    return merged(
        part for own in pieces for part in (parts(own) if isinstance(own, str) else [own])
    )


def syntaxes_in(text: str) -> list[Syntax]:
    """No flag tells which texts are format strings, so their arguments must."""
    flags = ("c-format", _PRINTF), ("java-format", _BRACES)
    return syntaxes_of(flag for flag, sign in flags if sign.search(text))


def escapes_in(text: str) -> dict[int, str]:
    """For `str.translate`: the characters outside ASCII that a file only ever writes as escapes."""
    found = {int(own[1], 16): own[0] for own in _UNICODE_ESCAPE.finditer(text) if own[1]}
    return {code: escape for code, escape in found.items() if code > 127 and chr(code) not in text}


def in_ascii(text: str) -> str:
    def escape(found: re.Match[str]) -> str:
        digits = found[0].encode("utf-16-be", "surrogatepass").hex().upper()
        return re.sub("....", r"\\u\g<0>", digits)

    return re.sub("[^\0-\x7f]", escape, text)


def unescaped(text: str) -> str:
    """Of the backslashes that Java, Android and Apple share."""

    def character(found: re.Match[str]) -> str:
        letter = found[0][1]
        return (
            chr(int(found[1], 16))
            if found[1]
            else dict(zip("ntrf", "\n\t\r\f", strict=True)).get(letter, letter)
        )

    text = _UNICODE_ESCAPE.sub(character, text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
