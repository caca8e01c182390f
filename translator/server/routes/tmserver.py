"""The translation-memory protocol of tmserver and amaGama."""

from dataclasses import dataclass
from math import ceil
from typing import Annotated

from fastapi import APIRouter, Query
from starlette.convertors import PathConvertor, register_url_convertor

from translator.server import limits
from translator.server.service import Direction, Service


class _AnyText(PathConvertor):
    regex = "(?s:.*)"  # Starlette's own `path` stops at a line end


register_url_convertor("any_text", _AnyText())


@dataclass(frozen=True)
class Unit:
    source: str
    target: str
    quality: int


def routes(service: Service) -> APIRouter:
    router = APIRouter(prefix="/tmserver", tags=["tmserver"])

    @router.get("/languages/")
    @router.get("/languages", include_in_schema=False)
    async def memory_languages() -> dict[str, list[str]]:
        """Spelled as Weblate spells the codes that it compares them with."""
        codes = sorted({it.source.replace("-", "_").lower() for it in service.directions()})
        return {"sourceLanguages": codes, "targetLanguages": codes}

    @router.get("/{source_language}/{target_language}/unit/{text:any_text}")
    async def units(
        source_language: str,
        target_language: str,
        text: str,
        source: Annotated[str, Query(description="The text, if the path has none")] = "",
        min_similarity: Annotated[float, Query(ge=0, le=100)] = 70,
        max_candidates: Annotated[int, Query(ge=1, le=limits.RESULTS)] = 5,
    ) -> list[Unit]:
        """The closest sentences of all the indexes that have the two languages."""
        sentence = limits.checked_text("the text", text or source)
        # Weblate asks for any two listed languages, and an error would be shown to its user.
        directions = service.serving(source_language, target_language) if sentence.strip() else []
        return await service.querying.run(
            lambda: _closest(directions, sentence, max_candidates, max(1, ceil(min_similarity)))
        )

    return router


def _closest(directions: list[Direction], sentence: str, limit: int, least: int) -> list[Unit]:
    units = dict.fromkeys(
        Unit(match.source, match.target, match.percent)
        for it in directions
        for match in it.translator.match(sentence, source=it.source, limit=limit, least=least)
    )
    return sorted(units, key=lambda it: -it.quality)[:limit]
