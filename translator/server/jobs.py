"""Jobs on the disk: a folder each, with the file, its rows' places, and a journal of edits."""

import json
import os
import re
import secrets
import shutil
import threading
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Any

from translator.api import Translator, plain_job
from translator.documents.saving import save
from translator.server import limits
from translator.server.editing import Edit, OpenJob
from translator.server.home import Home
from translator.server.replies import RefusalError
from translator.worksheets.cutting import Place
from translator.worksheets.worksheet import Worksheet

_ID = re.compile(r"[0-9a-f]{16}")
_FILE, _FACTS, _JOURNAL = "source", "job.json", "edits.jsonl"
_MOST_OPEN = 4


@dataclass(frozen=True)
class JobSummary:
    id: str
    name: str
    source: str
    target: str
    rows: int
    confirmed: list[int]
    notices: list[str]


class Jobs:
    def __init__(self, home: Home) -> None:
        self._home = home
        self._open: dict[Path, OpenJob] = {}  # the last one used comes last
        self._lock = threading.Lock()

    def begin(
        self,
        translator: Translator,
        data: bytes,
        name: str,
        source: str | None,
        encoding: str | None,
    ) -> JobSummary:
        sheet = Worksheet(plain_job(translator, source), data, name, encoding=encoding)
        languages = translator.index.languages
        if source is None and sheet.encoding not in (None, "utf-8"):
            # The language guides the guess of an encoding, and the job will be opened with it.
            sheet = Worksheet(
                plain_job(translator, languages[sheet.side]), data, name, None, encoding
            )
        if not sheet.rows:
            causes = " ".join(sheet.left()) or "Check the file."
            raise RefusalError(400, f"{name} holds nothing to translate. {causes}")
        if len(sheet.rows) > limits.ROWS:
            raise RefusalError(
                413, f"{name} has over {limits.ROWS:,} sentences; use `locution translate`"
            )
        facts = {
            "name": name,
            "source": languages[sheet.side],
            "target": languages[1 - sheet.side],
            "encoding": encoding,
            "rows": len(sheet.rows),
            "notices": [*sheet.notices, *sheet.left()],
            "digest": _digest(sheet),
            "layout": sheet.layout,
        }
        with self._home.writing():
            folder = self._home.made("jobs", _mark(translator), secrets.token_hex(8))
            save(folder / _FILE, data)
            save(folder / _FACTS, json.dumps(facts).encode())
            with self._lock:
                self._remember(folder, translator, sheet)
            return _summary(folder)

    def listed(self, translator: Translator) -> list[JobSummary]:
        """The newest first."""
        with self._home.writing():
            found = (self._home.folder / "jobs" / _mark(translator)).glob(f"*/{_FACTS}")
            newest = sorted(found, key=lambda path: -path.stat().st_mtime_ns)
            return [_summary(path.parent) for path in newest]

    def summary(self, translator: Translator, id: str) -> JobSummary:
        with self._home.writing():
            return _summary(self._folder(translator, id))

    def opened(self, translator: Translator, id: str) -> OpenJob:
        with self._home.writing(), self._lock:
            folder = self._folder(translator, id)
            if folder in self._open:
                self._open[folder] = self._open.pop(folder)
                return self._open[folder]
            facts = _facts(folder)
            changed = RefusalError(
                409,
                "this job was begun by another version, or is damaged; drop its file in again, "
                "and the confirmed rows come back from the index",
            )
            try:
                sheet = Worksheet(
                    plain_job(translator, facts["source"]),
                    (folder / _FILE).read_bytes(),
                    facts["name"],
                    encoding=facts["encoding"],
                    layout=[Place(*place) for place in facts["layout"]],
                )
            except (LookupError, TypeError) as error:
                raise changed from error
            if _digest(sheet) != facts["digest"]:
                raise changed
            return self._remember(folder, translator, sheet)

    def delete(self, translator: Translator, id: str) -> None:
        with self._home.writing(), self._lock:
            folder = self._folder(translator, id)
            self._open.pop(folder, None)
            shutil.rmtree(folder)

    def _folder(self, translator: Translator, id: str) -> Path:
        folder = self._home.folder / "jobs" / _mark(translator) / id
        if not _ID.fullmatch(id) or not (folder / _FACTS).is_file():
            raise RefusalError(404, "there is no such job; drop its file in again")
        return folder

    def _remember(self, folder: Path, translator: Translator, sheet: Worksheet) -> OpenJob:
        def keep(number: int, edit: Edit) -> None:
            # The break comes first, so that a line torn by a crash spoils no other.
            with self._home.writing(), (folder / _JOURNAL).open("ab") as journal:
                journal.write(b"\n" + json.dumps([number, *edit]).encode())
                journal.flush()
                if edit.confirmed:
                    os.fsync(journal.fileno())

        if len(self._open) >= _MOST_OPEN:
            del self._open[next(iter(self._open))]
        self._open[folder] = OpenJob(translator, sheet, _edits(folder), keep)
        return self._open[folder]


def _mark(translator: Translator) -> str:
    """Jobs belong to an index's folder, whatever name it is served under."""
    return sha256(os.fsencode(translator.index.folder.resolve())).hexdigest()[:12]


def _digest(sheet: Worksheet) -> str:
    return sha256(json.dumps([row.source for row in sheet.rows]).encode()).hexdigest()


def _facts(folder: Path) -> Any:
    try:
        return json.loads((folder / _FACTS).read_bytes())
    except ValueError as error:
        raise RefusalError(503, f"the job in {folder} is damaged; delete that folder") from error


def _edits(folder: Path) -> dict[int, Edit]:
    journal, edits = folder / _JOURNAL, {}
    for line in journal.read_bytes().splitlines() if journal.exists() else ():
        with suppress(ValueError):  # a torn line was never acknowledged
            number, *edit = json.loads(line)
            edits[number] = Edit(*edit)
    return edits


def _summary(folder: Path) -> JobSummary:
    facts = _facts(folder)
    confirmed = sorted(number for number, edit in _edits(folder).items() if edit.confirmed)
    names = "name", "source", "target", "rows", "notices"
    return JobSummary(folder.name, confirmed=confirmed, **{name: facts[name] for name in names})
