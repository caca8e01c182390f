"""From pairs to segments, as a map and a reduce.

Shards are encoded, and their vocabularies merged. They are linked, and their counts summed. If
there are several, they are linked again from the counts of all. Then they are sorted, and joined.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from indexer.executors import Executor
from indexer.links.settings import SHARD_PASSES
from indexer.models.lexicon import Lexicon
from indexer.store.arrays import FileRecord
from indexer.store.manifest import Manifest, SegmentRecord
from indexer.store.texts import DELIMITER
from indexer.store.vocabulary import Vocabulary
from indexer.writing import shards
from indexer.writing.encoder import GrowingVocabulary
from indexer.writing.joining import MOST_JOINED, MOST_TOKENS, joined, opened
from indexer.writing.shards import Linking, Part, Rows
from indexer.writing.workspace import Handle, Workspace

T = TypeVar("T")

# Memory at the peak of building a shard, as measured. The fixed part shrinks with a small budget.
_FIXED_BYTES = 400 << 20
BYTES_PER_TOKEN = 56


def tokens_within(memory: int) -> int:
    return max(memory - _FIXED_BYTES, memory // 5) // BYTES_PER_TOKEN


class Setting(NamedTuple):
    """What all the stages of one change work with."""

    manifest: Manifest
    words: Sequence[GrowingVocabulary]
    work: Workspace
    executor: Executor
    most_tokens: int  # in a shard
    report: Callable[[str], None]
    write: Callable[..., FileRecord]  # a file of the index

    def vocabularies(self) -> tuple[Vocabulary, Vocabulary]:
        return self.words[0].vocabulary(), self.words[1].vocabulary()


class Parts:
    """Rows on their way to being encoded."""

    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self._waiting: list[Rows] = []
        self._waiting_size = self._size = 0
        self._started: list[tuple[Handle, Callable[[], Handle]]] = []

    def add(self, rows: Rows, tokens: int) -> None:
        """`tokens` may be a guess."""
        self._waiting.append(rows)
        self._waiting_size += tokens + len(rows.details) // BYTES_PER_TOKEN
        if self._waiting_size >= self._setting.executor.shard_size(
            self._size, self._setting.most_tokens
        ):
            self._start()

    def finish(self) -> list[Part]:
        """Their words join the vocabularies in the order of the input."""
        self._start()
        work, parts = self._setting.work, []
        for rows, wait in self._started:
            arrays = work.get(tokens := wait()).arrays
            ids, size = {}, len(work.get(rows).arrays["details"]) // BYTES_PER_TOKEN
            for side, words in enumerate(self._setting.words):
                keys = arrays[f"keys{side}"].tobytes().split(DELIMITER)[:-1]
                ids[f"ids{side}"] = words.merge(
                    map(bytes.decode, keys), arrays[f"kinds{side}"].data
                )
                size += len(arrays[f"words{side}"])
            parts.append(Part(rows, tokens, work.put(ids), size))
        self._started = []
        return parts

    def _start(self) -> None:
        if not self._waiting:
            return
        manifest, words, work, executor, *_ = self._setting
        rows = work.put(shards.row_arrays(self._waiting))
        self._size += self._waiting_size
        self._waiting, self._waiting_size = [], 0
        marked = [frozenset(own.marked) for own in words]
        step = partial(shards.encode, work, rows, manifest.languages, manifest.tokenizer, marked)
        self._started.append((rows, executor.submit(step)))


def build_segments(
    setting: Setting, parts: Sequence[Part], known: Sequence[Lexicon] | None
) -> tuple[list[FileRecord], list[Lexicon]]:
    """Returns their files, and the link counts with theirs. Without `known`, nothing is linked."""
    work, executor = setting.work, setting.executor
    first, second = setting.vocabularies()
    words = work.put(first.arrays(0) | second.arrays(1))
    all_shards = list(_grouped(parts, setting))
    links: Sequence[Handle | None] = [None] * len(all_shards)
    counts: list[Lexicon] = []
    if known is not None:
        setting.report("linking words")
        links, counts = _link(setting, all_shards, words, known)
    setting.report("sorting")
    pieces = executor.map(
        [
            partial(shards.sort, work, shard, words, own, executor.jobs)
            for shard, own in zip(all_shards, links, strict=True)
        ]
    )
    work.drop(handle for part in parts for handle in (part.rows, part.tokens, part.ids))
    if len(pieces) == 1:
        return [setting.write("segment", *work.get(pieces[0]))], counts
    setting.report("merging")
    files = [own if isinstance(own, FileRecord) else work.write(*own) for own in pieces]
    sizes = [sum(part.size for part in shard) for shard in all_shards]
    return [_join(setting, run) for run in _runs(files, sizes, lambda _: MOST_TOKENS)], counts


def _runs(
    items: Sequence[T], sizes: Sequence[int], most: Callable[[int], int]
) -> Iterator[list[T]]:
    """`most` gives the size of a run from that of all before it."""
    run: list[T] = []
    before = size = 0
    for item, own in zip(items, sizes, strict=True):
        if run and size + own > most(before):
            yield run
            run, before, size = [], before + size, 0
        run.append(item)
        size += own
    yield run


def _grouped(parts: Sequence[Part], setting: Setting) -> Iterator[list[Part]]:
    most = partial(setting.executor.shard_size, most=setting.most_tokens)
    return _runs(parts, [part.size for part in parts], most)


def _link(
    setting: Setting, all_shards: Sequence[Sequence[Part]], words: Handle, known: Sequence[Lexicon]
) -> tuple[list[Handle], list[Lexicon]]:
    work, executor = setting.work, setting.executor
    counts = before = [Lexicon.summed(known, work.allocate)] if known else []
    passes = SHARD_PASSES if len(all_shards) > 1 else None
    links: list[Handle] = []
    for _ in range(min(len(all_shards), 2)):
        handle = work.put(counts[0].arrays()) if counts else None
        ways = [
            Linking(handle, links[at] if links else None, passes) for at in range(len(all_shards))
        ]
        steps = [
            partial(shards.link, work, shard, words, how, executor.jobs)
            for shard, how in zip(all_shards, ways, strict=True)
        ]
        links, counts = executor.map(steps), before
        for at in range(0, len(links), MOST_JOINED):
            own = [Lexicon.from_arrays(work.get(it).arrays) for it in links[at : at + MOST_JOINED]]
            counts = [*counts, *own]
            if len(links) > 1:
                counts = [Lexicon.summed(counts, work.allocate)]
    return links, counts


def _join(setting: Setting, files: Sequence[FileRecord]) -> FileRecord:
    work = setting.work

    def join(run: Sequence[FileRecord], write: Callable[..., FileRecord]) -> FileRecord:
        segments = [opened((work.folder, SegmentRecord(file))) for file in run]
        file = write(*joined(segments, work, setting.executor))
        work.drop(run)
        return file

    while len(files) > MOST_JOINED:
        files = [
            join(files[at : at + MOST_JOINED], work.write)
            for at in range(0, len(files), MOST_JOINED)
        ]
    return join(files, partial(setting.write, "segment"))
