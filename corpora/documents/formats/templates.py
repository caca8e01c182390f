"""The tags of template languages, such as PHP, ERB, Jinja, Liquid and Handlebars."""

import re
from bisect import bisect_left
from collections.abc import Iterator

from corpora.documents.units import Span

_OPENING = re.compile(r"<\?(?!xml)|<%|\{\{\{|\{\{!--|\{\{|\{%|\{#(?=[\s-])|\$\{|\{\$(?=\w)|\{!!")
_CLOSINGS = {
    "<?": "?>",
    "<%": "%>",
    "{{{": "}}}",
    "{{!--": "--}}",
    "{{": "}}",
    "{%": "%}",
    "{#": "#}",
    "${": "}",
    "{$": "}",
    "{!!": "!!}",
}
# These print a value. The others steer what is printed, so no word may move across them.
_VALUE = re.compile(
    r"<\?=|<\?php\s+(?:echo|print|_e|esc_\w+)\b|<%[=:-]|\$\{|\{\$|\{!!"
    r"|\{\{(?![-~\s]*(?:[#/^!><%]|(?:else|end|if|range|with|define|block|template)\b))"
)
_LONGEST_IN_BRACES = 2000
_MASK = "\ue000"


class Templates:
    """`masked` is the text with a filler for each tag, so that no parser of markup trips."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._spans = list(_spans(text))
        pieces: list[str] = []
        done = 0
        for begin, end in self._spans:
            pieces += (text[done:begin], re.sub("[^\n]", _MASK, text[begin:end]))
            done = end
        self.masked = "".join(pieces) + text[done:]

    def within(self, begin: int, end: int) -> list[Span]:
        return self._spans[bisect_left(self._spans, (begin,)) : bisect_left(self._spans, (end,))]

    def is_value(self, span: Span) -> bool:
        return _VALUE.match(self._text, *span) is not None


def _spans(text: str) -> Iterator[Span]:
    at = 0
    unclosed: set[str] = set()
    while opening := _OPENING.search(text, at):
        closing, at = _CLOSINGS[opening[0]], opening.end()
        limit = len(text) if closing.endswith(">") else at + _LONGEST_IN_BRACES
        end = -1 if closing in unclosed else text.find(closing, at, limit)
        if end >= 0:
            yield opening.start(), (at := end + len(closing))
        elif text.startswith("<?php", opening.start()):  # the last one need not be closed
            yield opening.start(), (at := len(text))
        elif limit >= len(text):
            unclosed.add(closing)
