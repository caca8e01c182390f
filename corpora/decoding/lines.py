"""Text in lines, as a stream.

`str.splitlines` and universal newlines also break at U+2028, form feed or a stray CR, which would
put the two sides of a corpus out of step. Here only the file's own line end counts.
"""

from collections.abc import Iterable, Iterator

from corpora.errors import CorpusError

__all__ = ["LONGEST_LINE", "line_end_of", "line_too_long", "split_lines"]

LONGEST_LINE = 50_000_000  # characters


def split_lines(texts: Iterable[str], label: str) -> Iterator[list[str]]:
    """Lines without their ends but otherwise as written, many at a time. No batch is empty."""
    line_end = ""
    lines_read = waiting = 0
    unfinished: list[str] = []  # joined once, so that a very long line takes linear time
    for text in texts:
        line_end = line_end or line_end_of(text)
        *lines, rest = text.split(line_end or "\n")
        if waiting + len(lines[0] if lines else rest) > LONGEST_LINE:
            raise line_too_long(label, lines_read + 1)
        if lines:
            lines[0] = "".join([*unfinished, lines[0]])
            unfinished.clear()
            waiting = 0
            lines_read += len(lines)
            yield [line.removesuffix("\r") for line in lines]
        unfinished.append(rest)
        waiting += len(rest)
    if last := "".join(unfinished):
        yield [last.removesuffix("\r")]


def line_end_of(start: str) -> str:
    """CR ends lines only in a file with next to no LF, as old Macintosh programs write.

    Empty if `start` does not tell.
    """
    if "\n" in start:
        # Such programs still write LF for a line break inside a cell.
        is_cr = start.count("\r") > 4 * start.count("\n") and not start.endswith("\n")
        return "\r" if is_cr else "\n"
    return "\r" if "\r" in start[:-1] else ""


def line_too_long(label: str, line: int) -> CorpusError:
    return CorpusError(
        f"{label}, line {line}: longer than {LONGEST_LINE:,} characters; "
        "check that the file is text, with a sentence or a paragraph on each line"
    )
