"""Sorting the suffixes of a token array."""

import numpy as np

from indexer.store.arrays import U32


def sort_suffixes(tokens: U32) -> U32:
    from pydivsufsort import divsufsort

    # The library sorts bytes, and would round three bytes a token up to four.
    width = max(1, (int(tokens.max()).bit_length() + 7) // 8)
    digits = np.ascontiguousarray(tokens.astype(">u4").view(np.uint8).reshape(-1, 4)[:, -width:])
    offsets: U32 = divsufsort(digits.ravel()).view(np.uint32)
    return np.asarray(offsets[offsets % width == 0] // np.uint32(width))
