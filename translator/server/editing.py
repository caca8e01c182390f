"""A job that is being worked on: its rows, their drafts, and what the translator has typed."""

import threading
import weakref
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from corpora import CorpusError
from corpora.documents.units import Filling, Piece
from indexer.snapshot import Snapshot
from translator.api import Translator, plain_job
from translator.documents.translation import CLOSE_MATCH, Job, TranslatedFile
from translator.queries.matching import Match
from translator.server.replies import RefusalError
from translator.worksheets.analysis import Analysis, Band, close_matches
from translator.worksheets.rows import EditError
from translator.worksheets.worksheet import RowDraft, Worksheet

_MATCHES = 2
_CHUNK = 200  # rows


class Edit(NamedTuple):
    text: str
    confirmed: bool = False
    taught: str = ""  # the translation that this row has added to the index


@dataclass(frozen=True)
class RowRecord:
    number: int
    source: str
    translation: str
    state: str  # draft, edited or confirmed
    match: int
    warnings: list[dict[str, str]]
    unknown: Sequence[str]  # words that the index lacks
    matches: list[Match]


class OpenJob:
    """`keep` stores an edit for good. A blank one gives its row back to the drafts."""

    def __init__(
        self,
        translator: Translator,
        sheet: Worksheet,
        edits: dict[int, Edit],
        keep: Callable[[int, Edit], None],
    ) -> None:
        self.sheet, self.edits = sheet, edits
        self._translator, self._keep = translator, keep
        self._drafts: dict[int, tuple[weakref.ref[Snapshot], RowDraft]] = {}
        self._lock = threading.Lock()  # for edits
        self._writing = threading.Lock()

    def confirmed(self) -> list[int]:
        return sorted(number for number, edit in self.edits.copy().items() if edit.confirmed)

    def records(self, numbers: Sequence[int]) -> list[RowRecord]:
        job = self._job()
        drafts = self._drafted(job, [*map(self._checked, numbers)])
        return [self._record(job, number, drafts[number]) for number in numbers]

    def by_doubt(self) -> list[int]:
        """Rows with warnings, then by rising confidence, and last the confirmed ones."""
        done = self.confirmed()
        waiting = sorted(set(range(len(self.sheet.rows))).difference(done))
        drafts = self._drafted(self._job(), waiting)
        return (
            sorted(waiting, key=lambda at: (not drafts[at].warnings, drafts[at].confidence)) + done
        )

    def bands(self) -> list[Band]:
        analysis = Analysis()
        analysis.add(self.sheet, self._job())
        return analysis.bands()

    def edit(self, number: int, text: str) -> None:
        """Whatever is typed is kept, even if it is not yet fit for the file."""
        with self._lock:
            old = self.edits.get(self._checked(number), Edit(""))
            if not (old.confirmed and old.text == text):
                self._store(number, Edit(text, False, old.taught))

    def confirm(self, number: int, text: str) -> str:
        """Learns a text that `edit` has kept. Gives a notice if the index would not take it."""
        row, notice = self.sheet.rows[number], ""
        draft = self._drafted(self._job(), [number])[number]
        words = row.words_of(self._parts(number, text, draft))
        is_known = draft.match == 100 and words == row.words_of(draft.parts)
        taught = self.edits[number].taught
        if taught and taught != words:
            self._forget(number, taught)
            taught, is_known = "", False
        if not is_known and any(map(str.isalpha, row.words)):
            try:
                self._translator.index.correct(*self._pair(number, words))
                taught = words
            except CorpusError as error:
                notice = f"The row is confirmed, but {str(error).partition(';')[0]}."
        with self._lock:
            # The translator may have typed on meanwhile.
            latest = self.edits[number].text
            self._store(number, Edit(latest, latest == text, taught))
        return notice

    def written(self) -> TranslatedFile:
        """With the edits, confirmed or not, and today's drafts for the other rows."""
        edits = self.edits.copy()
        drafts = self._drafted(self._job(), range(len(self.sheet.rows)))
        fillings = {number: draft.fillings for number, draft in drafts.items()}
        for number, edit in sorted(edits.items()):
            if not edit.text.strip():
                continue
            try:
                parts = self._parts(number, edit.text, drafts[number])
            except EditError as error:
                raise EditError(f"in row {number + 1:,}, {error}") from error
            match = 100 if edit.confirmed else 99
            fillings[number] = [Filling(part, match, is_confirmed=edit.confirmed) for part in parts]
        with self._writing:
            return self.sheet.written(fillings)

    def _parts(self, number: int, text: str, draft: RowDraft) -> Sequence[Sequence[Piece]]:
        """A stored translation may have codes of its own, which no typed text could bring."""
        row = self.sheet.rows[number]
        return draft.parts if text.strip() == row.spelt(draft.parts) else row.parsed(text)

    def _forget(self, number: int, translation: str) -> None:
        """Only what this row taught: not a memory's pair, nor one that another row stands by."""
        index, pair = self._translator.index, self._pair(number, translation)
        for other, edit in self.edits.copy().items():
            if other != number and edit.confirmed and self._pair(other, edit.text) == pair:
                return
        found = index.remove(pair=pair, dry_run=True)
        if found.pairs == 1 and found.examples[0].origin == "corrections":
            index.remove(pair=pair)

    def _pair(self, number: int, translation: str) -> tuple[str, str]:
        source = self.sheet.rows[number].words
        return (translation, source) if self.sheet.side else (source, translation)

    def _store(self, number: int, edit: Edit) -> None:
        self._keep(number, edit)
        self.edits[number] = edit

    def _job(self) -> Job:
        return plain_job(self._translator, self._translator.index.languages[self.sheet.side])

    def _checked(self, number: int) -> int:
        if not 0 <= number < len(self.sheet.rows):
            raise RefusalError(404, "the job has no such row; reload the page")
        return number

    def _drafted(self, job: Job, numbers: Sequence[int]) -> dict[int, RowDraft]:
        """A draft holds until the next commit, and is made again only when it is asked for."""
        kept = ((number, self._drafts.get(number)) for number in numbers)
        drafts = {number: own[1] for number, own in kept if own and own[0]() is job.snapshot}
        stale = sorted(set(numbers).difference(drafts))
        for first in range(0, len(stale), _CHUNK):
            for number, draft in self.sheet.drafted(job, stale[first : first + _CHUNK]).items():
                drafts[number] = draft
                self._drafts[number] = weakref.ref(job.snapshot), draft
        return drafts

    def _record(self, job: Job, number: int, draft: RowDraft) -> RowRecord:
        row, edit = self.sheet.rows[number], self.edits.get(number, Edit(""))
        if edit.confirmed:
            return RowRecord(number, row.source, edit.text, "confirmed", 100, [], [], [])
        is_edited = bool(edit.text.strip())
        return RowRecord(
            number,
            row.source,
            edit.text if is_edited else row.spelt(draft.parts),
            "edited" if is_edited else "draft",
            draft.match,
            [warning._asdict() for warning in draft.warnings],
            draft.unknown,
            close_matches(self.sheet, job, row, _MATCHES, CLOSE_MATCH) if draft.match < 100 else [],
        )
