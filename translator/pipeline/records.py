"""A draft as JSON, for the command line and the server alike."""

from dataclasses import asdict

from translator.methods.drafts import Draft


def as_record(draft: Draft) -> dict[str, object]:
    return {
        "source": without_line_end(draft.source),
        "translation": without_line_end(draft.text),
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
        "alternatives": list(map(without_line_end, draft.alternatives)),
        "warnings": list(map(asdict, draft.warnings)),
    }


def without_line_end(line: str) -> str:
    return line.removesuffix("\n").removesuffix("\r")
