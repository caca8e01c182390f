"""Where a document's units are cut into sentences, or joined as one."""

from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from corpora.documents.document import Document
from corpora.documents.nesting import is_balanced, margins
from corpora.documents.units import Code, Piece, Role, Unit, plain_text
from corpora.sentences.splitting import sentence_spans
from corpora.units.codes import words_of
from translator.documents.passages import passages
from translator.pipeline.messages.syntax import has_choices
from translator.pipeline.text.labels import label_end
from translator.pipeline.text.usage import Usage

_DEPTHS = {Role.OPENS: 1, Role.CLOSES: -1}


class Place(NamedTuple):
    """Whole units, or the stretch `begin:end` of one unit's atoms."""

    unit: int
    units: int = 1
    begin: int = 0
    end: int = 0

    @property
    def is_whole(self) -> bool:
        return not self.end


def atoms_of(pieces: Sequence[Piece]) -> list[Piece]:
    """Single characters and codes."""
    return [atom for piece in pieces for atom in (piece if isinstance(piece, str) else [piece])]


def joined_units(units: Sequence[Unit], usage: Usage) -> set[int]:
    """Those that carry on the sentence of the unit before them."""
    found = passages(units, usage)
    return {at for own in found for at in range(own.lines[0].unit + 1, own.lines[-1].unit + 1)}


def places(
    document: Document, usage: Usage, joined: Collection[int], stored: Collection[int]
) -> Iterator[Place]:
    """A unit that is `stored` stays whole, and so does the entry of a bilingual file."""
    units = document.units
    starts = [at for at in range(len(units)) if at not in joined]
    for first, end in pairwise([*starts, len(units)]):
        pieces = units[first].pieces
        if end - first > 1:
            yield Place(first, end - first)
        elif first in stored or document.is_bilingual or not (spans := _sentences(pieces, usage)):
            yield Place(first)
        else:
            yield from (Place(first, 1, *span) for span in spans)


def _sentences(pieces: Sequence[Piece], usage: Usage) -> list[tuple[int, int]]:
    """Nothing if there is only one. No pair of codes is cut."""
    before, core, _ = margins(pieces)
    text = plain_text(core)
    start = label_end(text, 0, usage)
    spans = sentence_spans(text[start:], usage.is_abbreviation)
    if len(spans) < 2 or has_choices(words_of(core)) or not is_balanced(core):
        return []
    atoms, offset = atoms_of(core), len(atoms_of(before))
    shown = [at for at, atom in enumerate(atoms) if plain_text([atom])]
    depths = [
        0,
        *accumulate(_DEPTHS.get(it.role, 0) if isinstance(it, Code) else 0 for it in atoms),
    ]
    edges = [0]
    for (_, end), (begin, _) in pairwise(spans):
        between = range(shown[start + end - 1] + 1, shown[start + begin] + 1)
        if free := [at for at in between if not depths[at]]:
            cut = resumed = next((at for at in free if _is_gap(atoms[at])), free[-1])
            while _is_gap(atoms[resumed]):
                resumed += 1
            edges += cut, resumed
    edges = [offset + edge for edge in (*edges, len(atoms))]
    return list(zip(edges[::2], edges[1::2], strict=True)) if len(edges) > 2 else []


def _is_gap(atom: Piece) -> bool:
    return atom.isspace() if isinstance(atom, str) else atom.role is Role.BREAK
