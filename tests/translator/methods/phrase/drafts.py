"""Ways to read a draft that owe nothing to the product's own checks."""

import re

_NEGATORS = {
    "en": re.compile(
        r"\b(?:not|no(?!\.? \d)|never|nobody|nothing|neither|cannot)\b|n['’]t\b", re.I
    ),
    "pl": re.compile(r"\bnie\b", re.I),
}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "“": "”", "„": "”", "«": "»", "「": "」", '"': '"'}


def draft_of(translator, text, source, **options):
    (draft,) = translator.stream([text], source=source, options=options, jobs=1)
    return draft


def words(text):
    return re.findall(r"\w+", text.lower())


def negators(text, language):
    return len(_NEGATORS[language].findall(text))


def brackets(text):
    return re.sub(r"[^()\[\]{}]", "", text)


def is_paired(text):
    expected = []
    for character in text:
        if expected[-1:] == [character]:
            expected.pop()
        elif character in _CLOSERS:
            expected.append(_CLOSERS[character])
        elif character in _CLOSERS.values():
            return False
    return not expected


def marked(draft, kind):
    """What each warning of a kind points at, in the source and in the draft."""
    return [
        (
            warning.source_span and draft.source[slice(*warning.source_span)],
            warning.target_span and draft.text[slice(*warning.target_span)],
        )
        for warning in draft.warnings
        if warning.kind == kind
    ]
