"""Changing a few places in a file's text, so that the rest stays as it was written."""

import re
from collections.abc import Iterable, Iterator, Mapping
from html import escape

from translator.pipeline.text.splicing import Edit as Edit
from translator.pipeline.text.splicing import Splice

_TAG_NAME = re.compile(r"<[^\s/>]*")
_ATTRIBUTE = re.compile(r"""([^\s/>=]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]*))?""")


def edited(text: str, edits: Iterable[Edit]) -> str:
    """The edits must not overlap."""
    return Splice(text, sorted(edits, key=lambda edit: edit[:2])).text


def line_end_of(text: str) -> str:
    first = re.search(r"\r\n?|\n", text)
    return first[0] if first else "\n"


def with_attributes(tag: str, values: Mapping[str, str]) -> str:
    """An XML or HTML start tag, with attributes replaced in place or added at the end."""
    missing = {name.lower(): name for name in values}
    edits = []
    name = _TAG_NAME.match(tag)
    end = name.end() if name else 0
    attributes: Iterator[re.Match[str]] = _ATTRIBUTE.finditer(tag, end)
    for found in attributes:
        end = found.end()
        if key := missing.pop(found[1].lower(), None):
            edits.append(Edit(*found.span(), f"{found[1]}={_quoted(values[key])}"))
    added = "".join(f" {key}={_quoted(values[key])}" for key in missing.values())
    return edited(tag, [*edits, Edit(end, end, added)])


def _quoted(value: str) -> str:
    return '"' + escape(value, quote=False).replace('"', "&quot;") + '"'
