"""Adding and removing pairs within one transaction."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from corpora import Pair, tokens
from corpora.units.details import encoded, encoded_heading
from indexer.executors import Executor, LocalExecutor
from indexer.models.lexicon import Lexicon
from indexer.models.statistics import Statistics
from indexer.store.arrays import ArrayFile, FileRecord
from indexer.store.manifest import SegmentRecord, SourceRecord
from indexer.store.segment import Segment
from indexer.store.texts import encode_pair
from indexer.store.vocabulary import Vocabulary
from indexer.writing.batch import Batch, count_links, live_columns
from indexer.writing.building import Parts, Setting, build_segments, tokens_within
from indexer.writing.encoder import GrowingVocabulary
from indexer.writing.estimation import estimate_recent, estimate_statistics
from indexer.writing.joining import MOST_JOINED, MOST_TOKENS, joined
from indexer.writing.options import WriteOptions
from indexer.writing.shards import Part, Rows, stored_rows
from indexer.writing.transaction import Transaction
from indexer.writing.workspace import Workspace

_CHARACTERS_PER_STEP = 500_000
_CHARACTERS_PER_TOKEN = 5
_HELD_SHARE = 16  # of the memory, one part in so many keeps what steps hand on
_RETRAINING_GROWTH = 1.5
_MOST_RELINKED = 20  # times what is added, past one shard: a correction must not take an hour
_MOST_RECENT_TOKENS = 600_000
_MOST_RECENT_SHARE = 0.2
_SMALL_SEGMENT_TOKENS = 50_000
_MERGE_RATIO = 2


class Writer:
    def __init__(self, change: Transaction, options: WriteOptions, afresh: bool = False) -> None:
        """With `afresh`, nothing of the old index stays but its languages and weights."""
        before = None if afresh else change.before
        self._change = change
        self._manifest = manifest = change.manifest
        self._options = options
        self._progress = _Progress(options)
        self._segments: list[Segment] = []
        self._lexicons: list[Lexicon] = []
        self._stored_words: tuple[Vocabulary, ...] = ()
        if before is None:
            manifest.tokenizer = tokens.VERSION
            manifest.sources = []
            manifest.statistics = None
            manifest.tokens_at_training = 0
        else:
            self._segments += before.all_segments
            self._lexicons += before.statistics.lexicons
            self._stored_words = before.vocabularies
        vocabularies = self._stored_words or [Vocabulary.empty()] * 2
        words = [
            GrowingVocabulary(vocabulary, language, manifest.tokenizer)
            for vocabulary, language in zip(vocabularies, manifest.languages, strict=True)
        ]
        work = Workspace(change.workspace, options.memory // _HELD_SHARE)
        change.resources.callback(work.close)
        executor, most_tokens = _executor(change, options, work), tokens_within(options.memory)
        self._setting = Setting(
            manifest, words, work, executor, most_tokens, self._progress.report, change.write
        )
        self._parts = {monolingual: Parts(self._setting) for monolingual in (False, True)}
        self._source_ids = {it: number for number, it in enumerate(manifest.sources)}

    def add(self, pairs: Iterable[Pair], source: SourceRecord) -> int:
        """Returns how many there were. For `Role.TEXT`, one side of each pair is empty.

        Each pair gives `source` its name, and its heading if it has one.
        """
        already_read = self._progress.pairs
        step_size = min(_CHARACTERS_PER_STEP, self._setting.most_tokens)
        for step, characters in _in_steps(pairs, step_size):
            rows = self._rows(step, source)
            # A character of three bytes counts as a token, as in Chinese it is one.
            guess = (2 * len(rows.texts) - characters) // _CHARACTERS_PER_TOKEN
            self._parts[source.role.is_apart].add(rows, guess)
            self._progress.pairs += len(step)
            self._progress.report("reading")
        return self._progress.pairs - already_read

    def remove(self, removed: dict[Segment, NDArray[np.intp]]) -> None:
        """Mark pairs, given by their numbers within segments of the index as it was."""
        for segment, pairs in removed.items():
            live = segment.live()
            live[pairs] = False
            at = self._segments.index(segment)
            if live.any():
                self._segments[at] = self._open(segment.record._replace(removed=self._marks(live)))
            else:
                del self._segments[at]

    def commit(self) -> None:
        self._build_segments()
        self._update_statistics()
        self._lexicons = []  # they may map files of the workspace, which Windows would then keep
        self._merge_segments()
        first, second = self._setting.vocabularies()
        if (first, second) != self._stored_words:
            arrays = first.arrays(0) | second.arrays(1)
            self._manifest.vocabulary = self._change.write("vocabulary", arrays)
        self._manifest.segments = [segment.record for segment in self._segments]
        self._change.commit()

    def _rows(self, pairs: list[Pair], source: SourceRecord) -> Rows:
        firsts, seconds, files, places = zip(*pairs, strict=True)
        details = [pair.details for pair in pairs]
        origins = [(file, own and own.heading) for file, own in zip(files, details, strict=True)]
        ids = {}
        for origin, own in dict(zip(origins, details, strict=True)).items():
            heading = (own and encoded_heading(own.heading)) or source.heading
            ids[origin] = self._source_id(source._replace(name=origin[0], heading=heading))
        self._setting.words[0].learn_marked_words(firsts, seconds)
        self._setting.words[1].learn_marked_words(seconds, firsts)
        return Rows.of(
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

    def _build_segments(self) -> None:
        paired, monolingual = (self._parts[kind].finish() for kind in (False, True))
        if paired:
            paired = self._reopen_if_outgrown(sum(part.size for part in paired)) + paired
            files, self._lexicons = build_segments(self._setting, paired, self._lexicons)
            self._segments += (self._open(SegmentRecord(file)) for file in files)
        if monolingual:
            files, _ = build_segments(self._setting, monolingual, None)
            self._segments += (self._open(SegmentRecord(it, monolingual=True)) for it in files)

    def _reopen_if_outgrown(self, new_tokens: int) -> list[Part]:
        """Links learnt from a fraction of the corpus are poor, so a grown corpus is linked anew.

        Growth by a fixed factor keeps the total work in step with the corpus.
        """
        paired = [it for it in self._segments if not it.record.monolingual]
        total = sum(it.token_count for it in paired) + new_tokens
        outgrown = total >= _RETRAINING_GROWTH * self._manifest.tokens_at_training
        is_worth_it = total <= max(self._setting.most_tokens, _MOST_RELINKED * new_tokens)
        if paired and not (outgrown and is_worth_it):
            return []
        self._segments = [it for it in self._segments if it.record.monolingual]
        self._lexicons = []
        self._manifest.statistics = None
        self._manifest.tokens_at_training = total
        parts = Parts(self._setting)
        for segment in paired:
            for rows in stored_rows(segment, min(_CHARACTERS_PER_STEP, self._setting.most_tokens)):
                parts.add(*rows)
        return parts.finish()

    def _update_statistics(self) -> None:
        """Redo the small recent statistics, or all of them once those are no longer small."""
        self._progress.report("language models")
        recent = [it for it in self._segments if not it.record.settled]
        total = sum(it.token_count for it in self._segments)
        room = min(_MOST_RECENT_TOKENS, _MOST_RECENT_SHARE * total)
        manifest, jobs = self._manifest, self._options.jobs
        vocabularies = self._setting.vocabularies()
        manifest.recent_statistics = None
        if manifest.statistics is None or sum(it.token_count for it in recent) > room:
            _verify(self._segments)
            lexicon = Lexicon.summed(self._lexicons, self._setting.work.allocate)
            contents = estimate_statistics(self._setting, self._segments, lexicon, jobs)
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

    def _merge_segments(self) -> None:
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
                    and segment.token_count + size <= MOST_TOKENS
                    and len(run) < MOST_JOINED
                ):
                    break
                run.insert(0, segment)
                size += segment.token_count
            if len(run) > 1:
                self._progress.report("merging")
                merged = self._open(self._merged(run, in_memory=size <= self._setting.most_tokens))
                self._segments = [*(it for it in self._segments if it not in run), merged]

    def _merged(self, run: list[Segment], in_memory: bool) -> SegmentRecord:
        """Only a merge in memory drops the removed pairs."""
        _verify(run)
        setting, removed = self._setting, None
        if in_memory:
            batch = Batch.joined([Batch.of(segment) for segment in run])
            contents = batch.segment_contents(setting.vocabularies(), self._options.jobs)
            file = self._change.write("segment", *contents)
        else:
            file = self._change.write("segment", *joined(run, setting.work, setting.executor))
            removed = self._marks(np.concatenate([segment.live() for segment in run]))
        return run[0].record._replace(file=file, removed=removed)

    def _marks(self, live: NDArray[np.bool_]) -> FileRecord | None:
        if live.all():
            return None
        return self._change.write("removed", {"removed": np.packbits(~live, bitorder="little")})

    def _open(self, record: SegmentRecord) -> Segment:
        segment = Segment(self._change.folder, record, self._setting.vocabularies())
        segment.file.release_pages()
        return segment


class _Progress:
    def __init__(self, options: WriteOptions) -> None:
        self._show = options.progress
        self.pairs = 0

    def report(self, stage: str) -> None:
        if self._show:
            self._show(stage, self.pairs)


def _executor(change: Transaction, options: WriteOptions, work: Workspace) -> Executor:
    if options.cluster is None:
        return LocalExecutor(options.jobs, options.memory)
    from indexer.cluster import Cluster

    cluster = Cluster(options.cluster)
    change.resources.callback(cluster.close)
    cluster.check(work.share(), writing=True)
    return cluster


def _in_steps(pairs: Iterable[Pair], size: int) -> Iterator[tuple[list[Pair], int]]:
    """Each with its number of characters."""
    step: list[Pair] = []
    characters = 0
    for pair in pairs:
        # The parts of a unit stay in its segment.
        if characters >= size and not (pair.details and pair.details.is_part):
            yield step, characters
            step, characters = [], 0
        step.append(pair)
        characters += len(pair.first) + len(pair.second)
    if step:
        yield step, characters


def _verify(segments: list[Segment]) -> None:
    """Estimation trusts its input, and a merge would give the damage a fresh checksum."""
    for segment in segments:
        segment.file.verify()
        segment.file.release_pages()
