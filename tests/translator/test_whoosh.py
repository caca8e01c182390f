import gc
import weakref

import pytest
from whoosh.searching import Searcher

USES = {
    "window": lambda translator: translator.translate("czarny kot", source="pl", method="window"),
    "lookup": lambda translator: translator.lookup("czarny kot", source="pl"),
}
PAIRS = [("czarny kot", "black cat"), ("czarny pies", "black dog")]


@pytest.mark.parametrize("use", USES)
def test_ngrams_go_through_whooshs_searcher(translator_of, monkeypatch, use):
    asked, search = [], Searcher.search_with_collector

    def spy(searcher, query, *arguments):
        asked.append(str(query))
        search(searcher, query, *arguments)

    monkeypatch.setattr(Searcher, "search_with_collector", spy)
    USES[use](translator_of(PAIRS))
    assert 'pl:"czarny kot"' in asked


@pytest.mark.parametrize("use", USES)
def test_no_searcher_keeps_a_stale_snapshot_mapped(translator_of, use):
    translator = translator_of(PAIRS)
    gc.disable()
    try:
        USES[use](translator)
        stale = weakref.ref(translator.index.snapshot())
        translator.add([("dom", "house")])
        USES[use](translator)
        assert stale() is None
    finally:
        gc.enable()
