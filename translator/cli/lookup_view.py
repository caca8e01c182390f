"""A lookup as text. Click drops the colours when the output is no terminal."""

import os
from typing import TYPE_CHECKING

import click

from translator.cli.pairs_view import origin_note
from translator.cli.terminal import counted, printable

if TYPE_CHECKING:
    from translator import Example, Lookup, Translation

_CONTEXT = 100  # characters on each side of a phrase
_INDENT = " " * 6


def echo_lookup(found: "Lookup") -> None:
    lines = _translations(found) if found.occurrences else _nearest(found)
    click.echo("\n".join(lines), color=False if os.environ.get("NO_COLOR") else None)


def _translations(found: "Lookup") -> list[str]:
    heading = (
        f"{click.style(printable(found.phrase), bold=True)} "
        f"({printable(found.source)} → {printable(found.target)}): "
        f"{counted(found.occurrences, 'occurrence')}"
    )
    if found.examined < found.occurrences:
        heading += f", counted in an even sample of {found.examined:,}"
    lines = [heading]
    if found.forms:
        forms = (f"{printable(form.text)} ({form.occurrences:,})" for form in found.forms)
        label = "Found through its inflections" if found.inflected else "Forms"
        lines.append(f"{label}: {', '.join(forms)}")
    for translation in found.translations:
        lines += ["", *_entry(translation)]
    if not found.translations:
        lines += ["", "No words of the other side stand out as its translation."]
        for example in found.examples:
            lines += _example(example)
    return lines


def _entry(translation: "Translation") -> list[str]:
    text = click.style(printable(translation.text), bold=True)
    share = f"{translation.share:.0%}" if translation.share >= 0.01 else "<1%"
    heading = f"{share:>4}  {text} ({translation.count:,})" if translation.count else _INDENT + text
    lines = [heading + "  [your term]" * translation.own + "  [preferred]" * translation.preferred]
    if any(form.text != translation.text for form in translation.forms):
        forms = (f"{printable(form.text)} ({form.count:,})" for form in translation.forms)
        lines.append(_INDENT + ", ".join(forms))
    return [*lines, *(line for example in translation.examples for line in _example(example))]


def _nearest(found: "Lookup") -> list[str]:
    lines = [printable(f"“{found.phrase}” does not occur in the {found.source} text.")]
    if found.suggestions:
        lines.append(printable(f"Did you mean: {'; '.join(found.suggestions)}"))
    if found.parts:
        lines.append("The longest parts that occur:")
        lines += [f"  {printable(part.text)} ({part.occurrences:,})" for part in found.parts]
    return lines


def _example(example: "Example") -> list[str]:
    source = _excerpt(example.source, example.source_span)
    # Without a span, show the same stretch of the other side.
    middle = example.source_span[0] * len(example.target) // max(1, len(example.source))
    target = _excerpt(example.target, example.target_span or (middle, middle))
    return [f"{_INDENT}• {source}", f"{_INDENT}  {target}{origin_note(example)}"]


def _excerpt(text: str, span: tuple[int, int]) -> str:
    begin, end = span
    before, after = text[:begin], text[end:]
    if len(before) > _CONTEXT:
        before = "… " + before[-_CONTEXT:].split(" ", 1)[-1]
    if len(after) > _CONTEXT:
        after = after[:_CONTEXT].rsplit(" ", 1)[0] + " …"
    marked = click.style(printable(text[begin:end]), fg="green", bold=True)
    return printable(before) + marked + printable(after)
