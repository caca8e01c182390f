"""The one class that a program needs. The command line is built on it."""

import os
import threading
import weakref
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from corpora import Pair
from corpora.regions import region_of
from indexer import Index
from indexer.index import StrPath
from indexer.parallel import usable_cores
from indexer.snapshot import Snapshot
from translator.errors import OptionError, UnclearDirectionError
from translator.methods.drafts import Draft, Method
from translator.methods.memory.wishes import NO_WISHES, Wishes
from translator.methods.phrase.options import DEFAULT_CACHE_BYTES
from translator.pipeline.building import DEFAULT_METHOD, Options, Setup, build_method
from translator.pipeline.direction import detected_side, source_side, stated_side
from translator.pipeline.streaming import map_batches
from translator.pipeline.text.lines import blank_draft, split_lines, translate_lines

if TYPE_CHECKING:
    from translator.documents.translation import Job, TranslatedFile
    from translator.queries.concordance import Concordance
    from translator.queries.glossary import GlossaryEntry
    from translator.queries.lookup import Lookup
    from translator.queries.matching import Match
    from translator.queries.statistics.report import CorpusStatistics
    from translator.queries.statistics.summary import Summary
    from translator.training.tune import Tuning
    from translator.worksheets.analysis import Band

Names = StrPath | Sequence[StrPath] | None  # of sources, as `info` lists them, or their files

_MOST_KEPT_METHODS = 8
_FILE_OPTIONS = ("rules", "dictionary")
_BATCHES_PER_THREAD = 3  # of a cluster, so that none waits for the network


