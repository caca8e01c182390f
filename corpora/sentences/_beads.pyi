import numpy as np
from numpy.typing import NDArray

def cheapest_path(
    first_ends: NDArray[np.float64],
    first_starts: NDArray[np.int64],
    first_clues: NDArray[np.int32],
    second_ends: NDArray[np.float64],
    second_starts: NDArray[np.int64],
    second_clues: NDArray[np.int32],
    weights: NDArray[np.float64],
    low: NDArray[np.int64],
    high: NDArray[np.int64],
) -> list[tuple[int, int]]:
    """The corners between beads, from (0, 0) on. Row i spans columns `low[i]` to `high[i]`.

    `ends` sum the units' lengths from 0, and `starts` say where each unit's clues begin.
    """
