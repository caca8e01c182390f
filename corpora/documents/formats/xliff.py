"""XLIFF 1.2 and 2, with the dialects of Trados and memoQ. Only untranslated targets are filled."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from corpora.documents.document import TextDocument
from corpora.documents.edits import Edit, edited, line_end_of, with_attributes
from corpora.documents.formats.xliff_gaps import Gap, between_segments, gaps, sources
from corpora.documents.formats.xliff_inline import markup_of, pieces_of
from corpora.documents.formats.xliff_notes import indent_of, note_edits
from corpora.documents.units import Context, Filling, Remark, Unit
from corpora.documents.xml_tree import Element, parse
from corpora.errors import CorpusError
from corpora.formats.xml_inline import is_from_phrase, segment_of
from corpora.units.codes import words_of
from corpora.units.details import with_neighbours


class Xliff(TextDocument):
    is_bilingual = True

    def read(self) -> None:
        root = parse(self.text, self.name)
        if root.name != "xliff":
            raise CorpusError(
                f"{self.name} holds <{root.tag}>, not <xliff>; check the file's format"
            )
        files = [it for it in root.children() if it.name == "file"]
        if "srcLang" in root.attributes or root.attributes.get("version", "").startswith("2"):
            self._declarers, source_key, self._target_key = [root], "srcLang", "trgLang"
        else:
            source_key, self._target_key = "source-language", "target-language"
            # Converters keep their own data in empty files, under any languages.
            self._declarers = [file for file in files if any(gaps(file, Counter()))] or files
        declared = [it.attributes for it in self._declarers]
        self.sources = [code for it in declared if (code := it.get(source_key))]
        self.targets = [code for it in declared if (code := it.get(self._target_key))]
        self._gaps = list(gaps(root, self.left))
        contexts = dict(_contexts(root))
        self.units = [
            Unit(pieces_of(segment, self.text), context=contexts.get(segment))
            for gap in self._gaps
            for segment in gap.segments
        ]

    def filled(self, fillings: Sequence[Filling]) -> str:
        remaining, line_end = iter(fillings), line_end_of(self.text)
        edits = []
        warnings: dict[Element, dict[str, Sequence[Remark]]] = {}
        for gap in self._gaps:
            own = [next(remaining) for _ in gap.segments]
            gap = gap.confirmed() if all(filling.is_confirmed for filling in own) else gap
            edits += self._edits(gap, [markup_of(draft.pieces, line_end) for draft in own])
            edits += [self._marked(*it) for it in gap.other_marks]
            for part, filling in zip(gap.parts, own, strict=True):
                warnings.setdefault(gap.unit, {})[part] = filling.warnings
        for unit, by_part in warnings.items():
            edits += note_edits(self.text, unit, by_part)
        for element in self._declarers:
            if self._gaps and not element.attributes.get(self._target_key):
                edits.append(self._marked(element, {self._target_key: self.direction.target}))
        return edited(self.text, edits)

    def _edits(self, gap: Gap, drafts: Sequence[str]) -> list[Edit]:
        source, target = gap.source, gap.target
        if target and gap.places:
            edits = [self._holding(*it, {}) for it in zip(gap.places, drafts, strict=True)]
            return [*edits, *_doubles(gap, target), self._marked(target, gap.target_marks)]
        start = source.content_begin
        content = edited(
            self.text[start : source.content_end],
            (
                Edit(it.content_begin - start, it.content_end - start, draft)
                for it, draft in zip(gap.segments, drafts, strict=True)
            ),
        )
        if target:
            return [self._holding(target, content, gap.target_marks)]
        tag = f"{source.prefix}target"
        space = {key: it for key, it in source.attributes.items() if key == "xml:space"}
        opening = with_attributes(f"<{tag}>", {**space, **gap.target_marks})
        indent = indent_of(self.text, source)
        return [Edit(source.end, source.end, f"{indent}{opening}{content}</{tag}>")]

    def _marked(self, element: Element, marks: Mapping[str, str]) -> Edit:
        tag = self.text[element.begin : element.content_begin]
        return Edit(element.begin, element.content_begin, with_attributes(tag, marks))

    def _holding(self, element: Element, content: str, marks: Mapping[str, str]) -> Edit:
        opening = self._marked(element, marks).text.removesuffix(">").removesuffix("/")
        return Edit(element.begin, element.end, f"{opening}>{content}</{element.tag}>")


def _doubles(gap: Gap, target: Element) -> Iterator[Edit]:
    """Removes the codes beside a target's segments that their translations are about to bring."""

    def identity(code: Element) -> tuple[str, str]:
        return code.name, code.attributes.get("id", "")

    brought = {identity(code) for segment in gap.segments for code in segment.descendants()}
    brought -= set(map(identity, between_segments(gap.source)))
    for code in between_segments(target):
        if identity(code) in brought and code.name == "g":
            yield from (
                Edit(code.begin, code.content_begin, ""),
                Edit(code.content_end, code.end, ""),
            )
        elif identity(code) in brought and not code.children():
            yield Edit(code.begin, code.end, "")


def _contexts(root: Element) -> Iterator[tuple[Element, Context]]:
    """Of every source segment that has words, whether or not it is to be translated."""
    rows = (
        (unit.attributes, element, segment)
        for unit in root.descendants()
        for element in sources(unit)
        if words_of(segment := segment_of(element, is_from_phrase(unit.attributes))).strip()
    )
    for (unit, element, segment), neighbours in with_neighbours(rows, lambda row: words_of(row[2])):
        key = unit.get("resname") or unit.get("name", "")
        yield element, Context(neighbours, key, unit.get("id", ""), segment)
