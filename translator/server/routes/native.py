"""Our own JSON API, which the web page uses."""

from base64 import b64encode
from collections import Counter
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Annotated, Literal
from urllib.parse import quote

from fastapi import APIRouter, Query, Request, Response
from pydantic import BaseModel, Field

from corpora.languages import language_name
from translator.api import Translator
from translator.pipeline.building import DEFAULT_METHOD
from translator.pipeline.direction import detected_side, stated_side
from translator.pipeline.records import as_record
from translator.queries.lookup import Lookup
from translator.server import limits
from translator.server.access import needing
from translator.server.limits import checked_query, checked_text
from translator.server.replies import BYTES, RAW_FILE, Reply, checking_encoding
from translator.server.service import Service

if TYPE_CHECKING:
    from translator.documents.translation import TranslatedFile

_Limit = Annotated[int, Query(ge=1, le=limits.RESULTS)]
_MOST_NOTICE_CHARACTERS = 300


class Text(BaseModel):
    text: str
    source: str | None = None
    method: str | None = None
    alternatives: Annotated[int, Field(ge=0, le=limits.ALTERNATIVES)] = 0
    prefer: str | None = None


class Correction(BaseModel):
    text: str
    translation: str
    source: str | None = None


@dataclass(frozen=True)
class IndexSummary:
    name: str
    languages: tuple[str, str]
    language_names: list[str]
    pairs: int


@dataclass(frozen=True)
class Indexes:
    indexes: list[IndexSummary]
    writable: bool
    can_create: bool  # whether an upload under a new name makes an index


@dataclass(frozen=True)
class Lines:
    source: str
    target: str
    lines: list[dict[str, object]]


def routes(service: Service, token: str | None, can_create: bool) -> APIRouter:
    router = APIRouter(prefix="/api", tags=["Locution"])

    @router.get("/indexes", response_model=Indexes)
    async def indexes() -> Reply:
        """What is served, and whether it takes corrections."""
        named = service.translators.items()
        summaries = await service.querying.run(lambda: [_summary(*it) for it in named])
        return Reply(Indexes(summaries, bool(token), can_create))

    @router.get("/{index}/lookup", response_model=Lookup)
    async def lookup(
        index: str,
        q: str,
        source: str = "",
        limit: _Limit = 5,
        examples: Annotated[int, Query(ge=0, le=limits.RESULTS)] = 2,
        forms: bool = False,
        prefer: str = "",
    ) -> Reply:
        """How a phrase has been translated. Spans count code points.

        With `forms`, each form of a translation is listed by itself.
        """
        translator, phrase = service.named(index), checked_query("q", q)
        return await service.querying.run(
            lambda: Reply(
                translator.lookup(
                    phrase,
                    source=source or None,
                    limit=limit,
                    examples=examples,
                    forms=forms,
                    prefer=_source(prefer),
                )
            )
        )

    @router.get("/{index}/search")
    async def search(
        index: str,
        q: str,
        source: str = "",
        limit: _Limit = 20,
        offset: Annotated[int, Query(ge=0, le=limits.OFFSET)] = 0,
    ) -> Reply:
        """The pairs that a query finds, in the query language of `locution search`."""
        translator, query = service.named(index), checked_query("q", q)
        return await service.querying.run(
            lambda: Reply(
                translator.search(query, source=source or None, limit=limit, offset=offset)
            )
        )

    @router.get("/{index}/match")
    async def match(
        index: str,
        q: str,
        source: str = "",
        limit: _Limit = 5,
        least: Annotated[int, Query(ge=0, le=100)] = 70,
        prefer: str = "",
    ) -> Reply:
        """The closest stored sentences, down to `least` percent."""
        translator, sentence = service.named(index), checked_query("q", q)
        matches = await service.querying.run(
            lambda: translator.match(
                sentence, source=source or None, limit=limit, least=least, prefer=_source(prefer)
            )
        )
        return Reply({"matches": matches})

    @router.post("/{index}/translate", response_model=Lines)
    async def translate_text(index: str, asked: Text) -> Reply:
        """A record for each line, as `locution translate --json` prints it."""
        translator = service.named(index)
        checked_text("text", asked.text, limits.TEXT_CHARACTERS)
        return await service.translating.run(lambda: Reply(_lines(translator, asked)))

    @router.post(
        "/{index}/file",
        response_class=Response,
        responses={200: RAW_FILE},
        openapi_extra={"requestBody": RAW_FILE},
    )
    async def translate_file(
        index: str,
        request: Request,
        name: str = "text.txt",
        source: str = "",
        encoding: str = "",
        reply: Literal["file", "json"] = "file",
        prefer: str = "",
    ) -> Response:
        """The file in its own format, which the ending of `name` gives.

        With `reply=json`, an object that has the file in base64, and each warning with its line.
        """
        translator, data = service.named(index), await request.body()
        with checking_encoding():
            result = await service.translating.run(
                lambda: translator.translate_bytes(
                    data,
                    name,
                    encoding=encoding or None,
                    source=source or None,
                    jobs=1,
                    prefer=_source(prefer),
                )
            )
        if reply == "json":
            return Reply({**asdict(result), "data": b64encode(result.data).decode()})
        return Response(result.data, headers=_headers(result), media_type=BYTES)

    @router.post("/{index}/corrections", dependencies=needing(token))
    async def correct(index: str, asked: Correction) -> dict[str, int]:
        """Store a translation that wins over the others of `text`. Gives the count of `pairs`."""
        translator = service.named(index)
        texts = checked_query("text", asked.text), checked_query("translation", asked.translation)

        def store() -> int:
            translator.correct(*texts, source=asked.source or None)
            return len(translator.index)

        return {"pairs": await service.writing.run(store)}

    return router


def _source(name: str | None) -> str | None:
    return checked_query("prefer", name) if name else None


def _headers(result: "TranslatedFile") -> dict[str, str]:
    headers = {
        # A download, so that a user's HTML never runs as a page of ours.
        "Content-Disposition": "attachment",
        "X-Locution-Exact": str(result.exact),
        "X-Locution-Close": str(result.close),
        "X-Locution-Drafts": str(result.drafts),
    }
    if notices := "\n".join(result.notices)[:_MOST_NOTICE_CHARACTERS]:
        headers["X-Locution-Notices"] = quote(notices, errors="replace")
    if kinds := Counter(warning.kind for warning in result.warnings):
        headers["X-Locution-Warnings"] = ", ".join(
            f"{kind}={kinds[kind]}" for kind in sorted(kinds)
        )
    return headers


def _summary(name: str, translator: Translator) -> IndexSummary:
    index = translator.index
    return IndexSummary(name, index.languages, [*map(language_name, index.languages)], len(index))


def _lines(translator: Translator, asked: Text) -> Lines:
    snapshot = translator.index.snapshot()
    side = stated_side(snapshot, asked.source or None, None)
    if side is None:
        side = detected_side(snapshot, asked.text) if asked.text.strip() else 0
    source, target = snapshot.languages[side], snapshot.languages[1 - side]
    drafts = translator.stream(
        [asked.text],
        source=source,
        method=asked.method or DEFAULT_METHOD,
        options={"alternatives": asked.alternatives} if asked.alternatives else {},
        jobs=1,
        explain=True,
        prefer=_source(asked.prefer),
    )
    return Lines(source, target, [*map(as_record, drafts)])
