"""OPUS-CAT's protocol, which its plug-ins for Trados, memoQ and OmegaT speak."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import Annotated

from fastapi import APIRouter, Depends, Query

from corpora.scripts import is_spaced_letter
from translator.methods.drafts import Draft, Span
from translator.server import limits
from translator.server.replies import RefusalError, Reply
from translator.server.service import Direction, Service

# Its own server ignores case, and the plug-ins differ.
_ROOTS = ("/MtRestService", "/MTRestService", "/mtrestservice")
_PIECE = re.compile(r"\s*(?:\w+|\S)|\s+")
_Source = Annotated[str, Query(alias="srcLangCode")]
_Target = Annotated[str, Query(alias="trgLangCode")]


def routes(service: Service) -> APIRouter:
    router = APIRouter(tags=["OPUS-CAT"])

    def chosen(source: str, target: str, tag: str = "") -> Direction:
        """A model's tag is the name of an index. memoQ sends two quotation marks for none."""
        found = service.serving(source, target)
        if name := tag.strip('"'):
            found = [own for own in found if own.translator is service.named(name)]
        if not found:
            raise service.unserved()
        return found[0]

    async def drafted(
        source: _Source,
        target: _Target,
        text: Annotated[str, Query(alias="input")] = "",
        tag: Annotated[str, Query(alias="modelTag")] = "",
    ) -> list[Draft]:
        translator, language, _ = chosen(source, target, tag)
        limits.checked_text("input", text, limits.TEXT_CHARACTERS)
        return await service.translating.run(
            lambda: list(translator.stream([text], source=language, jobs=1))
        )

    @router.get("/TranslateJson")
    async def translate_json(drafts: Annotated[list[Draft], Depends(drafted)]) -> Reply:
        """The translation, with the links by which a plug-in puts the tags back."""
        return await service.querying.run(lambda: Reply(_translation_pair(drafts)))

    @router.get("/Translate")
    async def translate(drafts: Annotated[list[Draft], Depends(drafted)]) -> Reply:
        return Reply("".join(draft.text for draft in drafts))

    @router.get("/ListSupportedLanguagePairs")
    async def language_pairs() -> Reply:
        """A hyphen parts the two languages, so their regions are left out."""
        pairs = ([code.partition("-")[0] for code in own[1:]] for own in service.directions())
        return Reply(list(dict.fromkeys(map("-".join, pairs))))

    @router.get("/GetLanguagePairModelTags")
    async def model_tags(source: _Source, target: _Target) -> Reply:
        found = [own.translator for own in service.serving(source, target)]
        return Reply([name for name, own in service.translators.items() if own in found])

    @router.get("/CheckModelStatus")
    async def model_status(
        source: _Source, target: _Target, tag: Annotated[str, Query(alias="modelTag")] = ""
    ) -> Reply:
        try:
            translator = chosen(source, target, tag).translator
        except RefusalError as error:
            return Reply(f"Locution cannot translate this: {error}.")
        name = next(name for name, own in service.translators.items() if own is translator)
        return Reply(f"Locution translates with the index {name}.")

    @router.get("/Login")
    async def login() -> Reply:
        """There are no accounts, and `tokenCode` is ignored."""
        return Reply("0")

    @router.post("/PreOrderBatch")
    async def preorder() -> Reply:
        """A hint at what will be asked. A draft is quick, and is best made as late as possible."""
        return Reply("")

    @router.post("/Customize")
    async def customize() -> Reply:
        raise RefusalError(400, "Locution needs no fine-tuning; add the memory to the index")

    everywhere = APIRouter()
    for root in _ROOTS:
        everywhere.include_router(router, prefix=root, include_in_schema=root == _ROOTS[0])
    return everywhere


def _translation_pair(drafts: Sequence[Draft]) -> dict[str, object]:
    """The texts in SentencePiece's notation, and links between the numbers of their pieces."""
    source, target = "".join(own.source for own in drafts), "".join(own.text for own in drafts)
    pieces = [list(_PIECE.finditer(text)) for text in (source, target)]
    ends = [[piece.end() for piece in own] for own in pieces]
    links: dict[int, int] = {}
    for spans in _phrase_spans(drafts):
        first, second = (
            range(bisect_right(own, begin), bisect_right(own, end - 1) + 1)
            for own, (begin, end) in zip(ends, spans, strict=True)
        )
        links |= {own: second[at * len(second) // len(first)] for at, own in enumerate(first)}
    if not links and all(pieces):  # the plug-ins need at least one
        links = {at: at * len(pieces[1]) // len(pieces[0]) for at in range(len(pieces[0]))}
    backwards: dict[int, list[int]] = {}
    for one, other in sorted(links.items()):
        backwards.setdefault(other, []).append(one)
    spelt = [
        ["▁" * (not at) + piece[0].replace(" ", "▁") for at, piece in enumerate(own)]
        for own in pieces
    ]
    return {
        "translation": target,
        "SegmentedSourceSentence": spelt[0],
        "SegmentedTranslation": spelt[1],
        "AlignmentString": " ".join(f"{one}-{other}" for one, other in sorted(links.items())),
        "SegmentedAlignmentSourceToTarget": {one: [links[one]] for one in sorted(links)},
        "SegmentedAlignmentTargetToSource": backwards,
    }


def _phrase_spans(drafts: Sequence[Draft]) -> Iterator[tuple[Span, Span]]:
    """Phrases come in the translation's order. Each takes the first place that is still free."""
    offsets = 0, 0
    for draft in drafts:
        free, done = draft.source, 0
        for phrase in draft.phrases:
            one = _whole(phrase.source).search(free)
            other = _whole(phrase.target).search(draft.text, done)
            if one and other and one[0] and other[0]:
                free, done = (
                    free[: one.start()] + "\0" * len(one[0]) + free[one.end() :],
                    other.end(),
                )
                yield (
                    (offsets[0] + one.start(), offsets[0] + one.end()),
                    (offsets[1] + other.start(), offsets[1] + other.end()),
                )
        offsets = offsets[0] + len(draft.source), offsets[1] + len(draft.text)


def _whole(words: str) -> re.Pattern[str]:
    before, after = (
        look * is_spaced_letter(letter)
        for look, letter in ((r"(?<!\w)", words[:1]), (r"(?!\w)", words[-1:]))
    )
    return re.compile(before + re.escape(words) + after, re.IGNORECASE)
