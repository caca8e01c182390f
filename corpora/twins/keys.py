"""The pairs of two resource files: the texts that have the same key."""

from collections.abc import Iterator

from corpora.documents.resources.entries import Entry
from corpora.documents.resources.resource import Resource
from corpora.documents.resources.values import as_setting
from corpora.documents.units import as_stored
from corpora.pairs import Pair
from corpora.units.codes import words_of
from corpora.units.details import KEY, PLURAL, Details, Metadata, Variant, prop
from corpora.units.indexing import indexed_pair

NO_KEY = "key missing or empty in the twin"


def paired_by_key(
    files: tuple[Resource, Resource], languages: tuple[str, str], name: str
) -> Iterator[tuple[Pair, str]]:
    """Each pair, and the cause if it is to be left out. Its place is its key's number."""
    firsts, seconds = ({entry.path: entry for entry in file.entries} for file in files)
    for place, path in enumerate({**firsts, **seconds}, 1):
        entries = firsts.get(path), seconds.get(path)
        first, second = entries
        found = list(_details(files, (first, second), languages)) if first and second else []
        yield from ((indexed_pair(details, name, place), "") for details in found)
        one, other = (max(map(own.text, own.forms), key=len) if own else "" for own in entries)
        if (one or other) and not found:
            yield Pair(one, other, name, place), NO_KEY


def _details(
    files: tuple[Resource, Resource], entries: tuple[Entry, Entry], languages: tuple[str, str]
) -> Iterator[Details]:
    """Each form of the side that has more goes with the form that it would be translated from."""
    sizes = [
        (len(own.wanted(language)), len(own.forms))
        for own, language in zip(entries, languages, strict=True)
    ]
    richer = int(sizes[1] >= sizes[0])
    for category in entries[richer].forms:
        origin = entries[1 - richer].form_for(category, languages[1 - richer], languages[richer])
        forms = (origin, category) if richer else (category, origin)
        if not all(entry.text(form) for entry, form in zip(entries, forms, strict=True)):
            continue
        sides = [files[side].pieces(entries[side], forms[side]) for side in (0, 1)]
        if not all(map(words_of, sides)):
            sides = list(map(as_setting, sides))
        first, second = (Variant(as_stored(pieces)) for pieces in sides)
        key = entries[0].key
        notes = prop(KEY, key), *[prop(PLURAL, category)] * bool(category)
        yield Details(metadata=Metadata((("tuid", key),), notes), variants=(first, second))
