"""What a file of rules holds."""

from dataclasses import dataclass, field
from typing import NamedTuple

from corpora.languages import language_matches


@dataclass
class Tag:
    """A class of words, given whole or by how they begin or end. All are folded keys."""

    words: set[str] = field(default_factory=set)
    prefixes: tuple[str, ...] = ()
    suffixes: tuple[str, ...] = ()

    def __contains__(self, key: str) -> bool:
        return key in self.words or key.startswith(self.prefixes) or key.endswith(self.suffixes)


class Part(NamedTuple):
    tag: Tag
    optional: bool
    repeated: bool


class Reordering(NamedTuple):
    parts: list[Part]
    order: list[int]  # of `parts`, from 0
    at_start: bool  # of a clause
    at_end: bool


class Context(NamedTuple):
    after: Tag | None
    before: Tag | None


class Mutation(NamedTuple):
    context: Context
    initials: dict[str, str]


class Replacement(NamedTuple):
    context: Context
    tag: Tag
    text: str
    joined: bool  # to the word before


@dataclass
class RuleSet:
    name: str
    source: str | None = None
    target: str | None = None
    transfer: list[Reordering] = field(default_factory=list)
    proofing: list[Mutation | Replacement] = field(default_factory=list)

    def suits(self, source: str, target: str) -> bool:
        stated = (self.source, source), (self.target, target)
        return all(own is None or language_matches(own, other) for own, other in stated)
