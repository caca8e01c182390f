"""The units of a file that the index holds whole, with their codes and in their context."""

from collections.abc import Collection, Sequence

from corpora.documents.units import Code, Context, Filling, Piece, Remark, Unit, as_stored
from corpora.units import codes
from corpora.units.codes import words_of
from corpora.units.details import FLAGS, with_neighbours
from indexer.snapshot import Snapshot
from translator.methods.drafts import WarningKind
from translator.methods.memory.preference import Preference
from translator.methods.memory.units import Recalled, Request, UnitMemory
from translator.methods.memory.wishes import Wishes
from translator.pipeline.checks.terms import TermCheck

_OTHER_ARGUMENTS = Remark(
    WarningKind.TAG, "The translation that is stored for this key has other arguments."
)


class Recaller:
    def __init__(self, snapshot: Snapshot, side: int, wishes: Wishes) -> None:
        self._side = side
        self._tokenizers = snapshot.tokenizers
        self._memory = UnitMemory(snapshot, side, Preference(snapshot, side, wishes))
        self._check = TermCheck(snapshot, side)

    def __call__(self, units: Sequence[Unit], skipped: Collection[int]) -> dict[int, Filling]:
        """By the units' places."""
        placed = enumerate(with_neighbours(units, lambda unit: words_of(unit.pieces)))
        requests = {
            at: _request(unit, unit.context or Context(neighbours))
            for at, (unit, neighbours) in placed
            if at not in skipped
        }
        fillings = {}
        for at, found in zip(requests, self._memory.recall([*requests.values()]), strict=True):
            if found is None:
                continue
            pieces, warnings = _pieces(units[at], requests[at], found), self._warnings(found)
            if _is_sound(units[at], pieces, found):
                fillings[at] = Filling(pieces, 100 if found.is_exact else 99, warnings)
            elif _is_own(requests[at], found):
                fillings[at] = Filling(pieces, 99, [_OTHER_ARGUMENTS, *warnings])
        return fillings

    def _warnings(self, found: Recalled) -> list[Remark]:
        """A stored translation is a person's work, so only its terms are checked."""
        if not self._check:
            return []
        sides = self._side, 1 - self._side
        source, target = (self._tokenizers[side](found.pair[:2][side]) for side in sides)
        return [Remark(own.kind, own.message) for own in self._check(source, target)]


def _request(unit: Unit, context: Context) -> Request:
    segment, plural = context.segment or as_stored(unit.pieces), context.plural
    category, needs_form = (plural.category, plural.is_one_of_many) if plural else ("", False)
    return Request(segment, context.neighbours, context.key, context.id, category, needs_form)


def _pieces(unit: Unit, request: Request, found: Recalled) -> list[Piece]:
    """The translation of the very same unit brings codes of its own."""
    if unit.context and unit.context.segment:
        return [own if isinstance(own, str) else Code(own.xml) for own in found.segment]
    given = (piece for piece in unit.pieces if isinstance(piece, Code))
    originals = dict(zip(map(id, codes.codes_of(request.segment)), given, strict=True))
    return [
        own if isinstance(own, str) else originals.get(id(own)) or Code(own.native)
        for own in found.segment
    ]


def _is_own(request: Request, found: Recalled) -> bool:
    """Whether it is what a resource's twin had under the same key."""
    details = found.pair.details
    return bool(request.id and details and request.id == request.key == details.key)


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
