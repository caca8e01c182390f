"""The elements of TMX 1.4, with no more than its DTD allows. Other attributes become properties."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from corpora.formats.xml_inline import CODE_POINT
from corpora.formats.xml_parsing import FORBIDDEN
from corpora.languages import language_matches
from corpora.pairs import Pair
from corpora.units.codes import (
    Code,
    Edge,
    Segment,
    codes_of,
    openers,
    partners,
    spelling,
    xml_attributes,
    xml_text,
)
from corpora.units.details import Details, Metadata, Note, prop
from corpora.units.indexing import character_of

__all__ = ["header_of", "unit_xml"]

_ORIGIN = "x-origin"
_HISTORY = "o-encoding o-tmf datatype creationtool creationtoolversion creationdate creationid"
_VARIANT = f"{_HISTORY} changedate changeid usagecount lastusagedate"
_ALLOWED = {
    name: frozenset(attributes.split())
    for name, attributes in {
        "header": f"{_HISTORY} changedate changeid segtype adminlang srclang",
        "tu": f"{_VARIANT} tuid segtype srclang",
        "tuv": f"{_VARIANT} xml:lang",
        "note": "o-encoding xml:lang lang",
        "prop": "type o-encoding xml:lang lang",
        "bpt": "i x type",
        "ept": "i",
        "it": "pos x type",
        "ph": "x assoc type",
        "hi": "x type",
        "ut": "x",
    }.items()
}
_REQUIRED = {"bpt": "i", "ept": "i", "it": "pos"}
_CHOICES = {"segtype": ("block", "paragraph", "sentence", "phrase"), "pos": ("begin", "end")}
_INHERITED = ("srclang", "datatype", "segtype")
_NO_DETAILS = Details()


def header_of(headers: Sequence[Metadata], language: str, version: str) -> tuple[Metadata, str]:
    """What several files' headers agree on, and all their notes. Also as XML."""
    values = {
        "segtype": "sentence",
        "o-tmf": "Locution",
        "adminlang": "en",
        "srclang": language,
        "datatype": "plaintext",
    }
    for name, value in headers[0].attributes if headers else ():
        if _allows("header", name, value) and all(own.get(name) == value for own in headers):
            values[name] = value
    values |= {"creationtool": "Locution", "creationtoolversion": version}
    notes = dict.fromkeys(note for header in headers for note in header.notes)
    header = Metadata(tuple(values.items()), tuple(notes))
    return header, f"{_opening('header', header, '  ')}  </header>\n"


def unit_xml(pair: Pair, languages: tuple[str, str], header: Metadata) -> str:
    details = pair.details or _NO_DETAILS
    own = details.metadata
    inherited = (
        (name, value)
        for name, value in details.heading.metadata.attributes
        if name in _INHERITED and value != header.get(name) and not own.get(name)
    )
    origin = [prop(_ORIGIN, pair.origin)] if pair.origin and own.prop(_ORIGIN) is None else []
    unit = Metadata((*own.attributes, *inherited), (*own.notes, *origin))
    labels = [details.language(side) or languages[side] for side in (0, 1)]
    original = unit.get("srclang") or header.get("srclang")
    first, second = sorted((0, 1), key=lambda side: _distance(labels[side], original))
    segments = _segments(pair.segment(first), pair.segment(second))
    parts = [_opening("tu", unit, "    ")]
    for side, segment in zip((first, second), segments, strict=True):
        attributes, notes = details.variants[side].metadata
        variant = Metadata((("xml:lang", labels[side]), *attributes), notes)
        opening = _opening("tuv", variant, "      ")
        opening = f"{opening}        " if opening.count("\n") > 1 else opening.rstrip()
        parts.append(f"{opening}<seg>{segment}</seg></tuv>\n")
    return "".join(parts) + "    </tu>\n"


def _distance(label: str, original: str) -> tuple[bool, bool]:
    return label.lower() != original.lower(), not language_matches(label, original)


def _opening(name: str, metadata: Metadata, indent: str) -> str:
    """Its start tag and its notes."""
    kept = [own for own in metadata.attributes if _allows(name, *own)]
    others = (prop(f"x-{own[0]}", own[1]) for own in metadata.attributes if own not in kept)
    notes = (f"{indent}  {_note(note)}\n" for note in (*metadata.notes, *others))
    return FORBIDDEN.sub("\ufffd", f"{indent}<{name}{xml_attributes(kept)}>\n{''.join(notes)}")


def _note(note: Note) -> str:
    attributes = {name: value for name, value in note.attributes if _allows(note.tag, name, value)}
    if note.tag == "prop":
        attributes.setdefault("type", note.attributes[0][1] if note.attributes else "x-untyped")
    return f"<{note.tag}{xml_attributes(attributes.items())}>{xml_text(note.text)}</{note.tag}>"


def _allows(element: str, name: str, value: str) -> bool:
    return name in _ALLOWED[element] and value in _CHOICES.get(name, (value,))


def _segments(source: Segment, target: Segment) -> tuple[str, str]:
    own, others = codes_of(source), codes_of(target)
    if not all(map(_is_tmx, (*own, *others))):
        linked = partners(own, others)
        numbers = {at: linked.get(at, len(own) + at) + 1 for at in range(len(others))}
        own = list(_converted(own, {at: at + 1 for at in range(len(own))}))
        others = list(_converted(others, numbers))
    return _segment(source, own), _segment(target, others)


def _is_tmx(code: Code) -> bool:
    """XLIFF has some elements of the same names, with other attributes."""
    if code.name not in ("bpt", "ept", "it", "ph", "hi", "ut") or code.get("id"):
        return False
    return code.name not in _REQUIRED or bool(code.get(_REQUIRED[code.name]))


def _converted(codes: list[Code], numbers: Mapping[int, int]) -> Iterator[Code]:
    """Each as the code of TMX that holds its markup."""
    closed = openers(codes)
    opened = set(closed.values())
    for at, code in enumerate(codes):
        number, content = str(numbers[closed.get(at, at)]), xml_text(spelling(code))
        kind = (("type", kind),) if (kind := code.get("type", "ctype")) else ()
        if code.name == "cp" and (character := character_of(code.get("hex"))):
            yield Code(Edge.ALONE, content=_text(character))
        elif at in closed:
            yield Code(code.edge, "ept", (("i", number),), content)
        elif at in opened:
            yield Code(code.edge, "bpt", (("i", number), ("x", number), *kind), content)
        elif code.edge == Edge.ALONE:
            yield Code(code.edge, "ph", (("x", number), *kind), content)
        else:
            position = "pos", "begin" if code.edge == Edge.OPENS else "end"
            yield Code(code.edge, "it", (position, ("x", number), *kind), content)


def _segment(segment: Segment, codes: Iterable[Code]) -> str:
    remaining = map(_tidy, codes)
    return "".join(_text(piece) if isinstance(piece, str) else next(remaining) for piece in segment)


def _tidy(code: Code) -> str:
    attributes = tuple(own for own in code.attributes if _allows(code.name, *own))
    return code._replace(tag=code.name, attributes=attributes).xml


def _text(text: str) -> str:
    return FORBIDDEN.sub(
        lambda match: f'<ph type="{CODE_POINT}">U+{ord(match[0]):04X}</ph>', xml_text(text)
    )
