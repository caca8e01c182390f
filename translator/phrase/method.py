"""The `phrase` method: the memory first, and the decoder for everything else."""

from collections.abc import Iterator, Mapping, Sequence
from math import exp, log

from corpora.tokens import Case, Kind, Token, Tokens, tokenize
from indexer.snapshot import Snapshot
from translator.drafts import Draft, Phrase
from translator.phrase.casing import Style, restyle, style_of
from translator.phrase.engine import Engine
from translator.phrase.memory import Memory, Recollection
from translator.phrase.options import Limits, PhraseOptions
from translator.phrase.paths import Path
from translator.phrase.source import Reading, SourceReader
from translator.phrase.spelling import Speller
from translator.phrase.weights import weights_for

_LONGEST_PIECE = 120
_LEAST_PROBABILITY = 0.02


class PhraseMethod:
    def __init__(
        self,
        snapshot: Snapshot,
        source_side: int,
        options: PhraseOptions | None = None,
        weights: Mapping[str, float] | None = None,
        limits: Limits | None = None,
    ) -> None:
        options = options or PhraseOptions()
        self._count = 1 + options.alternatives
        self._memory = Memory(snapshot, source_side)
        self._reader = SourceReader(snapshot, source_side)
        self._speller = Speller(snapshot, 1 - source_side)
        weights = weights or weights_for(snapshot, source_side)
        self._engine = Engine(snapshot, source_side, weights, limits or options.limits())

    def translate(self, texts: Sequence[str]) -> list[Draft]:
        tokens = [tokenize(text) for text in texts]
        recalled = [self._memory.recall(*it, self._count) for it in zip(texts, tokens, strict=True)]
        readings = [
            [] if len(found) == self._count else [self._reader.read(it) for it in _pieces(own)]
            for own, found in zip(tokens, recalled, strict=True)
        ]
        sentences = [reading.sentence for pieces in readings for reading in pieces]
        with self._engine.decoder() as decoder:
            results = iter(decoder.decode(sentences, self._count))
        drafts = []
        for text, own, found, pieces in zip(texts, tokens, recalled, readings, strict=True):
            decoded = (
                [self._draft(text, own, [(it, *next(results)) for it in pieces])] if pieces else []
            )
            drafts.append(self._from_memory(text, found, decoded) if found else decoded[0])
        return drafts

    def _from_memory(self, text: str, found: list[Recollection], decoded: list[Draft]) -> Draft:
        best = found[0]
        texts = [it.text for it in found]
        for draft in decoded:
            texts += [draft.text, *draft.alternatives]
        return Draft(
            text,
            best.text,
            (Phrase(text, best.text, best.pair),),
            confidence=1.0 if best.identical else 0.95,
            match=100 if best.identical else 99,
            alternatives=tuple(dict.fromkeys(texts))[1 : self._count],
        )

    def _draft(
        self, text: str, tokens: Tokens, pieces: list[tuple[Reading, float, list[Path]]]
    ) -> Draft:
        style = style_of(tokens)
        versions = [""] * max(len(paths) for _, _, paths in pieces)
        phrases, evidence, size = [], 0.0, 0
        for reading, _, paths in pieces:
            gap = reading.tokens[0].before if reading.tokens[0].start else ""
            for rank in range(len(versions)):
                written = self._speller.write(paths[min(rank, len(paths) - 1)][1], reading.tokens)
                versions[rank] += gap + "".join(written)
            written, at = self._speller.write(paths[0][1], reading.tokens), 0
            for begin, end, length, pair, probability in paths[0][2]:
                source = text[reading.tokens[begin].start : reading.tokens[end - 1].end]
                phrases.append(Phrase(source, "".join(written[at : at + length]).strip(), pair))
                evidence += (end - begin) * log(max(probability, _LEAST_PROBABILITY))
                at, size = at + length, size + end - begin
        best, *others = dict.fromkeys(restyle(it.strip(), style) for it in versions)
        return Draft(
            text,
            best,
            tuple(phrases),
            tuple(dict.fromkeys(word for reading, _, _ in pieces for word in reading.unknown)),
            round(exp(evidence / size), 3),
            min(99, int(100 * min(similarity for _, similarity, _ in pieces))),
            tuple(others),
        )


def _pieces(tokens: list[Token]) -> Iterator[list[Token]]:
    if style_of(tokens) == Style.CAPITALS:
        tokens = [it._replace(case=Case.LOWER) if it.kind == Kind.WORD else it for it in tokens]
    begin = 0
    while begin < len(tokens):
        end = begin + _LONGEST_PIECE
        if end < len(tokens):
            marks = (
                at
                for at in range(end, begin + 20, -1)
                if tokens[at - 1].kind == Kind.MARK and tokens[at].before
            )
            end = next(marks, end)
        yield tokens[begin:end]
        begin = end
