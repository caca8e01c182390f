import polib
import pytest

from corpora import CorpusError, LanguageError
from tests.corpora.formats.exchange import opened, saved, texts

CAT = 'msgid "cat"\nmsgstr "kot"\n'
ENTRIES = r"""
msgctxt "menu"
msgid "Open"
msgstr "Otwórz "
"ścieżkę, proszę"

#, c-format, fuzzy
msgid "Close"
msgstr "Otwórz"

msgid "Quit"
msgstr ""

#, fuzzy
#~ msgid "Old"
#~ msgstr "Stary"

msgid "a file"
msgid_plural "files"
msgstr[0] "plik"
msgstr[1] "pliki"
msgstr[2] "plików"
"""
PAIRS = [
    ("Open", "Otwórz ścieżkę, proszę"),
    ("a file", "plik"),
    ("files", "pliki"),
    ("files", "plików"),
]


def header(*fields):
    return 'msgid ""\nmsgstr ""\n' + "".join(f'"{it}\\n"\n' for it in fields)


def catalogue(charset):
    return header("Language: pl_PL", f"Content-Type: text/plain; charset={charset}") + ENTRIES


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-8", "utf-16"),
        ("ISO-8859-2", "iso-8859-2"),
        ("ISO-8859-2", "utf-8"),
        ("ISO-8859-2", "cp1250"),
        ("CHARSET", "cp1250"),
    ],
)
def test_only_translated_entries_are_read(tmp_path, declared, actual, line_end):
    data = catalogue(declared).strip().replace("\n", line_end).encode(actual)
    assert texts(saved(tmp_path / "app.po", data)) == PAIRS


def test_escapes_and_loose_syntax(tmp_path):
    text = '#note\nmsgid"a\\\\\\"b\\tc\\\\n"\n  msgstr "\\305\\274\u2028\x85\fd" # note\n'
    assert list(opened(saved(tmp_path / "pl.po", text))) == [
        ('a\\"b\tc\\n', "ż\u2028\x85\fd", "pl.po", 2)
    ]


def test_the_singular_goes_with_the_form_for_one(tmp_path):
    text = header("Plural-Forms: nplurals=3; plural=n==0 ? 0 : n==1 ? 1 : 2;") + ENTRIES
    assert ("a file", "pliki") in texts(saved(tmp_path / "ar.po", text))


@pytest.mark.parametrize(
    ("name", "fields", "languages"),
    [
        ("de.po", ["Language: pl"], ("en", "pl")),
        ("app.po", ["Language-Team: Polish <pl@example.org>"], ("en", "pl")),
        ("app.po", ["Language: pl", "X-Source-Language: de_DE"], ("de", "pl")),
        ("pt_BR.po", ["Language: "], ("en", "pt")),
        ("en_GB.po", [], ("en", "en-GB")),
        ("my-app.pl.po", [], ("en", "pl")),
        ("pl/LC_MESSAGES/how-to.po", [], ("en", "pl")),
        ("pl/my-app.po", [], ("en", "pl")),
    ],
)
def test_languages(tmp_path, name, fields, languages):
    assert opened(saved(tmp_path / name, header(*fields) + CAT)).languages == languages


def test_stated_languages(tmp_path):
    polish, unnamed = saved(tmp_path / "pl.po", CAT), saved(tmp_path / "app.po", CAT)
    assert texts(polish, ("pl", "en")) == texts(unnamed, ("pl", "en")) == [("kot", "cat")]
    notices = []
    assert texts(polish, ("pl", "de"), notify=notices.append) == [("kot", "cat")]
    assert "msgid as de" in notices[0]
    with pytest.raises(LanguageError, match="is in en and pl"):
        opened(polish, ("en", "de"))
    with pytest.raises(LanguageError, match="--langs"):
        opened(unnamed)


@pytest.mark.parametrize(
    ("ending", "line"),
    [('msgid "a"\nmsgstr "b', 4), ('msgid "a"', 3), ('msgid "a"\nmsgid "b"\nmsgstr "c"', 3)],
)
def test_damage_is_placed(tmp_path, ending, line):
    with pytest.raises(CorpusError, match=rf"pl\.po, line {line}: not valid PO"):
        texts(saved(tmp_path / "pl.po", CAT + ending))


def test_an_empty_file_says_so(tmp_path):
    with pytest.raises(CorpusError, match="holds no messages"):
        opened(saved(tmp_path / "app.po", ""))


def test_a_template_says_so(tmp_path):
    with pytest.raises(CorpusError, match="no translated message"):
        texts(saved(tmp_path / "pl.po", CAT.replace("kot", "")))


@pytest.mark.parametrize("charset", ["UTF-8", "ISO-8859-2"])
def test_a_compiled_catalogue(tmp_path, charset):
    data = polib.pofile(catalogue(charset)).to_binary()
    assert sorted(texts(saved(tmp_path / "app.mo", data))) == PAIRS
    for length in range(len(data) - 1):
        with pytest.raises(CorpusError, match=r"app\.mo is"):
            texts(saved(tmp_path / "app.mo", data[:length]))
