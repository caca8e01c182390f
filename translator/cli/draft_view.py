"""A draft as `translate` prints it."""

from translator.cli.terminal import warn
from translator.drafts import Draft


def with_alternatives(draft: Draft) -> str:
    """The translation and the others in tab-separated fields, still on one line."""
    fields = [_without_line_end(text) for text in (draft.text, *draft.alternatives)]
    line_end = draft.text.removeprefix(fields[0])
    return "\t".join(field.replace("\t", " ") for field in fields) + line_end


def as_record(draft: Draft) -> dict[str, object]:
    return {
        "source": _without_line_end(draft.source),
        "translation": _without_line_end(draft.text),
        "phrases": [
            {
                "source": phrase.source,
                "target": phrase.target,
                "origin": phrase.pair.origin if phrase.pair else None,
            }
            for phrase in draft.phrases
        ],
        "unknown": draft.unknown,
        "confidence": draft.confidence,
        "match": draft.match,
        "alternatives": list(map(_without_line_end, draft.alternatives)),
    }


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


def _without_line_end(line: str) -> str:
    return line.removesuffix("\n").removesuffix("\r")
