"""Which codes of a text are pairs, and which stand outside its words."""

from collections.abc import Sequence

from corpora.documents.units import Code, Piece, Role, merged


def margins(pieces: Sequence[Piece]) -> tuple[list[Piece], list[Piece], list[Piece]]:
    """The codes before a text's words, the words with their codes, and the codes after them.

    The middle is the shortest stretch that holds all the words and cuts no pair.
    """
    pieces = merged(pieces)
    worded = [at for at, piece in enumerate(pieces) if isinstance(piece, str) and piece.strip()]
    if not worded:
        return [], [], pieces
    pairs = partners(pieces)
    places = {piece: at for at, piece in enumerate(pieces)} if pairs else {}
    inside = pieces[worded[0] : worded[-1]]
    needed = [*worded, *(places[pairs[piece]] for piece in inside if piece in pairs)]
    begin, end = min(needed), max(needed) + 1
    return pieces[:begin], pieces[begin:end], pieces[end:]


def is_balanced(pieces: Sequence[Piece]) -> bool:
    return sum(map(is_half, pieces)) == len(partners(pieces))


def is_half(piece: Piece) -> bool:
    return isinstance(piece, Code) and piece.role in (Role.OPENS, Role.CLOSES)


def partners(pieces: Sequence[Piece]) -> dict[Piece, Piece]:
    """The other half of each code that has one in this text, properly nested."""
    found: dict[Piece, Piece] = {}
    opened: list[Code] = []
    for code in (piece for piece in pieces if isinstance(piece, Code)):
        if code.role is Role.OPENS:
            opened.append(code)
        elif code.role is Role.CLOSES and opened and opened[-1].key == code.key:
            first = opened.pop()
            found[first], found[code] = code, first
    return found
