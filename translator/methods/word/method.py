"""The `word` method: each word is replaced where it stands."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from corpora.tokens import Kind, Token
from indexer.snapshot import Snapshot
from translator.methods.casing import restyle, style_of
from translator.methods.drafts import Candidate, Draft, Phrase
from translator.methods.window.sentences import Chunk, join, without_dropped, write_sentence
from translator.methods.word.choices import Choice, DictionaryChoices, LinkChoices, model_word
from translator.methods.word.combining import best_combination
from translator.methods.word.options import BEST_WORD, WordOptions


class _Slot(NamedTuple):
    tokens: Sequence[Token]
    choices: Sequence[Choice]  # best first; none for a token that passes through


class WordMethod:
    def __init__(
        self, snapshot: Snapshot, side: int, options: WordOptions, explain: bool = False
    ) -> None:
        self._target = snapshot.vocabularies[1 - side]
        self._tokenizers = snapshot.tokenizers[side], snapshot.tokenizers[1 - side]
        self._explain = explain
        self._choices = (
            LinkChoices(snapshot, side)
            if options.dictionary is None
            else DictionaryChoices(snapshot, side, options.dictionary)
        )
        self._model = (
            None if options.model == BEST_WORD else snapshot.statistics.language_model(1 - side)
        )

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        return [self._draft(text) for text in texts]

    def _draft(self, text: str) -> Draft:
        tokens = self._tokenizers[0](text)
        slots = list(self._slots(tokens))
        lattice = [
            slot.choices or [Choice((model_word(self._target, slot.tokens[0]),))] for slot in slots
        ]
        chosen = self._chosen(lattice)
        if not any(choice.forms for choice in chosen):  # a text never loses all of its words
            chosen = self._chosen(
                [[choice for choice in choices if choice.words] for choices in lattice]
            )
        writer = self._tokenizers[1]
        output = restyle(write_sentence(_chunks(slots, chosen), writer), style_of(tokens), writer)
        phrases = [
            self._phrase(text, slot, choice) for slot, choice in zip(slots, chosen, strict=True)
        ]
        copied = (slot.tokens[0] for slot in slots if not slot.choices)
        unknown = dict.fromkeys(token.text for token in copied if token.kind == Kind.WORD)
        return Draft(text, output, tuple(phrases), tuple(unknown))

    def _slots(self, tokens: Sequence[Token]) -> Iterator[_Slot]:
        begin = 0
        while begin < len(tokens):
            size, choices = self._choices.at(tokens, begin)
            yield _Slot(tokens[begin : begin + size], choices)
            begin += size

    def _chosen(self, lattice: Sequence[Sequence[Choice]]) -> list[Choice]:
        if self._model is None:
            return [choices[0] for choices in lattice]
        return best_combination(lattice, self._model.scores)

    def _phrase(self, text: str, slot: _Slot, choice: Choice) -> Phrase:
        source = text[slot.tokens[0].start : slot.tokens[-1].end]
        shown = slot.choices if self._explain else ()
        candidates = tuple(Candidate(join(option.forms), option.score) for option in shown)
        return Phrase(source, join(choice.forms) if slot.choices else source, candidates=candidates)


def _chunks(slots: Sequence[_Slot], chosen: Sequence[Choice]) -> list[Chunk]:
    targets = [choice.forms if choice.words else None for choice in chosen]
    return without_dropped([slot.tokens for slot in slots], targets)