class Translator:
    """An open index. Each call sees the latest commit, and threads may share one object.

    `source` and `target` are language codes. One is enough; with neither, the text decides.
    `prefer` names the sources whose sentences and wording come first.
    """

    def __init__(
        self, folder: StrPath, *, cache_bytes: int = DEFAULT_CACHE_BYTES, cluster: str | None = None
    ) -> None:
        """`cache_bytes` is the most that each translating thread keeps of the phrases it met.

        With `cluster`, the address of a Dask scheduler, its workers make the drafts.
        """
        _require_at_least(0, cache_bytes=cache_bytes)
        self.index = Index(folder)
        self._cache_bytes = cache_bytes
        self._lock = threading.Lock()
        self._methods: dict[tuple[object, ...], Method] = {}
        self._methods_snapshot: Snapshot | None = None
        self._cluster = None
        if cluster is not None:
            from indexer.cluster import Cluster

            self._cluster = Cluster(cluster)
            weakref.finalize(self, self._cluster.close)
            self._cluster.check_index(self.index.folder)

    @classmethod
    def create(cls, folder: StrPath, languages: tuple[str, str]) -> "Translator":
        """An empty index, in a folder that is absent or empty."""
        Index.create(folder, languages)
        return cls(folder)

    def add(self, pairs: Iterable[Pair | tuple[str, str]]) -> int:
        """Store pairs, each in the order of `index.languages`. Returns how many were usable."""
        return self.index.add(pairs).added

    def correct(
        self, text: str, translation: str, *, source: str | None = None, target: str | None = None
    ) -> bool:
        """Store a translation that wins over the others of `text`.

        Returns whether it is short enough to be a term too, which is used inside sentences.
        """
        from translator.methods.terms.termbase import termbase_of

        snapshot = self.index.snapshot()
        side = source_side(snapshot, source, target, text)
        self.index.correct(*((translation, text) if side else (text, translation)))
        snapshot = self.index.snapshot()
        return termbase_of(snapshot, side).has(snapshot.tokenizers[side](text))

    def lookup(
        self,
        phrase: str,
        *,
        source: str | None = None,
        target: str | None = None,
        limit: int = 5,
        examples: int = 2,
        lemma: bool = False,
        forms: bool = False,
        prefer: Names = (),
    ) -> "Lookup":
        """At most `limit` translations, best first, with at most `examples` pairs each.

        The inflections of a translation are one entry, or with `forms` an entry each.
        """
        from translator.queries.lookup import look_up

        _require_at_least(1, limit=limit)
        _require_at_least(0, examples=examples)
        snapshot = self.index.snapshot()
        side = source_side(snapshot, source, target, phrase)
        return look_up(
            snapshot, side, phrase, limit, examples, lemma, forms, _wishes(prefer, target)
        )

    def search(
        self,
        query: str,
        *,
        source: str | None = None,
        target: str | None = None,
        limit: int = 20,
        offset: int = 0,
    ) -> "Concordance":
        """One page of the pairs that a query in Whoosh's language finds."""
        from translator.queries.concordance import query_side, search

        _require_at_least(1, limit=limit)
        _require_at_least(0, offset=offset)
        snapshot = self.index.snapshot()
        side = stated_side(snapshot, source, target)
        side = query_side(snapshot, query) if side is None else side
        return search(snapshot, side, query, limit, offset)

    def match(
        self,
        sentence: str,
        *,
        source: str | None = None,
        target: str | None = None,
        limit: int = 5,
        least: int = 70,
        prefer: Names = (),
    ) -> "list[Match]":
        """At most `limit` stored sentences that match by `least` percent or more, best first."""
        from translator.queries.matching import closest_matches

        _require_at_least(1, limit=limit)
        if not 0 <= least <= 100:
            raise OptionError(f"least is {least}; give a percentage from 0 to 100")
        snapshot = self.index.snapshot()
        side = source_side(snapshot, source, target, sentence)
        return closest_matches(snapshot, side, sentence, limit, least, _wishes(prefer, target))

    def glossary(
        self,
        *,
        source: str | None = None,
        target: str | None = None,
        limit: int = 100,
        text: str | None = None,
    ) -> "list[GlossaryEntry]":
        """At most `limit` bilingual terms, best first: the corpus's, or those found in `text`.

        With no language and no text, the source is the index's first language.
        """
        from translator.queries.glossary import build_glossary

        snapshot = self.index.snapshot()
        side = stated_side(snapshot, source, target)
        if side is None:
            side = detected_side(snapshot, text) if text and text.strip() else 0
        return build_glossary(snapshot, side, limit=limit, text=text)

    def text_of(
        self,
        data: bytes,
        name: str,
        *,
        encoding: str | None = None,
        source: str | None = None,
        target: str | None = None,
        notify: Callable[[str], None] = lambda notice: None,
    ) -> str:
        """The words of a file that `translate_bytes` takes, as `glossary` wants its `text`."""
        from corpora.documents.opening import open_document
        from corpora.documents.units import plain_text

        side = stated_side(self.index.snapshot(), source, target)
        languages = self.index.languages if side is None else [self.index.languages[side]]
        units = open_document(data, name, None, encoding, languages, notify).document.units
        texts = (plain_text(unit.pieces) for unit in units if not unit.is_repeat)
        return "\n".join(text.replace("\n", " ") for text in texts)

    def direction(
        self, text: str = "", *, source: str | None = None, target: str | None = None
    ) -> tuple[str, str]:
        """The source and target that the other calls would take, as the index spells them."""
        side = source_side(self.index.snapshot(), source, target, text)
        return self.index.languages[side], self.index.languages[1 - side]

    def info(self) -> "Summary":
        """The index's languages, size and sources."""
        from translator.queries.statistics.summary import summarize

        return summarize(self.index.snapshot())

    def stats(self) -> "CorpusStatistics":
        """The corpus's tables, its word counts, and how alike its languages' letters are."""
        from translator.queries.statistics.report import corpus_statistics

        return corpus_statistics(self.index.snapshot())

    def translate(
        self,
        text: str,
        *,
        source: str | None = None,
        target: str | None = None,
        method: str = DEFAULT_METHOD,
        options: Mapping[str, object] | None = None,
        jobs: int | None = None,
        via: "Translator | StrPath | None" = None,
        prefer: Names = (),
    ) -> str:
        """`text`, line by line, with the white space around each line as it was."""
        drafts = self.stream(
            [text],
            source=source,
            target=target,
            method=method,
            options=options,
            jobs=jobs,
            via=via,
            prefer=prefer,
        )
        return "".join(draft.text for draft in drafts)

    def stream(
        self,
        texts: Iterable[str],
        *,
        source: str | None = None,
        target: str | None = None,
        method: str = DEFAULT_METHOD,
        options: Mapping[str, object] | None = None,
        jobs: int | None = None,
        explain: bool = False,
        via: "Translator | StrPath | None" = None,
        prefer: Names = (),
    ) -> Generator[Draft, None, None]:
        """A draft for each line, in order, as soon as it is ready.

        Each text is one or more whole lines, with or without a last line end. They are read on
        another thread. If no language is given, the first text that is not blank decides.
        `via` is a second index that shares a language with this one, and carries on from it.
        """
        if isinstance(texts, str):
            texts = [texts]
        jobs = usable_cores() if jobs is None else jobs
        _require_at_least(1, jobs=jobs)
        texts, settings, wishes = iter(texts), dict(options or {}), _wishes(prefer, target)
        if via is not None:
            if self._cluster:
                raise OptionError(
                    "a cluster cannot go through a second index; translate in two steps"
                )
            if wishes.sources:
                raise OptionError(
                    "a source cannot be preferred through a second index; translate in two steps"
                )
            chained = self._chained(via, source, target, method, settings, explain)
            yield from map_batches(chained, chain.from_iterable(map(split_lines, texts)), jobs)
            return
        side = stated_side(self.index.snapshot(), source, target)
        while side is None:
            if (text := next(texts, None)) is None:
                return
            if text.strip():
                side, texts = detected_side(self.index.snapshot(), text), chain([text], texts)
            else:
                yield from map(blank_draft, split_lines(text))

        yield from self._drafts(texts, side, method, settings, jobs, explain, wishes)

    def translate_file(
        self,
        path: StrPath,
        output: StrPath | None = None,
        *,
        format: str | None = None,
        encoding: str | None = None,
        source: str | None = None,
        target: str | None = None,
        method: str = DEFAULT_METHOD,
        options: Mapping[str, object] | None = None,
        jobs: int | None = None,
        prefer: Names = (),
        overwrite: bool = False,
    ) -> "TranslatedFile":
        """`translate_bytes` for a file. `output` is written atomically, and is never the input.

        If it holds a resource's translation already, that is completed, unless with `overwrite`.
        """
        from corpora.source import Source
        from translator.documents.saving import check_output, earlier_output, save

        if output is not None:
            check_output(Path(output), Path(path))
        data, name = b"".join(Source(path).blocks()), str(path)
        job = self._job(source, target, method, options, jobs, prefer)
        existing = None if overwrite or output is None else earlier_output(Path(output))
        result = job.file(
            data, name, format, encoding, (existing, str(output)) if existing else None
        )
        if output is not None:
            save(Path(output), result.data)
        return result

    def translate_bytes(
        self,
        data: bytes,
        name: str,
        *,
        format: str | None = None,
        encoding: str | None = None,
        source: str | None = None,
        target: str | None = None,
        method: str = DEFAULT_METHOD,
        options: Mapping[str, object] | None = None,
        jobs: int | None = None,
        prefer: Names = (),
        existing: bytes | None = None,
    ) -> "TranslatedFile":
        """A whole file in its own format, which its content and `name` give unless `format` does.

        With the `existing` translation of a resource, only the keys that it lacks are added to it.
        """
        job = self._job(source, target, method, options, jobs, prefer)
        earlier = (existing, f"the existing translation of {name}") if existing else None
        return job.file(data, name, format, encoding, earlier)

    def translate_html(
        self,
        fragment: str,
        *,
        source: str | None = None,
        target: str | None = None,
        method: str = DEFAULT_METHOD,
        options: Mapping[str, object] | None = None,
        jobs: int | None = None,
        prefer: Names = (),
    ) -> str:
        """A piece of HTML, with its text translated and its markup as it was."""
        return self._job(source, target, method, options, jobs, prefer).html_fragment(fragment)

    def analyze(
        self,
        paths: Iterable[StrPath],
        *,
        format: str | None = None,
        encoding: str | None = None,
        source: str | None = None,
        target: str | None = None,
        notify: Callable[[str], None] = lambda notice: None,
    ) -> "list[Band]":
        """The segments and words of files by how well the index matches them, as for a quote."""
        from corpora.source import Source
        from translator.worksheets.analysis import Analysis
        from translator.worksheets.worksheet import Worksheet

        job, analysis = plain_job(self, source, target), Analysis()
        for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
            sheet = Worksheet(job, b"".join(Source(path).blocks()), str(path), format, encoding)
            analysis.add(sheet, job)
            for notice in (*sheet.notices, *sheet.left()):
                notify(notice)
        return analysis.bands()

    def tune(
        self,
        pairs: Iterable[Pair | tuple[str, str]],
        *,
        source: str | None = None,
        target: str | None = None,
        jobs: int | None = None,
    ) -> "Tuning":
        """Fit one direction's weights to held-out pairs, each in the order of `index.languages`.

        They are stored in the index only if they do better on those pairs than the ones in use.
        """
        from translator.training.tune import tune

        jobs = usable_cores() if jobs is None else jobs
        _require_at_least(1, jobs=jobs)
        snapshot = self.index.snapshot()
        side = stated_side(snapshot, source, target)
        if side is None:
            raise UnclearDirectionError(
                "each direction has its own weights; "
                f"name the source language, as in source={snapshot.languages[0]!r}"
            )
        sides = (pair[:2] for pair in pairs)
        return tune(self.index, side, ((it[side], it[1 - side]) for it in sides), jobs)

    def _job(
        self,
        source: str | None,
        target: str | None,
        method: str,
        options: Mapping[str, object] | None,
        jobs: int | None,
        prefer: Names,
    ) -> "Job":
        from translator.documents.translation import Job

        def translate(lines: list[str], side: int, wishes: Wishes) -> Iterable[Draft]:
            return self._drafts(lines, side, method, settings, threads, False, wishes)

        threads, settings = usable_cores() if jobs is None else jobs, dict(options or {})
        _require_at_least(1, jobs=threads)
        snapshot = self.index.snapshot()
        side = stated_side(snapshot, source, target)
        return Job(snapshot, side, translate, _wishes(prefer, target), method == DEFAULT_METHOD)

    def _drafts(
        self,
        texts: Iterable[str],
        side: int,
        method: str,
        options: Options,
        jobs: int,
        explain: bool,
        wishes: Wishes,
    ) -> Generator[Draft, None, None]:
        def work(lines: list[str]) -> list[Draft]:
            return translate_lines(self._method(method, side, options, explain, wishes), lines)

        work([])  # a bad option fails before input comes
        lines = chain.from_iterable(map(split_lines, texts))
        if (cluster := self._cluster) is None:
            return map_batches(work, lines, jobs)
        files = {
            it: Path(options[it]).absolute() for it in _FILE_OPTIONS if _edit_time(options.get(it))
        }
        settings = method, side, {**options, **files}, explain, wishes
        step = partial(_draft, self.index.folder.absolute(), self._cache_bytes, settings)
        return map_batches(
            lambda batch: cluster.submit(partial(step, batch))(),
            lines,
            _BATCHES_PER_THREAD * cluster.threads,
        )

    def _chained(
        self,
        via: "Translator | StrPath",
        source: str | None,
        target: str | None,
        method: str,
        options: Options,
        explain: bool,
    ) -> Callable[[list[str]], list[Draft]]:
        from translator.pipeline.pivot import route, translate_through

        both = self, via if isinstance(via, Translator) else Translator(via)
        legs = route((self.index.snapshot(), both[1].index.snapshot()), source, target, options)

        def work(lines: list[str]) -> list[Draft]:
            first, second = (
                both[leg.which]._method(method, leg.side, leg.options, explain) for leg in legs
            )
            return translate_through(first, second, lines)

        work([])  # a bad option fails before input comes
        return work

    def _method(
        self, name: str, side: int, options: Options, explain: bool, wishes: Wishes = NO_WISHES
    ) -> Method:
        """Methods cache phrases, so they are kept until the next commit, or edit of a file."""
        edits = tuple(_edit_time(options.get(it)) for it in _FILE_OPTIONS)
        key = name, side, repr(sorted(options.items())), explain, edits, wishes
        with self._lock:
            snapshot = self.index.snapshot()
            if snapshot is not self._methods_snapshot:
                self._methods, self._methods_snapshot = {}, snapshot
            if key not in self._methods:
                if len(self._methods) >= _MOST_KEPT_METHODS:
                    del self._methods[next(iter(self._methods))]
                self._methods[key] = build_method(
                    name, Setup(snapshot, side, explain, self._cache_bytes, wishes), options
                )
            return self._methods[key]


def plain_job(translator: Translator, source: str | None, target: str | None = None) -> "Job":
    """The latest commit with the default method, on one thread."""
    return translator._job(source, target, DEFAULT_METHOD, None, 1, ())


_on_worker = lru_cache(2)(Translator)


def _draft(
    folder: Path,
    cache_bytes: int,
    settings: tuple[str, int, Options, bool, Wishes],
    lines: list[str],
) -> list[Draft]:
    """A step for a cluster's worker."""
    return translate_lines(_on_worker(folder, cache_bytes=cache_bytes)._method(*settings), lines)


def _wishes(prefer: Names, target: str | None) -> Wishes:
    names = (prefer,) if isinstance(prefer, str | os.PathLike) else prefer or ()
    return Wishes(
        tuple(os.fspath(name) for name in names), target if target and region_of(target) else ""
    )


def _edit_time(path: object) -> int | None:
    if isinstance(path, str | os.PathLike) and Path(path).is_file():
        return Path(path).stat().st_mtime_ns
    return None


def _require_at_least(least: int, **values: int) -> None:
    for name, value in values.items():
        if value < least:
            raise OptionError(f"{name} is {value}; give {least} or more")
