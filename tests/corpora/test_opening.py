import gzip
from pathlib import Path

import pytest

from corpora import CorpusError, LanguageError, Pair, open_corpora

PL_EN = ("pl", "en")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text):
    path = Path(name)
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(gzip.compress(text.encode()) if path.suffix == ".gz" else text.encode())
    return path


def files_holding_their_names(names):
    return [write(name, name) for name in names.split()]


@pytest.mark.parametrize(
    ("names", "given", "languages", "paired"),
    [
        ("a.pl a.en", None, PL_EN, ["a.pl a.en"]),
        ("a.pl a.en", ("EN", "pol"), ("en", "pl"), ["a.en a.pl"]),
        ("a.pl b.en b.pl.gz a.en", None, PL_EN, ["a.pl a.en", "b.pl.gz b.en"]),
        ("a.pl a.en ./a.pl", None, PL_EN, ["a.pl a.en"]),
        ("pl.txt en.txt", None, PL_EN, ["pl.txt en.txt"]),
        ("x/a.pl y/a.en", None, PL_EN, ["x/a.pl y/a.en"]),
        ("x/a.pl y/a.en y/a.pl x/a.en", None, PL_EN, ["x/a.pl x/a.en", "y/a.pl y/a.en"]),
        ("a.de a.en a.pl", PL_EN, PL_EN, ["a.pl a.en"]),
        ("source target", PL_EN, PL_EN, ["source target"]),
        ("a.pt_BR a.eng", None, ("pt", "en"), ["a.pt_BR a.eng"]),
        ("a.en-US a.en_gb", None, ("en-US", "en-GB"), ["a.en-US a.en_gb"]),
        ("a.en a.qaa", ("qaa", "en"), ("qaa", "en"), ["a.qaa a.en"]),
    ],
)
def test_files_pair_up_by_name(names, given, languages, paired):
    paths = [write(name, Path(name).as_posix()) for name in names.split()]
    corpora = open_corpora(paths, given)
    assert {corpus.languages for corpus in corpora} == {languages}
    assert [f"{pair.first} {pair.second}" for corpus in corpora for pair in corpus] == paired


@pytest.mark.parametrize(
    ("names", "given", "error", "message"),
    [
        ("a.pl", None, CorpusError, "a.pl has no partner; .* a.en"),
        ("a.pl b.en", PL_EN, CorpusError, "a.pl has no partner"),
        ("a.pl notes", PL_EN, CorpusError, "notes has no partner"),
        ("one two", None, LanguageError, "give no languages; .*--langs"),
        ("one two", ("pl", "PL"), LanguageError, "both languages are pl"),
        ("a.pl a.pl.gz", None, LanguageError, "same language"),
        ("a.pl a.pl.gz a.en", None, CorpusError, "could each be the pl side"),
        ("a.de a.en a.pl", None, LanguageError, "3 languages; .*--langs de,en"),
        ("a.pl a.en b.de b.en", None, LanguageError, "in de, en, but pl and en are needed"),
    ],
)
def test_files_that_do_not_pair_up(names, given, error, message):
    with pytest.raises(error, match=message) as caught:
        open_corpora(files_holding_their_names(names), given)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("path", "message"), [("a.en", "does not exist"), (".", "holds no parallel")]
)
def test_paths_are_checked_before_reading(path, message):
    with pytest.raises(CorpusError, match=message):
        open_corpora([write("a.pl", "kot"), path])


@pytest.mark.parametrize(
    ("names", "name"),
    [
        ("x/train.en.gz x/train.pl.gz", "train.{pl,en}.gz"),
        ("v7.pl-en.pl v7.pl-en.en", "v7.pl-en.{pl,en}"),
        ("a.pl.gz a.en", "a.{pl.gz,en}"),
        ("one.txt two.txt", "{one,two}.txt"),
    ],
)
def test_display_name(names, name):
    assert open_corpora(files_holding_their_names(names), PL_EN)[0].name == name


def test_pairs_are_stripped_numbered_and_stay_in_step():
    [corpus] = open_corpora([write("a.pl", " kot \n\na\u2028b\n"), write("a.en", "cat\r\nx\r\ny")])
    expected = [
        Pair("kot", "cat", "a.{pl,en}", 1),
        Pair("", "x", "a.{pl,en}", 2),
        Pair("a\u2028b", "y", "a.{pl,en}", 3),
    ]
    assert list(corpus) == expected
    assert list(corpus) == expected, "a corpus can be read again"


@pytest.mark.parametrize(("polish", "english"), [(2, 5), (3, 2), (0, 1)])
def test_unequal_lengths_give_both_counts(polish, english):
    [corpus] = open_corpora([write("a.pl", "x\n" * polish), write("a.en", "y\n" * english)])
    message = f"a.pl has {polish} lines but a.en has {english}; .*locution align sentences"
    with pytest.raises(CorpusError, match=message):
        list(corpus)


def test_blank_lines_at_the_end_are_no_difference_in_length():
    [corpus] = open_corpora([write("a.pl", "kot\n\n \n"), write("a.en", "cat")])
    assert [pair[:2] for pair in corpus] == [("kot", "cat")]


def test_digest_depends_on_the_text_alone():
    def digest(name, polish, english):
        paths = [write(name.format("pl"), polish), write(name.format("en"), english)]
        return open_corpora(paths)[0].digest()

    original = digest("a.{}", "kot\npies\n", "cat\ndog\n")
    assert digest("b.{}.gz", "\ufeffkot\r\npies", "cat\ndog") == original
    assert digest("c.{}", "kot\npies\n", "cat\nhound\n") != original
    assert digest("d.{}", "kot\n", "pies\ncat\ndog\n") != original
