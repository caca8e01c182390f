"""A draft as `translate` prints it."""

from dataclasses import replace

import click

from translator.cli.pairs_view import has_colours
from translator.cli.terminal import printable, warn
from translator.methods.drafts import Draft, Span
from translator.pipeline.records import without_line_end


def for_terminal(draft: Draft) -> Draft:
    """With harmless texts of the same lengths, so that the spans hold."""
    text, *others = (printable(own, keep="\t\r\n") for own in (draft.text, *draft.alternatives))
    return replace(draft, text=text, alternatives=tuple(others))


def with_marks(draft: Draft, brackets: bool) -> Draft:
    """The words that warnings point to are underlined, or else put in brackets."""
    pieces, done = [], 0
    for begin, end in _warned_spans(draft):
        words = draft.text[begin:end]
        styled = click.style(words, fg="yellow", underline=True)
        pieces += [
            draft.text[done:begin],
            f"⟦{words}⟧" if brackets or not has_colours() else styled,
        ]
        done = end
    return replace(draft, text="".join(pieces) + draft.text[done:])


def _warned_spans(draft: Draft) -> list[Span]:
    """In order, with those that overlap joined."""
    spans: list[Span] = []
    for begin, end in sorted(own.target_span for own in draft.warnings if own.target_span):
        if spans and begin < spans[-1][1]:
            spans[-1] = spans[-1][0], max(end, spans[-1][1])
        elif begin < end:
            spans.append((begin, end))
    return spans


def with_alternatives(draft: Draft) -> str:
    """The translation and the others in tab-separated fields, still on one line."""
    fields = [without_line_end(text) for text in (draft.text, *draft.alternatives)]
    line_end = draft.text.removeprefix(fields[0])
    return "\t".join(field.replace("\t", " ") for field in fields) + line_end


def echo_explanation(draft: Draft) -> None:
    for phrase in draft.phrases:
        warn(f"  {phrase.source} → {phrase.target}")
        if pair := phrase.pair:
            origin = f"  [{pair.origin}]" if pair.origin else ""
            warn(f"      {pair.first} = {pair.second}{origin}")
        for candidate in phrase.candidates:
            warn(f"    {candidate.score:10.3f}  {candidate.text}")
    if draft.unknown:
        warn(f"  unknown: {' '.join(draft.unknown)}")
    for warning in draft.warnings:
        warn(f"  {warning.kind}: {warning.message}")
