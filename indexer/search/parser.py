"""Whoosh's query parser, set up so that it reads an operator where a user means one."""

import re
from collections.abc import Sequence

from whoosh import qparser
from whoosh.fields import ID

from corpora.tokens import Tokenizer
from indexer.search.metadata import AUTHOR, DATE
from indexer.search.schema import make_schema

_FIELD = r"(?P<text>\w+(?:-\w+)*|[*]):"  # pt-BR names a field
_PHRASE = r'"(?P<text>[^"]*)"(~(?P<slop>[1-9][0-9]*))?'  # Whoosh's cannot cross a line break
# Whoosh wants spaces around an operator, and reads NOT(a) as the words "not" and "a".
_OPERATOR = r'(?<![^\s()"]){}(?![^\s()"])'
_SPACE = r"(?!(?<=\d)(?<!\d{4})\s\d{3}(?!\d))\s+"  # but 150 000 is one word
_OPERATORS = ("Not", "And", "Or", "AndNot", "AndMaybe", "Require")
# Whoosh finds "to" even inside a word, and reads {total} as every word before "tal".
_RANGE = r"""(?x)
    (?P<open>[\[{]) (?!\s*[Tt][Oo]\s*[\]}])
    (?P<start>'[^']*'\s+ | [^\]}]*?\s)?
    [Tt][Oo]
    (?P<end>\s+'[^']*' | \s[^\]}]*)?
    (?P<close>[\]}])
"""


def query_parser(tokenizers: Sequence[Tokenizer], side: int) -> qparser.QueryParser:
    """Words without a field are sought in the language at `side`."""
    operators = {name: _OPERATOR.format(name.upper()) for name in _OPERATORS}
    plugins = [
        qparser.SingleQuotePlugin(),
        qparser.FieldsPlugin(_FIELD),
        qparser.WildcardPlugin(),
        qparser.PhrasePlugin(_PHRASE),
        qparser.RangePlugin(re.compile(_RANGE)),
        qparser.GroupPlugin(),
        qparser.OperatorsPlugin(**operators),
        qparser.FuzzyTermPlugin(),  # before boosts, or the ^2 of word~^2 would be a word
        qparser.BoostPlugin(),
        qparser.EveryPlugin(),
    ]
    schema = make_schema(tokenizers)
    for name in (DATE, AUTHOR):
        schema.add(name, ID())
    parser = qparser.QueryParser(tokenizers[side].language, schema, plugins)
    if tokenizers[side].version > 1:
        parser.replace_plugin(qparser.WhitespacePlugin(_SPACE))
    return parser
