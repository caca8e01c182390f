"""What the variants do differently: they score, choose and write candidates in their own ways."""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple, Protocol

from corpora.tokens import Case, Kind, Token
from indexer.snapshot import Snapshot
from translator.methods.casing import first_word, restyle, style_of
from translator.methods.truecasing import Form, Truecaser
from translator.methods.window.candidates import ResultLists
from translator.methods.window.options import WEIGHTED, WindowOptions
from translator.methods.window.seams import without_repeats
from translator.methods.window.sentences import Chunk, without_dropped, write_sentence
from translator.methods.window.spans import Ids, Keys, Ranked, Span
from translator.methods.window.terms import LONGEST_TERM, is_term, term_form
from translator.methods.window.weighing import WeightedLists

_LEAST_SCORE = 0.35  # below which a function word has no translation of its own


class Written(NamedTuple):
    text: str
    forms: list[Sequence[Form] | None]  # by span: none of them to copy it, and None to drop it


class Variant(Protocol):
    """`tokens` is always the whole input."""

    def longest(self, tokens: Sequence[Token]) -> int:
        """The most tokens that are sought together."""

    def occurs(self, ngram: Keys) -> bool: ...

    def scored(self, ngram: Keys, tokens: Sequence[Token]) -> Ranked: ...

    def accepts(self, ngram: Keys, tokens: Sequence[Token]) -> bool:
        """Whether an n-gram that has candidates is to be replaced as a whole."""

    def write(
        self, tokens: Sequence[Token], keys: Sequence[str | None], spans: Sequence[Span]
    ) -> Written: ...


def variant_of(
    snapshot: Snapshot, side: int, options: WindowOptions, truecaser: Truecaser
) -> Variant:
    kind = Weighted if options.variant == WEIGHTED else Published
    return kind(snapshot, side, options, truecaser)


class Published:
    def __init__(
        self, snapshot: Snapshot, side: int, options: WindowOptions, truecaser: Truecaser
    ) -> None:
        self._lists = ResultLists(snapshot, side, options)
        self._ngram = options.ngram
        self._truecaser = truecaser
        self._writer = snapshot.tokenizers[1 - side]

    def longest(self, tokens: Sequence[Token]) -> int:
        return self._ngram

    def occurs(self, ngram: Keys) -> bool:
        return bool(self._lists.counts(ngram))

    def scored(self, ngram: Keys, tokens: Sequence[Token]) -> Ranked:
        return self._lists.scored(ngram)

    def accepts(self, ngram: Keys, tokens: Sequence[Token]) -> bool:
        return True

    def write(
        self, tokens: Sequence[Token], keys: Sequence[str | None], spans: Sequence[Span]
    ) -> Written:
        chunks = [
            Chunk(tokens[span.begin : span.end], self._truecaser.forms(span.best_words))
            for span in spans
        ]
        return Written(write_sentence(chunks, self._writer), [chunk.target for chunk in chunks])


class Weighted:
    def __init__(
        self, snapshot: Snapshot, side: int, options: WindowOptions, truecaser: Truecaser
    ) -> None:
        self._snapshot = snapshot
        self._target_side = 1 - side
        self._lists = WeightedLists(snapshot, side, options)
        self._ngram = options.ngram
        self._truecaser = truecaser
        self._writer = snapshot.tokenizers[1 - side]

    def longest(self, tokens: Sequence[Token]) -> int:
        """A term is sought whole, unless shorter n-grams than usual were asked for."""
        is_whole = is_term(tokens) and self._ngram >= WindowOptions.ngram
        return max(self._ngram, LONGEST_TERM) if is_whole else self._ngram

    def occurs(self, ngram: Keys) -> bool:
        return self._lists.occurs(ngram)

    def scored(self, ngram: Keys, tokens: Sequence[Token]) -> Ranked:
        """No neighbour needs an article or a preposition from a term, or from its content words."""
        is_bare = is_term(tokens) and (
            len(ngram) == len(tokens) or not any(map(self._lists.is_dispensable, ngram))
        )
        return self._lists.scored(ngram, is_bare)

    def accepts(self, ngram: Keys, tokens: Sequence[Token]) -> bool:
        """A few windows may hold anything, so an n-gram must do better than its words alone."""
        if len(ngram) == 1 or (len(ngram) == len(tokens) and is_term(tokens)):
            return True
        alone = (max(self._best_score((key,)), _LEAST_SCORE) for key in ngram)
        return self._best_score(ngram) >= prod(alone)

    def _best_score(self, ngram: Keys) -> float:
        return self._lists.scored(ngram, False)[0][1]

    def write(
        self, tokens: Sequence[Token], keys: Sequence[str | None], spans: Sequence[Span]
    ) -> Written:
        kept = [span for span in spans if not self._is_idle(span, keys)]
        if not any(
            token.kind == Kind.WORD for one in kept for token in tokens[one.begin : one.end]
        ):
            kept = list(spans)  # a text never loses all of its words
        words = dict(zip((span.begin for span in kept), without_repeats(kept, keys), strict=True))
        forms = [self._forms(tokens, span, words.get(span.begin, ())) for span in spans]
        chunks = without_dropped([tokens[span.begin : span.end] for span in spans], forms)
        text = write_sentence(chunks, self._writer, may_lower=not is_term(tokens))
        return Written(restyle(text, style_of(tokens), self._writer), forms)

    def _is_idle(self, span: Span, keys: Sequence[str | None]) -> bool:
        """Whether it is a function word that the target does without, as Polish does articles."""
        key = keys[span.begin]
        if key is None or span.end - span.begin > 1 or not span.ranked:
            return False
        return span.best_score < _LEAST_SCORE and self._lists.is_dispensable(key)

    def _forms(self, tokens: Sequence[Token], span: Span, words: Ids) -> Sequence[Form] | None:
        if not words:
            return None if span.ranked else ()
        if not is_term(tokens):
            return self._truecaser.forms(words)
        first = first_word(tokens[span.begin : span.end])
        lower = first is not None and first.case == Case.LOWER
        return [term_form(self._snapshot, self._target_side, self._truecaser, words, lower)]
