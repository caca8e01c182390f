"""All the checks of amounts, with the costly ones kept for sentences that have digits."""

from collections.abc import Sequence

from corpora.tokens import Token
from indexer.snapshot import Snapshot
from translator.methods.amounts.reading import number_reader
from translator.methods.amounts.words import NumberWords
from translator.methods.drafts import DraftWarning
from translator.pipeline.checks.amounts.measures import measure_warnings
from translator.pipeline.checks.amounts.sentence import Sentence
from translator.pipeline.checks.amounts.values import doubt_warnings, value_warnings
from translator.pipeline.checks.amounts.words import code_warnings, month_warnings, word_warnings


class AmountCheck:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot  # the readers do not keep it
        self._readers = number_reader(snapshot, side), number_reader(snapshot, 1 - side)
        self._words = [NumberWords(reader) for reader in self._readers]

    def __call__(self, source: Sequence[Token], target: Sequence[Token]) -> list[DraftWarning]:
        stated = Sentence(source, self._readers[0], self._words[0], is_source=True)
        drafted = Sentence(target, self._readers[1], self._words[1], is_source=False)
        if not (stated.has_digits or drafted.has_digits):
            return word_warnings(stated, drafted)
        found = [
            *value_warnings(stated, drafted),
            *doubt_warnings(stated, drafted),
            *measure_warnings(stated, drafted),
            *month_warnings(stated, drafted),
            *code_warnings(stated, drafted),
        ]
        return list(dict.fromkeys(found)) or word_warnings(stated, drafted)
