"""Which files are twins."""

import zipfile
from pathlib import Path

import pytest

from corpora import CorpusError, LanguageError, ReadOptions, open_corpora

PAIR = ("Umowa wygasa w 2030 roku.", "The contract ends in 2030.")
FORMS = {
    ".json": '{{"key": "{}"}}',
    ".arb": '{{"key": "{}"}}',
    ".properties": "key={}",
    ".strings": '"key" = "{}";',
    ".xml": '<resources><string name="key">{}</string></resources>',
    ".html": "<p>{}</p>",
}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(*names, texts=PAIR):
    for name, text in zip(map(Path, names), texts, strict=True):
        name.parent.mkdir(parents=True, exist_ok=True)
        name.write_text(FORMS.get(name.suffix, "{}").format(text), "utf-8")
    return names


def read(paths, languages=None, **options):
    corpora = open_corpora(paths, languages, ReadOptions(**options))
    return [dict(zip(own.languages, pair, strict=False)) for own in corpora for pair in own]


FOUND = [{"pl": PAIR[0], "en": PAIR[1]}]


@pytest.mark.parametrize(
    "names",
    [
        ("act.pl.md", "act.en.md"),
        ("act_PL.html", "act_EN.md"),
        ("how-to (Polish).md", "how-to (English).md"),
        ("pl/act.md", "en/act.md"),
        ("de/act.pl.md", "original/act.en.md"),
        ("pl/app.pl.json", "en/app.en.json"),
        ("pl-PL.json", "en-US.json"),
        ("app_pl.arb", "app_en.arb"),
        ("messages_pl_PL.properties", "messages.properties"),
        ("res/values-pl-rPL/strings.xml", "res/values/strings.xml"),
        ("pl.lproj/App.strings", "Base.lproj/App.strings"),
    ],
)
def test_names_and_folders_give_the_languages(names):
    write(*names)
    assert read(names) == read(names[::-1]) == read(["."]) == FOUND


def test_two_folders_or_two_files_take_the_languages_in_order():
    write("drafts/a/act.md", "originals/a/act.md")
    write("umowa.md", "contract.html")
    for paths in (["drafts", "originals"], ["umowa.md", "contract.html"]):
        assert read(paths, ("pl", "en")) == FOUND
        with pytest.raises(LanguageError, match="--langs"):
            read(paths)


def test_a_third_language_is_chosen_away():
    write("pl.json", "en.json", "de.json", texts=(*PAIR, "Der Vertrag endet 2030."))
    assert read(["."], ("pl", "en")) == FOUND
    with pytest.raises(LanguageError, match="3 languages"):
        read(["."])


def test_what_has_no_twin_is_named():
    write("a.pl.md", "a.en.md")
    write("b.de.md", "b.fr.md")
    write("c.pl.md", "d.json")
    notices = []
    assert read(["."], ("pl", "en"), notify=notices.append) == FOUND
    assert all(name in " ".join(notices) for name in ("b.de.md", "c.pl.md", "d.json"))
    with pytest.raises(CorpusError, match=r"c\.pl\.md is a document in one language"):
        read(["c.pl.md"])


def test_twins_in_an_archive():
    with zipfile.ZipFile("all.zip", "w") as archive:
        for name in write("pl/act.md", "en/act.md"):
            archive.write(name)
    assert read(["all.zip"]) == FOUND


def test_plain_text_is_aligned_on_request():
    write("a.pl.txt", "a.en.txt", texts=(f"\n\n{PAIR[0]}", PAIR[1]))
    assert read(["a.pl.txt", "a.en.txt"], format="twins") == FOUND


def test_two_bilingual_files_are_no_twins():
    Path("a.json").write_text('[{"pl": "kot", "en": "cat"}]')
    Path("b.json").write_text('{"pl": "pies", "en": "dog"}\n')
    assert read(["a.json", "b.json"], ("pl", "en")) == [
        {"pl": "kot", "en": "cat"},
        {"pl": "pies", "en": "dog"},
    ]
