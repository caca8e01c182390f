"""From token positions back to the text as it was written."""

from collections import Counter

from corpora.tokens import Case, Kind, apply_case, token_span
from indexer.reading import CASE_BITS, NUMBER, SEPARATOR, SPACED, Side
from translator.queries.lookup.language import Language, Place, Words
from translator.queries.lookup.results import Example
from translator.queries.spans import Span

Shape = tuple[int, ...]  # each token's case, and the spaces between them

_SPELLING_SAMPLE = 40
_BEFORE_CAPITAL = frozenset('.!?:“"()-–—•¿¡')  # may open a sentence or an item of a list


def example(source: Language, phrase: Place, translation: Place | None) -> Example:
    snapshot, side = source.snapshot, source.side
    pair = snapshot.pair(snapshot.first_pairs[phrase.segment] + phrase.pair)
    sides = snapshot.segments[phrase.segment].sides
    own, other = (pair.second, pair.first) if side else (pair.first, pair.second)
    return Example(
        source=own,
        target=other,
        origin=pair.origin,
        source_span=_span(sides[side], phrase, own),
        target_span=_span(sides[1 - side], translation, other) if translation else None,
    )


def spelling(language: Language, words: Words, places: list[Place]) -> str:
    """The commonest way to write `words` at `places`.

    Capitals that open a sentence or make a heading do not count.
    """
    places = places[:: 1 + len(places) // _SPELLING_SAMPLE]
    inner = _telling(language, places) or _telling(
        language, language.places(words, _SPELLING_SAMPLE)
    )
    shapes = inner or {place: _shape(language, place) for place in places}
    commonest = Counter(shapes.values()).most_common(1)[0][0]
    place = next(place for place, shape in shapes.items() if shape == commonest)
    text = _rebuilt(language, words, commonest) or _text(language, place)
    if not inner and commonest[0] == Case.TITLE and _is_lower_inside(language, words[0]):
        return text[:1].lower() + text[1:]
    return text


def _text(language: Language, place: Place) -> str:
    text = language.snapshot.segments[place.segment].texts[place.pair][language.side]
    begin, end = _span(language.stored(place.segment), place, text)
    return " ".join(text[begin:end].split())


def _span(stored: Side, place: Place, text: str) -> Span:
    first, _ = stored.sentence(place.pair)
    return token_span(text, max(place.begin - first, 0), place.end - first)


def _shape(language: Language, place: Place) -> Shape:
    first, *rest = language.stored(place.segment).shapes.data[place.begin : place.end] or [0]
    return first & CASE_BITS, *rest


def _rebuilt(language: Language, words: Words, shape: Shape) -> str:
    """The text where keys and shapes determine it, which saves unpacking the pair; or else ""."""
    pieces = []
    for word, bits in zip(words, shape, strict=False):
        key, case = language.vocabulary[word], Case(bits & CASE_BITS)
        if case == Case.MIXED or not key.isalnum():
            return ""
        pieces += [" " if bits & SPACED else "", apply_case(key, case)]
    return "".join(pieces)


def _telling(language: Language, places: list[Place]) -> dict[Place, Shape]:
    """The shapes of the places where a capital is the word's own."""
    shapes = ((place, _shape(language, place)) for place in places)
    return {
        place: shape
        for place, shape in shapes
        if shape[0] == Case.LOWER or not (_opens(language, place) or _in_heading(language, place))
    }


def _opens(language: Language, place: Place) -> bool:
    before = language.stored(place.segment).tokens.slice(max(place.begin - 1, 0), place.begin)
    word = before.item(0) if len(before) else SEPARATOR
    return word in (SEPARATOR, NUMBER) or (
        language.kind(word) == Kind.MARK and language.vocabulary[word] in _BEFORE_CAPITAL
    )


def _in_heading(language: Language, place: Place) -> bool:
    """Whether its first word is in capitals together with a neighbour."""
    shapes = language.stored(place.segment).shapes[place.begin - 1 : place.begin + 2].tolist()
    cases = [bits & CASE_BITS for bits in shapes]
    return cases.count(Case.UPPER) > 1 and cases[1] == Case.UPPER


def _is_lower_inside(language: Language, word: int) -> bool:
    shapes = _telling(language, language.places((word,), _SPELLING_SAMPLE)).values()
    return 2 * sum(shape[0] == Case.LOWER for shape in shapes) > len(shapes)
