"""Taking the tags out of a line, and remembering where they stood."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from corpora.tokens import tokenize
from translator.pipeline.text.splicing import Edit

_ATTRIBUTE = r"""\s++[\w:.-]{1,60}+(?:\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>]++))"""
_FLAG = r"\s++[\w:.-]{1,60}+(?!\s*+=)"
_MARKUP = re.compile(
    rf"""<(?P<closing>/)?(?P<name>[A-Za-z][\w:.-]{{0,60}}+|[0-9]{{1,3}})
            (?:(?:{_FLAG}){{0,4}}+{_ATTRIBUTE}(?:{_ATTRIBUTE}|{_FLAG})*+)?\s*+(?P<empty>/)?>
        | <!--[^<>]{{0,2000}}-->
        | \{{\{{\s[^{{}}]{{1,200}}\}}\}} | \{{%[^{{}}]{{1,200}}%\}}""",
    re.VERBOSE,
)
_BLOCK_NAMES = "br hr p div li ul ol dl dt dd td th tr table h1 h2 h3 h4 h5 h6 blockquote option"
_BLOCKS = frozenset(_BLOCK_NAMES.split())
_DEEPEST = 40  # tags nested further are kept as if they had no partner


@dataclass
class Element:
    """A pair of tags around `begin:end` of the plain text, or a lone tag at `begin`."""

    opening: str
    closing: str
    begin: int
    end: int
    children: list["Element"] = field(default_factory=list)


class Markup(NamedTuple):
    plain: str
    elements: list[Element]
    breaks: list[int]  # places in `plain` that no sentence runs across
    stand_ins: dict[str, str]  # one-token placeholders in `plain`, and what they stand for
    removed: list[Edit]  # what turns `plain` into the line again

    def restoring(self, text: str) -> list[Edit]:
        tags = _MARKUP.finditer(text) if self.stand_ins else ()
        return [Edit(*tag.span(), self.stand_ins.get(tag[0], tag[0])) for tag in tags]

    def restore(self, text: str) -> str:
        if not self.stand_ins:
            return text
        return _MARKUP.sub(lambda tag: self.stand_ins.get(tag[0], tag[0]), text)


def has_markup(text: str) -> bool:
    return ("<" in text or "{" in text) and _MARKUP.search(text) is not None


def take_markup(text: str, keep_placeholders: bool) -> Markup:
    """With `keep_placeholders`, a lone tag among words stays, to be moved about as a word is."""
    tags = list(_MARKUP.finditer(text))
    partners = _partners(tags)
    pieces: list[str] = []
    markup = Markup("", [], [], {}, [])
    levels = [markup.elements]
    size = done = 0
    for at, tag in enumerate(tags):
        pieces.append(text[done : tag.start()])
        size, done = size + len(pieces[-1]), tag.end()
        is_block = (tag["name"] or "").lower() in _BLOCKS
        if is_block:
            markup.breaks.append(size)
        partner, begin = partners.get(at), size
        if partner is not None and partner < at:
            levels.pop()
            levels[-1][-1].closing, levels[-1][-1].end = tag[0], size
        elif partner is None and keep_placeholders and not is_block and not tag["closing"]:
            pieces.append(_one_token(tag[0], markup.stand_ins))
            size += len(pieces[-1])
        else:
            levels[-1].append(Element(tag[0], "", size, size))
            if partner is not None:
                levels.append(levels[-1][-1].children)
        markup.removed.append(Edit(begin, size, tag[0]))
    return markup._replace(plain="".join(pieces) + text[done:])


def _partners(tags: list[re.Match[str]]) -> dict[int, int]:
    """The well-nested pairs among the tags, in both directions."""
    partners: dict[int, int] = {}
    unclosed: dict[str, list[int]] = {}
    stack: list[int] = []
    for at, tag in enumerate(tags):
        if not tag["name"] or tag["empty"]:
            continue
        namesakes = unclosed.setdefault(tag["name"].lower(), [])
        if not tag["closing"]:
            namesakes.append(at)
            stack.append(at)
        elif namesakes:
            opening = namesakes[-1]
            while stack and stack[-1] >= opening:
                unclosed[tags[stack.pop()]["name"].lower()].pop()
            partners |= {opening: at, at: opening}
    depth = 0
    for at in sorted(partners):
        opens = partners[at] > at
        depth += opens
        if depth > _DEEPEST:
            del partners[at]
        depth -= not opens
    return partners


def _one_token(tag: str, stand_ins: dict[str, str]) -> str:
    if len(tokenize(tag)) == 1 and not tag.startswith("<ph-"):
        return tag
    stand_in = f"<ph-{len(stand_ins)}/>"
    stand_ins[stand_in] = tag
    return stand_in
