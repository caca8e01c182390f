from collections.abc import Callable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from indexer.reading import U32
from translator.methods.phrase.decoder._models import Models
from translator.methods.phrase.options import Limits
from translator.methods.phrase.paths import Outlook, Path
from translator.methods.phrase.source import Sentence

class Decoder:
    def __init__(
        self, models: Models, limits: Limits, brackets: Sequence[int], cache_bytes: int
    ) -> None: ...
    def decode(
        self, sentences: Sequence[Sentence], count: int
    ) -> list[tuple[Outlook, list[Path]]]: ...
    def rank(
        self, sentences: Sequence[Sentence], count: int
    ) -> tuple[U32, NDArray[np.float32], U32, U32]: ...
    def score_paths(
        self,
        sentence: Sentence,
        choose: Callable[[list[tuple[int, int]]], Iterable[Sequence[int]]],
    ) -> list[float]: ...
