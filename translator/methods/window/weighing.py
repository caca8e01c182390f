"""The result lists of the `weighted` variant. docs/published.md describes it."""

from functools import partial
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from corpora.tokens import Kind
from indexer.models.negation import CONCORD, NEGATOR
from indexer.search.collecting import NGramSearcher
from indexer.snapshot import Snapshot
from indexer.window import count_in_windows
from translator.methods.caching import cached
from translator.methods.window._weighing import Scorer, WordKinds
from translator.methods.window.candidates import CACHED_ENTRIES, token_ratio
from translator.methods.window.options import WindowOptions
from translator.methods.window.spans import Ids, Keys, Ranked

_SHORTLIST = 16  # candidates that are cross-checked, unless the result list is longer
_AFFINITIES = 24  # target words kept for a source word
_SPARE_TOKENS = 2  # by which a candidate may be longer than expected
_LEAST_FUNCTION = 0.5  # see `WordKinds.function`
_LEAST_LIFT = 4.0  # how many times more often than by chance a translation is in the windows
_LEAST_WINDOWS = 30  # that can show a word to have no translation
_CACHED_WORDS = 50_000
_LEAST_BOUND = 5
_BOUND_SHARE = 0.95  # of a token's occurrences, from which it needs the clitic after it

_Row = tuple[Ids, int, float, float, float]  # of `Tally.most_specific`


class Weights(NamedTuple):
    """Of the logarithm of a score. They were chosen on the `dev` files and the `dev` terms."""

    specificity: float = 0.15
    drift: float = 0.25  # for each token between the candidate and the scaled position
    missed_content: float = 0.65  # for a source word that no word of the candidate answers to
    missed_function: float = 0.6
    added_content: float = 0.55  # for a word of the candidate that answers to no source word
    added_function: float = 0.0
    added_inside: float = -0.25  # in its place, for a function word at neither end
    negator: float = 1.0  # more for either, if the word negates
    sharpness: float = 0.4  # the power of an affinity: the higher, the less a weak one answers
    length: float = 0.15  # for each token, since a short candidate fits in more windows
    length_error: float = 0.12  # for each token more or fewer than expected
    width_error: float = 0.3  # for the logarithm of the same error in characters, as a ratio
    marks: float = 0.25  # for each punctuation mark more or fewer than the source has
    rarity: float = 2.9  # divided by the number of windows
    joining: float = 1.0  # for each source token after the first


IN_SENTENCE = Weights()
IN_TERM = Weights(
    specificity=0.1,
    missed_content=1.5,
    missed_function=0.2,
    added_content=0.45,
    added_function=3.8,
    added_inside=0.0,
    sharpness=1.7,
    length=0.25,
    length_error=1.0,
    width_error=0.6,
    marks=4.0,
)


class _Shortlist(NamedTuple):
    windows: int
    rows: list[_Row]
    # Only of a single word:
    affinities: dict[int, float]  # target words' weights, the best being 1
    specificity: float = 0.0  # of the best


