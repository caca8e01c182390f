"""From token positions back to the text as it was written."""

from indexer.snapshot import Snapshot
from translator.methods.meanings.language import Language, Place
from translator.queries.credits import credit_of
from translator.queries.lookup.results import Example
from translator.queries.spans import Span

_QUOTES = frozenset('"“”„«»')


def example(source: Language, phrase: Place, translation: Place | None) -> Example:
    snapshot, side = source.snapshot, source.side
    pair = snapshot.pair(snapshot.first_pairs[phrase.segment] + phrase.pair)
    own, other = (pair.second, pair.first) if side else (pair.first, pair.second)
    return Example(
        source=own,
        target=other,
        origin=pair.origin,
        source_span=_span(snapshot, side, phrase, own),
        target_span=_span(snapshot, 1 - side, translation, other) if translation else None,
        **credit_of(pair),
    )


def _span(snapshot: Snapshot, side: int, place: Place, text: str) -> Span:
    first, last = snapshot.segments[place.segment].sides[side].sentence(place.pair)
    (words,) = snapshot.view.runs(place.segment, side, [(first, last)])
    begin, end = max(place.begin - first, 0), place.end - first
    spans = _spelt_out([snapshot.vocabularies[side][word] for word in words], text)
    if begin < end <= len(spans):
        return spans[begin][0], spans[end - 1][1]
    return snapshot.tokenizers[side].span(text, begin, end)


def _spelt_out(keys: list[str], text: str) -> list[Span]:
    """Each token's span, if the text is just their keys and spaces, or else none.

    That spares most lookups the tokeniser's pattern, which takes longer to compile than they do.
    """
    spans, at = [], 0
    for key in keys:
        at += text.startswith(" ", at)
        written = text[at : at + len(key)]
        if written.lower() != key and not (key in _QUOTES and written in _QUOTES):
            return []
        spans.append((at, at + len(key)))
        at += len(key)
    return spans if at == len(text) else []
