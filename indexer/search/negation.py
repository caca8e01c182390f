"""NOT, ANDNOT and REQUIRE, for queries that a searcher is given. Whoosh's own fail on any codec:
the first two let removed and excluded pairs through, and the third excludes what it should require.
"""

from typing import Any

import numpy as np
from whoosh import query
from whoosh.matching import AndNotMatcher, Matcher, RequireMatcher

from indexer.search.postings import Postings, PostingsMatcher


class ExclusionMatcher(AndNotMatcher):
    def _find_next(self) -> None:
        wanted, excluded = self.a, self.b
        while wanted.is_active() and excluded.is_active():
            if excluded.id() < wanted.id():
                excluded.skip_to(wanted.id())
            elif excluded.id() == wanted.id():
                wanted.next()
            else:
                break

    _find_first = _find_next


class AndNot(query.AndNot):
    def matcher(self, searcher: Any, context: Any = None) -> Matcher:
        excluded = self.b.matcher(searcher, searcher.boolean_context())
        return ExclusionMatcher(self.a.matcher(searcher, context), excluded)


class Not(query.Not):
    def matcher(self, searcher: Any, context: Any = None) -> Matcher:
        live = np.fromiter(searcher.reader().all_doc_ids(), np.intp)
        excluded = self.query.matcher(searcher, searcher.boolean_context())
        return ExclusionMatcher(PostingsMatcher(Postings.once_in(live)), excluded)


class Require(query.Require):
    def matcher(self, searcher: Any, context: Any = None) -> Matcher:
        required = self.b.matcher(searcher, searcher.boolean_context())
        return RequireMatcher(self.a.matcher(searcher, context), required)


_SOUND = {query.Not: Not, query.AndNot: AndNot, query.Require: Require}


def with_sound_negation(node: query.Query) -> query.Query:
    """The same query, with our operators in place of Whoosh's."""
    if not _is_faulty(node):
        return node  # `apply` forgets some settings, such as a sequence's slop
    node = node.apply(with_sound_negation)
    return _SOUND[type(node)](*node.children()) if type(node) in _SOUND else node


def _is_faulty(node: query.Query) -> bool:
    return type(node) in _SOUND or any(map(_is_faulty, node.children()))
