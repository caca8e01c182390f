"""Units in, translations out, with every code and argument that the file needs."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from translator.documents.tagged_line import TaggedLine
from translator.documents.units import Code, Filling, Piece, Unit, merged, words_of
from translator.methods.drafts import Draft, DraftWarning

# Gives a draft for each line, in order.
Translate = Callable[[list[str]], Iterable[Draft]]

_LINE_BREAK = re.compile(r"(\r\n?|\n)")


def fill(units: Sequence[Unit], translate: Translate) -> list[Filling]:
    """Where a draft would break its file, the text between the codes is translated bit by bit."""
    lines = [_lines(unit.pieces) for unit in units]
    drafts = _drafts((line.text for unit in lines for line, _ in unit), translate)
    fillings = [_whole(unit, its, drafts) for unit, its in zip(units, lines, strict=True)]
    broken = {at: _bits(units[at]) for at, it in enumerate(fillings) if it is None}
    drafts = _drafts((it for bits in broken.values() for it, free in bits if free), translate)
    return [it or _bit_by_bit(units[at], broken[at], drafts) for at, it in enumerate(fillings)]


def _drafts(texts: Iterable[Piece], translate: Translate) -> dict[Piece, Draft]:
    distinct = list(dict.fromkeys(it for it in texts if isinstance(it, str) and it.strip()))
    return dict(zip(distinct, translate(distinct), strict=True)) if distinct else {}


def _lines(pieces: Sequence[Piece]) -> list[tuple[TaggedLine, str]]:
    """Each line, and the break after it."""
    lines = []
    line: list[Piece] = []
    for piece in merged(pieces):
        if isinstance(piece, Code):
            line.append(piece)
            continue
        *parts, last = _LINE_BREAK.split(piece)
        for text, line_break in zip(parts[::2], parts[1::2], strict=True):
            lines.append((TaggedLine([*line, text]), line_break))
            line = []
        line.append(last)
    return [*lines, (TaggedLine(line), "")]


def _whole(
    unit: Unit, lines: Sequence[tuple[TaggedLine, str]], drafts: Mapping[Piece, Draft]
) -> Filling | None:
    pieces: list[Piece] = []
    used = []
    for line, line_break in lines:
        draft = drafts.get(line.text)
        restored = line.restored(draft.text if draft else line.text)
        if restored is None:
            return None
        pieces += [*restored, line_break]
        used += [draft] if draft else []
    if not _same_arguments(unit, pieces):
        return None
    match = min((draft.match for draft in used), default=0)
    return Filling(merged(pieces), match, _warnings(used))


def _warnings(drafts: Iterable[Draft]) -> list[DraftWarning]:
    """Without their spans, which lie in lines that the file does not hold."""
    warnings = (warning for draft in drafts for warning in draft.warnings)
    spanless = (replace(warning, source_span=None, target_span=None) for warning in warnings)
    return list(dict.fromkeys(spanless))


def _same_arguments(unit: Unit, pieces: Sequence[Piece]) -> bool:
    source, draft = words_of(unit.pieces), words_of(pieces)
    return all(it.signature(source) == it.signature(draft) for it in unit.syntaxes)


def _bits(unit: Unit) -> list[tuple[Piece, bool]]:
    """The unit cut at its codes, arguments and line breaks, and whether each bit may change."""
    bits: list[tuple[Piece, bool]] = []
    patterns = [_LINE_BREAK, *(it.pattern for it in unit.syntaxes)]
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
    warnings = _warnings(drafts[bit] for bit, free in bits if free and bit in drafts)
    return Filling(pieces if _same_arguments(unit, pieces) else unit.pieces, 0, warnings)
