"""What a write did, in the words that the command line and the page both use."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from indexer.index import AddReport


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def added_remarks(report: "AddReport") -> Iterator[str]:
    yield from report.notices
    if report.deprecated:
        yield f"Kept {counted(report.deprecated, 'pair')} with a deprecated term, to warn of it."
    for name in report.already_indexed:
        yield f"{name} is in the index already, and was left out."
    if report.unchanged:
        yield f"Left out {counted(report.unchanged, 'pair')} that the index holds already."
    if report.split_blocks:
        yield f"Split {counted(report.split_blocks, 'long pair')} into sentences."
    for cause, count in report.skipped.most_common():
        yield f"Skipped {counted(count, 'pair')}: {cause}."
