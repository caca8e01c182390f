"""Sorting inputs into files that hold both languages, line-aligned files, and twins."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from corpora.errors import CorpusError
from corpora.finding.gathering import folder_members, is_hidden, open_source
from corpora.finding.partners import Side, group_by_name, label_unnamed, read_name
from corpora.finding.sniffing import is_document, sniff_binary, sniff_text, sniff_xml
from corpora.finding.twins import Family, as_family, families_of, no_twin
from corpora.formats.registry import LINE_ALIGNED, TWINS, ZIP, format_of_ending
from corpora.formats.zip import zip_members
from corpora.options import ReadOptions
from corpora.source import Source

__all__ = ["Single", "sort_inputs"]

# What comes with corpora, and is never text to index.
_COMPANIONS = ("readme", "license", "licence", "citation", "copying")
_COMPANION_ENDINGS = (".ids", ".scores", ".xml", ".pot")


class Single(NamedTuple):
    source: Source
    format: str


Found = Single | Family | list[Side]


def sort_inputs(
    paths: list[Path], wanted: tuple[str, str] | None, options: ReadOptions
) -> list[Found]:
    """In the order in which they were named."""
    found: list[tuple[int, Found]] = []
    sides: dict[Source, int] = {}

    def add(position: int, source: Source, name: str) -> None:
        if name == ZIP:
            found.extend((position, it) for it in _sort_archive(source, wanted, options))
        else:
            found.append((position, Single(source, name)))

    given = [
        list(folder_members(path, options)) if path.is_dir() else [open_source(path, options)]
        for path in paths
    ]
    positions = {source: position for position, own in enumerate(given) for source in own}
    chosen = [own[0] for path, own in zip(paths, given, strict=True) if not path.is_dir()]
    families = _families(list(positions), chosen, options)
    twins = {side.source for family in families for side in family.sides}
    found += [(positions[family.sides[0].source], family) for family in families]
    for position, (path, sources) in enumerate(zip(paths, given, strict=True)):
        if path.is_dir():
            members = _sort_members(str(path), sources, wanted, options, twins)
            found.extend((position, it) for it in members)
            continue
        [source] = sources
        if source in twins:
            continue
        name = options.format or _known_format(source)
        if name == TWINS or (name is None and is_document(source)):
            raise no_twin(source)
        if name and name != LINE_ALIGNED:
            add(position, source, name)
        else:
            sides[source] = position

    texts = [read_name(source, wanted or ()) for source in sides]
    if not options.format:
        partnered = {side for group in _groups(texts) if len(group) > 1 for side in group}
        loose = [side for side in texts if side not in partnered]
        for side in loose:
            if name := sniff_text(side.source, alone=len(loose) != 2):
                add(sides[side.source], side.source, name)
                texts.remove(side)
    found += [(sides[it[0].source], it) for it in group_by_name(label_unnamed(texts, wanted))]
    return [it for _, it in sorted(found, key=lambda it: it[0])]


def _known_format(source: Source) -> str | None:
    """The content beats the ending: people rename a workbook to `.csv`."""
    return sniff_binary(source) or format_of_ending(source.ending)


def _groups(sides: list[Side]) -> list[list[Side]]:
    return group_by_name([side for side in sides if side.language])


def _families(
    sources: Sequence[Source], chosen: Sequence[Source], options: ReadOptions
) -> list[Family]:
    """`chosen` are the sources that the user has named one by one."""
    if options.format not in (None, ZIP, TWINS):
        return []
    documents = [
        source
        for source in sources
        if (source in chosen or not is_hidden(source.name))
        and (
            options.format == TWINS
            or is_document(source)
            or (source in chosen and sniff_binary(source) == TWINS)
        )
    ]
    families = [family for family in families_of(documents) if not _are_tables(family)]
    twins = {side.source for family in families for side in family.sides}
    loose = [
        own for own in chosen if own in documents and own not in twins and not _is_workbook(own)
    ]
    if (
        len(chosen) == 2
        and len(loose) == 1
        and {own.ending for own in chosen} - {loose[0].ending} == {".txt"}
    ):
        loose = list(chosen)
    return [*families, as_family(*loose)] if len(loose) == 2 else families


def _is_workbook(source: Source) -> bool:
    return format_of_ending(source.ending) == "xlsx"


def _are_tables(family: Family) -> bool:
    """Workbooks are twins only if each has one language in its name, and no header of languages."""
    if not any(_is_workbook(side.source) for side in family.sides):
        return False
    from corpora.formats.xlsx import has_header

    is_plain = all(side.language.isalpha() for side in family.sides)
    return not is_plain or any(
        has_header(side.source) for side in family.sides if _is_workbook(side.source)
    )


def _sort_archive(
    source: Source, wanted: tuple[str, str] | None, options: ReadOptions
) -> list[Found]:
    members = zip_members(source)
    families = _families(members, (), options)
    twins = {side.source for family in families for side in family.sides}
    return [*_sort_members(source.label, members, wanted, options, twins, nested=True), *families]


def _sort_members(
    label: str,
    members: Sequence[Source],
    wanted: tuple[str, str] | None,
    options: ReadOptions,
    twins: Collection[Source],
    nested: bool = False,
) -> list[Found]:
    """Nobody chose these files one by one, so those that are not parallel text are left out."""
    sources = [source for source in members if not is_hidden(source.name) and source not in twins]
    names = {source.name for source in sources}
    stated = None if options.format in (ZIP, LINE_ALIGNED, TWINS) else options.format
    found: list[Found] = []
    sides: list[Side] = []
    for source in sources:
        name = stated or format_of_ending(source.ending)
        if source.ending in (".xml", ".ts"):
            name = name or sniff_xml(source)
        elif source.ending == ".json" and not is_document(source):
            name = name or "jsonl"
        is_compiled_copy = name == "mo" and source.name.removesuffix(".mo") + ".po" in names
        if is_compiled_copy or source.ending == ".pot" or _is_notes(source):
            continue
        if name == ZIP and not nested:
            found += _sort_archive(source, wanted, options)
        elif name and name != ZIP:
            found.append(Single(source, name))
        else:
            sides.append(read_name(source, wanted or ()))
    groups = [group for group in _groups(sides) if len(group) > 1]
    partnered = {side for group in groups for side in group}
    left_out = []
    for source in (side.source for side in sides if side not in partnered):
        if source.ending == ".txt" and (name := sniff_text(source, alone=False)):
            found.append(Single(source, name))
        elif source.ending not in _COMPANION_ENDINGS or is_document(source):
            left_out.append(source.name)
    if not found and not groups and not any(source in twins for source in members):
        raise CorpusError(
            f"{label} holds no parallel text; "
            "give files such as memory.tmx, train.pl with train.en, or act.pl.docx with act.en.docx"
        )
    if left_out and options.notify:
        options.notify(f"{label}: left out, as not parallel text: {', '.join(_few(left_out))}.")
    return [*groups, *found]


def _is_notes(source: Source) -> bool:
    stem = source.path.name.lower().removesuffix(".txt").removesuffix(".md").removesuffix(".bib")
    return stem in _COMPANIONS


def _few(names: list[str]) -> Iterator[str]:
    yield from names[:5]
    if len(names) > 5:
        yield f"and {len(names) - 5:,} more"
