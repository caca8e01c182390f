"""From the decoder's paths and the memory's pairs to drafts."""

from collections.abc import Sequence
from typing import NamedTuple

from corpora.tokens import Token
from indexer.reading import UNLINKED
from indexer.snapshot import Snapshot
from translator.methods.casing import restyle, style_of
from translator.methods.drafts import Draft, Link, Phrase, Span
from translator.methods.memory.sentences import StoredTranslation
from translator.methods.phrase.confidence import confidence, signals
from translator.methods.phrase.doubts import doubts
from translator.methods.phrase.paths import Outlook, Path
from translator.methods.phrase.source import Reading
from translator.methods.phrase.spelling import Speller

_ADAPTED_CONFIDENCE = 0.95


class DecodedPart(NamedTuple):
    """A sentence, or a part of a very long one, decoded."""

    reading: Reading
    outlook: Outlook
    paths: list[Path]


class Drafter:
    def __init__(self, snapshot: Snapshot, side: int, count: int) -> None:
        self._snapshot = snapshot
        self._side = side
        self._count = count
        self._tokenizer = snapshot.tokenizers[1 - side]
        self._speller = Speller(snapshot, 1 - side)

    def recalled(
        self,
        text: str,
        tokens: Sequence[Token],
        found: list[StoredTranslation],
        decoded: list[Draft],
        linked: bool,
    ) -> Draft:
        best = found[0]
        texts = [it.text for it in found]
        for draft in decoded:
            texts += [draft.text, *draft.alternatives]
        return Draft(
            text,
            best.text,
            (Phrase(text, best.text, best.pair),),
            confidence=1.0 if best.identical else _ADAPTED_CONFIDENCE,
            match=100 if best.identical else 99,
            alternatives=tuple(dict.fromkeys(texts))[1 : self._count],
            _links=self._stored_links(tokens, best) if linked else (),
        )

    def decoded(
        self, text: str, tokens: Sequence[Token], parts: list[DecodedPart], linked: bool
    ) -> Draft:
        style = style_of(tokens)
        ranks = range(max(len(part.paths) for part in parts))
        versions = [[self._written(part, rank) for part in parts] for rank in ranks]
        joined = ("".join("".join(words) for words in version) for version in versions)
        styled = (restyle(it.strip(), style, self._tokenizer) or text for it in joined)
        best, *others = dict.fromkeys(styled)
        phrases = []
        for (reading, _, paths), words in zip(parts, versions[0], strict=True):
            at, own = 0, reading.tokens
            for begin, end, length, pair, _, _, _, _ in paths[0].steps:
                source = text[own[begin].start : own[end - 1].end]
                phrases.append(Phrase(source, "".join(words[at : at + length]).strip(), pair))
                at += length
        steps = [step for part in parts for step in part.paths[0].steps]
        doubtful = any(step.guessed or step.lost or step.added for step in steps)
        spans = _word_spans(versions[0], best) if linked or doubtful else []
        warnings = [
            warning
            for part, written in zip(parts, spans, strict=False)
            for warning in doubts(part.reading, part.paths[0], written, best)
        ]
        return Draft(
            text,
            best,
            tuple(phrases),
            tuple(dict.fromkeys(word for part in parts for word in part.reading.unknown)),
            _confidence(parts),
            min(99, int(100 * min(part.outlook.similarity for part in parts))),
            tuple(others),
            _decoded_links(parts, spans) if linked else (),
            warnings=tuple(warnings),
        )

    def _written(self, part: DecodedPart, rank: int) -> list[str]:
        tokens = part.reading.tokens
        path = part.paths[min(rank, len(part.paths) - 1)]
        words = self._speller.write(path.words, tokens, part.reading.coined)
        if words and tokens[0].start:
            words[0] = tokens[0].before + words[0]
        return words

    def _stored_links(
        self, tokens: Sequence[Token], recalled: StoredTranslation
    ) -> tuple[Link, ...]:
        segment, pair = self._snapshot.locate(recalled.pair)
        target = segment.sides[1 - self._side]
        partners = target.links[slice(*target.sentence(pair))].tolist()
        return tuple(
            Link(tokens[partner].start, tokens[partner].end, token.start, token.end)
            for token, partner in zip(self._tokenizer(recalled.text), partners, strict=False)
            if partner < min(len(tokens), UNLINKED)
        )


def _confidence(parts: list[DecodedPart]) -> float:
    total = sum(
        len(reading.tokens) * confidence(signals(reading, outlook, paths[0]))
        for reading, outlook, paths in parts
    )
    return round(total / sum(len(part.reading.tokens) for part in parts), 3)


def _word_spans(written: list[list[str]], text: str) -> list[list[Span]]:
    """Capitals can lengthen a word (ß, SS), so each is measured as it stands in `text`."""
    spans: list[list[Span]] = []
    end = 0
    for words in written:
        spans.append([])
        for word in map(str.lstrip, words):
            begin = end
            while text[begin : begin + 1].isspace():
                begin += 1
            end = begin + len(word.upper() if text.startswith(word.upper(), begin) else word)
            spans[-1].append((begin, end))
    return spans


def _decoded_links(parts: list[DecodedPart], spans: list[list[Span]]) -> tuple[Link, ...]:
    return tuple(
        Link(part.reading.tokens[source].start, part.reading.tokens[source].end, *span)
        for part, own in zip(parts, spans, strict=True)
        for (_, _, source), span in zip(part.paths[0].words, own, strict=True)
        if source is not None
    )
