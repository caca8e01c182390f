"""From token positions back to the text as it was written."""

from indexer.snapshot import Snapshot
from translator.methods.meanings.language import Language, Place, Words
from translator.queries.lookup.results import Example
from translator.queries.spans import Span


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
    )


def spelling(language: Language, words: Words, places: list[Place]) -> str:
    """The commonest way to write `words` at `places`."""
    return language.spelling(words, places)


def _span(snapshot: Snapshot, side: int, place: Place, text: str) -> Span:
    first, _ = snapshot.segments[place.segment].sides[side].sentence(place.pair)
    return snapshot.tokenizers[side].span(text, max(place.begin - first, 0), place.end - first)
