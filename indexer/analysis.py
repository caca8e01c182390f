"""The tokeniser of one side of an index, which knows that side's words."""

from corpora.tokens import Kind, Token, Tokenizer, Tokens
from indexer.store._view import CorpusView
from indexer.store.vocabulary import Vocabulary

_MOST_RECENT = 400
_LONGEST_RECENT = 1_000  # characters


class SideTokenizer(Tokenizer):
    """It reads every stored text as the encoder did, however the vocabulary has grown since."""

    def __init__(
        self, language: str, version: int, vocabulary: Vocabulary, view: CorpusView, side: int
    ) -> None:
        super().__init__(language, version, vocabulary.is_marked)
        self._vocabulary = vocabulary
        self._view = view
        self._side = side
        self._restores_accents = version > 1 and language.partition("-")[0] == "el"
        self._recent: dict[str, Tokens] = {}

    def __call__(self, text: str) -> Tokens:
        """Each stage of a translation asks again, so the latest sentences are kept."""
        if (tokens := self._recent.get(text)) is None:
            tokens = super().__call__(text)
            if self._restores_accents:
                tokens[:] = map(self._accented, tokens)
            if len(self._recent) >= _MOST_RECENT:
                self._recent.clear()
            if len(text) <= _LONGEST_RECENT:
                self._recent[text] = tokens
        return tokens.copy()

    def _accented(self, token: Token) -> Token:
        """Greek capitals show no accents. Unless it is stored so, the commonest word is meant."""
        if token.kind != Kind.WORD or not token.text.isupper():
            return token
        if self._vocabulary.id_of(token.key) is not None:
            return token
        words = self._vocabulary.spelled_like(token.key)
        best = max(words, key=lambda word: self._view.count(self._side, [word]), default=None)
        return token if best is None else token._replace(key=self._vocabulary[best])
