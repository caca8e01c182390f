"""Users' queries. Whoosh's parser accepts anything, so mistakes are caught here first."""

import re

from whoosh.query import Query
from whoosh.query import QueryError as WhooshQueryError

from indexer.errors import QueryError
from indexer.search.searcher import open_searcher, query_parser
from indexer.snapshot import Snapshot

LONGEST_QUERY = 1000  # characters

_DEEPEST = 20
_QUOTED = re.compile(r'"[^"]*"')
_BINARY = "AND|OR|ANDNOT|ANDMAYBE"
_DANGLING = re.compile(rf"(?:^|\()\s*({_BINARY})\b|\b({_BINARY}|NOT)\s*(?:$|\)|(?:{_BINARY})\b)")
_FIELD = re.compile(r"(?:^|[\s(])([^\W\d][\w-]*):(?!//)(\S?)")


def parse_query(snapshot: Snapshot, side: int, text: str) -> Query:
    _check_syntax(text, (*snapshot.languages, "origin"))
    try:
        query = query_parser(snapshot, side).parse(text)
    except Exception as error:  # the parser has no error type of its own
        raise QueryError(f"the query cannot be read ({error}); put the words in quotes") from error
    if fault := next((it.error for it in query.leaves() if getattr(it, "error", None)), None):
        raise QueryError(f"the query cannot be read ({fault}); put the words in quotes")
    return query


def matching_pairs(snapshot: Snapshot, side: int, text: str) -> list[int]:
    """The numbers of all the pairs that a query finds, in order."""
    query = parse_query(snapshot, side, text)
    if not len(snapshot):
        return []
    try:
        with open_searcher(snapshot) as searcher:
            return sorted(searcher.docs_for_query(query))
    except WhooshQueryError as error:
        raise QueryError(f"the query cannot be run ({error}); make it simpler") from error


def _check_syntax(text: str, fields: tuple[str, ...]) -> None:
    if not text.strip():
        raise QueryError("the query is empty; give a word or a phrase")
    if len(text) > LONGEST_QUERY:
        raise QueryError(f"the query is over {LONGEST_QUERY:,} characters long; shorten it")
    bare = _QUOTED.sub("phrase", text)
    if '"' in bare:
        raise QueryError('a quotation mark in the query is never closed; add the second "')
    depth = 0
    for bracket in re.findall("[()]", bare):
        depth += 1 if bracket == "(" else -1
        if depth < 0:
            break
        if depth > _DEEPEST:
            raise QueryError(f"the query nests over {_DEEPEST} brackets; make it simpler")
    if depth:
        raise QueryError("the query's brackets do not pair up; to find a bracket, put it in quotes")
    if dangling := _DANGLING.search(bare):
        operator = dangling[1] or dangling[2]
        raise QueryError(f"{operator} lacks a word beside it; to find that word, put it in quotes")
    for field, following in _FIELD.findall(bare):
        if following and field not in fields:
            raise QueryError(f"there is no field {field!r}; use {', '.join(fields)}, or quotes")
        if not following and field in fields:
            raise QueryError(f"nothing follows {field}:; leave out the space after the colon")
