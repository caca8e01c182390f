"""The map steps of indexing. Each works on one shard of the input, and may run on any machine."""

from collections.abc import Iterator, Sequence
from itertools import compress, islice, pairwise
from typing import NamedTuple

import numpy as np

from indexer.links import LinkCounts, LinkSide, link_words
from indexer.models.lexicon import Lexicon
from indexer.store.arrays import U8, U32, Arrays
from indexer.store.columns import UNLINKED, Column
from indexer.store.segment import Segment
from indexer.store.texts import DELIMITER, encode_pair
from indexer.store.vocabulary import FIRST_WORD, Vocabulary
from indexer.writing.batch import Batch, count_links
from indexer.writing.encoder import Encoder
from indexer.writing.workspace import Handle, Workspace

_BYTES_PER_STEP = 500_000
_ELSEWHERE = 2**32 - 1  # in known counts: any word that a shard lacks


class Rows(NamedTuple):
    """Pairs as they were read. Each text, and each pair's details, ends in the delimiter."""

    texts: bytes
    details: bytes
    sources: U32
    places: U32

    @classmethod
    def of(
        cls, texts: Sequence[bytes], details: Sequence[bytes], sources: U32, places: U32
    ) -> "Rows":
        return cls(DELIMITER.join([*texts, b""]), DELIMITER.join([*details, b""]), sources, places)


