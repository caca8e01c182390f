from types import ModuleType

import numpy as np
from numpy.typing import NDArray

from indexer.links.vocabulary import Vocabulary

class Spelling:
    def __init__(self, first: Vocabulary, second: Vocabulary, settings: ModuleType) -> None: ...
    def write_hints(
        self, first: NDArray[np.uint32], second: NDArray[np.uint32], out: NDArray[np.float32]
    ) -> None: ...
