from types import ModuleType

import numpy as np
from numpy.typing import NDArray

class Margin:
    def __init__(
        self,
        classes: NDArray[np.uint32],
        seen: NDArray[np.float64],
        linked: NDArray[np.float64],
        tokens: float,
    ) -> None: ...

class Level:
    def __init__(
        self,
        first: Margin,
        second: Margin,
        coarser: Level | None,
        back_off: float,
        settings: ModuleType,
    ) -> None: ...
    def preload(
        self, first: NDArray[np.uint32], second: NDArray[np.uint32], counts: NDArray[np.float32]
    ) -> None: ...
    def scores(
        self, first: NDArray[np.uint32], second: NDArray[np.uint32], hints: NDArray[np.float32]
    ) -> NDArray[np.float32]: ...
