"""Mistakes in a query. Whoosh's parser drops what it cannot use, which changes the meaning.

The checks read the parser's own tokens, so both agree on what is quoted and what is an operator.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from whoosh.qparser import BoostPlugin, EveryPlugin, FuzzyTermPlugin, GroupPlugin, QueryParser
from whoosh.qparser.syntax import InfixOperator, Operator, RangeNode, SyntaxNode, WordNode

from indexer.errors import QueryError

LONGEST_QUERY = 1000  # characters

_DEEPEST = 20
_SURROGATE = re.compile("[\ud800-\udfff]")
_QUOTED = re.compile(r'"[^"]*"')
_FIELD = re.compile(r"(?:^|[\s(])([^\W\d][\w-]*):(?!//)(\S?)")
_Open, _Close = GroupPlugin.OpenBracket, GroupPlugin.CloseBracket


def check_syntax(parser: QueryParser, fields: Sequence[str], text: str) -> None:
    """Raises `QueryError` for the first mistake."""
    _check_text(text)
    _check_fields(text, fields)
    nodes = [node for node in parser.tag(text) if not node.is_ws()]
    _check_brackets(nodes)
    for before, node in pairwise([_Open(), *nodes, _Close()]):
        _check_operands(before, node)
        _check_suffix(before, node)
        _check_not_empty(before, node)


def _check_text(text: str) -> None:
    if not text.strip():
        raise QueryError("the query is empty; give a word or a phrase")
    if len(text) > LONGEST_QUERY:
        raise QueryError(f"the query is over {LONGEST_QUERY:,} characters long; shorten it")
    if _SURROGATE.search(text):
        raise QueryError("the query is not valid Unicode; send it as UTF-8")
    if text.count('"') % 2:
        raise QueryError('a quotation mark in the query is never closed; add the second "')


def _check_fields(text: str, fields: Sequence[str]) -> None:
    for field, following in _FIELD.findall(_QUOTED.sub("phrase", text)):
        if following and field not in fields:
            raise QueryError(f"there is no field {field!r}; use {', '.join(fields)}, or quotes")
        if not following and field in fields:
            raise QueryError(f"nothing follows {field}:; leave out the space after the colon")


def _check_brackets(nodes: Sequence[SyntaxNode]) -> None:
    depth = 0
    for node in nodes:
        depth += isinstance(node, _Open) - isinstance(node, _Close)
        if depth < 0:
            break
        if depth > _DEEPEST:
            raise QueryError(f"the query nests over {_DEEPEST} brackets; make it simpler")
    if depth:
        raise QueryError("the query's brackets do not pair up; to find a bracket, put it in quotes")


def _check_operands(before: SyntaxNode, node: SyntaxNode) -> None:
    if isinstance(before, _Open) and isinstance(node, InfixOperator):
        operator = node.text
    elif isinstance(before, Operator) and isinstance(node, _Close | InfixOperator | type(before)):
        operator = before.text
    else:
        return
    raise QueryError(f"{operator} lacks a word beside it; to find that word, put it in quotes")


def _check_suffix(before: SyntaxNode, node: SyntaxNode) -> None:
    """Whoosh would seek a suffix that it cannot apply as one more word."""
    if isinstance(node, FuzzyTermPlugin.FuzzinessNode) and not isinstance(before, WordNode):
        raise QueryError("~ follows a word, or a phrase as in ~2; to find a ~, put it in quotes")
    if isinstance(node, BoostPlugin.BoostNode) and isinstance(
        before, RangeNode | EveryPlugin.EveryNode
    ):
        raise QueryError(f"{node.original} cannot follow that clause; put the clause in brackets")


def _check_not_empty(before: SyntaxNode, node: SyntaxNode) -> None:
    """An unset variable in a script leaves such a clause. To skip it would widen the query."""
    empty_brackets = isinstance(before, _Open) and isinstance(node, _Close)
    if empty_brackets or (node.is_text() and not node.text.strip()):
        raise QueryError("a clause of the query is empty; put a word in it, or leave it out")
