"""The arguments of format strings. A translation that changes them crashes its program."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

Signature = Counter[tuple[str, str]]

_SAME_KINDS = {"r": "s", "i": "d"}  # they take the same values


class Syntax(NamedTuple):
    """`pattern` also finds a stray `%` or brace, so that a draft cannot bring one in."""

    pattern: re.Pattern[str]

    def signature(self, text: str) -> Signature:
        """Equal for two texts that take the same arguments, as `%s %d` and `%2$d %1$s` do."""
        found: Signature = Counter()
        positions = count(1)
        for match in self.pattern.finditer(text):
            parts = match.groupdict()
            if parts.get("literal"):
                continue
            if parts.get("kind"):
                kind = _SAME_KINDS.get(parts["kind"], parts["kind"])
                found[parts["name"] or f"{next(positions)}$", kind] += 1
            else:
                found[match[0], ""] += 1
        return found


_PRINTF = Syntax(
    re.compile(
        r"(?P<literal>%%)|%(?P<name>\([^()]*\)|\d+\$)?"
        r"(?P<kind>[-+ #0']{0,6}(?:[1-9]\d*|\*)?(?:\.(?:\d*|\*))?[hlLqjzt]{0,2}(?:[A-Za-z@]|<\w+>))"
        r"|%\{\w+\}|%<\w+>[-+#.\d]*[a-z]|%"
    )
)
# Python has no numbered arguments, so `%1$s` is a stray `%` there.
_PYTHON = Syntax(re.compile(_PRINTF.pattern.pattern.replace(r"|\d+\$", "")))
_BRACES = Syntax(
    re.compile(r"(?P<literal>\{\{|\}\})|\{(?P<name>[^{}:!,]*)(?P<kind>(?:[:!,][^{}]*)?\})|[{}]")
)
_NUMBERED = Syntax(re.compile(r"%L?(?:\d+|n)"))
_SHELL = Syntax(re.compile(r"\$(?:\w+|\{\w+\})?"))
_TILDES = Syntax(re.compile(r"(?P<name>)~(?P<kind>[\d,:@]*.)"))

# By gettext's names. Its other formats are dialects of printf.
_SYNTAXES = {
    **dict.fromkeys(("python-brace", "perl-brace", "csharp", "java", "rust", "c++"), _BRACES),
    **dict.fromkeys(("qt", "qt-plural", "kde", "kde-kuit", "ycp", "smalltalk"), _NUMBERED),
    **dict.fromkeys(("lisp", "scheme"), _TILDES),
    "python": _PYTHON,
    "sh": _SHELL,
}


def syntaxes_of(flags: Iterable[str]) -> list[Syntax]:
    """For a PO entry's flags, such as `c-format`."""
    return [
        _SYNTAXES.get(flag.removesuffix("-format"), _PRINTF)
        for flag in flags
        if flag.endswith("-format") and not flag.startswith("no-")
    ]
