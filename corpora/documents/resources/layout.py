"""Adding members to a group and removing them, in the layout of their neighbours."""

import re
from collections.abc import Collection, Iterator

from corpora.documents.edits import Edit, line_end_of
from corpora.documents.resources.entries import Node

_GAP = re.compile(r"\s*,?\s*")
_REMARK = re.compile(r"[ \t]*(?:#[^\r\n]*|//[^\r\n]*|/\*[^\r\n]*?\*/|<!--[^\r\n]*?-->)(?![^\r\n])")


def joint(text: str, group: Node, member: Node) -> str:
    """What would stand between a member and one more before it."""
    margin = _margin(text, member)
    if group.separator and margin.strip():
        return group.separator + " " * margin[-1].isspace()
    if margin.strip(" \t-"):
        return ""
    return group.separator + line_end_of(text) + margin.replace("-", " ")


def removals(text: str, group: Node, unwanted: Collection[Node]) -> Iterator[Edit]:
    """At least one member must stay."""
    members = group.children or []
    last = max(at for at, member in enumerate(members) if member not in unwanted)
    for at, member in enumerate(members):
        begin, end = member.span
        if member in unwanted and at < last:
            gap = _GAP.match(text, end)
            yield Edit(begin, gap.end() if gap else end, "")
        elif member in unwanted:
            yield Edit(members[at - 1].span[1], end, "")


def completions(draft: str, model: Node, text: str, group: Node, indents: bool) -> Iterator[Edit]:
    """What gives `group`, in `text`, the members that it lacks of `model`, in `draft`.

    With `indents`, white space after a line break inside a member is only layout.
    """
    line_end = line_end_of(text)

    def moved(member: Node, margin: str, begin: int | None = None) -> str:
        old = re.escape(_margin(draft, member).replace("-", " "))
        head, body = draft[begin or member.span[0] : member.span[0]], draft[slice(*member.span)]
        head, inner = (re.sub(rf"(?<=\n){old}", margin, part) for part in (head, body))
        return re.sub(r"\r?\n", line_end, head + (inner if indents else body))

    present = group.members
    if not present:
        if model.children and (group.is_empty or group.children is not None):
            follows_remark = group.span[0] == group.span[1] and _margin(text, group)
            yield Edit(
                *group.span, line_end * bool(follows_remark) + moved(model, _indent(text, group))
            )
        return
    last: Node | None = None
    gap_begin = model.span[0]
    for key, member in model.members.items():
        own = present.get(key)
        if own and own.is_empty and not member.is_empty and not member.is_fixed:
            yield Edit(*own.span, moved(member, _indent(text, own)))
        elif own:
            yield from completions(draft, member, text, own, indents)
        elif not member.is_fixed:
            beside = last or next(iter(present.values()))
            between, margin = joint(text, group, beside), _indent(text, beside)
            # The comments above a member come with it.
            above = re.compile(r"\r?\n").search(draft, gap_begin, member.span[0])
            if last is None:
                yield Edit(beside.span[0], beside.span[0], moved(member, margin) + between)
            elif (
                above and "\n" in between and "," not in draft[member.span[0] - 2 : member.span[0]]
            ):
                remark = None if group.separator else _REMARK.match(text, last.span[1])
                end = remark.end() if remark else last.span[1]
                yield Edit(end, end, group.separator + moved(member, margin, above.start()))
            else:
                yield Edit(last.span[1], last.span[1], between + moved(member, margin))
        last, gap_begin = own or last, member.span[1]


def _margin(text: str, member: Node) -> str:
    """What stands before it on its line, or the end of that."""
    begin = member.span[0]
    return re.split("[\r\n]", text[max(0, begin - 1000) : begin])[-1]


def _indent(text: str, member: Node) -> str:
    return re.split(r"\S", _margin(text, member).replace("-", " "), maxsplit=1)[0]
