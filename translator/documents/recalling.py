"""The units of a file that the index holds whole, with their codes and in their context."""

from collections.abc import Collection, Sequence

from corpora.units import codes
from corpora.units.codes import words_of
from corpora.units.details import FLAGS, with_neighbours
from corpora.units.plurals import plural_category
from indexer.snapshot import Snapshot
from translator.documents.units import Code, Context, Filling, Piece, Role, Unit
from translator.methods.drafts import DraftWarning
from translator.methods.memory.preference import Preference
from translator.methods.memory.units import Recalled, Request, UnitMemory
from translator.methods.memory.wishes import Wishes
from translator.pipeline.checks.terms import TermCheck

_EDGES = {Role.OPENS: codes.Edge.OPENS, Role.CLOSES: codes.Edge.CLOSES}


class Recaller:
    def __init__(self, snapshot: Snapshot, side: int, wishes: Wishes) -> None:
        self._side = side
        self._tokenizers = snapshot.tokenizers
        self._language = snapshot.languages[1 - side]
        self._memory = UnitMemory(snapshot, side, Preference(snapshot, side, wishes))
        self._check = TermCheck(snapshot, side)

    def __call__(self, units: Sequence[Unit], skipped: Collection[int]) -> dict[int, Filling]:
        """By the units' places."""
        placed = enumerate(with_neighbours(units, lambda unit: words_of(unit.pieces)))
        requests = {
            at: self._request(unit, unit.context or Context(neighbours))
            for at, (unit, neighbours) in placed
            if at not in skipped
        }
        fillings = {}
        for at, found in zip(requests, self._memory.recall([*requests.values()]), strict=True):
            pieces = found and _pieces(units[at], requests[at], found)
            if found and pieces and _is_sound(units[at], pieces, found):
                fillings[at] = Filling(pieces, 100 if found.is_exact else 99, self._warnings(found))
        return fillings

    def _request(self, unit: Unit, context: Context) -> Request:
        segment = context.segment or codes.as_segment(map(_as_stored, unit.pieces))
        plural = context.plural
        category = plural_category(plural.rule, self._language, plural.form) if plural else ""
        needs_form = plural is not None and plural.is_one_of_many
        return Request(segment, context.neighbours, context.key, context.id, category, needs_form)

    def _warnings(self, found: Recalled) -> list[DraftWarning]:
        """A stored translation is a person's work, so only its terms are checked."""
        if not self._check:
            return []
        sides = self._side, 1 - self._side
        source, target = (self._tokenizers[side](found.pair[:2][side]) for side in sides)
        return [DraftWarning(own.kind, own.message) for own in self._check(source, target)]


def _as_stored(piece: Piece) -> str | codes.Code:
    if isinstance(piece, str):
        return piece
    edge = _EDGES.get(piece.role, codes.Edge.ALONE)
    return codes.Code(edge, "", (("id", piece.key),), codes.xml_text(piece.markup))


def _pieces(unit: Unit, request: Request, found: Recalled) -> list[Piece]:
    if unit.context and unit.context.segment:
        return [own if isinstance(own, str) else Code(own.xml) for own in found.segment]
    given = (piece for piece in unit.pieces if isinstance(piece, Code))
    originals = dict(zip(map(id, codes.codes_of(request.segment)), given, strict=True))
    return [own if isinstance(own, str) else originals[id(own)] for own in found.segment]


def _is_sound(unit: Unit, pieces: Sequence[Piece], found: Recalled) -> bool:
    """A catalogue's own translation may do without an argument, as `one file` does."""
    source, target = words_of(unit.pieces), words_of(pieces)
    if unit.context is None:  # its format has no room for other line breaks
        return not {"\r", "\n"} & {*source, *target}
    details = found.pair.details
    flags = (details and details.metadata.prop(FLAGS)) or ""
    is_checked = set(unit.context.formats) <= set(flags.split(", "))
    texts = unit.context.plural.texts if unit.context.plural else (source,)
    return all(
        any(syntax.signature(target) <= syntax.signature(text) for text in texts)
        if is_checked
        else syntax.signature(target) == syntax.signature(source)
        for syntax in unit.syntaxes
    )
