"""What the routes share: the named indexes, and the threads that work on them."""

from collections.abc import Mapping
from typing import NamedTuple

from corpora.languages import language_matches, normalize_language
from indexer.parallel import usable_cores
from translator.api import Translator
from translator.server.replies import RefusalError
from translator.server.workers import Workers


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

    def named(self, name: str) -> Translator:
        """Case does not matter, as the published route writes names in capitals."""
        if name in self.translators:
            return self.translators[name]
        for known, translator in self.translators.items():
            if known.casefold() == name.casefold():
                return translator
        raise RefusalError(404, f"there is no such index; use {' or '.join(self.translators)}")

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
            if language_matches(it.target, target)
            and (source is None or language_matches(it.source, source))
        ]
        # An index between pt and pt-BR matches both ways round.
        return [
            it
            for it in found
            if Direction(it.translator, it.target, it.source) not in found
            or it.target == normalize_language(target, keep_variant=True)
        ]
