"""XML as a stream of units, in bounded memory. Nothing outside the file is ever loaded."""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from lxml import etree
from lxml.etree import _Element as Element

from corpora.errors import CorpusError
from corpora.formats.charsets import declared_encoding
from corpora.source import Source

__all__ = [
    "FORBIDDEN",
    "PARSER_OPTIONS",
    "XML_DECLARATION",
    "XML_LANG",
    "local_name",
    "malformed",
    "read_units",
]

PARSER_OPTIONS: dict[str, Any] = {
    "resolve_entities": "internal",
    "load_dtd": False,
    "no_network": True,
    # Trados embeds whole documents, past libxml2's usual 10 MB for a text. Before 2.11, lifting
    # that limit also lifted the one on the expansion of entities.
    "huge_tree": etree.LIBXML_VERSION >= (2, 11),
}
XML_DECLARATION = re.compile(rb"""\A\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

DEEPEST_NESTING = 200
LARGEST_UNIT = 20_000_000  # characters of XML
LARGEST_GAP = 500_000_000  # between two units

_NO_ENTITY = "Entity ", "PEReference: "  # lxml has an older libxml2 on Windows, which says both
_DECLARED = re.compile(XML_DECLARATION.pattern.decode())
_LONGEST_PROLOGUE = 1_000_000
_STREAM_OPTIONS: dict[str, Any] = {
    **PARSER_OPTIONS,
    "encoding": "utf-8",  # whatever the declaration says, as the text is decoded already
    "collect_ids": False,  # tools repeat an `xml:id`
    "remove_comments": True,
    "remove_pis": True,
}
_COUNT_ELEMENTS = etree.XPath("count(.//*)", regexp=False)
_REFERENCE = r"&#(?:x0{0,8}([0-9A-Fa-f]{1,6})|0{0,8}([0-9]{1,7}));"
_REFERENCES = re.compile(rf"<!\[CDATA\[|\]\]>|(?:{_REFERENCE})+")


class _Nothing(etree.Resolver):
    """Without `collect_ids`, libxml2 asks for the DTD, whatever `load_dtd` says."""

    def resolve(self, url: str, public_id: str, context: Any) -> Any:  # type: ignore[override]
        return self.resolve_string(" ", context)  # type: ignore[call-arg]


def local_name(element: Element) -> str:
    """The tag without its namespace. Empty for a comment or a processing instruction."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def read_units(
    source: Source, roots: Sequence[str], names: Sequence[str], languages: Sequence[str] = ()
) -> Iterator[Element]:
    """Each element with one of `names`, in any namespace, complete and below its ancestors.

    An element is valid until the next is asked for. `languages` guide a guess at the encoding.
    """
    texts = source.texts(languages, declared_encoding(source, XML_DECLARATION, languages))
    tags = [f"{{*}}{name}" for name in (*roots, *names)]
    parser = etree.XMLPullParser(("start", "end"), tag=tags, **_STREAM_OPTIONS)
    parser.resolvers.add(_Nothing())
    top: Element | None = None
    pending = 0  # characters since a unit began or ended
    try:
        for text in _without_forbidden(_from_first_mark(texts, source), source):
            parser.feed(text.encode())
            pending += len(text)
            element: Any
            for event, element in parser.read_events():
                pending = 0
                if top is None:
                    top = _checked_root(element.getroottree().getroot(), roots, source)
                elif event == "end" and element is not top:
                    _check_nesting(element, source)
                    yield element
            if top is not None:
                _check_size(_prune(top, names, source), names, pending, source)
            elif pending > _LONGEST_PROLOGUE:
                raise _wrong_format(roots[0], source)
    except etree.XMLSyntaxError as error:
        raise malformed(source.label, error) from error
    try:
        _checked_root(parser.close(), roots, source)
    except etree.XMLSyntaxError as error:
        if _cause(error).startswith(_NO_ENTITY):  # in a file with a DOCTYPE, it is reported last
            raise malformed(source.label, error) from error
        raise CorpusError(
            f"{source.label}, line {error.lineno or 1}: the file ends early or is damaged "
            f"({_cause(error)}); export or copy it again"
        ) from error


def malformed(label: str, error: etree.XMLSyntaxError) -> CorpusError:
    """The parser's refusal, in the user's terms."""
    cause = _cause(error)
    remedy = "correct it there, or export the file again"
    if cause.startswith(_NO_ENTITY):
        remedy = "external entities and DTDs are never loaded, so write the text in its place"
    return CorpusError(f"{label}, line {error.lineno or 1}: not valid XML ({cause}); {remedy}")


