from types import ModuleType

import numpy as np
from numpy.typing import NDArray

from indexer.links._jumps import Jumps
from indexer.links._lexicon import Level
from indexer.links._spelling import Spelling
from indexer.links.settings import Stage
from indexer.links.vocabulary import Vocabulary

class Side:
    def __init__(
        self, vocabulary: Vocabulary, partners: NDArray[np.uint8], jumps: Jumps
    ) -> None: ...

class Linker:
    def __init__(
        self, first: Side, second: Side, lexicon: Level, spelling: Spelling, settings: ModuleType
    ) -> None: ...
    def learn(self, pairs: NDArray[np.int64]) -> None: ...
    def forget(self, pairs: NDArray[np.int64]) -> None: ...
    def resume(self, pairs: NDArray[np.int64]) -> None: ...
    def relink(self, pairs: NDArray[np.int64], stage: Stage) -> None: ...
