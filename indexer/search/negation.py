"""NOT and ANDNOT. Whoosh's own let removed and excluded pairs through, on any codec."""

from typing import Any

import numpy as np
from whoosh import query
from whoosh.matching import AndNotMatcher, Matcher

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


def with_sound_negation(parsed: query.Query) -> query.Query:
    """The same query, with our negations in place of Whoosh's."""

    def mend(node: query.Query) -> query.Query:
        if isinstance(node, query.Not):
            return Not(node.query)
        return AndNot(node.a, node.b) if isinstance(node, query.AndNot) else node

    return parsed.accept(mend)
