"""The pairs of two documents: their paragraphs are aligned, and then the sentences in them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, compress, pairwise
from typing import NamedTuple

from corpora.cleaning.faults import UNTRANSLATED
from corpora.documents.units import Code, Piece, Role, Unit, as_stored
from corpora.pairs import Pair
from corpora.sentences.alignment import align_units
from corpora.twins.doubts import Bead, are_related, trusted
from corpora.twins.lexicon import Lexicon
from corpora.twins.sentences import Sentence, joined, sentences_of, shown
from corpora.units.codes import codes_of
from corpora.units.details import Details, Variant
from corpora.units.indexing import indexed_pair

DOUBTFUL = "doubtful alignment"
NO_COUNTERPART = "no counterpart in the twin"

_LEAST_PROSE_WORDS = 3  # in lower case. A name or a title may well stay as it is
_APART = ("header", "footer", "footnotes", "endnotes", "comments", "attribute")  # from the body

_Sides = tuple[Sequence[Sentence], Sequence[Sentence]]


class _Paragraph(NamedTuple):
    sentences: Sequence[Sentence]
    kind: str


_Flows = dict[str, list[_Paragraph]]


def aligned(
    first: Sequence[Unit], second: Sequence[Unit], name: str, has_structure: bool
) -> Iterator[tuple[Pair, str]]:
    """Each pair, and the cause if it is to be left out. Its place is its first paragraph's number.

    Without `has_structure`, the paragraphs of a twin are not to be relied on, as those of a PDF.
    """
    flows = _flows(first, has_structure), _flows(second, has_structure)
    found, beads = _alignment(flows, Lexicon())
    backwards = {kind: flow[::-1] for kind, flow in flows[1].items()}
    verdicts = [False] * len(beads)
    if are_related(beads, _alignment((flows[0], backwards), Lexicon())[1]):
        sure = compress(beads, trusted(beads, Lexicon()))
        lexicon = Lexicon([bead.texts for bead in sure])
        found, beads = _alignment(flows, lexicon)
        verdicts = trusted(beads, lexicon)
    for sides, ((one, other), _), is_trusted in zip(found, beads, verdicts, strict=True):
        place = sides[0][0].place if sides[0] else 0
        if is_trusted and not (
            one == other and sum(map(str.islower, one.split())) >= _LEAST_PROSE_WORDS
        ):
            yield _pair(sides, name, place), ""
        else:
            cause = UNTRANSLATED if one == other else DOUBTFUL if one and other else NO_COUNTERPART
            yield Pair(one, other, name, place), cause


def _flows(units: Sequence[Unit], has_structure: bool) -> _Flows:
    """The body, and each kind of text that stands apart from it."""
    flows: _Flows = {}
    for place, unit in enumerate((unit for unit in units if not unit.is_repeat), 1):
        flow = flows.setdefault(unit.kind if unit.kind in _APART else "", [])
        sentences = sentences_of(unit, place)
        if has_structure:
            flow += [_Paragraph(sentences, unit.kind)] * bool(sentences)
        else:
            flow += (_Paragraph([sentence], "") for sentence in sentences)
    return flows


def _alignment(flows: tuple[_Flows, _Flows], lexicon: Lexicon) -> tuple[list[_Sides], list[Bead]]:
    found = [
        sides
        for kind in ("", *_APART)
        for sides in _sentences(flows[0].get(kind, []), flows[1].get(kind, []), lexicon)
    ]
    return found, [
        Bead((_text(one), _text(other)), len(one) + len(other) > 2) for one, other in found
    ]


def _sentences(
    first: Sequence[_Paragraph], second: Sequence[_Paragraph], lexicon: Lexicon
) -> Iterator[_Sides]:
    for paragraphs in _beads(first, second, lexicon):
        one, other = ([_Paragraph([own], "") for own in side] for side in paragraphs)
        yield from [paragraphs] if len(one) == len(other) == 1 else _beads(one, other, lexicon)


def _beads(
    first: Sequence[_Paragraph], second: Sequence[_Paragraph], lexicon: Lexicon
) -> Iterator[_Sides]:
    one, other = ([_text(own.sentences) for own in side] for side in (first, second))
    clues = [
        [[f"<{own.kind}>", *lexicon.clues(side, text)] for own, text in zip(*parts, strict=True)]
        for side, parts in enumerate(((first, one), (second, other)))
    ]
    for (top, left), (bottom, right) in pairwise(align_units(one, other, clues)):
        above, beside = (
            [*chain.from_iterable(own.sentences for own in part)]
            for part in (first[top:bottom], second[left:right])
        )
        if above and beside:
            yield above, beside
        else:
            yield from (([own], []) for own in above)
            yield from (([], [own]) for own in beside)


def _text(sentences: Sequence[Sentence]) -> str:
    return " ".join(sentence.text for sentence in sentences)


def _pair(sides: _Sides, name: str, place: int) -> Pair:
    """A field that only one side has becomes its text, since a draft must never gain one."""
    texts = [joined([sentence.pieces for sentence in side]) for side in sides]
    codes = [Counter(own.markup for own in text if isinstance(own, Code)) for text in texts]
    is_whole = len(sides[0]) == len(sides[1]) == 1

    def kept(piece: Piece) -> Piece:
        if isinstance(piece, str) or (piece.role is not Role.ALONE and is_whole):
            return piece
        is_shared = piece.role is Role.ALONE and codes[0][piece.markup] == codes[1][piece.markup]
        return piece if is_shared else shown([piece])

    first, second = (Variant(as_stored(map(kept, text))) for text in texts)
    pair = indexed_pair(Details(variants=(first, second)), name, place)
    has_codes = any(codes_of(variant.segment) for variant in (first, second))
    return pair if has_codes else Pair(*pair)
