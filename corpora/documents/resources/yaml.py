"""YAML, such as the locales of Rails. A value keeps its style of quoting wherever that is safe."""

import json
import re
from collections.abc import Iterator

import yaml

from corpora.documents.edits import line_end_of
from corpora.documents.resources.entries import Node
from corpora.documents.resources.resource import Resource
from corpora.documents.resources.values import escapes_in, in_ascii
from corpora.documents.units import Filling, written
from corpora.formats.xml_parsing import DEEPEST_NESTING

_TEXT = "tag:yaml.org,2002:str"
_RESOLVER = yaml.resolver.Resolver()
_PROPERTIES = re.compile(r"(?:[&!]\S*\s+)*")  # an anchor and a tag
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")
# Ruby reads these as symbols, and some parsers as truth values or numbers.
_NOT_TEXT = re.compile(r"(?i):.*|[yn]|yes|no|on|off|true|false|null|[-+.\d][\d,._e+-]*|0o\d+")


class Yaml(Resource):
    indents = True

    def parse(self) -> Node:
        self._escapes = escapes_in(self.text)
        self._in_flow: set[Node] = set()
        try:
            events = yaml.parse(self.text, yaml.SafeLoader)
            roots = [
                self._node(own, events, 0) for own in events if isinstance(own, yaml.NodeEvent)
            ]
        except yaml.MarkedYAMLError as error:
            at = error.problem_mark.index if error.problem_mark else 0
            self.refuse(at, f"not valid YAML ({error.problem})")
        except yaml.reader.ReaderError as error:
            self.refuse(error.position, "not valid YAML, as it holds a control character")
        if len(roots) == 1 and roots[0].children is not None:
            return roots[0]
        for number, root in enumerate(roots):
            root.key = str(number)
        return Node("", (len(self.text),) * 2, children=[own for own in roots if not own.is_empty])

    def language_label(self, language: str) -> str:
        """Norwegian's code would be read as false."""
        is_plain = self.language_span and self.text[self.language_span[1]] not in "\"'"
        return f'"{language}"' if is_plain and _NOT_TEXT.fullmatch(language) else language

    def spelt(self, node: Node, filling: Filling) -> str:
        text, old = written(filling.pieces), self.text[slice(*node.value)]
        is_setting = not any(isinstance(piece, str) for piece in filling.pieces)
        if old[:1] in ("|", ">"):
            header, *lines = re.split(r"\r\n?|\n", old)
            margin = min((re.split(r"\S", line)[0] for line in lines if line.strip()), key=len)
            body = re.sub(r"\n+", r"\g<0>\n", text.rstrip("\n")) if old[0] == ">" else text
            lines = [header, *(line and margin + line for line in body.rstrip().split("\n"))]
            if _loaded("k: " + "\n".join(lines) + "\n") == {"k": text}:
                return line_end_of(self.text).join(lines)
        elif old[:1] != '"':
            own = "'" + text.replace("'", "''") + "'" if old[:1] == "'" else text
            is_safe = own != text or is_setting or not _NOT_TEXT.fullmatch(text)
            probe = f"{{k: {own}}}" if node in self._in_flow else f"k: {own}"
            if is_safe and "\n" not in text and _loaded(probe) == {"k": text}:
                return own
        quoted = json.dumps(text, ensure_ascii=False)
        escapes = {code: own for code, own in self._escapes.items() if own[1] == "u"}
        return _UNPRINTABLE.sub(
            lambda own: in_ascii(own[0]).replace("\x7f", r"\x7f"), quoted
        ).translate(escapes)

    def _node(self, event: yaml.Event, events: Iterator[yaml.Event], depth: int) -> Node:
        begin, end = _span(event)
        if depth > DEEPEST_NESTING:
            self.refuse(begin, f"the YAML is nested more than {DEEPEST_NESTING} deep")
        if isinstance(event, yaml.ScalarEvent):
            properties = _PROPERTIES.match(self.text, begin, end)
            start = properties.end() if properties else begin
            end = start + len(self.text[start:end].rstrip())
            tag = event.tag if event.tag not in (None, "!") else _tag_of(event)
            pieces = [event.value] if tag == _TEXT else None
            is_empty = not event.value or (not event.style and event.value in ("~", "null"))
            return Node("", (begin, end), value=(start, end), pieces=pieces, is_empty=is_empty)
        if not isinstance(event, yaml.CollectionStartEvent):
            return Node("", (begin, end))  # an alias
        children: list[Node] = []
        for own in events:
            if isinstance(own, yaml.CollectionEndEvent):
                end = _span(own)[1] if event.flow_style else children[-1].span[1]
                break
            children.append(self._member(event, own, events, depth + 1))
            children[-1].key = children[-1].key or str(len(children) - 1)
        self._in_flow.update(children if event.flow_style else ())
        return Node("", (begin, end), children=children, separator="," * bool(event.flow_style))

    def _member(
        self,
        group: yaml.CollectionStartEvent,
        event: yaml.Event,
        events: Iterator[yaml.Event],
        depth: int,
    ) -> Node:
        first = self._node(event, events, depth)
        if isinstance(group, yaml.SequenceStartEvent):
            dash = first.span[0] if group.flow_style else self.text.rfind("-", 0, first.span[0])
            first.span = dash, first.span[1]
            return first
        member = self._node(next(events), events, depth)
        member.span = first.span[0], member.span[1]
        if isinstance(event, yaml.ScalarEvent):
            member.key, member.key_end = event.value, first.span[1] - bool(event.style)
        member.is_fixed = member.key == "<<"
        return member


def _tag_of(event: yaml.ScalarEvent) -> str:
    """Plain `No` and `Off` are truth values to YAML 1.1, but among messages they are words."""
    if event.style or event.value in ("Yes", "No", "On", "Off"):
        return _TEXT
    return str(_RESOLVER.resolve(yaml.ScalarNode, event.value, (True, False)))  # type: ignore[no-untyped-call]


def _span(event: yaml.Event) -> tuple[int, int]:
    assert event.start_mark and event.end_mark
    return event.start_mark.index, event.end_mark.index


def _loaded(text: str) -> object:
    try:
        return yaml.safe_load(text)
    except (yaml.YAMLError, ValueError, RecursionError):
        return None