class WeightedLists:
    """The candidates of source n-grams. The lists last used are kept."""

    def __init__(self, snapshot: Snapshot, side: int, options: WindowOptions) -> None:
        self._snapshot = snapshot
        self._side = side
        self._options = options
        self._searcher = NGramSearcher(snapshot, side)
        self._ratio = token_ratio(snapshot, side)
        self._source, self._target = _kinds(snapshot, side), _kinds(snapshot, 1 - side)
        self._is_clitic = cached(self._starts_with_apostrophe, _CACHED_WORDS)
        self._shortlisted = max(_SHORTLIST, options.kept)
        size = CACHED_ENTRIES // (self._shortlisted + _AFFINITIES)
        self._word_shortlist = cached(self._shortlist, size)
        self._id_of = cached(self._stored_word, _CACHED_WORDS)
        self.scored = cached(self._scored, CACHED_ENTRIES // options.kept)

    def occurs(self, keys: Keys) -> bool:
        """A longer n-gram is not sought yet, as most are covered before their turn comes."""
        if len(keys) == 1:
            return bool(self._word_shortlist(keys).rows)
        return self._occurrences(keys) > 0

    def is_dispensable(self, key: str) -> bool:
        """Whether it is a function word, and no negator, that no target word goes with."""
        word, kinds = self._id_of(key), self._source
        if kinds.function(word) < _LEAST_FUNCTION or kinds.negates(word) or kinds.is_mark(word):
            return False
        shortlist = self._word_shortlist((key,))
        covered = self._occurrences((key,)) * (2 * self._options.delta + 1) / self._target.tokens
        return shortlist.windows >= _LEAST_WINDOWS and shortlist.specificity < _LEAST_LIFT * covered

    def _stored_word(self, key: str) -> int:
        return self._snapshot.vocabularies[self._side].id_of(key) or 0

    def _occurrences(self, keys: Keys) -> int:
        return self._snapshot.view.count(self._side, list(map(self._id_of, keys)))

    def _shortlist(self, keys: Keys) -> _Shortlist:
        found = self._searcher.hits(keys, self._options.hits)
        windows = sum(len(hits.positions) for hits in found)
        if not windows:
            return _Shortlist(0, [], {})
        longest = round(len(keys) * self._ratio) + _SPARE_TOKENS
        snapshot, side = self._snapshot, self._side
        tally = count_in_windows(snapshot, side, found, len(keys), self._options.delta, longest)
        scale = self._occurrences(keys) / windows
        rows = tally.most_specific(snapshot.view, 1 - side, self._shortlisted, scale, longest)
        rows = self._without_halves(rows)
        if len(keys) > 1:
            return _Shortlist(windows, rows, {})
        singles = tally.most_specific(snapshot.view, 1 - side, _AFFINITIES, scale, 1)
        affinities = {words[0]: weight / singles[0][-1] for words, *_, weight in singles}
        return _Shortlist(windows, rows, affinities, singles[0][2] if singles else 0.0)

    def _scored(self, keys: Keys, is_term: bool) -> Ranked:
        """Best first. A score is the share of the windows that hold the candidate, weighted."""
        windows, rows, *_ = self._word_shortlist(keys) if len(keys) == 1 else self._shortlist(keys)
        if not rows:
            return []
        words = list(map(self._id_of, keys))
        affinities = [self._word_shortlist((key,)).affinities for key in keys]
        weights = IN_TERM if is_term else IN_SENTENCE
        scorer = Scorer(
            self._source, self._target, words, affinities, self._ratio, weights._asdict()
        )
        scores = scorer.scores(rows, windows)
        return sorted(scores, key=itemgetter(1), reverse=True)[: self._options.kept]

    def _without_halves(self, rows: list[_Row]) -> list[_Row]:
        """The tokeniser cuts "aujourd'hui" in two, but neither half is a candidate."""
        count = partial(self._snapshot.view.count, 1 - self._side)
        halves = {
            words[-2:]
            for words, *_ in rows
            if len(words) > 1
            and self._is_clitic(words[-1])
            and count(words[-2:]) >= max(_LEAST_BOUND, _BOUND_SHARE * count(words[-2:-1]))
        }
        firsts, seconds = ({pair[at] for pair in halves} for at in (0, 1))
        return [
            row for row in rows if row[0][-1] not in firsts and row[0][0] not in seconds
        ] or rows

    def _starts_with_apostrophe(self, word: int) -> bool:
        return self._snapshot.vocabularies[1 - self._side][word].startswith("'")


def _kinds(snapshot: Snapshot, side: int) -> WordKinds:
    negators = snapshot.negations[side].words % CONCORD >= NEGATOR
    marks = snapshot.vocabularies[side].kinds == Kind.MARK
    return WordKinds(
        snapshot.view,
        side,
        negators.view(np.uint8),
        marks.view(np.uint8),
        snapshot.vocabularies[side].character_counts(),
    )
