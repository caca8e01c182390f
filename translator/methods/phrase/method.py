"""The `phrase` method: the memory first, and the decoder for everything else."""

from collections.abc import Iterator, Mapping, Sequence

from corpora.tokens import Case, Kind, Token
from indexer.snapshot import Snapshot
from translator.methods.casing import Style, style_of
from translator.methods.drafts import Draft
from translator.methods.memory.preference import Preference
from translator.methods.memory.sentences import Memory
from translator.methods.memory.wishes import NO_WISHES, Wishes
from translator.methods.phrase.drafting import DecodedPart, Drafter
from translator.methods.phrase.engine import Engine
from translator.methods.phrase.options import Limits, PhraseOptions
from translator.methods.phrase.source import SourceReader
from translator.methods.phrase.weights import weights_for

_LONGEST_PART = 120  # tokens; a longer sentence is cut at a punctuation mark
_SHORTEST_PART = 20


class PhraseMethod:
    def __init__(
        self,
        snapshot: Snapshot,
        source_side: int,
        options: PhraseOptions | None = None,
        weights: Mapping[str, float] | None = None,
        limits: Limits | None = None,
        wishes: Wishes = NO_WISHES,
    ) -> None:
        options = options or PhraseOptions()
        self._snapshot = snapshot
        self._side = source_side
        self._count = 1 + options.alternatives
        self._tokenizer = snapshot.tokenizers[source_side]
        preference = Preference(snapshot, source_side, wishes)
        self._favoured = preference.favoured
        self._memory = Memory(snapshot, source_side, preference)
        self._reader = SourceReader(snapshot, source_side, self._favoured)
        self._drafter = Drafter(snapshot, source_side, self._count)
        weights = weights or weights_for(snapshot, source_side)
        self._engine = Engine(
            snapshot, source_side, weights, limits or options.limits(), self._favoured
        )

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        return self._translate(texts, linked=False)

    def translate_linked(self, texts: Sequence[str]) -> list[Draft]:
        return self._translate(texts, linked=True)

    def recall(self, text: str) -> Draft | None:
        tokens = self._tokenizer(text)
        found = self._memory.recall(text, tokens, self._count)
        return self._drafter.recalled(text, tokens, found, [], linked=True) if found else None

    def _translate(self, texts: Sequence[str], linked: bool) -> list[Draft]:
        tokens = list(map(self._tokenizer, texts))
        recalled = [self._memory.recall(*it, self._count) for it in zip(texts, tokens, strict=True)]
        readings = [
            [] if len(found) == self._count else [self._reader.read(it) for it in _parts(own)]
            for own, found in zip(tokens, recalled, strict=True)
        ]
        sentences = [reading.sentence for parts in readings for reading in parts]
        with self._engine.decoder() as decoder:
            results = iter(decoder.decode(sentences, self._count))
        drafts = []
        for text, own, found, read in zip(texts, tokens, recalled, readings, strict=True):
            parts = [DecodedPart(reading, *next(results)) for reading in read]
            decoded = [self._drafter.decoded(text, own, parts, linked)] if parts else []
            if len(parts) == 1 and read[0].sentence.is_fragment:
                decoded = [self._as_term(decoded[0], own, parts[0])]
            drafts.append(
                self._drafter.recalled(text, own, found, decoded, linked) if found else decoded[0]
            )
        return drafts

    def _as_term(self, draft: Draft, tokens: Sequence[Token], part: DecodedPart) -> Draft:
        from translator.methods.phrase.bare_terms import as_term  # running text has no need of it

        return as_term(self._snapshot, self._side, draft, tokens, part, self._count, self._favoured)


def _parts(tokens: list[Token]) -> Iterator[list[Token]]:
    if style_of(tokens) == Style.CAPITALS:
        tokens = [it._replace(case=Case.LOWER) if it.kind == Kind.WORD else it for it in tokens]
    begin = 0
    while begin < len(tokens):
        end = begin + _LONGEST_PART
        if end < len(tokens):
            cuts = (at for at in range(end, begin + _SHORTEST_PART, -1) if tokens[at].before)
            end = max(cuts, key=lambda at: tokens[at - 1].kind == Kind.MARK, default=end)
        yield tokens[begin:end]
        begin = end
