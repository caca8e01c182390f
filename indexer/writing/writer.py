"""Adding and removing pairs within one transaction."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from corpora import Pair, tokens
from corpora.units.details import encoded, encoded_heading
from indexer.links import LinkCounts, LinkSide, link_words
from indexer.models.lexicon import Lexicon
from indexer.models.statistics import Statistics
from indexer.store.arrays import ArrayFile
from indexer.store.manifest import SegmentRecord, SourceRecord
from indexer.store.segment import Segment
from indexer.store.texts import encode_pair
from indexer.store.vocabulary import Vocabulary
from indexer.writing.batch import Batch, live_columns
from indexer.writing.encoder import Encoder
from indexer.writing.estimation import count_links, estimate_recent, estimate_statistics
from indexer.writing.options import WriteOptions
from indexer.writing.transaction import Transaction

# Memory at the peak of building a segment, as measured. The fixed part shrinks with a small budget.
_FIXED_BYTES = 400 << 20
_BYTES_PER_TOKEN = 56
_CHARACTERS_PER_STEP = 500_000
_RETRAINING_GROWTH = 1.5
_MOST_RECENT_TOKENS = 600_000
_MOST_RECENT_SHARE = 0.2
_SMALL_SEGMENT_TOKENS = 50_000
_MERGE_RATIO = 2


class Writer:
    def __init__(self, change: Transaction, options: WriteOptions, afresh: bool = False) -> None:
        """With `afresh`, nothing of the old index stays but its languages and weights."""
        before = None if afresh else change.before
        self._change = change
        self._manifest = change.manifest
        self._options = options
        usable = max(options.memory - _FIXED_BYTES, options.memory // 5)
        self._most_tokens = usable // _BYTES_PER_TOKEN
        self._pending: list[Batch] = []
        self._pending_size = 0  # in tokens, and details that take as much memory
        self._pending_monolingual = False
        self._pairs_read = 0
        self._segments: list[Segment] = []
        self._lexicons: list[Lexicon] = []
        self._stored_words: tuple[Vocabulary, ...] = ()
        if before is None:
            self._manifest.tokenizer = tokens.VERSION
            self._manifest.sources = []
            self._manifest.statistics = None
            self._manifest.tokens_at_training = 0
        else:
            self._segments += before.all_segments
            self._lexicons += before.statistics.lexicons
            self._stored_words = before.vocabularies
        vocabularies = self._stored_words or [Vocabulary.empty()] * 2
        self._encoders = [
            Encoder(vocabulary, language, self._manifest.tokenizer)
            for vocabulary, language in zip(vocabularies, self._manifest.languages, strict=True)
        ]
        self._source_ids = {it: number for number, it in enumerate(self._manifest.sources)}

    def add(self, pairs: Iterable[Pair], source: SourceRecord) -> int:
        """Returns how many there were. For `Role.TEXT`, one side of each pair is empty.

        Each pair gives `source` its name, and its heading if it has one.
        """
        already_read = self._pairs_read
        for step in _in_steps(pairs):
            if self._pending_monolingual != source.role.is_apart:
                self._flush()
                self._pending_monolingual = source.role.is_apart
            self._pending.append(batch := self._encode(step, source))
            self._pending_size += (
                batch.token_count + sum(map(len, batch.details)) // _BYTES_PER_TOKEN
            )
            self._pairs_read += len(step)
            self._report("reading")
            if self._pending_size >= self._most_tokens:
                self._flush()
        return self._pairs_read - already_read

    def remove(self, removed: dict[Segment, NDArray[np.intp]]) -> None:
        """Mark pairs, given by their numbers within segments of the index as it was."""
        for segment, pairs in removed.items():
            live = segment.live()
            live[pairs] = False
            at = self._segments.index(segment)
            if live.any():
                bits = np.packbits(~live, bitorder="little")
                marks = self._change.write("removed", {"removed": bits})
                self._segments[at] = self._open(segment.record._replace(removed=marks))
            else:
                del self._segments[at]

    def commit(self) -> None:
        self._flush()
        self._update_statistics()
        self._merge_small_segments()
        first, second = self._vocabularies()
        if (first, second) != self._stored_words:
            arrays = first.arrays(0) | second.arrays(1)
            self._manifest.vocabulary = self._change.write("vocabulary", arrays)
        self._manifest.segments = [segment.record for segment in self._segments]
        self._change.commit()

    def _encode(self, pairs: list[Pair], source: SourceRecord) -> Batch:
        firsts, seconds, files, places = zip(*pairs, strict=True)
        details = [pair.details for pair in pairs]
        origins = [(file, own and own.heading) for file, own in zip(files, details, strict=True)]
        ids = {}
        for origin, own in dict(zip(origins, details, strict=True)).items():
            heading = (own and encoded_heading(own.heading)) or source.heading
            ids[origin] = self._source_id(source._replace(name=origin[0], heading=heading))
        return Batch(
            (self._encoders[0].encode(firsts, seconds), self._encoders[1].encode(seconds, firsts)),
            list(map(encode_pair, firsts, seconds)),
            [encoded(own) if own else b"" for own in details],
            np.array([ids[origin] for origin in origins], np.uint32),
            np.array(places, np.uint32),
        )

    def _source_id(self, source: SourceRecord) -> int:
        if source not in self._source_ids:
            self._source_ids[source] = len(self._manifest.sources)
            self._manifest.sources.append(source)
        return self._source_ids[source]

    def _flush(self) -> None:
        if not self._pending:
            return
        if not self._pending_monolingual:
            self._reopen_if_outgrown()
        batch, self._pending, self._pending_size = Batch.joined(self._pending), [], 0
        if not self._pending_monolingual:
            batch = self._linked(batch)
        self._segments.append(self._store(batch, False, self._pending_monolingual))

    def _reopen_if_outgrown(self) -> None:
        """Links learnt from a fraction of the corpus are poor, so a grown corpus is linked anew.

        Growth by a fixed factor keeps the total work in step with the corpus.
        """
        paired = [it for it in self._segments if not it.record.monolingual]
        total = sum(it.token_count for it in paired) + sum(it.token_count for it in self._pending)
        outgrown = total >= _RETRAINING_GROWTH * self._manifest.tokens_at_training
        if not paired or (outgrown and total <= self._most_tokens):
            self._pending[:0] = map(Batch.of, paired)
            self._segments = [it for it in self._segments if it.record.monolingual]
            self._lexicons = []
            self._manifest.statistics = None
            self._manifest.tokens_at_training = total

    def _linked(self, batch: Batch) -> Batch:
        self._report("linking words")
        vocabularies = self._vocabularies()
        known = None
        if self._lexicons:
            self._lexicons = [lexicon := Lexicon.summed(self._lexicons)]
            known = LinkCounts(lexicon.first_words(), lexicon.columns, lexicon.counts)
        first, second = batch.columns
        links = link_words(
            LinkSide(first.words, first.starts(), vocabularies[0]),
            LinkSide(second.words, second.starts(), vocabularies[1]),
            known=known,
            jobs=self._options.jobs,
        )
        columns = first._replace(links=links[0]), second._replace(links=links[1])
        self._lexicons.append(count_links(columns, vocabularies))
        return batch._replace(columns=columns)

    def _store(self, batch: Batch, settled: bool, monolingual: bool) -> Segment:
        self._report("sorting")
        contents = batch.segment_contents(self._vocabularies(), self._options.jobs)
        file = self._change.write("segment", *contents)
        segment = self._open(SegmentRecord(file, None, settled, monolingual))
        segment.file.release_pages()
        return segment

    def _update_statistics(self) -> None:
        """Redo the small recent statistics, or all of them once those are no longer small."""
        self._report("language models")
        recent = [it for it in self._segments if not it.record.settled]
        total = sum(it.token_count for it in self._segments)
        room = min(_MOST_RECENT_TOKENS, _MOST_RECENT_SHARE * total)
        manifest, vocabularies, jobs = self._manifest, self._vocabularies(), self._options.jobs
        manifest.recent_statistics = None
        if manifest.statistics is None or sum(it.token_count for it in recent) > room:
            _verify(self._segments)
            lexicon = Lexicon.summed(self._lexicons)
            contents = estimate_statistics(
                self._segments, lexicon, vocabularies, manifest.languages, self._most_tokens, jobs
            )
            manifest.statistics = self._change.write("statistics", *contents)
            for segment in recent:
                segment.record = segment.record._replace(settled=True)
        elif recent:
            _verify(recent)
            paired = [it for it in recent if not it.record.monolingual]
            lexicon = Lexicon.summed([count_links(live_columns(it), vocabularies) for it in paired])
            main = Statistics(ArrayFile(self._change.folder, manifest.statistics), None)
            classes = [main.classes(side) for side in (0, 1)]
            contents = estimate_recent(
                recent, lexicon, vocabularies, manifest.sources, classes, jobs
            )
            manifest.recent_statistics = self._change.write("statistics", *contents)

    def _merge_small_segments(self) -> None:
        """Merge the newest segments until sizes fall steeply, so that there are only a few."""
        for monolingual in (False, True):
            run: list[Segment] = []
            size = 0
            for segment in reversed(self._segments):
                if segment.record.monolingual != monolingual:
                    continue
                if run and not (
                    segment.record.settled == run[0].record.settled
                    and segment.token_count <= max(_MERGE_RATIO * size, _SMALL_SEGMENT_TOKENS)
                    and segment.token_count + size <= self._most_tokens
                ):
                    break
                run.insert(0, segment)
                size += segment.token_count
            if len(run) > 1:
                batch = Batch.joined([Batch.of(segment) for segment in run])
                merged = self._store(batch, run[0].record.settled, monolingual)
                self._segments = [*(it for it in self._segments if it not in run), merged]

    def _vocabularies(self) -> tuple[Vocabulary, Vocabulary]:
        return self._encoders[0].vocabulary(), self._encoders[1].vocabulary()

    def _open(self, record: SegmentRecord) -> Segment:
        return Segment(self._change.folder, record, self._vocabularies())

    def _report(self, stage: str) -> None:
        if self._options.progress:
            self._options.progress(stage, self._pairs_read)


def _in_steps(pairs: Iterable[Pair]) -> Iterator[list[Pair]]:
    step: list[Pair] = []
    characters = 0
    for pair in pairs:
        # The parts of a unit stay in its segment.
        if characters >= _CHARACTERS_PER_STEP and not (pair.details and pair.details.is_part):
            yield step
            step, characters = [], 0
        step.append(pair)
        characters += len(pair.first) + len(pair.second)
    if step:
        yield step


def _verify(segments: list[Segment]) -> None:
    """Estimation trusts its input."""
    for segment in segments:
        segment.file.verify()
        segment.file.release_pages()
