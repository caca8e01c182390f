"""What the routes share: the named indexes, and the threads that work on them."""

from collections.abc import Mapping
from typing import NamedTuple

from corpora.languages import language_matches, normalize_language
from corpora.regions import are_other_regions, script_of
from indexer.parallel import usable_cores
from translator.api import Translator
from translator.server.replies import RefusalError
from translator.server.workers import Workers

_MAKE_ONE = "make one on the page"


class Direction(NamedTuple):
    translator: Translator
    source: str
    target: str


class Service:
    def __init__(self, translators: Mapping[str, Translator]) -> None:
        self.translators = dict(translators)
        # Each translation at work has a decoder with a large cache, so each runs with one job.
        self.translating = Workers(usable_cores())
        # Apart, so that a lookup never waits for a long file.
        self.querying = Workers(max(2, usable_cores()))
        self.writing = Workers(1)
        # A few rows at a time, which must not wait for a download.
        self.editing = Workers(2)

    def add(self, name: str, translator: Translator) -> None:
        """A new mapping, as other threads may be going through the old one."""
        self.translators = {**self.translators, name: translator}

    def named(self, name: str) -> Translator:
        """Case does not matter, as the published route writes names in capitals."""
        if name in self.translators:
            return self.translators[name]
        for known, translator in self.translators.items():
            if known.casefold() == name.casefold():
                return translator
        names = " or ".join(self.translators)
        raise RefusalError(404, f"there is no such index; {f'use {names}' if names else _MAKE_ONE}")

    def unserved(self) -> RefusalError:
        served = ", ".join(dict.fromkeys(f"{it.source} to {it.target}" for it in self.directions()))
        return RefusalError(
            400, f"no index has these languages; {f'use {served}' if served else _MAKE_ONE}"
        )

    def directions(self) -> list[Direction]:
        """Both directions of every index, in the order that the indexes were named."""
        return [
            Direction(translator, *translator.index.languages[::step])
            for translator in self.translators.values()
            for step in (1, -1)
        ]

    def serving(self, source: str | None, target: str) -> list[Direction]:
        """The directions for protocols that name languages and no index."""
        found = [
            it
            for it in self.directions()
            if _serves(it.target, target) and (source is None or _serves(it.source, source))
        ]
        # An index between pt and pt-BR matches both ways round.
        return [
            it
            for it in found
            if Direction(it.translator, it.target, it.source) not in found
            or it.target == normalize_language(target, keep_variant=True)
        ]


def _serves(code: str, wanted: str) -> bool:
    """`zh-TW` also serves as `zh-Hant`."""
    if language_matches(code, wanted):
        return True
    is_same_language = language_matches(normalize_language(code), wanted)
    return is_same_language and bool(script_of(wanted)) and not are_other_regions(code, wanted)
