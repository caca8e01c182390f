"""Whoosh's codec interface over the segments of a snapshot. It only reads."""

from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from whoosh.codec import base
from whoosh.reading import TermInfo, TermNotFound

from indexer.search.cursor import TermCursor
from indexer.search.fields import OriginField, TextField
from indexer.search.postings import Postings, PostingsMatcher
from indexer.search.schema import ORIGIN
from indexer.snapshot import Hits, Snapshot
from indexer.store.segment import Side

Term = tuple[str, bytes]
NGramFinder = Callable[[int, tuple[str, ...], int | None], list[Hits]]

_CACHED_TERMS = 16  # Whoosh asks about a term several times in a row


def open_segments(snapshot: Snapshot) -> list["ArraySegment"]:
    # Whoosh asks each segment in turn, but a sample is drawn from all of them together.
    @lru_cache(_CACHED_TERMS)
    def find(side: int, keys: tuple[str, ...], limit: int | None) -> list[Hits]:
        words = [word for word in map(snapshot.vocabularies[side].id_of, keys) if word is not None]
        return snapshot.hits(side, words, limit) if 0 < len(words) == len(keys) else []

    return [ArraySegment(snapshot, number, find) for number in range(len(snapshot.segments))]


class ArraySegment(base.Segment):
    """A document is a pair, under the same number."""

    def __init__(self, snapshot: Snapshot, number: int, find: NGramFinder) -> None:
        self.snapshot = snapshot
        self.number = number
        self.stored = snapshot.segments[number]
        self.name = self.stored.record.file.name
        self.fields: dict[str, TextField | OriginField] = {
            language: TextField(snapshot, number, side)
            for side, language in enumerate(snapshot.languages)
        }
        self.fields[ORIGIN] = OriginField(snapshot, number)
        self._find = find

    def codec(self) -> "ArrayCodec":
        return ArrayCodec()

    def doc_count_all(self) -> int:
        return len(self.stored)

    def deleted_count(self) -> int:
        return len(self.stored) - self.stored.live_count

    def deleted_docs(self) -> frozenset[int]:
        return self._removed

    def is_deleted(self, docnum: int) -> bool:
        return docnum in self._removed

    def find_ngram(
        self, language: str, keys: tuple[str, ...], limit: int | None
    ) -> tuple[Side, Hits] | None:
        languages = self.snapshot.languages
        exact = language in languages  # far quicker than matching a language's variants
        side = languages.index(language) if exact else self.snapshot.side_of(language)
        for hits in self._find(side, keys, limit):
            if hits.segment == self.number:
                return self.stored.sides[side], hits
        return None

    @cached_property
    def _removed(self) -> frozenset[int]:
        return frozenset(np.flatnonzero(~self.stored.live()).tolist())


class ArrayCodec(base.Codec):
    def terms_reader(self, storage: Any, segment: ArraySegment) -> "ArrayTermsReader":
        return ArrayTermsReader(segment)

    def per_document_reader(self, storage: Any, segment: ArraySegment) -> "ArrayDocumentReader":
        return ArrayDocumentReader(segment)


class ArrayTermsReader(base.TermsReader):
    def __init__(self, segment: ArraySegment) -> None:
        fields = self._fields = segment.fields

        @lru_cache(_CACHED_TERMS)
        def find(fieldname: str, text: bytes) -> Postings | None:
            return fields[fieldname].postings(text.decode()) if fieldname in fields else None

        self._find = find

    def __contains__(self, term: Term) -> bool:
        return self._find(*term) is not None

    def indexed_field_names(self) -> list[str]:
        return sorted(self._fields)

    def cursor(self, fieldname: str, fieldobj: Any = None) -> TermCursor:
        return TermCursor(self._fields[fieldname].terms)

    def terms(self) -> Iterator[Term]:
        return self.terms_from("", b"")

    def terms_from(self, fieldname: str, prefix: bytes) -> Iterator[Term]:
        for name in self.indexed_field_names():
            if name >= fieldname:
                cursor = self.cursor(name)
                text = cursor.find(prefix if name == fieldname else "")
                while text is not None:
                    yield name, text.encode()
                    text = cursor.next()

    def items(self) -> Iterator[tuple[Term, TermInfo]]:
        return self.items_from("", b"")

    def items_from(self, fieldname: str, prefix: bytes) -> Iterator[tuple[Term, TermInfo]]:
        return ((term, self.term_info(*term)) for term in self.terms_from(fieldname, prefix))

    def term_info(self, fieldname: str, text: bytes) -> TermInfo:
        postings = self._find(fieldname, text)
        if postings is None:
            raise KeyError((fieldname, text))
        lengths = self._fields[fieldname].lengths[postings.pairs]
        return TermInfo(
            weight=len(postings.offsets),
            df=len(postings.pairs),
            minlength=int(lengths.min()),
            maxlength=int(lengths.max()),
            maxweight=int(np.diff(postings.bounds).max()),
            minid=int(postings.pairs[0]),
            maxid=int(postings.pairs[-1]),
        )

    def matcher(
        self, fieldname: str, text: bytes, format_: Any, scorer: Any = None
    ) -> PostingsMatcher:
        postings = self._find(fieldname, text)
        if postings is None:
            raise TermNotFound(f"{fieldname}:{text!r}")
        return PostingsMatcher(postings, (fieldname, text), scorer)


class ArrayDocumentReader(base.PerDocumentReader):
    def __init__(self, segment: ArraySegment) -> None:
        self._segment = segment
        self._field_lengths: dict[str, int] = {}

    def doc_count(self) -> int:
        return self._segment.stored.live_count

    def doc_count_all(self) -> int:
        return self._segment.doc_count_all()

    def has_deletions(self) -> bool:
        return self._segment.deleted_count() > 0

    def is_deleted(self, docnum: int) -> bool:
        return self._segment.is_deleted(docnum)

    def deleted_docs(self) -> frozenset[int]:
        return self._segment.deleted_docs()

    def doc_field_length(self, docnum: int, fieldname: str, default: int = 0) -> int:
        return int(self._segment.fields[fieldname].lengths[docnum]) or default

    def field_length(self, fieldname: str) -> int:
        if fieldname not in self._field_lengths:  # asked for each term of a query
            self._field_lengths[fieldname] = int(self._segment.fields[fieldname].lengths.sum())
        return self._field_lengths[fieldname]

    def min_field_length(self, fieldname: str) -> int:
        return int(self._segment.fields[fieldname].lengths.min())

    def max_field_length(self, fieldname: str) -> int:
        return int(self._segment.fields[fieldname].lengths.max())

    def stored_fields(self, docnum: int) -> dict[str, str]:
        snapshot = self._segment.snapshot
        pair = snapshot.pair(snapshot.first_pairs[self._segment.number] + docnum)
        first, second = snapshot.languages
        return {first: pair.first, second: pair.second, ORIGIN: pair.origin}
