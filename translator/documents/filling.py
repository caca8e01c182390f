"""Units in, translations out, with every code and argument that the file needs."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from corpora.documents.resources.entries import COUNT
from corpora.documents.units import Code, Filling, Piece, Remark, Unit, merged
from corpora.units.codes import words_of
from translator.documents.passages import LINE_BREAK, Passage, passages
from translator.methods.drafts import Draft, WarningKind
from translator.pipeline.messages.agreement import Agreement
from translator.pipeline.messages.syntax import has_choices
from translator.pipeline.text.usage import Usage

# Gives a draft for each line, in order.
Translate = Callable[[list[str]], Iterable[Draft]]
# Gives the stored translations of whole units, by their places, except for those named.
Recall = Callable[[Sequence[Unit], Collection[int]], Mapping[int, Filling]]

_IN_PIECES = Remark(
    WarningKind.TAG, "This was translated in pieces, to keep its codes, arguments and breaks."
)
_COPIED = Remark(
    WarningKind.TAG, "This is not translated, as the draft would change its codes or arguments."
)


@dataclass
class _Gathered:
    """A unit's translation so far."""

    pieces: list[Piece] = field(default_factory=list)
    matches: list[int] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
    is_broken: bool = False


def fill(
    units: Sequence[Unit],
    translate: Translate,
    usage: Usage | None = None,
    recall: Recall | None = None,
) -> list[Filling]:
    """Where a draft would break its file, the text between the codes is translated bit by bit.

    `usage`, of the source language, helps to tell which line breaks lie inside a sentence.
    """
    found = list(passages(units, usage))
    joined = {line.unit for passage in found if passage.spans_units for line in passage.lines}
    recalled = recall(units, joined) if recall else {}
    found = [passage for passage in found if passage.lines[0].unit not in recalled]
    drafts = _drafts((passage.tagged.text for passage in found), translate)
    gathered = [_Gathered() for _ in units]
    for passage in found:
        _share_out(passage, drafts.get(passage.tagged.text), gathered)
    if usage:
        agreement = Agreement(usage)
        for unit, own in zip(units, gathered, strict=True):
            own.pieces = _agreeing(unit, own.pieces, agreement)
    fillings = [recalled.get(at) or _whole(unit, gathered[at]) for at, unit in enumerate(units)]
    broken = {at: _bits(units[at]) for at, filling in enumerate(fillings) if filling is None}
    free = [bit for bits in broken.values() for bit, is_free in bits if is_free]
    drafts = _drafts(free, translate) if free else {}
    return [
        filling or _bit_by_bit(units[at], broken[at], drafts) for at, filling in enumerate(fillings)
    ]


def _drafts(texts: Iterable[Piece], translate: Translate) -> dict[Piece, Draft]:
    distinct = list(dict.fromkeys(text for text in texts if isinstance(text, str) and text.strip()))
    # A long file has no room for the phrases and the links of every draft.
    slim = (replace(draft, phrases=(), _links=()) for draft in translate(distinct))
    return dict(zip(distinct, slim, strict=True))


def _share_out(passage: Passage, draft: Draft | None, gathered: Sequence[_Gathered]) -> None:
    """Each line goes to its unit, and the warnings to the first. Their spans mean nothing there."""
    restored = passage.restored(draft.text if draft else passage.tagged.text)
    for at, line in enumerate(passage.lines):
        own = gathered[line.unit]
        own.is_broken |= restored is None
        own.pieces += [*restored[at], line.gap] if restored else []
        own.matches += [draft.match] if draft else []
    gathered[passage.lines[0].unit].warnings += [
        Remark(warning.kind, passage.tagged.with_codes(warning.message))
        for warning in (draft.warnings if draft else ())
    ]


def _agreeing(unit: Unit, pieces: list[Piece], agreement: Agreement) -> list[Piece]:
    """The words after a plural's number get the form that its category has in the corpus."""
    if not (unit.context and unit.context.plural):
        return pieces
    source, category = words_of(unit.pieces), unit.context.plural.category
    return [
        agreement.for_category(source, piece, COUNT, category) if isinstance(piece, str) else piece
        for piece in merged(pieces)
    ]


def _whole(unit: Unit, gathered: _Gathered) -> Filling | None:
    if gathered.is_broken or not same_arguments(unit, gathered.pieces):
        return None
    warnings = list(dict.fromkeys(gathered.warnings))
    plural = unit.context and unit.context.plural
    best = 99 if plural and plural.is_one_of_many else 100  # it may be another form's translation
    # Words that all stay as they are keep their spaces, and the places of their codes.
    is_copy = words_of(gathered.pieces).split() == words_of(unit.pieces).split()
    pieces = merged(unit.pieces if is_copy else gathered.pieces)
    return Filling(pieces, min(best, min(gathered.matches, default=0)), warnings)


def same_arguments(unit: Unit, pieces: Sequence[Piece]) -> bool:
    """An ICU message looks after its own braces, and its new branches repeat arguments."""
    source, draft = words_of(unit.pieces), words_of(pieces)
    if unit.syntaxes and has_choices(source):
        others = (syntax for syntax in unit.syntaxes if not syntax.pattern.match("{"))
        return all(
            set(syntax.signature(source)) == set(syntax.signature(draft)) for syntax in others
        )
    return all(syntax.signature(source) == syntax.signature(draft) for syntax in unit.syntaxes)


def _bits(unit: Unit) -> list[tuple[Piece, bool]]:
    """The unit cut at its codes, arguments and line breaks, and whether each bit may change."""
    bits: list[tuple[Piece, bool]] = []
    if has_choices(words_of(unit.pieces)):
        return bits
    patterns = [LINE_BREAK, *(it.pattern for it in unit.syntaxes)]
    for piece in merged(unit.pieces):
        if isinstance(piece, Code):
            bits.append((piece, False))
            continue
        done = 0
        for begin, end in sorted(it.span() for p in patterns for it in p.finditer(piece)):
            if end > done:
                bits += [(piece[done:begin], True), (piece[max(begin, done) : end], False)]
                done = end
        bits.append((piece[done:], True))
    return bits


def _bit_by_bit(
    unit: Unit, bits: Sequence[tuple[Piece, bool]], drafts: Mapping[Piece, Draft]
) -> Filling:
    def translated(bit: Piece) -> Piece:
        text = drafts[bit].text if bit in drafts else ""
        harmless = text.strip() and not any(it.pattern.search(text) for it in unit.syntaxes)
        return text if harmless else bit

    pieces = merged(translated(bit) if free else bit for bit, free in bits)
    if not bits or not same_arguments(unit, pieces):
        return Filling(unit.pieces, 0, [_COPIED])
    warnings = (
        Remark(warning.kind, warning.message)
        for bit, free in bits
        if free and bit in drafts
        for warning in drafts[bit].warnings
    )
    return Filling(pieces, 0, [_IN_PIECES, *dict.fromkeys(warnings)])
