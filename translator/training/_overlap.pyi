from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from indexer.reading import U32

def count_matches(words: U32, lengths: U32, reference: Sequence[int]) -> NDArray[np.float32]: ...
