"""A progress line on standard error, for a terminal only."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from tqdm import tqdm


def file_progress(total: int) -> "tqdm[NoReturn]":
    from tqdm import tqdm

    return tqdm(total=total, unit="file", leave=False, disable=not sys.stderr.isatty())


@contextmanager
def pair_progress() -> Iterator[Callable[[str, int], None] | None]:
    """A callback that takes the stage and the number of pairs read so far."""
    if not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    with tqdm(desc="reading", bar_format="{desc}: {n:,} pairs [{elapsed}]", leave=False) as bar:

        def show(stage: str, pairs: int) -> None:
            bar.n = pairs
            bar.set_description_str(stage)

        yield show
