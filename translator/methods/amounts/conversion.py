"""A number of the source, as the target language writes it."""

from collections.abc import Sequence

from corpora.tokens import Token
from indexer.snapshot import Snapshot
from translator.methods.amounts import cldr
from translator.methods.amounts.numerals import (
    Number,
    has_magnitude,
    in_script,
    numeral_of,
    zero_of,
)
from translator.methods.amounts.reading import number_reader


class NumberConverter:
    def __init__(self, snapshot: Snapshot, source_side: int) -> None:
        self._snapshot = snapshot  # the readers do not keep it
        self._source = number_reader(snapshot, source_side)
        self._target = number_reader(snapshot, 1 - source_side)

    def convert(self, tokens: Sequence[Token], at: int, model: str = "") -> str:
        """`model` is a number of the target language whose marks and digits are to be followed."""
        text = original = tokens[at].text
        if model or not text.isdecimal():
            text = self._with_target_marks(tokens, at, model)
        if any(letter.isascii() and letter.isalpha() for letter in text):  # 4a, 3rd
            return text
        zero = zero_of(model) if model else self._target.notation.zero_for(zero_of(original))
        return in_script(text, zero)

    def _with_target_marks(self, tokens: Sequence[Token], at: int, model: str) -> str:
        sign, body, suffix = numeral_of(tokens[at].text)
        quantities = self._source.quantities(tokens, at)
        if not quantities or (has_magnitude(body) and self._has_magnitudes(body)):
            return tokens[at].text
        notation = self._target.notation
        style = next(iter(notation.read(numeral_of(model).body)), None)
        numbers: list[Number] = [ways[0] for ways in quantities]
        return sign + "-".join(notation.write(number, style) for number in numbers) + suffix

    def _has_magnitudes(self, body: str) -> bool:
        """Whether the target language too writes the 万 of 3万."""
        own = {word for word, _ in cldr.magnitudes(self._target.language, "short")}
        return bool(own & set(body)) and all(
            it in own | set("十百千") for it in body if it.isalpha()
        )
