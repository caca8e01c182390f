"""Covering the input with n-grams, the longest first."""

from collections.abc import Sequence

from corpora.tokens import LITERALS, Kind, Token
from indexer.snapshot import Snapshot
from translator.methods.drafts import Candidate, Draft, Phrase
from translator.methods.truecasing import Form, Truecaser
from translator.methods.window.options import WEIGHTED, WindowOptions
from translator.methods.window.sentences import join
from translator.methods.window.spans import Ids, Keys, Ranked, Span
from translator.methods.window.variants import variant_of

_DEFAULT = WindowOptions(variant=WEIGHTED)


class WindowMethod:
    def __init__(
        self,
        snapshot: Snapshot,
        source_side: int,
        options: WindowOptions = _DEFAULT,
        explain: bool = False,
    ) -> None:
        self._snapshot = snapshot
        self._side = source_side
        self._tokenizer = snapshot.tokenizers[source_side]
        self._explain = explain
        self._target = snapshot.vocabularies[1 - source_side]
        self._target_marks = set((self._target.kinds == Kind.MARK).nonzero()[0].tolist())
        self._truecaser = Truecaser(snapshot, 1 - source_side)
        self._variant = variant_of(snapshot, source_side, options, self._truecaser)

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        return [self._draft(text) for text in texts]

    def steps(self, text: str) -> list[Phrase]:
        """Every n-gram that has candidates: single words first, then longer ones."""
        tokens = self._tokenizer(text)
        keys = self._keys(tokens)
        spans = (
            Span(begin, begin + size, self._ranked(tokens, begin, ngram))
            for size, found in enumerate(self._ngrams(tokens, keys), 1)
            for begin, ngram in found
        )
        return [
            self._phrase(text, tokens, span, self._truecaser.forms(span.best_words), True)
            for span in spans
            if span.ranked
        ]

    def _draft(self, text: str) -> Draft:
        tokens = self._tokenizer(text)
        keys = self._keys(tokens)
        words = [at for at, token in enumerate(tokens) if token.kind == Kind.WORD]
        unknown = [tokens[at].text for at in words if keys[at] is None]
        if len(unknown) == len(words):
            return Draft(text, text, (Phrase(text, text),), tuple(dict.fromkeys(unknown)))
        spans = self._cover(tokens, keys)
        output, forms = self._variant.write(tokens, keys, spans)
        phrases = tuple(
            self._phrase(text, tokens, span, own or (), self._explain)
            for span, own in zip(spans, forms, strict=True)
        )
        return Draft(text, output, phrases, tuple(dict.fromkeys(unknown)))

    def _keys(self, tokens: Sequence[Token]) -> list[str | None]:
        """What each token is sought as. None passes through."""
        return [self._key(token) for token in tokens]

    def _key(self, token: Token) -> str | None:
        if token.kind in LITERALS:
            return None
        if self._variant.occurs((token.key,)):
            return token.key
        # Users leave out diacritics when they type.
        vocabulary, view = self._snapshot.vocabularies[self._side], self._snapshot.view
        words = vocabulary.spelled_like(token.key) if token.kind == Kind.WORD else []
        words.sort(key=lambda word: -view.count(self._side, [word]))
        keys = (vocabulary[word] for word in words)
        return next((key for key in keys if self._variant.occurs((key,))), None)

    def _ngrams(
        self, tokens: Sequence[Token], keys: Sequence[str | None]
    ) -> list[list[tuple[int, Keys]]]:
        """For each size, the n-grams that have hits, and where they begin."""
        levels = []
        found: list[tuple[int, Keys]] = [(at, (key,)) for at, key in enumerate(keys) if key]
        while found:
            levels.append(found)
            if len(levels) == self._variant.longest(tokens):
                break
            # An n-gram can occur only if both of its shorter halves do.
            shorter = dict(found)
            longer = ((at, head + shorter[at + 1][-1:]) for at, head in found if at + 1 in shorter)
            found = [(at, ngram) for at, ngram in longer if self._variant.occurs(ngram)]
        return levels

    def _cover(self, tokens: Sequence[Token], keys: Sequence[str | None]) -> list[Span]:
        """Of n-grams of one size that overlap, the higher score wins, and then the first."""
        free = [True] * len(tokens)
        chosen = []
        for size, found in reversed(list(enumerate(self._ngrams(tokens, keys), 1))):
            spans = [
                Span(at, at + size, ranked)
                for at, ngram in found
                if all(free[at : at + size])
                and (ranked := self._ranked(tokens, at, ngram))
                and self._variant.accepts(ngram, tokens)
            ]
            for span in sorted(spans, key=lambda span: -span.best_score):
                if all(free[span.begin : span.end]):
                    free[span.begin : span.end] = [False] * size
                    chosen.append(span)
        return sorted(chosen + [Span(at, at + 1) for at, left in enumerate(free) if left])

    def _ranked(self, tokens: Sequence[Token], begin: int, ngram: Keys) -> Ranked:
        """Words never become bare punctuation, nor punctuation words."""
        has_word = any(token.kind == Kind.WORD for token in tokens[begin : begin + len(ngram)])
        scored = self._variant.scored(ngram, tokens)
        ranked = [(words, score) for words, score in scored if self._has_word(words) == has_word]
        if has_word:
            return ranked
        # The full stop stands in most windows, and must not displace a mark that the target shares.
        return [(words, score) for words, score in ranked if self._spelt(words) == ngram] or ranked

    def _spelt(self, words: Ids) -> Keys:
        return tuple(self._target[word] for word in words)

    def _has_word(self, words: Ids) -> bool:
        return not self._target_marks.issuperset(words)

    def _phrase(
        self, text: str, tokens: Sequence[Token], span: Span, forms: Sequence[Form], explain: bool
    ) -> Phrase:
        source = text[tokens[span.begin].start : tokens[span.end - 1].end]
        if not span.ranked:
            return Phrase(source, source)
        shown = span.ranked if explain else ()
        candidates = tuple(
            Candidate(join(self._truecaser.forms(words)), score) for words, score in shown
        )
        return Phrase(source, join(forms), candidates=candidates)
