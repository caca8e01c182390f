"""A draft as `translate` prints it."""

from translator.cli.terminal import warn
from translator.methods.drafts import Draft
from translator.pipeline.records import without_line_end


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
