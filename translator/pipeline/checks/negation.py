"""A negation that the draft lost or invented."""

from collections.abc import Sequence

from corpora.tokens import Token
from indexer.models.negation import NEGATOR
from indexer.snapshot import Snapshot
from translator.methods.drafts import DraftWarning, Span, WarningKind
from translator.methods.polarity import Negation, polarity_of


class NegationCheck:
    def __init__(self, snapshot: Snapshot, side: int) -> None:
        self._snapshot = snapshot  # the polarities do not keep it
        self._source = polarity_of(snapshot, side)
        self._target = polarity_of(snapshot, 1 - side)

    def __call__(self, source: Sequence[Token], target: Sequence[Token]) -> list[DraftWarning]:
        sure = [negation for negation in self._source.negations(source) if negation.sure]
        strengths = [self._target.strength(target[at].key) for at in self._target.negatives(target)]
        negators = sum(strength >= NEGATOR for strength in strengths)
        if len(sure) <= negators and len(strengths) <= len(self._source.negatives(source)):
            return []  # without asking the corpus about the draft's idioms
        drafted = self._target.negations(target)
        if len(sure) > sum(len(negation.words) for negation in drafted):
            message = "The negation “{}” may be missing from the draft."
            return [
                DraftWarning(WarningKind.NEGATION, message.format(words), span, None)
                for words, span in (_quoted(source, negation) for negation in sure)
            ]
        sure = [negation for negation in drafted if negation.sure]
        if self._source and len(sure) > len(self._source.negatives(source)):
            message = "The source may have nothing that “{}” translates."
            return [
                DraftWarning(WarningKind.NEGATION, message.format(words), None, span)
                for words, span in (_quoted(target, negation) for negation in sure)
            ]
        return []


def _quoted(tokens: Sequence[Token], negation: Negation) -> tuple[str, Span]:
    first, last = negation.words[0], negation.words[-1]
    if first and not tokens[first].before and tokens[first].key.startswith("'"):
        first -= 1  # a clitic is shown with its word
    words = "".join(token.before + token.text for token in tokens[first : last + 1])
    return words.strip(), (tokens[first].start, tokens[last].end)