def stored_rows(segment: Segment, size: int) -> Iterator[tuple[Rows, int]]:
    """Its live pairs, about `size` tokens at a time, with the number of their tokens."""
    segment.file.verify()  # or the damage would get a fresh checksum
    stored = zip(segment.texts, segment.units.records(), strict=True)
    first, second = (side.starts for side in segment.sides)
    live, step = segment.live(), max(1, size * len(segment) // segment.token_count)
    for begin in range(0, len(segment), step):
        end = min(begin + step, len(segment))
        kept = live[begin:end]
        if rows := list(compress(list(islice(stored, step)), kept.data)):
            texts, details = [encode_pair(*own) for own, _ in rows], [own for _, own in rows]
            columns = segment.sources[begin:end][kept], segment.places[begin:end][kept]
            tokens = int(first[end] - first[begin]) + int(second[end] - second[begin])
            yield Rows.of(texts, details, *columns), tokens
        segment.file.release_pages()


def row_arrays(rows: Sequence[Rows]) -> Arrays:
    return {
        "texts": np.frombuffer(b"".join(own.texts for own in rows), np.uint8),
        "details": np.frombuffer(b"".join(own.details for own in rows), np.uint8),
        "sources": np.concatenate([own.sources for own in rows]),
        "places": np.concatenate([own.places for own in rows]),
    }


class Part(NamedTuple):
    """Rows that were encoded together. A shard is one or more."""

    rows: Handle
    tokens: Handle
    ids: Handle  # by side: the index's id for each of the part's own
    size: int  # in tokens, and details that take as much memory


class Linking(NamedTuple):
    """How a shard's words are to be linked."""

    known: Handle | None  # link counts
    earlier: Handle | None = None  # the shard's own links, which those include
    passes: float | None = None


def encode(
    work: Workspace,
    rows: Handle,
    languages: Sequence[str],
    version: int,
    marked: Sequence[frozenset[str]],
) -> Handle:
    """The rows' tokens, under ids of their own, and the words that those stand for."""
    encoders = [Encoder(languages[side], version, marked[side]) for side in (0, 1)]
    columns: list[list[Column]] = [[], []]
    for texts in _decoded(work.get(rows).arrays["texts"]):
        for side, encoder in enumerate(encoders):
            columns[side].append(encoder.encode(texts[side::2]))
    arrays: Arrays = {}
    for side, encoder in enumerate(encoders):
        arrays[f"words{side}"], arrays[f"shapes{side}"], _ = Column.joined(columns[side])
        keys = DELIMITER.join([*map(str.encode, encoder.ids), b""])
        arrays[f"keys{side}"] = np.frombuffer(keys, np.uint8)
        arrays[f"kinds{side}"] = np.array(encoder.kinds, np.uint8)
    return work.put(arrays)


def link(work: Workspace, shard: Sequence[Part], words: Handle, how: Linking, jobs: int) -> Handle:
    """A shard's links, and their counts."""
    vocabularies = [Vocabulary.of(work.get(words).arrays, side) for side in (0, 1)]
    columns = _columns(work, shard, None)
    first, second = (
        LinkSide(column.words, column.starts(), vocabulary)
        for column, vocabulary in zip(columns, vocabularies, strict=True)
    )
    known = how.known and _known_counts(Lexicon.from_arrays(work.get(how.known).arrays), columns)
    earlier = how.earlier and _links(work, how.earlier)
    links = link_words(first, second, known=known, earlier=earlier, passes=how.passes, jobs=jobs)
    linked = [column._replace(links=own) for column, own in zip(columns, links, strict=True)]
    counts = count_links(linked, vocabularies).arrays()
    return work.put({"links0": links[0], "links1": links[1], **counts})


def sort(
    work: Workspace, shard: Sequence[Part], words: Handle, links: Handle | None, jobs: int
) -> Handle:
    """The shard as a segment."""
    vocabularies = [Vocabulary.of(work.get(words).arrays, side) for side in (0, 1)]
    rows = [work.get(part.rows).arrays for part in shard]
    texts = [text for own in rows for text in _pairs(own["texts"])]
    details = [text for own in rows for text in own["details"].tobytes().split(DELIMITER)[:-1]]
    sources, places = (
        np.concatenate([own[name] for own in rows]) for name in ("sources", "places")
    )
    batch = Batch(_columns(work, shard, links), texts, details, sources, places)
    return work.put(*batch.segment_contents(vocabularies, jobs))


def _pair_bounds(texts: U8) -> list[int]:
    return [0, *(np.flatnonzero(texts == DELIMITER[0])[1::2] + 1).tolist()]


def _pairs(texts: U8) -> Iterator[bytes]:
    return (texts.data[begin : end - 1].tobytes() for begin, end in pairwise(_pair_bounds(texts)))


def _decoded(texts: U8) -> Iterator[list[str]]:
    """Both texts of each pair in turn, a few pairs at a time."""
    bounds = np.array(_pair_bounds(texts))
    cuts = bounds[1:][np.diff(bounds // _BYTES_PER_STEP) > 0].tolist()
    for begin, end in pairwise(sorted({0, *cuts, len(texts)})):
        yield [text.decode() for text in texts[begin : end - 1].tobytes().split(DELIMITER)]


def _links(work: Workspace, linked: Handle) -> tuple[U8, U8]:
    arrays = work.get(linked).arrays
    return arrays["links0"], arrays["links1"]


def _columns(
    work: Workspace, shard: Sequence[Part], linked: Handle | None
) -> tuple[Column, Column]:
    def column(side: int) -> Column:
        parts = []
        for part in shard:
            tokens = work.get(part.tokens).arrays
            words = work.get(part.ids).arrays[f"ids{side}"][tokens[f"words{side}"]]
            unlinked = np.full(len(words), UNLINKED, np.uint8)
            parts.append(Column(words, tokens[f"shapes{side}"], unlinked))
        joined = Column.joined(parts)
        return joined._replace(links=_links(work, linked)[side]) if linked else joined

    return column(0), column(1)


def _known_counts(lexicon: Lexicon, columns: Sequence[Column]) -> LinkCounts:
    """Those among the shard's own words, and enough of the others for each word's totals."""
    used = [np.zeros(max(len(totals), FIRST_WORD), np.bool_) for totals in lexicon.totals]
    for own, column in zip(used, columns, strict=True):
        own[column.words[column.words < len(own)]] = own[:FIRST_WORD] = True
    entries = lexicon.among(*used)
    ids, counts = [[entries.first], [entries.second]], [entries.counts]
    for side, totals in enumerate(lexicon.totals):
        words = np.flatnonzero(used[side][: len(totals)]).astype(np.uint32)
        listed = np.bincount(entries[side], entries.counts, len(totals))[words]
        ids[side].append(words)
        ids[1 - side].append(np.full(len(words), _ELSEWHERE, np.uint32))
        counts.append(totals[words] - listed.astype(np.uint32))
    unlisted = int(lexicon.totals[0].sum()) - sum(int(own.sum()) for own in counts)
    for column_ids in ids:
        column_ids.append(np.array([_ELSEWHERE], np.uint32))
    counts.append(np.array([max(unlisted, 0)], np.uint32))
    return LinkCounts(*map(np.concatenate, (*ids, counts)))
