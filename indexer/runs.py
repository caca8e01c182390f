"""Runs of an array, such as some sentences of a text, gathered at once."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def run_positions(begins: NDArray[Any], lengths: NDArray[Any]) -> NDArray[np.intp]:
    """The positions in all the runs, one run after another."""
    lengths = lengths.astype(np.intp, copy=False)
    positions = np.repeat(begins - (np.cumsum(lengths) - lengths), lengths)
    positions += np.arange(len(positions))
    return positions
