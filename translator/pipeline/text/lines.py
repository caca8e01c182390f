"""Lines in, lines out: the white space around a line's text is not the methods' concern."""

import re
from collections.abc import Sequence
from dataclasses import replace

from translator.methods.drafts import Draft, Method
from translator.pipeline.text.splicing import Edit, Splice, followed, shifted

_LINE_BREAK = re.compile(r"\r?\n")


def split_lines(text: str) -> list[str]:
    """Each line with its line end. Only LF ends a line, and the empty text is one blank line."""
    *whole, rest = text.split("\n")
    lines = [line + "\n" for line in whole]
    return [*lines, rest] if rest or not lines else lines


def translate_lines(method: Method, lines: Sequence[str]) -> list[Draft]:
    texts = list(dict.fromkeys(filter(None, map(str.strip, lines))))
    drafts = dict(zip(texts, method.translate(texts), strict=True))
    return [_in_margins(line, drafts.get(line.strip())) for line in lines]


def blank_draft(line: str) -> Draft:
    return Draft(line, line, confidence=1.0)


def _in_margins(line: str, draft: Draft | None) -> Draft:
    if draft is None:
        return blank_draft(line)
    before, after = line[: len(line) - len(line.lstrip())], line[len(line.rstrip()) :]
    if line == draft.source and "\n" not in "".join((draft.text, *draft.alternatives)):
        return draft
    text = Splice(draft.text, _unbreaking(draft.text))
    source = Splice(draft.source, ())
    return replace(
        draft,
        source=line,
        text=before + text.text + after,
        alternatives=tuple(
            before + Splice(other, _unbreaking(other)).text + after for other in draft.alternatives
        ),
        warnings=tuple(
            shifted(followed(warning, source, text), len(before), len(before))
            for warning in draft.warnings
        ),
    )


def _unbreaking(text: str) -> list[Edit]:
    """A stored translation may hold a line break, which would put the output out of step."""
    return [Edit(*found.span(), " ") for found in _LINE_BREAK.finditer(text)]
