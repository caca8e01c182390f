"""What the XML parts of all office formats share."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial

from corpora.documents.document import TextDocument
from corpora.documents.edits import Patched, attribute_spans, in_quotes
from corpora.documents.office.runs import Paragraph, Run
from corpora.documents.units import Code, Filling, Role, Span, Unit, has_letters, written
from corpora.documents.xml_tree import Element, escaped
from corpora.formats.xml_parsing import FORBIDDEN
from corpora.locales import is_right_to_left, likely_subtags

PROPERTIES = ("smartTagPr", "customXmlPr", "fldData")  # which must come first in their element

_ASIAN = ("Hans", "Hant", "Jpan", "Kore")
_SIMPLE = ("", "Latn", "Cyrl", "Grek", "Armn", "Geor", "Ethi")
_FILE_NAME = re.compile(r"(?i).*\.(?:png|jpe?g|gif|bmp|tiff?|[ew]mf|svg)|\w+://\S+")


class Part(TextDocument):
    def paragraph_xml(self, runs: Iterable[Run], patched: Patched) -> str:
        raise NotImplementedError

    def add_paragraph(self, runs: Sequence[Run], span: Span, kind: str, is_repeat: bool) -> None:
        """`span` is what `paragraph_xml` is to replace."""
        if has_letters(run.content for run in runs):
            paragraph = Paragraph(runs, kind, is_repeat)
            self.add_all(paragraph.units, span, partial(self._rewritten, paragraph))

    def add_text(self, element: Element, kind: str) -> None:
        """An element that holds nothing else."""
        if has_letters([element.text]):
            unit = Unit([element.text], kind=kind)
            self.add(unit, element.inside, lambda filling, _: written(filling.pieces, escaped))

    def add_attributes(self, element: Element, *keys: str, is_repeat: bool = False) -> None:
        for key in keys:
            value = element.attributes.get(key, "")
            if has_letters([value]) and not _FILE_NAME.fullmatch(value):
                span = attribute_spans(self.text, element.begin, element.content_begin)[key.lower()]
                self.add(Unit([value], is_repeat=is_repeat, kind="attribute"), span, _attribute)

    def code(
        self, element: Element, role: Role = Role.ALONE, key: str = "", is_field: bool = False
    ) -> Code:
        shown = "".join(own.text for own in (element, *element.descendants())) if is_field else ""
        return Code(f"<{element.name}/>", role, key, element.span, shown)

    def around(
        self, element: Element, runs: Iterable[Run], inner: Element | None = None
    ) -> Iterator[Run]:
        """An element that holds runs, itself or in its child `inner`, as a pair of codes."""
        name, (begin, end) = element.name, (inner or element).inside
        begin = max([begin, *(own.end for own in element.children() if own.name in PROPERTIES)])
        yield Run(Code(f"<{name}>", Role.OPENS, name, (element.begin, begin)))
        yield from runs
        yield Run(Code(f"</{name}>", Role.CLOSES, name, (end, element.end)))

    def prefixes(self, namespace: str) -> set[str]:
        """Those that stand for a namespace, each with its colon. `namespace` is a pattern."""
        found = re.findall(rf"""xmlns(?::([\w.-]+))?\s*=\s*["'][^"']*{namespace}["']""", self.text)
        return {prefix and f"{prefix}:" for prefix in found}

    @cached_property
    def language(self) -> str:
        """The target's, with the region that office programs need to find a dictionary."""
        tags = likely_subtags(self.direction.target)
        script = tags.script if tags.language in ("az", "bs", "sr", "uz") else ""
        return "-".join(filter(None, (tags.language, script, tags.region)))

    @cached_property
    def script(self) -> str:
        """Office programs keep a font and a language for `asian`, `complex` and all other text."""
        script = likely_subtags(self.direction.target).script
        return "asian" if script in _ASIAN else "" if script in _SIMPLE else "complex"

    @cached_property
    def is_right_to_left(self) -> bool:
        return is_right_to_left(self.direction.target)

    @cached_property
    def is_turned(self) -> bool:
        return is_right_to_left(self.direction.source) != self.is_right_to_left

    def _rewritten(
        self, paragraph: Paragraph, fillings: Sequence[Filling], patched: Patched
    ) -> str:
        return self.paragraph_xml(paragraph.runs(fillings), patched)


def _attribute(filling: Filling, _: Patched) -> str:
    value = in_quotes(FORBIDDEN.sub("", written(filling.pieces)))
    return '"' + re.sub("[\t\r\n]", lambda found: f"&#{ord(found[0])};", value) + '"'
