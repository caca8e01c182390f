"""A user's query as a tree of Whoosh's queries, with every clause that was written.

Whoosh's `normalize` is never called on a group. It lets `*` swallow its siblings, merges ranges
that different words may meet, and drops clauses that find nothing.
"""

from whoosh import query as q
from whoosh.qparser import QueryParser
from whoosh.qparser.syntax import GroupNode, SyntaxNode

from indexer.errors import QueryError
from indexer.search.metadata import AUTHOR, DATE
from indexer.search.parser import query_parser
from indexer.search.schema import ORIGIN
from indexer.search.syntax import check_syntax
from indexer.snapshot import Snapshot


def parse_query(snapshot: Snapshot, side: int, text: str) -> q.Query:
    """Words without a field are sought in the language at `side`."""
    parser = query_parser(snapshot.tokenizers, side)
    check_syntax(parser, (*snapshot.languages, ORIGIN, DATE, AUTHOR), text)
    try:
        return _query(parser, parser.process(text))
    except Exception as error:  # the parser has no error type of its own
        raise QueryError(f"the query cannot be read ({error}); put the words in quotes") from error


def named_side(snapshot: Snapshot, text: str) -> int | None:
    """If every clause but `*` names its field: the first language named, or else 0."""
    fields, other_fields = (
        [
            clause.field()
            for clause in parse_query(snapshot, side, text).leaves()
            if not isinstance(clause, q.Every)
        ]
        for side in (0, 1)
    )
    if fields != other_fields:
        return None
    languages = snapshot.languages
    return next((languages.index(field) for field in fields if field in languages), 0)


def _query(parser: QueryParser, node: SyntaxNode) -> q.Query:
    """A group's own `query` builds each operand of ANDNOT twice, so a chain would never end."""
    if not isinstance(node, GroupNode):
        return _simplest(node.query(parser))
    operands = [_query(parser, child) for child in node]
    if not node.merging:  # NOT, and the operators with exactly two operands
        return node.qclass(*operands)
    return node.qclass(list(dict.fromkeys(operands)), boost=node.boost)


def _simplest(clause: q.Query) -> q.Query:
    if isinstance(clause, q.Wildcard) and not clause.text.strip("*"):
        return q.Every(clause.field(), clause.boost)
    if isinstance(clause, q.Wildcard | q.Phrase):
        return clause.normalize().with_boost(clause.boost)
    return clause
