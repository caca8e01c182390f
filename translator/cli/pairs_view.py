"""Stored pairs as text, with some stretches marked. Without colours, the marks are brackets."""

import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from translator.cli.terminal import printable

if TYPE_CHECKING:
    from translator import Example, Hit, Match

_CONTEXT = 200  # characters on each side of a mark


def marked(text: str, spans: Sequence[tuple[int, int]], colour: str, *, whole: bool = False) -> str:
    """Unless `whole`, long unmarked stretches lose their middle."""
    pieces, done = [], 0
    for begin, end in [*spans, (len(text), len(text))]:
        plain, stretch = printable(text[done:begin]), printable(text[begin:end])
        if not whole and len(plain) > 2 * _CONTEXT:
            plain = f"{plain[:_CONTEXT].rsplit(' ', 1)[0]} … {plain[-_CONTEXT:].split(' ', 1)[-1]}"
        pieces.append(plain)
        if stretch:
            styled = click.style(stretch, fg=colour, bold=True)
            pieces.append(styled if has_colours() else f"⟦{stretch}⟧")
        done = end
    return "".join(pieces)


def origin_note(pair: "Example | Hit | Match") -> str:
    note = ", ".join(filter(None, (pair.origin, pair.date, pair.author)))
    return click.style(f"  [{printable(note)}]", dim=True) if note else ""


def echo_lines(lines: Sequence[str]) -> None:
    click.echo("\n".join(lines), color=has_colours())


def has_colours() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR")
