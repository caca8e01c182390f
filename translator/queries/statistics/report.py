"""All that `locution stats` shows."""

from dataclasses import dataclass

from indexer.snapshot import Snapshot
from translator.queries.statistics.frequencies import word_counts
from translator.queries.statistics.similarity import similarity
from translator.queries.statistics.tables import Tables, corpus_tables


@dataclass(frozen=True)
class CorpusStatistics:
    tables: Tables
    letter_similarity: float  # of the second language to the first, from 0 to 1
    letter_pair_similarity: float
    word_counts: dict[str, dict[str, int]]  # by language


def corpus_statistics(snapshot: Snapshot) -> CorpusStatistics:
    words = word_counts(snapshot, 0), word_counts(snapshot, 1)
    return CorpusStatistics(
        corpus_tables(snapshot),
        similarity(*words, pairs=False),
        similarity(*words, pairs=True),
        dict(zip(snapshot.languages, words, strict=True)),
    )
