"""Which documents translate one another, by the languages in their names and their folders."""

import os
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import takewhile
from pathlib import PurePath
from typing import NamedTuple

from corpora.compression import COMPRESSED_ENDINGS
from corpora.corpus import Corpus
from corpora.documents.recognising import RESOURCES, format_of_ending
from corpora.errors import CorpusError, LanguageError, UntranslatedError
from corpora.finding.partners import Side, choose_files, languages_of
from corpora.formats.tables.headers import header_languages
from corpora.languages import is_language_ending, language_matches, normalize_language
from corpora.source import Source

__all__ = ["Family", "as_family", "families_of", "no_twin", "open_twins"]

# A word, and with it perhaps a script and a region, as in `zh_Hant_TW` and Android's `pt-rBR`.
_WORD = re.compile(
    r"(?<![^\W_])(?=([^\W\d_]+)(?![^\W_])((?:[-_][A-Z][a-z]{3})?(?:[-_]r?(?:[A-Za-z]{2}|\d{3}))?(?![^\W_]))?)"
)
_SEPARATORS = re.compile(r"[-_. ()\[\]]+")


class Family(NamedTuple):
    """Versions of one document. That of an original often names no language."""

    sides: list[Side]


class _Reading(NamedTuple):
    rest: tuple[str, ...]  # of a path, without its language
    language: str


def families_of(sources: Sequence[Source]) -> list[Family]:
    """By their whole paths, then by those below the folders that were given, then by name alone."""
    if len(sources) < 2:
        return []
    paths = [PurePath(os.path.abspath(source.path)) for source in sources]  # noqa: PTH100
    levels = zip(*(path.parent.parts for path in paths), strict=False)
    shared = len(list(takewhile(lambda names: len(set(names)) == 1, levels)))
    whole = {
        source: _parts(path.parts[shared:]) for source, path in zip(sources, paths, strict=True)
    }
    readings = {source: list(_readings(parts)) for source, parts in whole.items()}

    def by_path(source: Source) -> list[_Reading]:
        return readings[source]

    def by_name(source: Source) -> list[_Reading]:
        own = list(_readings(_parts(PurePath(source.name).parts)))
        return [
            own[0]._replace(
                language=_language_of(whole[source][: -len(PurePath(source.name).parts)])
            ),
            *own[1:],
        ]

    def by_file_name(source: Source) -> list[_Reading]:
        return list(_readings(whole[source][-1:]))[1:]

    waiting = list(sources)
    families: list[Family] = []
    for read in (by_path, by_name, by_file_name):
        for kind in (lambda source: source.ending, _is_resource):
            families += _grouped(waiting, read, kind)
            taken = {side.source for family in families for side in family.sides}
            waiting = [source for source in waiting if source not in taken]
    order = {source: at for at, source in enumerate(sources)}
    return sorted(families, key=lambda family: order[family.sides[0].source])


def as_family(first: Source, second: Source) -> Family:
    """Two that the user has put together, whatever their names."""
    one, other = (_language_of(_parts(source.path.parts[-2:])) for source in (first, second))
    if one == other or not (one and other):
        one = other = ""
    return Family([Side(first, "", one), Side(second, "", other)])


def open_twins(family: Family, wanted: tuple[str, str] | None) -> Corpus:
    from corpora.twins.corpus import Twins

    sides = _labelled(family.sides, wanted)
    wanted = wanted or languages_of(sides)
    if not all(any(language_matches(side.language, code) for side in sides) for code in wanted):
        raise UntranslatedError(
            f"{family.sides[0].path} has no twins in both {wanted[0]} and {wanted[1]}; "
            "give files in those languages, or make a separate index"
        )
    first, second = choose_files(sides, wanted)
    for side in (first, second):
        if side not in family.sides:
            side.source.notify(f"{side.source.label} was read as {side.language}.")
    twins = Twins((first.source, second.source), wanted, (first.language, second.language))
    if next(iter(twins), None) is None:
        raise UntranslatedError(
            f"{first.path} and {second.path} have no text that surely goes together "
            f"({len(twins.left_out):,} left out); check that one translates the other"
        )
    return twins


def no_twin(source: Source) -> CorpusError:
    kind = "a PDF file" if source.start().startswith("%PDF-") else "a document"
    return CorpusError(
        f"{source.label} is {kind} in one language, and has no partner; give its translation "
        f"too, with names such as act.pl{source.ending} and act.en{source.ending}"
    )


