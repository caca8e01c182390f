"""An index on disk: the way in for reading and for changing it."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from corpora import CorpusError, LanguageError, Pair, ReadOptions
from corpora.languages import normalize_language
from indexer.errors import NotAnIndexError
from indexer.snapshot import Snapshot
from indexer.store.manifest import MANIFEST, Role
from indexer.writing.options import WriteOptions

if TYPE_CHECKING:
    from indexer.search.searcher import SnapshotSearcher
    from indexer.writing.adding import AddReport as AddReport
    from indexer.writing.removing import Removal

StrPath = str | os.PathLike[str]

_CORRECTIONS = "corrections"  # their origin
_STAMP_BYTES = 32  # the manifest ends with its checksum


class Index:
    """Parallel text in two languages. It follows commits, whoever makes them.

    The writing code is imported where it is used, so that a query from the shell starts fast.
    """

    def __init__(self, folder: StrPath) -> None:
        self.folder = Path(folder)
        self._stamp = self._manifest_stamp()
        self._snapshot = Snapshot.open(self.folder)

    @classmethod
    def create(cls, folder: StrPath, languages: tuple[str, str]) -> "Index":
        """An empty index, in a folder that is absent or empty."""
        from indexer.writing.adding import create_empty

        if cls.exists(folder):
            raise NotAnIndexError(f"{folder} is an index already; open it, or name another folder")
        create_empty(Path(folder), _two_languages(languages), WriteOptions())
        return cls(folder)

    @staticmethod
    def exists(folder: StrPath) -> bool:
        return Path(folder, MANIFEST).is_file()

    @property
    def languages(self) -> tuple[str, str]:
        return self._snapshot.languages

    def __len__(self) -> int:
        return len(self.snapshot())

    def snapshot(self) -> Snapshot:
        """The latest commit. The same object comes back until there is a newer one."""
        stamp = self._manifest_stamp()
        if stamp != self._stamp:
            self._snapshot, self._stamp = Snapshot.open(self.folder), stamp
        return self._snapshot

    def searcher(self, **settings: Any) -> "SnapshotSearcher":
        """A Whoosh searcher on the latest commit. `settings`, such as `weighting`, go to Whoosh.

        A document is a pair. Its fields are the two language codes and `origin`.
        """
        from indexer.search.searcher import refreshable_searcher

        return refreshable_searcher(self.snapshot, **settings)

    def add(
        self, pairs: Iterable[Pair | tuple[str, str]], *, options: WriteOptions | None = None
    ) -> "AddReport":
        """Add pairs, each in the order of `languages`, in one commit."""
        from indexer.writing.adding import add_pairs

        whole = (pair if isinstance(pair, Pair) else Pair(*pair) for pair in pairs)
        return add_pairs(self.folder, whole, Role.CORPUS, options or WriteOptions())

    def correct(self, first: str, second: str, *, options: WriteOptions | None = None) -> None:
        """Add a pair that wins over other translations of either side."""
        from indexer.writing.adding import add_pairs

        pair = Pair(first.strip(), second.strip(), _CORRECTIONS)
        report = add_pairs(self.folder, [pair], Role.CORRECTION, options or WriteOptions())
        if not report.added:
            causes = ", ".join(report.skipped)
            raise CorpusError(f"the correction was not added ({causes}); give text on both sides")

    def remove(
        self,
        *,
        origin: str | None = None,
        pair: tuple[str, str] | None = None,
        query: str | None = None,
        language: str | None = None,
        dry_run: bool = False,
        options: WriteOptions | None = None,
    ) -> "Removal":
        """Remove the pairs of a source, the copies of a pair, or what a query finds.

        `language` is that of the query's words; by default, the index's first.
        """
        from indexer.writing import removing

        if sum(choice is not None for choice in (origin, pair, query)) != 1:
            raise TypeError("give one of origin, pair and query")

        def select(snapshot: Snapshot) -> removing.Selection:
            if origin is not None:
                return removing.by_origin(snapshot, origin)
            if pair is not None:
                return removing.by_pair(snapshot, pair[0], pair[1])
            side = snapshot.side_of(language) if language else 0
            return removing.by_query(snapshot, side, query or "")

        return removing.remove(self.folder, select, dry_run, options or WriteOptions())

    def optimize(self, *, options: WriteOptions | None = None) -> None:
        """Merge the segments, refresh the statistics, and take removed text off the disk."""
        from indexer.writing.optimizing import optimize

        optimize(self.folder, options or WriteOptions())

    def store_weights(
        self, language: str, weights: Mapping[str, float], *, options: WriteOptions | None = None
    ) -> None:
        """Keep the decoder's weights for translating out of `language`, in one commit."""
        from indexer.writing.transaction import transaction

        source = self.languages[self._snapshot.side_of(language)]
        with transaction(self.folder, (options or WriteOptions()).wait) as change:
            change.manifest.weights[source] = dict(weights)
            change.commit()

    def check(self) -> None:
        """Verify every checksum and invariant. Raises `DamagedIndexError` for the first fault."""
        from indexer.checking import find_damage

        if damage := find_damage(self.folder):
            raise damage[0]

    def _manifest_stamp(self) -> bytes:
        # File times are too coarse to tell two quick commits apart, and inodes are reused.
        try:
            with (self.folder / MANIFEST).open("rb") as stream:
                stream.seek(max(0, stream.seek(0, os.SEEK_END) - _STAMP_BYTES))
                return stream.read()
        except OSError:
            return b""


