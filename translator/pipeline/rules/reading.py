"""From a rule set's name or file to its rules."""

import re
from os import PathLike
from pathlib import Path

from corpora import LanguageError, LocutionError
from corpora.languages import normalize_language
from corpora.source import read_lines
from corpora.tokens import fold
from translator.errors import OptionError
from translator.pipeline.rules.ruleset import (
    Context,
    Mutation,
    Part,
    Reordering,
    Replacement,
    RuleSet,
    Tag,
)

_TAG_NAME = re.compile(r"[^\W\d]\w*")
_COMMENT = re.compile(r"(?:^|\s)#.*")
_MOST_PARTS = 20


class RuleError(LocutionError):
    """A line of a rule file cannot be understood."""


class _LineError(Exception):
    pass


def shipped_rules() -> dict[str, Path]:
    return {path.stem: path for path in sorted(Path(__file__).parent.glob("*.rules"))}


def read_rules(name: object) -> RuleSet:
    """A shipped set by its name, or else a file."""
    shipped = shipped_rules()
    if not isinstance(name, str | PathLike) or not (name in shipped or Path(name).is_file()):
        raise OptionError(
            f"there are no rules {str(name)!r}; give a file, or one of: {', '.join(shipped)}"
        )
    reader = _Reader(str(name))
    path = shipped.get(name, name) if isinstance(name, str) else name
    for number, line in enumerate(read_lines(path), 1):
        try:
            reader.read(_COMMENT.sub("", line))
        except (_LineError, LanguageError) as error:
            raise RuleError(f"{name}, line {number}: {error}") from error
    return reader.rules


class _Reader:
    def __init__(self, name: str) -> None:
        self.rules = RuleSet(name)
        self._tags = {"ANY": Tag(prefixes=("",))}

    def read(self, line: str) -> None:
        head, _, body = line.partition(":")
        match head.split(), body.split():
            case [], []:
                pass
            case ["from", language], []:
                self.rules.source = normalize_language(language, keep_variant=True)
            case ["to", language], []:
                self.rules.target = normalize_language(language, keep_variant=True)
            case ["tag", name], [_, *_] as words if _TAG_NAME.fullmatch(name):
                self._add_words(self._tags.setdefault(name, Tag()), words)
            case ["reorder", *pattern], [_, *_] as order:
                self.rules.transfer.append(self._reordering(pattern, order))
            case ["mutate", *context], [_, *_] as changes:
                self.rules.proofing.append(Mutation(self._context(context), _initials(changes)))
            case ["replace", name, *context], [text] if text != "+":
                rule = self._context(context), self._tag(name), text.removeprefix("+")
                self.rules.proofing.append(Replacement(*rule, joined=text.startswith("+")))
            case _:
                raise _LineError(
                    "this is no rule; write 'from LANG', 'to LANG', 'tag NAME: WORDS', "
                    "'reorder TAGS: NUMBERS', 'mutate after TAG: CHANGES' or 'replace TAG: WORD'"
                )

    def _add_words(self, tag: Tag, words: list[str]) -> None:
        for word in map(fold, words):
            if "*" not in word:
                tag.words.add(word)
            elif "*" not in word[1:]:
                tag.suffixes += (word[1:],)
            elif "*" not in word[:-1]:
                tag.prefixes += (word[:-1],)
            else:
                raise _LineError(f"{word} has a misplaced *; put one at the start or at the end")

    def _tag(self, name: str) -> Tag:
        if name not in self._tags:
            raise _LineError(f"there is no tag {name}; define it above, as in 'tag {name}: WORDS'")
        return self._tags[name]

    def _reordering(self, pattern: list[str], order: list[str]) -> Reordering:
        at_start, at_end = pattern[:1] == ["^"], pattern[-1:] == ["$"]
        parts = [
            Part(
                self._tag(name[:-1] if name[-1] in "+?*" else name),
                name[-1] in "?*",
                name[-1] in "+*",
            )
            for name in pattern[at_start : len(pattern) - at_end]
        ]
        if not 2 <= len(parts) <= _MOST_PARTS:
            raise _LineError(f"the pattern has {len(parts)} of 2 to {_MOST_PARTS} tags; change it")
        if sorted(order) != sorted(str(number + 1) for number in range(len(parts))):
            raise _LineError(f"the order does not fit; give each of 1 to {len(parts)} once")
        return Reordering(parts, [int(number) - 1 for number in order], at_start, at_end)

    def _context(self, words: list[str]) -> Context:
        names = dict(zip(words[::2], words[1::2], strict=False))
        if 2 * len(names) != len(words) or names.keys() - set(Context._fields):
            raise _LineError("the context is unclear; write 'after TAG', 'before TAG' or both")
        return Context(
            *(self._tag(names[side]) if side in names else None for side in Context._fields)
        )


def _initials(changes: list[str]) -> dict[str, str]:
    initials = {}
    for change in changes:
        old, arrow, new = fold(change).partition(">")
        if not old or not arrow or ">" in new:
            raise _LineError(f"{change} is no change; write it as p>b, or g> to drop a letter")
        initials[old] = new
    return initials
