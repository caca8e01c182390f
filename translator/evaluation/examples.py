"""A test set, and how much of it an index has seen."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from corpora import Pair
from corpora.tokens import Kind
from indexer.reading import SEPARATOR
from indexer.snapshot import Snapshot
from translator.evaluation.errors import EvaluationError

# sacreBLEU's bootstrap holds all its resamples at once, at about 50 kB a line.
_MOST_LINES = 10_000


@dataclass(frozen=True)
class Examples:
    side: int  # of the sources, in the index
    sources: list[str]
    references: list[str]

    @classmethod
    def of(cls, pairs: Iterable[Pair | tuple[str, str]], side: int) -> "Examples":
        """`pairs` are in the index's order. Those with a blank side are left out."""
        texts = (pair[:2] for pair in pairs)
        usable = list(islice((it for it in texts if all(map(str.strip, it))), _MOST_LINES + 1))
        if not usable:
            raise EvaluationError("no test line has text on both sides; give files that do")
        if len(usable) > _MOST_LINES:
            raise EvaluationError(
                f"the test set has more than {_MOST_LINES:,} lines; give a sample of it"
            )
        return cls(side, [it[side] for it in usable], [it[1 - side] for it in usable])

    def lines_in(self, snapshot: Snapshot) -> int:
        """How many sources are stored sentences, case and spacing aside."""
        vocabulary, tokenize = snapshot.vocabularies[self.side], snapshot.tokenizers[self.side]
        lines = ([vocabulary.id_of(it.key) for it in tokenize(line)] for line in self.sources)
        return sum(self._occurs(snapshot, [SEPARATOR, *words, SEPARATOR]) for words in lines)

    def unknown_rate(self, snapshot: Snapshot) -> float:
        """The share of the sources' running words that no pair holds."""
        vocabulary, tokenize = snapshot.vocabularies[self.side], snapshot.tokenizers[self.side]
        tokens = (token for line in self.sources for token in tokenize(line))
        counts = Counter(vocabulary.id_of(it.key) for it in tokens if it.kind == Kind.WORD)
        unknown = sum(count for word, count in counts.items() if not self._occurs(snapshot, [word]))
        return unknown / max(counts.total(), 1)

    def _occurs(self, snapshot: Snapshot, words: list[int | None]) -> bool:
        known = [word for word in words if word is not None]
        return len(known) == len(words) and bool(snapshot.hits(self.side, known, limit=1))
