import pytest

from corpora.decoding.mojibake import repair_mojibake
from corpora.sample import sample_pairs
from tests.corpora.reading import PL_EN, read
from tests.shared import needs_shared, shared_lines


@pytest.mark.parametrize(
    ("broken", "text"),
    [
        ("zaÅ¼Ã³Å‚Ä‡", "zażółć"),
        ("zaĹĽĂłĹ‚Ä‡", "zażółć"),
        ("sÄ…", "są"),
        ("SÄ„", "SĄ"),
        ("donâ€™t", "don’t"),
        ("donÃ¢â‚¬â„¢t", "don’t"),
        ("żółw i zaÅ¼Ã³Å‚Ä‡", "żółw i zażółć"),
        ("ÐŸÑ€Ð¸Ð²ÐµÑ‚", "Привет"),
        ("uwaÅ¼a, pÅ ywa", "uważa, pÅ ywa"),
    ],
)
def test_repairs(broken, text):
    assert repair_mojibake(broken, PL_EN) == text


@pytest.mark.parametrize("languages", [(), PL_EN, ("cs", "de")])
def test_clean_text_is_never_altered(languages):
    tricky = [
        "CZĘŚĆ",
        "mężą",
        "„IRMÃ”",
        "AMANHÃ…",
        "»weiß«",
        "PROHLÍŽEČ",
        "a\x85b",
        "é\xa0»",
        "&lt;",
    ]
    sample = [pair.first for pair in sample_pairs()]
    for text in (*tricky, *sample, *map(str.upper, sample)):
        assert repair_mojibake(text, languages) == text


@needs_shared
@pytest.mark.parametrize("name", ["legal/test.pl", "parliament/test.fr", "captions/test.de"])
def test_real_text_is_unaltered(name):
    lines = shared_lines(name)
    assert [repair_mojibake(line, (name[-2:],)) for line in lines] == lines


def test_repair_can_be_turned_off(tmp_path):
    assert read(tmp_path / "a.tsv", "Å¼Ã³Å‚w\tturtle") == [("żółw", "turtle")]
    assert read(tmp_path / "a.tsv", "Å¼Ã³Å‚w\tturtle", repair=False) == [("Å¼Ã³Å‚w", "turtle")]