def _cause(error: etree.XMLSyntaxError) -> str:
    return " ".join(re.sub(r", line \d+, column \d+$", "", error.msg).split())


def _checked_root(top: Element, roots: Sequence[str], source: Source) -> Element:
    if local_name(top) not in roots:
        raise _wrong_format(roots[0], source)
    return top


def _wrong_format(root: str, source: Source) -> CorpusError:
    return CorpusError(
        f"{source.label} is not {root.upper()}, as it does not open with <{root}>; "
        "give it the ending of its format"
    )


def _prune(element: Element, names: Sequence[str], source: Source) -> Element:
    """Free all that has been read, down to the last unit or leaf, which is returned."""
    for _ in range(DEEPEST_NESTING):
        if len(element) == 0 or local_name(element) in names:
            return element
        del element[:-1]
        element = element[0]
    raise _too_deep(element, source)


def _check_size(last: Element, names: Sequence[str], pending: int, source: Source) -> None:
    kind, limit = ("a unit", LARGEST_UNIT) if local_name(last) in names else ("a text", LARGEST_GAP)
    if pending > limit:
        raise CorpusError(
            f"{source.label}, line {last.sourceline}: {kind} is longer than {limit:,} characters; "
            "split it or remove it"
        )


def _check_nesting(unit: Element, source: Source) -> None:
    # Counting is far quicker than a walk, and few units hold so many elements.
    if _COUNT_ELEMENTS(unit) < DEEPEST_NESTING:  # type: ignore[operator]
        return
    level = [unit]
    for _ in range(DEEPEST_NESTING):
        level = [child for element in level for child in element]
    if level:
        raise _too_deep(level[0], source)


def _too_deep(element: Element, source: Source) -> CorpusError:
    return CorpusError(
        f"{source.label}, line {element.sourceline}: elements are nested more than "
        f"{DEEPEST_NESTING} deep; export the file again"
    )


def _from_first_mark(texts: Iterator[str], source: Source) -> Iterator[str]:
    """XML forbids blank lines above its declaration. Moving them below keeps the line numbers."""
    start = ""
    for text in texts:
        start += text
        if ">" in start or len(start) > _LONGEST_PROLOGUE:
            break
    body = start.lstrip()
    if not body:
        raise CorpusError(f"{source.label} is empty; export or copy it again")
    if declared := _DECLARED.match(body):  # libxml2 2.11 partly heeds it, and then misses the end
        body = body[: declared.start(1)] + "utf-8" + body[declared.end(1) :]
    blank = "\n" * start.count("\n", 0, len(start) - len(body))
    body = body.replace("?>", "?>" + blank, 1) if body.startswith("<?xml") else blank + body
    return chain([body], texts)


def _without_forbidden(texts: Iterable[str], source: Source) -> Iterator[str]:
    """Tools write control characters, raw or as references, that would stop any XML parser."""
    in_cdata = False

    def legal(match: re.Match[str]) -> str:
        nonlocal in_cdata
        if not match[0].startswith("&"):
            in_cdata = match[0] != "]]>"
        return match[0] if in_cdata or match[0] == "]]>" else _legal(match[0], source)

    for text in _cut_between_tags(texts):
        if "&#" in text or "<![" in text or in_cdata:
            text = _REFERENCES.sub(legal, text)
        yield _dropping_forbidden(text, source)


def _cut_between_tags(texts: Iterable[str]) -> Iterator[str]:
    """No reference or CDATA mark lies across two pieces, as a cut comes before `<` or a space."""
    rest = ""
    for text in texts:
        text = rest + text
        cut = max(text.rfind("<"), text.rfind(" "), 0)
        if len(text) - cut > _LONGEST_PROLOGUE:
            cut = len(text)
        rest = text[cut:]
        yield text[:cut]
    yield rest


def _legal(references: str, source: Source) -> str:
    """A run of references. Java and .NET tools write one for each half of an emoji."""
    numbers = [int(x, 16) if x else int(d) for x, d in re.findall(_REFERENCE, references)]
    text = "".join(chr(number if number <= sys.maxunicode else 0) for number in numbers)
    if not FORBIDDEN.search(text):
        return references
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
    text = _dropping_forbidden(text, source)
    return "".join(f"&#{ord(character)};" for character in text)


def _dropping_forbidden(text: str, source: Source) -> str:
    # A vertical tab is Word's line break, so it and the form feed still part two words.
    text, count = FORBIDDEN.subn(lambda match: " " if match[0] in "\v\f" else "", text)
    if count:
        source.notify(f"{source.label} holds control characters that XML forbids; dropped them.")
    return text
