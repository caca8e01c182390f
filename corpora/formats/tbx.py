"""Termbases in TBX of 2008 and of version 3. A pair's place is the number of its entry."""

from collections.abc import Iterator, Sequence
from functools import partial

from lxml.etree import _Element as Element

from corpora.corpus import Corpus, FileCorpus
from corpora.errors import CorpusError, LanguageError
from corpora.formats.xml_languages import Unit, listed, own_languages, tidy_code
from corpora.formats.xml_parsing import XML_LANG, local_name, read_units
from corpora.languages import language_matches
from corpora.pairs import Pair
from corpora.source import Source
from corpora.units.details import (
    DEPRECATED,
    Details,
    Heading,
    Metadata,
    Note,
    Variant,
    prop,
    stamp,
)
from corpora.units.indexing import indexed_pair

__all__ = ["open_tbx"]

_STATUSES = ("administrativeStatus", "usageStatus", "normativeAuthorization", "termStatus")
_BARRED = ("deprecated", "superseded", "notrecommended", "obsolete", "forbidden")
_RANKS = {"preferred": 2, "standardized": 2, "admitted": 0}  # a term without a status has 1
_STATUS = "x-status"
_EVENTS = {"origination": "creation", "creation": "creation", "modification": "change"}


def open_tbx(source: Source, languages: tuple[str, str] | None) -> Corpus:
    languages = languages or own_languages(source, _entries(source.silent(), ()))
    usable, deprecated = (partial(_pairs, source, languages, own) for own in (False, True))
    return FileCorpus(source, languages, usable, deprecated=deprecated)


def _entries(source: Source, languages: Sequence[str]) -> Iterator[Unit]:
    entries = read_units(source, ("tbx", "martif"), ("termEntry", "conceptEntry"), languages)
    for place, entry in enumerate(entries, 1):
        codes, terms = [], []
        for section in entry.iterchildren("{*}langSet", "{*}langSec"):
            for group in section.iterchildren("{*}tig", "{*}ntig", "{*}termSec"):
                if (term := _term(group, section.get(XML_LANG, ""))).segment:
                    codes.append(tidy_code(term.language))
                    terms.append(term)
        identity = (("tuid", name),) if (name := entry.get("id")) else ()
        metadata = Metadata((*identity, *_stamps(entry)), tuple(_notes(entry)))
        yield Unit(place, tuple(codes), terms.__getitem__, metadata, Metadata())


def _term(group: Element, language: str) -> Variant:
    term = next(group.iter("{*}term"), None)
    text = "" if term is None else _text(term)
    statuses = (own for own in group.iter() if (own.get("type") or local_name(own)) in _STATUSES)
    notes = [prop(_STATUS, _text(status)) for status in statuses]
    if any(note.text.lower().replace(" ", "").startswith(_BARRED) for note in notes):
        notes.append(prop(DEPRECATED, "yes"))
    metadata = Metadata(tuple(_stamps(group)), (*notes, *_notes(group)))
    return Variant((text,) if text else (), metadata, language)


def _notes(parent: Element) -> Iterator[Note]:
    for child in parent:
        name, kind = local_name(child), child.get("type")
        if name.endswith("Grp") and name != "transacGrp":
            yield from _notes(child)
        elif name == "note":
            yield Note("note", (), _text(child))
        elif name in ("descrip", "admin", "termNote") and kind not in _STATUSES:
            yield prop(f"x-{kind or name}", _text(child))


def _stamps(parent: Element) -> list[tuple[str, str]]:
    found: dict[str, str] = {}
    for group in parent.iterchildren("{*}transacGrp"):
        parts = {local_name(part): _text(part) for part in group}
        if event := _EVENTS.get(parts.get("transac", "")):
            found |= stamp(event, parts.get("date", ""), parts.get("transacNote", ""))
    return list(found.items())


def _text(element: Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split())


def _pairs(source: Source, languages: tuple[str, str], deprecated: bool) -> Iterator[Pair]:
    """Each synonym with the other language's best term. The best come last, and so they win."""
    found: dict[str, None] = {}
    paired = lacking = 0
    for entry in _entries(source, languages):
        found |= dict.fromkeys(entry.codes)
        firsts, seconds = (_terms(entry, *own) for own in (languages, languages[::-1]))
        paired += bool(firsts and seconds)
        lacking += not (firsts and seconds)
        for first, second in _combined(firsts, seconds, deprecated):
            details = Details(Heading(), entry.metadata, (first, second))
            yield indexed_pair(details, source.name, entry.place)
    wanted = " and ".join(languages)
    if not paired + lacking:
        raise CorpusError(f"{source.label} holds no entries; export it again")
    if not paired:
        raise LanguageError(
            f"{source.label} has no entry in both {wanted} (found: {listed(found)}); "
            "choose two of those with --langs, in a separate index"
        )
    if lacking:
        source.notify(
            f"{source.label}: left out the entries that are not in both {wanted}: {lacking:,}."
        )


def _terms(entry: Unit, language: str, other: str) -> list[Variant]:
    """The best last. Among equals, that is the first in the file."""
    own = (
        entry.variant(at)
        for at, code in enumerate(entry.codes)
        if code != other and language_matches(code, language)
    )
    return sorted(own, key=_rank, reverse=True)[::-1]


def _combined(
    firsts: list[Variant], seconds: list[Variant], deprecated: bool
) -> list[tuple[Variant, Variant]]:
    if deprecated:
        both = ((first, second) for first in firsts for second in seconds)
        return [pair for pair in both if min(map(_rank, pair)) < 0]
    firsts, seconds = ([term for term in own if _rank(term) >= 0] for own in (firsts, seconds))
    if not (firsts and seconds):
        return []
    return [*((firsts[-1], own) for own in seconds[:-1]), *((own, seconds[-1]) for own in firsts)]


def _rank(term: Variant) -> int:
    status = (term.metadata.prop(_STATUS) or "").lower()
    rank = next((rank for name, rank in _RANKS.items() if status.startswith(name)), 1)
    return -1 if term.metadata.prop(DEPRECATED) else rank
