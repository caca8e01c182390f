"""A stored translation, with the codes of the unit that is being translated in its own places."""

import re
from collections.abc import Sequence

from corpora.units.codes import (
    Code,
    Edge,
    Segment,
    as_segment,
    as_written,
    codes_of,
    openers,
    outline,
    partners,
    spelling,
)


def fitted(
    asked: Segment, source: Segment, target: Segment, text: str, is_same_unit: bool
) -> Segment | None:
    """None unless `asked` is `source`. `text` is the target as it is indexed.

    Only in the unit that it came from may a translation add, drop or change codes, since a code
    may point into its own file.
    """
    found = None
    if outline(asked).strip() == outline(source).strip():
        found = _by_place(codes_of(asked), codes_of(source), target, is_same_unit)
        if found is None and not codes_of(asked):
            found = _in_margins((text,), target)
    elif as_written(asked).strip() == as_written(source).strip():
        found = _by_spelling(codes_of(asked), codes_of(source), target)
    if found is None or not _nests(codes_of(asked), codes_of(found)):
        return None
    return found if _margins(asked) == _margins(source) else _in_margins(found, asked)


def has_same_codes(asked: Segment, source: Segment) -> bool:
    """As far as both tell what their codes stand for."""
    pairs = zip(codes_of(asked), codes_of(source), strict=False)
    return all(own.native == other.native for own, other in pairs if own.native and other.native)


def _by_place(
    asked: list[Code], stored: list[Code], target: Segment, is_same_unit: bool
) -> Segment | None:
    if len(asked) != len(stored):
        return None
    if is_same_unit and list(map(_identity, asked)) == list(map(_identity, stored)):
        return target
    own = codes_of(target)
    linked = partners(stored, own)
    pairs = zip(asked, stored, strict=True)
    if not len(linked) == len(own) == len(asked) or not all(_are_alike(*pair) for pair in pairs):
        return None
    codes = (asked[linked[at]] for at in range(len(own)))
    return tuple(piece if isinstance(piece, str) else next(codes) for piece in target)


def _by_spelling(asked: list[Code], stored: list[Code], target: Segment) -> Segment | None:
    """Where one has as plain text what the other has as a code, such as `%d`."""
    own = codes_of(target)
    linked = partners(stored, own)
    if any(at not in linked and not code.native for at, code in enumerate(own)):
        return None
    if not asked:
        return (as_written(target),)
    spellings = sorted(map(spelling, asked), key=len, reverse=True)
    parts = re.split(f"({'|'.join(map(re.escape, spellings))})", as_written(target))
    if "" in spellings or sorted(parts[1::2]) != sorted(spellings):
        return None
    waiting = {name: [code for code in asked if spelling(code) == name] for name in spellings}
    return as_segment(waiting[part].pop(0) if at % 2 else part for at, part in enumerate(parts))


def _identity(code: Code) -> tuple[object, ...]:
    return code.edge, code.tag, code.content, code.get("id"), code.get("dataRef", "dataRefStart")


def _are_alike(code: Code, other: Code) -> bool:
    return code.edge == other.edge or (bool(code.native) and code.native == other.native)


def _nests(asked: list[Code], found: Sequence[Code]) -> bool:
    """Whether the tags of pairs are in their order, or else all paired and properly nested."""
    places = {id(code): at for at, code in enumerate(asked) if code.edge != Edge.ALONE}
    order = [places[id(code)] for code in found if id(code) in places]
    if order == sorted(order):
        return True
    pairs, opened = openers(asked), []
    for at in order:
        if at not in pairs:
            opened.append(at)
        elif not opened or opened.pop() != pairs[at]:
            return False
    return not opened


def _margins(segment: Segment) -> tuple[str, str]:
    text = outline(segment)
    return text[: len(text) - len(text.lstrip())], text[len(text.rstrip()) :]


def _in_margins(segment: Segment, model: Segment) -> Segment:
    pieces = list(segment)
    if isinstance(pieces[0], str):
        pieces[0] = pieces[0].lstrip()
    if isinstance(pieces[-1], str):
        pieces[-1] = pieces[-1].rstrip()
    before, after = _margins(model)
    return as_segment((before, *pieces, after))
