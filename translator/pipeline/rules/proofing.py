"""Rewriting the words of a translation by their neighbours."""

from collections.abc import Sequence

from corpora.tokens import Case, Kind, Token, apply_case, fold, tokenize
from translator.methods.casing import Style, style_of
from translator.pipeline.rules.rewriting import Rewrite, Rewritten
from translator.pipeline.rules.ruleset import Context, Mutation, Replacement


def proof(rules: Sequence[Mutation | Replacement], text: str) -> Rewritten:
    """The first rule that fits a word settles it.

    The last word is done first, so `before` sees its neighbour as rewritten, and `after` does not.
    """
    tokens = tokenize(text)
    capitals = style_of(tokens) == Style.CAPITALS
    written = [Rewrite(token, token.before, token.text) for token in tokens]
    for at, token in reversed(list(enumerate(tokens))):
        if token.kind != Kind.WORD or (token.case in (Case.UPPER, Case.MIXED) and not capitals):
            continue  # acronyms and brands keep their spelling
        previous = tokens[at - 1].key if _are_neighbours(tokens, at) else None
        following = fold(written[at + 1].text) if _are_neighbours(tokens, at + 1) else None
        for rule in rules:
            if _fits(rule.context, previous, following) and (key := _applied(rule, token.key)):
                joined = isinstance(rule, Replacement) and rule.joined and previous is not None
                if joined or key != token.key:
                    case = Case.UPPER if capitals else token.case
                    space = "" if joined else token.before
                    written[at] = Rewrite(token, space, apply_case(key, case))
                break
    proofed = Rewritten.of(written)
    return proofed._replace(text=proofed.text + tokens.tail)


def _are_neighbours(tokens: Sequence[Token], at: int) -> bool:
    """Whether this token and the one before it are both words."""
    return 0 < at < len(tokens) and tokens[at - 1].kind == tokens[at].kind == Kind.WORD


def _fits(context: Context, previous: str | None, following: str | None) -> bool:
    return all(
        tag is None or (key is not None and key in tag)
        for tag, key in ((context.after, previous), (context.before, following))
    )


def _applied(rule: Mutation | Replacement, key: str) -> str | None:
    if isinstance(rule, Replacement):
        return rule.text if key in rule.tag else None
    initial = max(filter(key.startswith, rule.initials), key=len, default=key)
    return None if initial == key else rule.initials[initial] + key[len(initial) :]
