from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from indexer.store._view import CorpusView

def similar_pairs(
    view: CorpusView,
    side: int,
    words: Sequence[int],
    own_words: Sequence[int],
    shapes: Sequence[int],
    least: int,
) -> NDArray[np.void]: ...
