"""The text of a Markdown block as pieces, and pieces as Markdown that reads back the same."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from markdown_it import MarkdownIt, rules_inline
from markdown_it.helpers import parseLinkLabel
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from corpora.documents.units import Code, Piece, Role, merged
from corpora.scripts import is_unspaced

BREAKABLE = "\0"  # stands for a space at which a line may end

_Rule = Callable[[StateInline, bool], bool]

# What common extensions and site generators give a meaning.
_VERBATIM = re.compile(
    r"""(?P<anchor> \[\^[^\]\s]{1,100}\] | \{:?\s?[\#.][^{}]{1,200}\} )
      | \[\[[^\[\]]{1,200}\]\] | \[-?@[^\[\]]{1,200}\] | \{\{.{1,500}?\}\} | \{%.{1,500}?%\}
      | \$\$.{1,2000}?\$\$ | \$(?=\S)[^$]{1,500}(?<=\S)\$(?!\d)
      | (?<!\w):[a-z][a-z0-9_+-]{1,40}:(?!\w)
      | <(?P<tag>code|kbd|samp|var|math|svg|script|style|tt)\b.{1,5000}?</(?P=tag)>
      | <(?P<own>\w+)\s[^<>]{0,200}(?:translate="?no|notranslate).{1,5000}?</(?P=own)>""",
    re.VERBOSE | re.DOTALL,
)
_TAG = re.compile(r"<(/?)([\w-]*)")
_VOID = ("img", "input", "hr", "source", "embed")
_SPECIAL = re.compile(r"[\\`*\[\]<~${]|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w+;)|:(?=[\w+-]+:)|!\Z")
_AS_HTML = {"*": "em", "_": "em", "**": "strong", "__": "strong", "~~": "del"}


def pieces_of(text: str, environment: dict[str, Any]) -> list[Piece]:
    """`environment` holds the references of links, as the parser of blocks has found them."""
    parser = _parser()
    pieces = merged(_pieces(parser.inline.parse(text, parser, environment, [])))
    return [_unwrapped(piece) if isinstance(piece, str) else piece for piece in pieces]


def markdown_of(
    pieces: Sequence[Piece], markups: Mapping[Piece, str], environment: dict[str, Any]
) -> str:
    """With as little escaping as will do. `markups` replace those of some codes."""
    wanted = _gist(pieces)
    for is_escaped, is_html in ((False, False), (True, False), (True, True)):
        text = "".join(
            _spelt(piece, is_escaped)
            if isinstance(piece, str)
            else markups.get(piece) or (_html(piece) if is_html else piece.markup)
            for piece in pieces
        )
        if _gist(pieces_of(text.replace(BREAKABLE, " "), environment)) == wanted:
            break
    return text


def _gist(pieces: Sequence[Piece]) -> list[object]:
    found = (piece.split() if isinstance(piece, str) else piece.role for piece in merged(pieces))
    return list(filter(None, found))


def _spelt(text: str, is_escaped: bool) -> str:
    text = _SPECIAL.sub(r"\\\g<0>", text) if is_escaped else text
    return re.sub(r" (?=[^\W\d_])", BREAKABLE, re.sub(r"\s*[\r\n]\s*", " ", text))


def _html(code: Code) -> str:
    """Emphasis between a letter and punctuation, as Chinese has it, cannot be written otherwise."""
    name = _AS_HTML.get(code.markup)
    return f"<{'/' * (code.role is Role.CLOSES)}{name}>" if name else code.markup


def _unwrapped(text: str) -> str:
    def space(found: re.Match[str]) -> str:
        return "" if is_unspaced(text[found.start() - 1 : found.start()]) else " "

    return re.sub("\n", space, text)


def _pieces(tokens: Sequence[Token]) -> Iterator[Piece]:
    for token in tokens:
        kind, raw = token.type, token.meta.get("raw", "")
        if kind == "verbatim":
            yield Code(raw, Role.ANCHOR if token.meta["is_anchor"] else Role.ALONE)
        elif kind == "image":
            inner = list(_pieces(token.children or ()))
            pair = Code("![", Role.OPENS, "["), *inner, Code(token.meta["tail"], Role.CLOSES, "[")
            yield from pair if inner else [Code(raw)]
        elif kind in ("link_open", "link_close"):
            tail = token.meta.get("tail")
            yield Code(tail, Role.CLOSES, "[") if tail else Code("[", Role.OPENS, "[")
        elif token.nesting:
            yield Code(token.markup, Role.OPENS if token.nesting > 0 else Role.CLOSES, token.markup)
        elif kind == "html_inline":
            yield _tag(token.content)
        elif kind == "hardbreak":
            yield Code(raw.partition("\n")[0].strip() + "\n" if raw.strip() else "  \n", Role.BREAK)
        else:
            yield "\n" if kind == "softbreak" else token.content


def _tag(markup: str) -> Code:
    found = _TAG.match(markup)
    assert found
    name = found[2].lower()
    if name == "br" or not name:
        return Code(markup, Role.BREAK if name else Role.ANCHOR)
    if name in _VOID or markup.endswith("/>"):
        return Code(markup)
    return Code(markup, Role.CLOSES if found[1] else Role.OPENS, name)


@cache
def _parser() -> MarkdownIt:
    """Its tokens have no offsets, so its rules are made to note what they have read."""
    parser = MarkdownIt("commonmark").enable("strikethrough")
    ruler = parser.inline.ruler
    ruler.before("newline", "verbatim", _verbatim)
    ruler.at("escape", _noting(rules_inline.escape))
    ruler.at("backticks", _as_one(rules_inline.backtick))
    ruler.at("autolink", _as_one(rules_inline.autolink))
    ruler.at("link", _noting(rules_inline.link))
    ruler.at("image", _noting(rules_inline.image))
    return parser


def _verbatim(state: StateInline, silent: bool) -> bool:
    found = _VERBATIM.match(state.src, state.pos, state.posMax)
    if found:
        state.pos = found.end()
        if not silent:
            state.push("verbatim", "", 0).meta = {"raw": found[0], "is_anchor": found["anchor"]}
    return found is not None


def _as_one(rule: _Rule) -> _Rule:
    def noted(state: StateInline, silent: bool) -> bool:
        begin, count = state.pos, len(state.tokens)
        if not rule(state, silent):
            return False
        for at, token in enumerate(
            own for own in state.tokens[count:] if own.markup or own.level > state.level
        ):
            raw = state.src[begin : state.pos]
            token.type, token.nesting, token.content = "text" if at else "verbatim", 0, ""
            token.meta = {"raw": raw, "is_anchor": False}
        return True

    return noted


def _noting(rule: _Rule) -> _Rule:
    def noted(state: StateInline, silent: bool) -> bool:
        begin = state.pos
        if not rule(state, silent):
            return False
        if not silent and state.tokens:
            meta = state.tokens[-1].meta
            meta["raw"] = state.src[begin : state.pos]
            if state.src[begin] in "![":
                first = state.src.index("[", begin)
                last = parseLinkLabel(state, first, False)
                tail = state.src[last : state.pos]
                # The text of `[this]` is also the name of its address, and that must stay.
                meta["tail"] = f"]{state.src[first : last + 1]}" if tail in ("]", "][]") else tail
        return True

    return noted
