"""An n-gram's result list, and the cross-check that scores it."""

from collections.abc import Iterable, Mapping
from functools import lru_cache, partial
from operator import itemgetter
from typing import TypeVar

from indexer.search.collecting import NGramSearcher
from indexer.snapshot import Hits, Snapshot
from indexer.window import count_in_windows
from translator.methods.lemmas import inflections, lemmas_of, sample
from translator.methods.window.options import WindowOptions
from translator.methods.window.spans import Ids, Keys

Word = TypeVar("Word")

CACHED_ENTRIES = 400_000  # of all result lists together


def cross_check(
    counts: Mapping[tuple[Word, ...], int], word_lists: Iterable[Mapping[tuple[Word, ...], int]]
) -> list[tuple[tuple[Word, ...], int]]:
    """Candidates and scores, best first; a tie keeps the order of `counts`.

    A score is the candidate's count plus the counts of its words in the single words' lists.
    """
    support: dict[Word, int] = {}
    for listed in word_lists:
        for words, count in listed.items():
            if len(words) == 1:
                support[words[0]] = support.get(words[0], 0) + count
    scores = []
    for candidate, score in counts.items():
        for word in support.keys() & candidate:
            score += support[word]
        scores.append((candidate, score))
    return sorted(scores, key=itemgetter(1), reverse=True)


class ResultLists:
    """The candidates of source n-grams. The lists last used are kept."""

    def __init__(self, snapshot: Snapshot, side: int, options: WindowOptions) -> None:
        searcher = NGramSearcher(snapshot, side)
        # 1, unless the target is a script whose tokens are characters
        word_size = min(max(1, round(token_ratio(snapshot, side))), options.ngram)
        lemmas = lemmas_of(snapshot, side) if options.variant == "lemma" else None

        def hits(keys: Keys) -> list[Hits]:
            if lemmas is None:
                return searcher.hits(keys, options.hits)
            forms = inflections(map(lemmas.forms, keys), partial(snapshot.view.count, side))
            return sample(searcher, forms, options.hits)

        # A closure, so that no cycle keeps a stale snapshot's files mapped.
        @lru_cache(CACHED_ENTRIES // options.kept)
        def counts(keys: Keys) -> dict[Ids, int]:
            found = hits(keys)
            if not found:
                return {}
            longest = options.ngram if len(keys) > 1 else word_size
            tally = count_in_windows(snapshot, side, found, len(keys), options.delta, longest)
            return dict(tally.most_frequent(options.kept))

        self.counts = counts

    def scored(self, keys: Keys) -> list[tuple[Ids, int]]:
        """Best first. A word that stands twice in the n-gram counts once."""
        return cross_check(self.counts(keys), [self.counts((key,)) for key in set(keys)])


def token_ratio(snapshot: Snapshot, side: int) -> float:
    """Target tokens for each source token."""
    source_tokens = sum(len(segment.sides[side]) for segment in snapshot.segments)
    target_tokens = sum(len(segment.sides[1 - side]) for segment in snapshot.segments)
    return target_tokens / max(source_tokens, 1)
