"""Decoders for one direction, one for each thread at work."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from indexer.reading import U8
from indexer.snapshot import Snapshot
from translator.methods.memory.preference import NONE_FAVOURED
from translator.methods.phrase.decoder._decoder import Decoder
from translator.methods.phrase.decoder._models import Models
from translator.methods.phrase.decoder._sentence import UNKNOWN_WORD
from translator.methods.phrase.options import Limits
from translator.methods.phrase.weights import as_vector


class Engine:
    def __init__(
        self,
        snapshot: Snapshot,
        side: int,
        weights: Mapping[str, float],
        limits: Limits,
        favoured: U8 = NONE_FAVOURED,
    ) -> None:
        self._models = Models(snapshot, side, as_vector(weights), favoured)
        reordering = snapshot.statistics.reordering(1 - side)
        self._limits = (
            limits if limits.jump is not None else limits._replace(jump=reordering.jump_limit)
        )
        brackets = [snapshot.vocabularies[it].id_of(")") for it in (side, 1 - side)]
        self._brackets = [UNKNOWN_WORD - 1 if word is None else word for word in brackets]
        self._idle: list[Decoder] = []

    @contextmanager
    def decoder(self) -> Iterator[Decoder]:
        """A decoder is reused for its cache, but not after a failure."""
        try:
            decoder = self._idle.pop()
        except IndexError:
            decoder = Decoder(self._models, self._limits, self._brackets, self._limits.cache_bytes)
        yield decoder
        self._idle.append(decoder)
