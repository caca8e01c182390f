"""From the paths that a user names to corpora: which files belong together, in which order."""

import stat
from collections import defaultdict
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from corpora.compression import COMPRESSED_ENDINGS, unreadable
from corpora.corpus import Corpus
from corpora.errors import CorpusError, LanguageError
from corpora.languages import is_language_ending, language_matches, normalize_language
from corpora.line_aligned import LineAlignedCorpus
from corpora.monolingual import MonolingualCorpus
from corpora.source import Source

__all__ = ["named_language", "open_corpora", "open_texts"]


class _Side(NamedTuple):
    """A file and what its name says. `language` is empty if the name gives none."""

    path: Path
    stem: str
    language: str


def open_corpora(
    paths: Iterable[str | PathLike[str]], languages: tuple[str, str] | None = None
) -> list[Corpus]:
    """Pair files up by name, as `train.pl.gz` with `train.en.gz`. Nothing is read yet.

    Every corpus has its languages in the order given, or else in that of the first files named.
    With `languages`, two files whose names say nothing are taken in that order, and a third
    translation of the same text is left out.
    """
    wanted = None if languages is None else _distinct_languages(*languages)
    sides = [_read_name(path, wanted or ()) for path in _distinct_files(paths)]
    corpora: list[Corpus] = []
    for group in _group_by_name(_label_unnamed(sides, wanted)):
        if len(group) == 1:
            raise _no_partner(group[0], wanted)
        wanted = wanted or _languages_of(group)
        corpora.append(LineAlignedCorpus(_choose_files(group, wanted), wanted))
    return corpora


def open_texts(
    paths: Iterable[str | PathLike[str]], languages: tuple[str, str], language: str | None = None
) -> list[Corpus]:
    """Monolingual files, each in one of `languages`: `language`, or else what its ending says."""
    texts: list[Corpus] = []
    for path in _distinct_files(paths):
        if not (code := language or named_language(path, languages)):
            raise LanguageError(
                f"the name of {path} gives no language; state it, as in --text-lang {languages[1]}"
            )
        code = normalize_language(code, keep_variant=True)
        matching = [it for it in languages if language_matches(code, it)]
        if code not in languages and len(matching) != 1:
            raise LanguageError(
                f"{path} is in {code}; give text in {languages[0]} or {languages[1]}"
            )
        side = languages.index(code if code in languages else matching[0])
        texts.append(MonolingualCorpus(Source(path), languages, side))
    return texts


def named_language(path: Path, expected: tuple[str, ...] = ()) -> str:
    """The language that a file's name gives, or nothing. `expected` codes need not be listed."""
    return _read_name(path, expected).language


def _distinct_languages(first: str, second: str) -> tuple[str, str]:
    first, second = (normalize_language(code, keep_variant=True) for code in (first, second))
    if first == second:
        raise LanguageError(f"both languages are {first}; name two, as in --langs pl,en")
    return first, second


def _distinct_files(paths: Iterable[str | PathLike[str]]) -> list[Path]:
    files: dict[Path, Path] = {}
    for path in map(Path, paths):
        try:
            mode = path.stat().st_mode
        except OSError as error:
            raise unreadable(path, error) from error
        if stat.S_ISDIR(mode):
            raise unreadable(path, IsADirectoryError())
        if not stat.S_ISREG(mode):
            # Taking the digest would use up a pipe, and leave no pairs.
            raise CorpusError(f"{path} is a pipe or a device; save its text to a file first")
        files.setdefault(path.parent.resolve() / path.name, path)
    return list(files.values())


def _read_name(path: Path, wanted: tuple[str, ...]) -> _Side:
    name = Path(path.name)
    for endings in (COMPRESSED_ENDINGS, (".txt",)):
        if name.suffix.lower() in endings:
            name = name.with_suffix("")
    stem, _, ending = name.name.rpartition(".")
    if is_language_ending(ending) or any(language_matches(ending, code) for code in wanted):
        return _Side(path, stem, normalize_language(ending, keep_variant=True))
    return _Side(path, name.name, "")


def _label_unnamed(sides: list[_Side], wanted: tuple[str, str] | None) -> list[_Side]:
    unnamed = [side for side in sides if not side.language]
    if not unnamed:
        return sides
    if len(unnamed) != 2:
        raise CorpusError(
            f"{unnamed[0].path} has no partner, as its name gives no language; name the two sides "
            "like train.pl and train.en, or give just two files and --langs"
        )
    first, second = unnamed
    if wanted is None:
        raise LanguageError(
            f"the names of {first.path} and {second.path} give no languages; "
            "state them in that order, as in --langs pl,en"
        )
    # No file name holds a slash, so this stem brings together these two files only.
    labelled = {
        first: _Side(first.path, "/", wanted[0]),
        second: _Side(second.path, "/", wanted[1]),
    }
    return [labelled.get(side, side) for side in sides]


def _group_by_name(sides: list[_Side]) -> list[list[_Side]]:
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


def _languages_of(group: list[_Side]) -> tuple[str, str]:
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


def _choose_files(group: list[_Side], wanted: tuple[str, str]) -> tuple[Path, Path]:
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
    return first[0].path, second[0].path


def _candidates(group: list[_Side], language: str) -> list[_Side]:
    exact = [side for side in group if side.language == language]
    return exact or [side for side in group if language_matches(side.language, language)]


def _no_partner(side: _Side, wanted: tuple[str, str] | None) -> CorpusError:
    others = (code for code in (*(wanted or ()), "en") if not language_matches(side.language, code))
    example = f"{side.stem}.{next(others, 'pl')}" if side.stem else f"{next(others, 'pl')}.txt"
    return CorpusError(
        f"{side.path} has no partner; also give its translation, with a name such as {example}"
    )


def _listed(sides: list[_Side]) -> str:
    *others, last = (str(side.path) for side in sides)
    return f"{', '.join(others)} and {last}"
