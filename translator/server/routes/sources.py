"""An index's sources: uploading, listing, removing and exporting them. All need the token."""

import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Literal

from fastapi import APIRouter, Request
from fastapi.responses import StreamingResponse
from starlette.datastructures import UploadFile
from starlette.requests import ClientDisconnect

from corpora import CorpusError, LanguageError, ReadOptions
from indexer import WriteOptions, index_files
from indexer.exporting import Export
from translator import __version__
from translator.api import Translator
from translator.queries.statistics.summary import Summary
from translator.reports import added_remarks
from translator.server import limits
from translator.server.access import needing
from translator.server.home import Home, file_name
from translator.server.memory import CACHE_BYTES
from translator.server.replies import RefusalError, Reply, checking_encoding
from translator.server.service import Service

_FILES = {"files": {"type": "array", "items": {"type": "string", "format": "binary"}}}
_FORM = {"content": {"multipart/form-data": {"schema": {"type": "object", "properties": _FILES}}}}


@dataclass
class Progress:
    stage: str = ""  # empty when nothing is being written
    pairs: int = 0


@dataclass(frozen=True)
class Added:
    added: int
    pairs: int
    remarks: list[str]


def routes(service: Service, home: Home, token: str | None) -> APIRouter:
    router = APIRouter(prefix="/api", tags=["Sources"], dependencies=needing(token))
    progress = Progress()

    @contextmanager
    def watched() -> Iterator[WriteOptions]:
        def report(stage: str, pairs: int) -> None:
            progress.stage, progress.pairs = stage, pairs

        try:
            yield WriteOptions(progress=report)
        finally:
            report("", 0)

    def folder_of(index: str) -> Path:
        """An unknown name is that of a new index, where the page keeps the indexes."""
        is_new = index.casefold() not in map(str.casefold, service.translators)
        return (
            home.index(index) if is_new and home.has_indexes else service.named(index).index.folder
        )

    @router.get("/progress", response_model=Progress)
    async def writing() -> Reply:
        """How far the upload that is being indexed has come."""
        return Reply(progress)

    @router.get("/{index}/sources", response_model=Summary)
    async def listed(index: str) -> Reply:
        """As `locution info --json` prints it."""
        return Reply(await service.querying.run(service.named(index).info))

    @router.post("/{index}/sources", response_model=Added, openapi_extra={"requestBody": _FORM})
    async def add(
        index: str, request: Request, languages: str = "", terms: bool = False, encoding: str = ""
    ) -> Reply:
        """Index files as `locution index` does. `languages` is needed if they do not tell."""
        first, _, second = languages.partition(",")
        folder_of(index)  # a bad name fails before the upload

        def store(uploads: Sequence[UploadFile]) -> Added:
            folder, remarks = folder_of(index), list[str]()
            with _spooled(home, folder, uploads) as paths, watched() as options:
                report = index_files(
                    folder,
                    paths,
                    languages=(first, second) if languages else None,
                    terms=terms,
                    reading=ReadOptions(encoding=encoding or None, notify=remarks.append),
                    options=options,
                )
            if all(own.index.folder != folder for own in service.translators.values()):
                service.add(index, Translator(folder, cache_bytes=CACHE_BYTES))
            remarks = [_without(paths[0].parent, own) for own in (*remarks, *added_remarks(report))]
            return Added(report.added, len(service.named(index).index), remarks)

        try:
            with home.writing():
                form = await request.form(max_files=limits.UPLOADS, max_fields=limits.UPLOADS)
        except (ClientDisconnect, ValueError) as error:
            raise RefusalError(400, "the upload is incomplete; send it again, as a form") from error
        try:
            uploads = [own for _, own in form.multi_items() if isinstance(own, UploadFile)]
            if not uploads:
                raise RefusalError(400, "no file came; send the files as multipart/form-data")
            with checking_encoding():
                return Reply(await service.writing.run(lambda: store(uploads)))
        finally:
            await form.close()

    @router.delete("/{index}/sources")
    async def remove(index: str, name: str) -> dict[str, int]:
        """Remove a source, and take its text off the disk."""
        translator = service.named(index)

        def work() -> dict[str, int]:
            with watched() as options:
                removal = translator.index.remove(origin=_known(translator, name), options=options)
                translator.index.optimize(options=options)
            return {"removed": removal.pairs + removal.text_lines, "pairs": len(translator.index)}

        return await service.writing.run(work)

    @router.get("/{index}/export", response_class=StreamingResponse)
    async def export(
        index: str, name: str | None = None, format: Literal["tmx", "tsv"] = "tmx"
    ) -> StreamingResponse:
        """All the pairs, or those of the source `name`."""
        translator = service.named(index)

        def chosen() -> Export:
            origin = None if name is None else _known(translator, name)
            return Export(translator.index.snapshot(), origin, None)

        found = await service.querying.run(chosen)
        headers = {"Content-Disposition": "attachment", "X-Locution-Pairs": str(len(found))}
        headers["X-Locution-Deprecated"] = str(found.deprecated if name is None else 0)
        pieces = found.tmx(__version__) if format == "tmx" else found.tsv()
        return StreamingResponse(_blocks(pieces), 200, headers, "application/octet-stream")

    return router


def _known(translator: Translator, name: str) -> str:
    """The command line would also take a pattern, or a path on this machine."""
    summary = translator.info()
    if name not in {own.name for own in summary.sources} | {own.name for own in summary.texts}:
        raise RefusalError(404, "the index has no such source; reload the list")
    return name


@contextmanager
def _spooled(home: Home, index: Path, uploads: Sequence[UploadFile]) -> Iterator[list[Path]]:
    """Always in the same folder, so that the index knows a file's next version for what it is."""
    names = [file_name(upload.filename or "") for upload in uploads]
    if len({name.casefold() for name in names}) < len(names):
        raise RefusalError(400, "two files have one name; put the language in it, as in a.en.docx")
    with home.writing():
        folder = home.made("uploads", sha256(os.fsencode(index.absolute())).hexdigest()[:12])
        if home.has_indexes:
            home.made("indexes")
    try:
        with home.writing():
            for name, upload in zip(names, uploads, strict=True):
                with (folder / name).open("wb") as file:
                    shutil.copyfileobj(upload.file, file)
        yield [folder / name for name in names]
    except (CorpusError, LanguageError) as error:
        raise RefusalError(400, _without(folder, str(error))) from error
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _without(folder: Path, message: str) -> str:
    return message.replace(f"{folder}{os.sep}", "").replace("--langs", "the languages")


def _blocks(pieces: Iterator[str]) -> Iterator[bytes]:
    """Each one that is sent costs a change of threads."""
    block = bytearray()
    for piece in pieces:
        block += piece.encode(errors="replace")
        if len(block) >= limits.BODY_BYTES:
            yield bytes(block)
            block.clear()
    yield bytes(block)