def _labelled(sides: list[Side], wanted: tuple[str, str] | None) -> list[Side]:
    """Those without a language get the wanted ones that the others lack, in their order."""
    unnamed = [side for side in sides if not side.language]
    named = [side.language for side in sides if side.language]
    if wanted is None and len(unnamed) == 1 and _is_resource(unnamed[0].source):
        lacking = ["en"] * (not any(language_matches(own, "en") for own in named))
    elif wanted is None and unnamed and len(named) < 2:
        raise LanguageError(
            f"the name of {unnamed[0].path} gives no language; state those of "
            f"{sides[0].path} and {sides[1].path} in that order, as in --langs pl,en"
        )
    else:
        lacking = [
            code for code in wanted or () if not any(language_matches(own, code) for own in named)
        ]
    labels = dict(zip(unnamed, lacking, strict=True)) if len(unnamed) == len(lacking) else {}
    found = (side._replace(language=labels.get(side, side.language)) for side in sides)
    return [side for side in found if side.language] if labels or named[1:] else sides


def _grouped(
    sources: Sequence[Source],
    read: Callable[[Source], list[_Reading]],
    kind: Callable[[Source], Hashable],
) -> Iterator[Family]:
    """Any word may look like a language, so the readings that explain the most come first."""
    groups: dict[tuple[Hashable, tuple[str, ...]], dict[Source, str]] = defaultdict(dict)
    for source in sources:
        for rest, language in read(source):
            groups[kind(source), rest][source] = language

    def rank(key: tuple[Hashable, tuple[str, ...]]) -> tuple[bool, int]:
        return len(set(groups[key].values()) - {""}) < 2, len("".join(key[1]))

    taken: set[Source] = set()
    for key in sorted(groups, key=rank):
        sides = [
            Side(source, "", own) for source, own in groups[key].items() if source not in taken
        ]
        languages = [side.language for side in sides]
        are_namesakes = languages == ["", ""] and sides[0].path.parent != sides[1].path.parent
        if len(set(languages)) > 1 or are_namesakes:
            taken.update(side.source for side in sides)
            yield Family(sides)


def _parts(parts: Sequence[str]) -> tuple[str, ...]:
    """Without the file's endings. Xcode keeps its originals in `Base.lproj`."""
    name = PurePath(parts[-1])
    name = name.with_suffix("") if name.suffix.lower() in COMPRESSED_ENDINGS else name
    stem = name.name if is_language_ending(name.suffix) else name.stem
    return (*(part.replace("Base.lproj", "lproj") for part in parts[:-1]), stem)


def _readings(parts: Sequence[str]) -> Iterator[_Reading]:
    """First as it is, and then without each language, in one place and in all."""

    def rest(shortened: dict[int, str]) -> tuple[str, ...]:
        own = (
            _SEPARATORS.sub(" ", shortened.get(at, part)).strip() for at, part in enumerate(parts)
        )
        return tuple(part.casefold() for part in own if part)

    yield _Reading(rest({}), "")
    everywhere: dict[str, dict[int, str]] = defaultdict(dict)
    for at, part in enumerate(parts):
        for language, begin, end in _languages(part):
            everywhere[language][at] = part[:begin] + part[end:]
            yield _Reading(rest({at: everywhere[language][at]}), language)
    yield from (
        _Reading(rest(own), language) for language, own in everywhere.items() if len(own) > 1
    )


def _languages(part: str) -> Iterator[tuple[str, int, int]]:
    for found in _WORD.finditer(part):
        word, variant = found[1], re.sub(r"(?<=[-_])r(?=[A-Z]{2})", "", found[2] or "")
        if is_language_ending(word):
            yield normalize_language(word), *found.span(1)
            if variant and is_language_ending(word + variant):
                yield (
                    normalize_language(word + variant, keep_variant=True),
                    found.start(),
                    found.end(2),
                )
        elif named := header_languages([word]):
            yield named[0], *found.span(1)


def _language_of(parts: Sequence[str]) -> str:
    """That which ends the last of the parts that ends in one."""
    for part in reversed(parts):
        part = part.removesuffix(".lproj").rstrip(")]")
        if found := [language for language, _, end in _languages(part) if end == len(part)]:
            return found[0]
    return ""


def _is_resource(source: Source) -> bool:
    return source.ending == ".xml" or format_of_ending(source.ending) in RESOURCES
