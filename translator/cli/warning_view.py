"""Warnings on standard error: each with its line, and their count."""

from collections import Counter

from translator.cli.terminal import counted, warn
from translator.methods.drafts import WarningKind


def echo_warning(line: int, kind: WarningKind, message: str, place: str = "line") -> None:
    warn(f"{place} {line}: {kind}: {message}")


def echo_count(kinds: Counter[WarningKind], listed: bool) -> None:
    """Nothing, if there were no warnings."""
    if kinds:
        counts = ", ".join(f"{kinds[kind]:,} {kind}" for kind in WarningKind if kinds[kind])
        advice = "" if listed else " --warnings says where to look."
        warn(f"{counted(kinds.total(), 'warning')}: {counts}.{advice}")
