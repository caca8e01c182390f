"""Reordering the words of the source, clause by clause."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, pairwise

from corpora.tokens import Case, Kind, Token, apply_case, tokenize
from translator.pipeline.rules.rewriting import Rewrite, Rewritten
from translator.pipeline.rules.ruleset import Reordering

_LONGEST_CLAUSE = 60  # words; the time to match grows with the square

_Word = list[Token]  # hyphens and apostrophes bind tokens together


def reorder(rules: Sequence[Reordering], text: str) -> Rewritten:
    """Punctuation and placeholders end a clause, so they never move."""
    written: list[Rewrite] = []
    for movable, group in groupby(_words(text), _is_movable):
        words = list(group)
        fits = movable and len(words) <= _LONGEST_CLAUSE
        for old, new in zip(words, _reordered(rules, words) if fits else words, strict=True):
            first = new[0].text
            if new is not old and old[0].start == 0 and old[0].case == Case.TITLE:
                first = apply_case(first, Case.TITLE)
            elif new is not old and new[0].start == 0 and _is_listed(rules, new[0]):
                first = first.lower()
            written.append(Rewrite(new[0], old[0].before, first))
            written += (Rewrite(token, "", token.text) for token in new[1:])
    return Rewritten.of(written)


def _is_movable(word: _Word) -> bool:
    return word[0].kind in (Kind.WORD, Kind.NUMBER)


def _words(text: str) -> list[_Word]:
    tokens = tokenize(text)
    words: list[_Word] = []
    for at, token in enumerate(tokens):
        if at and not token.before and _binds(words[-1], token, tokens[at + 1 : at + 2]):
            words[-1].append(token)
        else:
            words.append([token])
    return words


def _binds(word: _Word, token: Token, following: Sequence[Token]) -> bool:
    if word[0].kind != Kind.WORD:
        return False
    if token.key == "-":
        return any(it.kind == Kind.WORD and not it.before for it in following)
    return token.kind == Kind.WORD and (word[-1].key[-1] in "-'" or token.key[0] == "'")


def _is_listed(rules: Sequence[Reordering], token: Token) -> bool:
    """A word that the lexicon lacks may be a name, and keeps its capital."""
    tags = (part.tag for rule in rules for part in rule.parts)
    return token.case == Case.TITLE and any(token.key in tag.words for tag in tags)


def _reordered(rules: Sequence[Reordering], words: list[_Word]) -> Iterator[_Word]:
    keys = ["".join(token.key for token in word) for word in words]
    begin = 0
    while begin < len(words):
        for rule in rules:
            if (ends := _match(rule, keys, begin)) and ends[-1] > begin:
                parts = [words[low:high] for low, high in pairwise((begin, *ends))]
                yield from (word for at in rule.order for word in parts[at])
                begin = ends[-1]
                break
        else:
            yield words[begin]
            begin += 1


def _match(rule: Reordering, keys: Sequence[str], begin: int) -> tuple[int, ...] | None:
    """Where each part ends. Each takes as many words as it can."""
    if rule.at_start and begin:
        return None

    @cache
    def ends(number: int, at: int) -> tuple[int, ...] | None:
        if number == len(rule.parts):
            return None if rule.at_end and at < len(keys) else ()
        part, most = rule.parts[number], at
        while most < len(keys) and keys[most] in part.tag and (part.repeated or most == at):
            most += 1
        for end in range(most, at - part.optional, -1):
            if (rest := ends(number + 1, end)) is not None:
                return end, *rest
        return None

    return ends(0, begin)
