"""The last guard: whatever a method did, each placeholder comes out as often as it went in."""

import re
from collections import Counter
from dataclasses import replace

from corpora.tokens import Kind, Token, tokenize
from translator.methods.drafts import Draft, DraftWarning, WarningKind
from translator.pipeline.text.splicing import Edit, edited_draft

_SIGN = re.compile(r"[%{$<]|\[[A-Z]")
_CLOSING_MARKS = " \u00a0.…:!?。！？"


def with_placeholders(draft: Draft) -> Draft:
    """A stored translation is a person's work, and stays as it is."""
    if draft.match == 100 or not _SIGN.search(draft.source):
        return draft
    stated, drafted = _placeholders(draft.source), _placeholders(draft.text)
    missing, surplus = _beyond(stated, drafted), _beyond(drafted, stated)
    # One that touches a word may be there, and yet be no token by itself.
    missing = [
        token for token in missing if draft.text.count(token.text) < draft.source.count(token.text)
    ]
    surplus = [
        token for token in surplus if draft.text.count(token.text) > draft.source.count(token.text)
    ]
    # A word that touches a `$` or `%` only looks like a placeholder.
    surplus = [token for token in surplus if token.text[0] in "{<" or token.text in draft.source]
    if not missing and not surplus:
        return draft
    end = len(draft.text.rstrip(_CLOSING_MARKS))
    edits = [Edit(token.start - len(token.before), token.end, "") for token in surplus]
    edits += [Edit(end, end, f" {token.text}") for token in missing]
    mended = edited_draft(draft, sorted(edits))
    warnings = list(mended.warnings)
    for token in missing:
        message = f"“{token.text}” found no place in the draft, so it stands at the end."
        warnings.append(DraftWarning(WarningKind.TAG, message, (token.start, token.end)))
    for token in surplus:
        message = f"A needless “{token.text}” was taken out of the draft."
        warnings.append(DraftWarning(WarningKind.TAG, message))
    return replace(mended, alternatives=(), warnings=tuple(warnings))


def _placeholders(text: str) -> list[Token]:
    tokens = tokenize(text)
    return [token for token in tokens if token.kind == Kind.CODE and _SIGN.match(token.text)]


def _beyond(tokens: list[Token], others: list[Token]) -> list[Token]:
    """The tokens that are left when each of the others has cancelled one."""
    spare = Counter(token.text for token in others)
    left = []
    for token in tokens:
        spare[token.text] -= 1
        if spare[token.text] < 0:
            left.append(token)
    return left
