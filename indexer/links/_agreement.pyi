import numpy as np
from numpy.typing import NDArray

def write_agreement(
    forward: NDArray[np.float32],
    backward: NDArray[np.float32],
    growth: float,
    agreed: NDArray[np.float32],
) -> None: ...
def soft_links(
    agreed: NDArray[np.float32], power: float, least: float
) -> list[tuple[int, int, float]]: ...
