"""Sorting inputs into files that hold both languages, and groups of line-aligned files."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from corpora.errors import CorpusError
from corpora.finding.gathering import folder_members, is_hidden, open_source
from corpora.finding.partners import Side, group_by_name, label_unnamed, read_name
from corpora.finding.sniffing import sniff_binary, sniff_text, sniff_xml
from corpora.formats.registry import LINE_ALIGNED, ZIP, format_of_ending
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


Found = Single | list[Side]


def sort_inputs(
    paths: list[Path], wanted: tuple[str, str] | None, options: ReadOptions
) -> list[Found]:
    """In the order in which they were named."""
    found: list[tuple[int, Found]] = []
    sides: dict[Source, int] = {}

    def add(position: int, source: Source, name: str) -> None:
        if name == ZIP:
            members = _sort_members(source.label, zip_members(source), wanted, options, nested=True)
            found.extend((position, it) for it in members)
        else:
            found.append((position, Single(source, name)))

    for position, path in enumerate(paths):
        if path.is_dir():
            members = _sort_members(str(path), folder_members(path, options), wanted, options)
            found.extend((position, it) for it in members)
            continue
        source = open_source(path, options)
        name = options.format or _known_format(source)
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


def _sort_members(
    label: str,
    members: Iterable[Source],
    wanted: tuple[str, str] | None,
    options: ReadOptions,
    nested: bool = False,
) -> list[Found]:
    """Nobody chose these files one by one, so those that are not parallel text are left out."""
    sources = [source for source in members if not is_hidden(source.name)]
    names = {source.name for source in sources}
    stated = None if options.format in (ZIP, LINE_ALIGNED) else options.format
    found: list[Found] = []
    sides: list[Side] = []
    for source in sources:
        name = stated or format_of_ending(source.ending)
        if source.ending == ".xml":
            name = name or sniff_xml(source)
        is_compiled_copy = name == "mo" and source.name.removesuffix(".mo") + ".po" in names
        if is_compiled_copy or source.ending == ".pot" or _is_notes(source):
            continue
        if name == ZIP and not nested:
            found += _sort_members(source.label, zip_members(source), wanted, options, nested=True)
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
        elif source.ending not in _COMPANION_ENDINGS:
            left_out.append(source.name)
    if not found and not groups:
        raise CorpusError(
            f"{label} holds no parallel text; "
            "give files such as memory.tmx, terms.csv, or train.pl with train.en"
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
