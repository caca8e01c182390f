"""The LibreTranslate API."""

import json
from typing import Annotated, Any, Literal, TypeVar
from urllib.parse import parse_qsl

from fastapi import APIRouter, Request
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field, ValidationError

from corpora.languages import language_name
from corpora.regions import script_of
from translator.methods.drafts import Draft
from translator.server import limits
from translator.server.detection import Guess, ranked_guesses
from translator.server.replies import RefusalError, Reply
from translator.server.service import Direction, Service

_Model = TypeVar("_Model", bound=BaseModel)
_MOST_FIELDS = limits.TEXTS + 20
_OWN_CODES = {"pb": "pt-BR", "zt": "zh-Hant"}
# Weblate refuses to set up a service that fails this, whatever languages the project has.
_WEBLATE_CHECK = ["test"], "en", "de"


class DetectRequest(BaseModel):
    q: str


class TranslateRequest(BaseModel):
    q: str | list[str]
    source: str = "auto"
    target: str
    format: Literal["text", "html"] = "text"
    alternatives: Annotated[int, Field(ge=0, le=limits.ALTERNATIVES)] = 0


def routes(service: Service) -> APIRouter:
    router = APIRouter(tags=["LibreTranslate"])

    @router.get("/languages")
    async def languages() -> Reply:
        targets: dict[str, set[str]] = {}
        for it in service.directions():
            for code in _spellings(it.source):
                targets.setdefault(code, set()).update(_spellings(it.target))
        return Reply(
            [
                {
                    "code": code,
                    "name": language_name(_OWN_CODES.get(code, code)),
                    "targets": sorted(targets[code]),
                }
                for code in sorted(targets)
            ]
        )

    @router.post("/detect", openapi_extra=_described(DetectRequest))
    async def detect(request: Request) -> Reply:
        asked = await _read(request, DetectRequest)
        text = limits.checked_text("q", asked.q, limits.TEXT_CHARACTERS)
        if not service.translators:
            raise service.unserved()
        guesses = await service.querying.run(lambda: ranked_guesses(service.directions(), text))
        return Reply([_detected(guesses[0])])

    @router.post("/translate", openapi_extra=_described(TranslateRequest))
    async def translate(request: Request) -> Reply:
        """Takes JSON, a form or a query string. The first index with the languages answers."""
        asked = await _read(request, TranslateRequest)
        texts = [asked.q] if isinstance(asked.q, str) else asked.q
        if len(texts) > limits.TEXTS:
            raise RefusalError(413, f"q has over {limits.TEXTS:,} texts; send less at a time")
        limits.checked_text("q", "".join(texts), limits.TEXT_CHARACTERS)
        directions = _directions(service, asked)
        if not directions and (texts, asked.source, asked.target) == _WEBLATE_CHECK:
            return Reply({"translatedText": asked.q})
        if not directions:
            raise service.unserved()
        answers = await service.translating.run(
            lambda: [_answer(directions, text, asked) for text in texts]
        )
        if isinstance(asked.q, str):
            return Reply(answers[0])
        keys = answers[0] if answers else ["translatedText"]
        return Reply({key: [answer[key] for answer in answers] for key in keys})

    return router


def _spellings(code: str) -> list[str]:
    """A client offers only the languages that it finds under the codes that it knows."""
    is_traditional = code.startswith("zh-") and script_of(code) == "Hant"
    return [code, "zh-Hant", "zt"] if is_traditional else [code]


def _directions(service: Service, asked: TranslateRequest) -> list[Direction]:
    """For each possible source language, the first index that has it."""
    first: dict[str, Direction] = {}
    source, target = (_OWN_CODES.get(code, code) for code in (asked.source, asked.target))
    for it in service.serving(None if source == "auto" else source, target):
        first.setdefault(it.source, it)
    return list(first.values())


def _answer(directions: list[Direction], text: str, asked: TranslateRequest) -> dict[str, object]:
    answer: dict[str, object] = {}
    translator, source, _ = directions[0]
    if asked.source == "auto":
        guess = ranked_guesses(directions, text)[0]
        translator, source, _ = guess.direction
        answer["detectedLanguage"] = _detected(guess)
    drafts = []
    if asked.format == "html":
        answer["translatedText"] = translator.translate_html(text, source=source, jobs=1)
    else:
        options = {"alternatives": asked.alternatives} if asked.alternatives else {}
        drafts = list(translator.stream([text], source=source, options=options, jobs=1))
        answer["translatedText"] = "".join(draft.text for draft in drafts)
    if asked.alternatives:
        answer["alternatives"] = _alternatives(drafts)
    return answer


def _alternatives(drafts: list[Draft]) -> list[str]:
    """Whole texts. A line that has run out of alternatives keeps its best translation."""
    count = max((len(it.alternatives) for it in drafts), default=0)
    return [
        "".join(it.alternatives[rank] if rank < len(it.alternatives) else it.text for it in drafts)
        for rank in range(count)
    ]


def _detected(guess: Guess) -> dict[str, object]:
    return {"language": guess.direction.source, "confidence": round(100 * guess.known, 1)}


def _described(model: type[BaseModel]) -> dict[str, object]:
    kinds = ("application/json", "application/x-www-form-urlencoded", "multipart/form-data")
    schema = {"schema": model.model_json_schema()}
    return {"requestBody": {"content": dict.fromkeys(kinds, schema)}}


async def _read(request: Request, model: type[_Model]) -> _Model:
    try:
        fields = {**request.query_params, **await _body_fields(request)}
    except (ValueError, RecursionError) as error:
        raise RefusalError(400, "the body is unreadable; send JSON or a form, in UTF-8") from error
    # Clients send null or nothing for an option that is not set.
    given = {name: it for name, it in fields.items() if name == "q" or it not in (None, "")}
    try:
        return model.model_validate(given)
    except ValidationError as error:
        faults = [{**it, "loc": it["loc"][:1]} for it in error.errors()]
        raise RequestValidationError(faults) from error


async def _body_fields(request: Request) -> dict[str, Any]:
    kind = request.headers.get("content-type", "").lower()
    if kind.startswith("multipart/form-data"):
        return dict(await request.form(max_files=0, max_fields=_MOST_FIELDS))
    body = (await request.body()).decode("utf-8-sig")
    # curl labels whatever it posts as a form.
    if body.lstrip().startswith("{") or (body and "json" in kind):
        fields = json.loads(body)
        if not isinstance(fields, dict):
            raise ValueError("not an object")
        return fields
    # Starlette would read unescaped bytes as Latin-1.
    pairs = parse_qsl(body, keep_blank_values=True, errors="strict", max_num_fields=_MOST_FIELDS)
    texts = [value for name, value in pairs if name == "q"]
    return {**dict(pairs), **({"q": texts} if len(texts) > 1 else {})}
