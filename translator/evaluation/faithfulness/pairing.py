"""Whether brackets and double quotation marks are closed, each in its turn."""

import re

# Languages disagree on quotation marks, so any of their pairs will do.
_CLOSERS = {
    **dict(zip('([{（［｛「『【《〈"“”«', ')]}）］｝」』】》〉"””»', strict=True)),
    "„": "”“",
    "»": "«»",
}
_MARK = re.compile(f"[{re.escape(''.join([*_CLOSERS, *_CLOSERS.values()]))}]")


def has_marks(text: str) -> bool:
    return _MARK.search(text) is not None


def is_paired(text: str) -> bool:
    awaited: list[str] = []
    for mark in _MARK.findall(text):
        if awaited and mark in awaited[-1]:
            awaited.pop()
        elif mark in _CLOSERS:
            awaited.append(_CLOSERS[mark])
        else:
            return False
    return not awaited
