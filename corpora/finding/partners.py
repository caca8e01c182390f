"""Which line-aligned files belong together, and in which order."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from corpora.compression import COMPRESSED_ENDINGS
from corpora.corpus import Corpus
from corpora.errors import CorpusError, LanguageError
from corpora.languages import is_language_ending, language_matches, normalize_language
from corpora.line_aligned import LineAlignedCorpus
from corpora.source import Source

__all__ = [
    "Side",
    "choose_files",
    "group_by_name",
    "label_unnamed",
    "languages_of",
    "open_partners",
    "read_name",
]


class Side(NamedTuple):
    """A file and what its name says. `language` is empty if the name gives none."""

    source: Source
    stem: str
    language: str

    @property
    def path(self) -> Path:
        return self.source.path


def open_partners(group: list[Side], wanted: tuple[str, str] | None) -> Corpus:
    if len(group) == 1:
        raise _no_partner(group[0], wanted)
    wanted = wanted or languages_of(group)
    first, second = choose_files(group, wanted)
    labels = first.language, second.language
    return LineAlignedCorpus((first.source, second.source), wanted, labels)


def read_name(source: Source, wanted: tuple[str, ...]) -> Side:
    name = Path(source.path.name)
    for endings in (COMPRESSED_ENDINGS, (".txt",)):
        if name.suffix.lower() in endings:
            name = name.with_suffix("")
    stem, _, ending = name.name.rpartition(".")
    if is_language_ending(ending) or any(language_matches(ending, code) for code in wanted):
        return Side(source, stem, normalize_language(ending, keep_variant=True))
    return Side(source, name.name, "")


def label_unnamed(sides: list[Side], wanted: tuple[str, str] | None) -> list[Side]:
    unnamed = [side for side in sides if not side.language]
    if not unnamed:
        return sides
    if len(unnamed) != 2:
        raise CorpusError(
            f"{unnamed[0].path} has no partner, as its name gives no language; name the two sides "
            "like train.pl and train.en, give just two files and --langs, or state its --format"
        )
    first, second = unnamed
    if wanted is None:
        raise LanguageError(
            f"the names of {first.path} and {second.path} give no languages; "
            "state them in that order, as in --langs pl,en"
        )
    # No file name holds a slash, so this stem brings together these two files only.
    labelled = {
        first: Side(first.source, "/", wanted[0]),
        second: Side(second.source, "/", wanted[1]),
    }
    return [labelled.get(side, side) for side in sides]


def group_by_name(sides: list[Side]) -> list[list[Side]]:
    """Partners share a stem, and also a folder where the stem alone leaves doubt."""
    languages_of_stem = defaultdict(list)
    for side in sides:
        languages_of_stem[side.stem].append(side.language)
    groups = defaultdict(list)
    for side in sides:
        languages = languages_of_stem[side.stem]
        in_doubt = len(set(languages)) < len(languages)
        groups[side.stem, side.path.parent.resolve() if in_doubt else None].append(side)
    return list(groups.values())


def languages_of(group: list[Side]) -> tuple[str, str]:
    """Variants are kept only where nothing else tells the two sides apart."""
    codes = list(dict.fromkeys(side.language for side in group))
    if len(codes) == 1:
        raise LanguageError(
            f"{_listed(group)} are in the same language, {codes[0]}; give one with its translation"
        )
    if len(codes) > 2:
        raise LanguageError(
            f"{_listed(group)} are in {len(codes)} languages; "
            f"choose two, as in --langs {codes[0]},{codes[1]}"
        )
    first, second = map(normalize_language, codes)
    return (codes[0], codes[1]) if first == second else (first, second)


def choose_files(group: list[Side], wanted: tuple[str, str]) -> tuple[Side, Side]:
    first, second = (_candidates(group, language) for language in wanted)
    if not first or not second or first == second:
        found = ", ".join(dict.fromkeys(side.language for side in group))
        raise LanguageError(
            f"{_listed(group)} are in {found}, but {wanted[0]} and {wanted[1]} are needed; "
            "give files in those languages, or make a separate index"
        )
    for language, candidates in zip(wanted, (first, second), strict=True):
        if len(candidates) > 1:
            raise CorpusError(f"{_listed(candidates)} could each be the {language} side; give one")
    return first[0], second[0]


def _candidates(group: list[Side], language: str) -> list[Side]:
    exact = [side for side in group if side.language == language]
    return exact or [side for side in group if language_matches(side.language, language)]


def _no_partner(side: Side, wanted: tuple[str, str] | None) -> CorpusError:
    others = (code for code in (*(wanted or ()), "en") if not language_matches(side.language, code))
    example = f"{side.stem}.{next(others, 'pl')}" if side.stem else f"{next(others, 'pl')}.txt"
    return CorpusError(
        f"{side.path} has no partner; also give its translation, with a name such as {example}"
    )


def _listed(sides: list[Side]) -> str:
    *others, last = (str(side.path) for side in sides)
    return f"{', '.join(others)} and {last}"
