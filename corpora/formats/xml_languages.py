"""Choosing two languages in a file whose units each label their own texts."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from corpora.corpus import Corpus, FileCorpus
from corpora.errors import CorpusError, LanguageError
from corpora.languages import language_matches, normalize_language
from corpora.pairs import Pair
from corpora.source import Source
from corpora.units.details import Details, Heading, Metadata, Variant
from corpora.units.indexing import indexed_pair

__all__ = ["Unit", "corpus_of_units", "listed", "own_languages", "tidy_code"]

SAMPLED_UNITS = 10_000
_MOST_LISTED = 60


class Unit(NamedTuple):
    """Texts that translate one another, the original first. `codes` come from `tidy_code`."""

    place: int
    codes: tuple[str, ...]
    variant: Callable[[int], Variant]  # reads one of them, until the next unit is asked for
    metadata: Metadata
    header: Metadata


_Reader = Callable[[Source, Sequence[str]], Iterator[Unit]]


def corpus_of_units(source: Source, languages: tuple[str, str] | None, read: _Reader) -> Corpus:
    languages = languages or own_languages(source, read(source.silent(), ()))
    return FileCorpus(source, languages, partial(_pairs, source, languages, read))


@lru_cache(maxsize=1024)
def tidy_code(code: str) -> str:
    """A label in its usual spelling, or as it stands if it is no language code."""
    try:
        return normalize_language(code, keep_variant=True)
    except LanguageError:
        return code.strip()[:40]


def own_languages(source: Source, units: Iterable[Unit]) -> tuple[str, str]:
    found: dict[str, None] = {}
    has_rivals = False
    for number, unit in enumerate(units, 1):
        found.update(dict.fromkeys(filter(None, unit.codes)))
        has_rivals |= len({code.partition("-")[0] for code in unit.codes}) < len(set(unit.codes))
        if number >= SAMPLED_UNITS and len(found) > 1:
            break
    codes = [code for code in found if language_matches(code, code)]
    plain = list(dict.fromkeys(map(normalize_language, codes)))
    # Variants are kept only where one unit holds two of them.
    choices = codes if has_rivals else plain
    if len(choices) == 2:
        return choices[0], choices[1]
    if len(choices) > 2:
        raise LanguageError(
            f"{source.label} holds {len(codes)} languages ({listed(codes)}); "
            f"choose two, as in --langs {choices[0]},{choices[1]}"
        )
    raise LanguageError(
        f"{source.label} does not name two languages (found: {listed(found)}); "
        "state them, as in --langs en,pl, or give a file that holds translations"
    )


def _pairs(source: Source, languages: tuple[str, str], read: _Reader) -> Iterator[Pair]:
    found: dict[str, None] = {}
    paired = lacking = 0
    heading: Heading | None = None

    @lru_cache(maxsize=4096)
    def positions(codes: tuple[str, ...]) -> list[tuple[int, int]]:
        if len(found) < _MOST_LISTED:
            found.update(dict.fromkeys(filter(None, codes)))
        return _positions(codes, languages, list(found), source)

    for unit in read(source, languages):
        chosen = positions(unit.codes)
        paired += len(chosen)
        lacking += not chosen
        for places in chosen:
            first, second = map(unit.variant, places)
            heading = heading or Heading((first.language, second.language), unit.header)
            first, second = map(_under, (first, second), heading.languages)
            details = Details(heading, unit.metadata, (first, second))
            yield indexed_pair(details, source.name, unit.place)
    wanted = " and ".join(languages)
    if not paired and not lacking:
        raise CorpusError(f"{source.label} holds no translation units; export it again")
    if not paired:
        raise LanguageError(
            f"{source.label} has no unit in both {wanted} (found: {listed(found)}); "
            "choose two of those with --langs, in a separate index"
        )
    if lacking:
        source.notify(
            f"{source.label}: left out the units that are not in both {wanted}: {lacking:,} "
            f"(found: {listed(found)})."
        )


def _under(variant: Variant, language: str) -> Variant:
    """A file's usual labels are kept once."""
    return Variant(*variant[:2]) if variant.language == language else variant


def _positions(
    codes: tuple[str, ...], languages: tuple[str, str], seen: list[str], source: Source
) -> list[tuple[int, int]]:
    """Where a unit has the two sides. It may hold several translations under one label."""
    if len(codes) == 2 and "" in codes:
        codes = _completed(codes, languages)
    labels: list[str] = []
    for wanted, other in (languages, languages[::-1]):
        serving = [wanted] if wanted in codes else _serving(codes, wanted, [other, *labels], seen)
        if not serving:
            return []
        if len(serving) > 1:
            source.notify(
                f"{source.label} has {listed(serving)} in one unit; took {serving[0]}. "
                "--langs can name another."
            )
        labels.append(serving[0])
    firsts, seconds = ([at for at, code in enumerate(codes) if code == it] for it in labels)
    return [(firsts[0], at) for at in seconds] + [(at, seconds[0]) for at in firsts[1:]]


def _serving(codes: tuple[str, ...], wanted: str, taken: list[str], seen: list[str]) -> list[str]:
    """In the file's order and not the unit's, so that the same variant wins throughout."""
    ordered = dict.fromkeys([*(code for code in seen if code in codes), *codes])
    return [code for code in ordered if code not in taken and language_matches(code, wanted)]


def _completed(codes: tuple[str, ...], languages: tuple[str, str]) -> tuple[str, ...]:
    """A side without a label is in whichever language the other side is not."""
    first, second = codes
    is_reversed = language_matches(first, languages[1]) or language_matches(second, languages[0])
    defaults = languages[::-1] if is_reversed else languages
    return first or defaults[0], second or defaults[1]


def listed(codes: Iterable[str]) -> str:
    return ", ".join(list(codes)[:_MOST_LISTED]) or "none"
