"""Telling line breaks that end a paragraph from those that only keep lines narrow."""

from collections.abc import Sequence
from itertools import pairwise

_WIDTHS = range(40, 133)
_FULL_SHARE = 0.75  # of the width


def unwrapped(lines: Sequence[str]) -> str:
    """The text, with a space for each break that wrapping made."""
    lines = [line.strip() for line in lines]
    lengths = sorted(len(line) for line in lines if line)
    width = lengths[len(lengths) * 95 // 100] if lengths else 0
    full = [len(line) >= _FULL_SHARE * width for line in lines]
    broken = sum(
        is_full and line[-1:].isalpha() and following[:1].islower()
        for is_full, (line, following) in zip(full, pairwise(lines), strict=False)
    )
    if width not in _WIDTHS or 4 * broken < len(lengths):
        return "\n".join(lines)
    return "".join(
        line + (" " if is_full else "\n") for line, is_full in zip(lines, full, strict=True)
    )