def index_files(
    folder: StrPath,
    files: Iterable[StrPath],
    *,
    languages: tuple[str, str] | None = None,
    terms: bool = False,
    texts: Iterable[StrPath] = (),
    text_language: str | None = None,
    reading: ReadOptions | None = None,
    options: WriteOptions | None = None,
) -> "AddReport":
    """Create an index from files, or add them to one. On failure nothing changes.

    With `terms`, the files are glossaries whose translations the decoder must use. A TBX file
    always is one.
    `texts` are monolingual files for the language models, in `text_language` or as they are named.
    """
    from corpora import open_corpora, open_texts
    from corpora.decoding.mended import MendedCorpus
    from indexer.writing.adding import add_corpora

    languages = _two_languages(languages) if languages else None
    stored = Snapshot.open(Path(folder)) if Index.exists(folder) else None
    if stored is not None and languages and len(set(map(stored.side_of, languages))) != 2:
        raise LanguageError(f"{' and '.join(languages)} are one language of the index; name both")
    wanted = languages or (None if stored is None else stored.languages)
    corpora = open_corpora(files, wanted, reading)
    if stored is not None:
        languages = stored.languages
    elif corpora:
        languages = _two_languages(corpora[0].languages)
    elif languages is None:
        raise NotAnIndexError(f"{folder} is not an index yet; give parallel files too, or --langs")
    sources = [
        (corpus, Role.TERM if terms or corpus.deprecated else Role.CORPUS)
        for corpus in cast(list[MendedCorpus], corpora)
    ]
    others = cast(list[MendedCorpus], open_texts(texts, languages, text_language, reading))
    sources += [(own, Role.DEPRECATED) for corpus, _ in sources if (own := corpus.deprecated)]
    sources += [(text, Role.TEXT) for text in others]
    report = add_corpora(Path(folder), languages, sources, options or WriteOptions())
    repaired = sum(corpus.repaired for corpus, _ in sources)
    if repaired and reading and reading.notify:
        reading.notify(f"Repaired mojibake in {repaired:,} pair{'' if repaired == 1 else 's'}.")
    return report


def _two_languages(codes: tuple[str, str]) -> tuple[str, str]:
    languages = [normalize_language(code, keep_variant=True) for code in codes]
    if len(languages) != 2 or languages[0] == languages[1]:
        raise LanguageError(
            f"an index has two different languages, not {', '.join(codes)}; give two, as in pl,en"
        )
    return languages[0], languages[1]
