"""The decoder's words as text, each with its case and its space."""

from collections.abc import Sequence

from corpora.tokens import Case, Kind, Token
from indexer.reading import CASE_BITS, SPACED
from indexer.snapshot import Snapshot
from translator.methods.amounts.conversion import NumberConverter
from translator.methods.phrase.paths import OutputWord
from translator.methods.truecasing import Truecaser


class Speller:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._vocabulary = snapshot.vocabularies[side]
        self._tokenizer = snapshot.tokenizers[side]
        self._numbers = NumberConverter(snapshot, 1 - side)
        self._truecaser = Truecaser(snapshot, side)

    def write(self, words: Sequence[OutputWord], tokens: Sequence[Token]) -> list[str]:
        """Each word with the space before it."""
        pieces = []
        space_after = ""
        for word, shape, source in words:
            case = shape & CASE_BITS
            token = None if source is None else tokens[source]
            if word is None:
                assert token and source is not None
                text, space, next_space = token.text, " ", ""
                if token.kind == Kind.NUMBER:
                    text = self._numbers.convert(tokens, source)
                elif token.kind == Kind.WORD and case != token.case:
                    text = self._tokenizer.apply_case(text, Case(case))
            else:
                text, space, next_space = self._truecaser.typeset(word, case)
                if token and token.case == Case.MIXED and token.key == self._vocabulary[word]:
                    text = token.text
            pieces.append((space_after or space) + text if shape & SPACED else text)
            space_after = next_space
        return pieces
