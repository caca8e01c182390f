"""The fields of a pair, and how text becomes their terms."""

from collections.abc import Iterator, Sequence
from typing import Any

from whoosh import analysis
from whoosh.fields import ID, TEXT, Schema

from corpora.tokens import Tokenizer

ORIGIN = "origin"  # indexed by the name of the pair's file, and stored with its place


class KeyAnalyzer(analysis.Tokenizer):
    """Our tokeniser, as Whoosh calls one. A term is a token's key, and none is dropped."""

    def __init__(self, tokenizer: Tokenizer) -> None:
        self._tokenizer = tokenizer

    def __call__(
        self, value: str, start_pos: int = 0, start_char: int = 0, **settings: Any
    ) -> Iterator[analysis.Token]:
        if settings.pop("tokenize", True):
            pieces = [(token.key, token.start, token.end) for token in self._tokenizer(value)]
        else:  # a prefix or a wildcard pattern
            pieces = [(self._tokenizer.fold(value), 0, len(value))]
        for position, (key, start, end) in enumerate(pieces, start_pos):
            token = analysis.Token(**settings)
            token.text, token.original, token.pos = key, value[start:end], position
            token.startchar, token.endchar = start_char + start, start_char + end
            yield token


def make_schema(tokenizers: Sequence[Tokenizer]) -> Schema:
    # One typed word can be several tokens (l'homme, or any Japanese), which belong together.
    texts = {
        tokenizer.language: TEXT(KeyAnalyzer(tokenizer), stored=True, multitoken_query="phrase")
        for tokenizer in tokenizers
    }
    return Schema(**texts, **{ORIGIN: ID(stored=True)})
