import gc
import weakref

import pytest

import translator as package
from corpora import LanguageError
from corpora.sample import UNSEEN_SENTENCES, sample_pairs
from translator import LocutionError, Translator
from translator.errors import OptionError, UnclearDirectionError
from translator.pipeline.building import METHODS


def test_every_public_name_resolves():
    assert [getattr(package, name).__name__ for name in package.__all__] == package.__all__
    assert not hasattr(package, "nothing")


def test_a_commit_by_another_object_is_used_at_once(translator_of):
    reader = translator_of([("kot", "cat")])
    assert reader.translate("pies", source="pl") == "pies"
    assert Translator(reader.index.folder).add([("pies", "dog"), ("pusty", " ")]) == 1
    assert reader.translate("pies", source="pl") == "dog"
    assert reader.lookup("dog").translations[0].text == "pies"


@pytest.mark.parametrize("method", METHODS)
def test_a_stale_snapshot_is_freed_without_the_collector(translator_of, method):
    translator = translator_of(sample_pairs()[:50])

    def use():
        translator.translate(UNSEEN_SENTENCES[0], source="pl", method=method, jobs=1)
        for query in (translator.lookup, translator.search, translator.match):
            query("jest", source="pl")

    gc.disable()
    try:
        use()
        stale = weakref.ref(translator.index.snapshot())
        translator.add([("żubr", "bison")])
        use()
        assert stale() is None
    finally:
        gc.enable()


def test_an_empty_index_passes_text_through(tmp_path):
    empty = Translator.create(tmp_path / "index", ("pl", "en"))
    assert empty.translate("kot", source="pl") == "kot"
    assert empty.lookup("kot", source="pl").occurrences == 0


@pytest.mark.parametrize(
    "layout", ["", "\n", "{}", "{}\n", "\n\n \t{}  \r\n\r\n{}", "  \n{}\u2028\n\x0c{}\x85"]
)
def test_white_space_around_lines_is_kept(translator_of, layout):
    translated = translator_of([("kot", "cat")]).translate(layout.format("kot", "kot"))
    assert translated == layout.format("cat", "cat")


def test_only_lf_ends_a_line(sample):
    lines = ["a\u2028b\rc\x0cd\x85e\n", "", "f"]
    assert [draft.source for draft in sample.stream(lines, source="pl")] == lines


def test_a_stored_line_break_does_not_add_a_line(translator_of):
    assert "\n" not in translator_of([("mój kot", "my\ncat")]).translate("mój kot")


def test_the_direction_comes_from_the_text_or_either_language(sample):
    assert sample.lookup("panstwa").source == "pl"
    assert sample.lookup("the hotel").source == "en"
    assert sample.lookup("hotel", target="PL").source == "en"
    for unclear in ("hotel", "qqqq", "12"):
        with pytest.raises(UnclearDirectionError, match="--from"):
            sample.lookup(unclear)
    with pytest.raises(LanguageError, match="both pl"):
        sample.lookup("hotel", source="pl", target="pl")


@pytest.mark.parametrize(
    "request_",
    [
        {"method": "magic"},
        {"jobs": 0},
        {"options": {"colour": 1}},
        {"method": "window", "options": {"ngram": 0}},
    ],
)
def test_bad_options_raise_a_typed_error(sample, request_):
    with pytest.raises(OptionError):
        sample.translate("kot", source="pl", **request_)


def test_a_missing_index_raises_the_public_error(tmp_path):
    with pytest.raises(LocutionError, match="does not exist"):
        Translator(tmp_path / "none")


def test_a_glossary_without_a_language_starts_from_the_first(sample):
    entries = sample.glossary(limit=3)
    assert len(entries) == 3
    assert entries == sample.glossary(source=sample.index.languages[0], limit=3)
