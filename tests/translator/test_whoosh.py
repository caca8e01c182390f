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
