"""The route of Kowalski 2016, which shows every step of the window method."""

from dataclasses import dataclass

from fastapi import APIRouter

from corpora import LanguageError, LocutionError
from indexer.snapshot import Snapshot
from translator.api import Translator
from translator.methods.window import WindowMethod
from translator.pipeline.direction import stated_side
from translator.server.limits import checked_query
from translator.server.replies import Reply, status_of
from translator.server.service import Service

_LONGEST_DIRECTION = 50


@dataclass(frozen=True)
class Step:
    translation: str  # the source n-gram, despite its published name
    comment: str  # its candidates


@dataclass(frozen=True)
class Steps:
    translations: list[Step]
    best: str | None
    valid: bool = True
    message: str | None = None


def routes(service: Service) -> APIRouter:
    router = APIRouter(tags=["Kowalski 2016"])

    @router.get(
        "/translate-web/rs/translate/{index}",
        response_model=Steps,
        responses={"4XX": {"model": Steps, "description": "`message` gives the cause"}},
    )
    async def window_steps(index: str, direction: str = "", phrase: str = "") -> Reply:
        """Every n-gram's candidates, single words first. `direction` is written as PL_EN."""
        try:
            translator, text = service.named(index), checked_query("phrase", phrase)
            return Reply(await service.translating.run(lambda: _steps(translator, direction, text)))
        except LocutionError as error:
            return Reply(Steps([], None, False, str(error)), status_of(error))

    return router


def _steps(translator: Translator, direction: str, phrase: str) -> Steps:
    snapshot = translator.index.snapshot()
    side = _source_side(snapshot, direction)
    steps = [
        Step(step.source, ", ".join(candidate.text for candidate in step.candidates))
        for step in WindowMethod(snapshot, side).steps(phrase)
    ]
    source = snapshot.languages[side]
    return Steps(steps, translator.translate(phrase, source=source, method="window", jobs=1))


def _source_side(snapshot: Snapshot, direction: str) -> int:
    """A code may hold an underscore of its own, as in PT_BR_EN."""
    parts = direction[:_LONGEST_DIRECTION].split("_")
    for cut in range(1, len(parts)):
        try:
            return stated_side(snapshot, "_".join(parts[:cut]), "_".join(parts[cut:])) or 0
        except LanguageError:
            continue
    first, second = (it.upper() for it in snapshot.languages)
    raise LanguageError(
        f"the index has no such direction; give direction={first}_{second} or {second}_{first}"
    )
