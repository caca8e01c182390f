import pytest

from corpora import LanguageError
from corpora.languages import (
    is_language_ending,
    language_matches,
    language_name,
    normalize_language,
)


@pytest.mark.parametrize(
    ("code", "plain", "with_variant", "name"),
    [
        ("ES", "es", "es", "Spanish"),
        ("es-ES", "es", "es-ES", "Spanish (ES)"),
        ("es_es", "es", "es-ES", "Spanish (ES)"),
        ("DA-01", "da", "da-01", "Danish (01)"),
        ("ger", "de", "de", "German"),
        ("zho_hant", "zh", "zh-Hant", "Chinese (Hant)"),
        ("szl", "szl", "szl", "Silesian"),
        ("qaa", "qaa", "qaa", "qaa"),
    ],
)
def test_spellings_of_a_code(code, plain, with_variant, name):
    assert normalize_language(code) == plain
    assert normalize_language(code, keep_variant=True) == with_variant
    assert language_name(code) == name


@pytest.mark.parametrize("code", ["", "e", "Polish", "pl,en", "../pl", "en-"])
def test_malformed_codes_are_refused_and_match_nothing(code):
    with pytest.raises(LanguageError, match="not a language code"):
        normalize_language(code)
    assert not language_matches(code, "en")


@pytest.mark.parametrize(
    ("code", "wanted", "matches"),
    [
        ("es-ES", "es", True),
        ("DA-01", "da", True),
        ("pol", "PL", True),
        ("en", "en-GB", True),
        ("en_gb", "en-GB", True),
        ("zh-Hant-TW", "zh-TW", True),
        ("en-US", "en-GB", False),
        ("est", "es", False),
    ],
)
def test_matching(code, wanted, matches):
    assert language_matches(code, wanted) is matches


def test_file_endings():
    languages = ["pl", ".cy", "EN", "deu", "pt_BR", "es-419", "ben_Beng", "kab"]
    others = ["", "txt", "gz", "tsv", "tmx", "po", "src", "tgt", "dev", "xx", "to_review"]
    assert [ending for ending in languages + others if is_language_ending(ending)] == languages
