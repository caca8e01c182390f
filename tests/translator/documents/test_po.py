import re

import polib
import pytest

from corpora import CorpusError, LanguageError
from tests.gettext_tools import gettext_tool, needs_gettext
from tests.shared import SHARED, needs_shared

RUSSIAN = "nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 ? 1 : 2;"


def header(*lines):
    return 'msgid ""\nmsgstr ""\n' + "".join(f'"{it}\\n"\n' for it in lines) + "\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_only_empty_targets_change(through, line_end):
    text = """#: a.c:1
[#, fuzzy
]#| msgid "stary"
msgid "raz\\n"
  "\\"dwa\\"\\n"
msgstr ""[
"RAZ\\n"
"\\"DWA\\"\\n"]

msgid   "trzy"
msgstr "th" # kept
"ree"
#,[ fuzzy,] c-format
msgctxt "x"
msgid "ma %d"
msgstr "[MA %d]"

#, fuzzy
#~ msgid "cztery"
#~ msgstr ""
""".replace("\n", line_end)
    assert through(re.sub(r"\[[^]]*\]", "", text), "po") == re.sub(r"[][]", "", text)


@pytest.mark.parametrize(
    ("forms", "expected"),
    [
        ("nplurals=2; plural=n != 1;", ["PLIK", "%d PLIKI"]),
        ("nplurals=1; plural=0;", ["%d PLIKI"]),
        ("nplurals=3; plural=n==0 ? 0 : n==1 ? 1 : 2;", ["%d PLIKI", "PLIK", "%d PLIKI"]),
        (RUSSIAN, ["%d PLIKI"] * 3),
        ("nplurals=INTEGER; plural=EXPRESSION;", ["PLIK", "%d PLIKI"]),
    ],
)
def test_plurals_follow_the_header(through, forms, expected):
    entry = '#, c-format\nmsgid "plik"\nmsgid_plural "%d pliki"\nmsgstr[0] ""\nmsgstr[1] ""\n'
    (found,) = polib.pofile(through(header(f"Plural-Forms: {forms}") + entry, "po"))
    assert found.msgstr_plural == dict(enumerate(expected))


def test_a_translated_plural_form_stays(through):
    entry = 'msgid "plik"\nmsgid_plural "pliki"\nmsgstr[0] "file"\nmsgstr[1] ""'
    assert through(entry, "po") == "#, fuzzy\n" + entry[:-1] + 'PLIKI"'


@pytest.mark.parametrize(
    ("flag", "source", "draft", "expected"),
    [
        ("c", "%s ma %d", "%d in %s", "%s MA %d"),
        ("c", "%s ma %d", "%2$d in %1$s", "%2$d in %1$s"),
        ("c", "%s ma %d", "%s has", "%s MA %d"),
        ("c", "%s ma", "%s has 5%", "%s MA"),
        ("python", "%s ma %d", "%d in %s", "%s MA %d"),
        ("python", "%s ma %d", "%2$d in %1$s", "%s MA %d"),
        ("python", "%(a)s ma %(b)d", "%(b)d in %(a)s", "%(b)d in %(a)s"),
        ("python-brace", "{a} ma {b}", "{b} in {a}", "{b} in {a}"),
        ("python-brace", "{a} ma {b}", "{b} in {c}", "{a} MA {b}"),
        ("no-c", "%s ma %d", "%d in %s", "%d in %s"),
    ],
)
def test_a_draft_keeps_the_arguments(through, flag, source, draft, expected):
    text = through(f'#, {flag}-format\nmsgid "{source}"\nmsgstr ""\n', "po", {source: draft})
    assert polib.pofile(text)[0].msgstr == expected


@pytest.mark.parametrize(
    ("charset", "draft", "expected"),
    [("ISO-8859-2", "żal", "ISO-8859-2"), ("ISO-8859-2", "€", "UTF-8"), ("CHARSET", "ż", "UTF-8")],
)
def test_the_charset_changes_only_if_it_must(through, charset, draft, expected):
    text = header("Content-Type: text/plain; charset={}") + '{}msgid "a"\nmsgstr "{}"\n'
    result = through(text.format(charset, "", "").encode(), "po", {"a": draft})
    assert result == text.format(expected, "#, fuzzy\n", draft).encode(expected)


@needs_gettext
@pytest.mark.parametrize(("draft", "charset"), [("koń", "ISO-8859-2"), ("€", "UTF-8")])
def test_escaped_bytes_keep_their_meaning(through, draft, charset):
    text = header("Content-Type: text/plain; charset=ISO-8859-2") + (
        '# in C:\\361\nmsgid "ko\\361"\nmsgstr ""\n\n'
        'msgid "\\\\361"\nmsgstr "\\xf1"\n\n#~ msgid "s\\263o\\361"\n#~ msgstr "x"\n'
    )
    filled = through(text.encode(), "po", {"koń": draft})
    assert gettext_tool("msgcat", filled).stdout.decode(charset).split("\n\n")[1:] == [
        f'# in C:\\361\n#, fuzzy\nmsgid "koń"\nmsgstr "{draft}"',
        'msgid "\\\\361"\nmsgstr "ń"',
        '#~ msgid "słoń"\n#~ msgstr "x"\n',
    ]


def test_a_space_may_stand_before_the_number_of_a_form(through):
    entry = 'msgid "plik"\nmsgid_plural "pliki"\nmsgstr [0] "file"\n'
    filled = through(entry + 'msgstr [ 1 ] ""', "po")
    assert filled == f'#, fuzzy\n{entry}msgstr[1] "PLIKI"'


def test_a_missing_header_is_added_for_the_charset(through):
    found = polib.pofile(through('msgid "a"\nmsgstr ""\n', "po", {"a": "ż"}))
    assert found.metadata == {"Content-Type": "text/plain; charset=UTF-8"}


def test_the_language_must_agree(through):
    entry = 'msgid "a"\nmsgstr ""\n'
    assert '"A"' in through(header("Language: en_GB") + entry, "po", side=None)
    with pytest.raises(LanguageError, match="into pl, not from pl into en"):
        through(header("Language: pl") + entry, "po")
    with pytest.raises(LanguageError, match="into de, but the index"):
        through(header("Language: de") + entry, "po", side=None)


@pytest.mark.parametrize("text", ['msgid "a"\nmsgstr "b', '\nmsgid "a"\nmsgid "b"', '\nmsgstr ""'])
def test_damage_is_placed(through, text):
    with pytest.raises(CorpusError, match="file, line 2"):
        through(text, "po")


@needs_shared
@needs_gettext
def test_a_real_catalogue_passes_msgfmt(sample, tmp_path):
    catalogue = polib.pofile(str(SHARED / "formats/po/django-pl.po"))
    for entry in catalogue:
        entry.msgstr, entry.msgstr_plural = "", dict.fromkeys(entry.msgstr_plural, "")
    data = sample.translate_bytes(str(catalogue).encode(), "django.po").data
    assert len(polib.pofile(data.decode()).fuzzy_entries()) == len(catalogue)
    for text in (data, data.replace(b"#, fuzzy\n", b"").replace(b" fuzzy,", b"")):
        report = gettext_tool("msgfmt", text, "--check", "--statistics", "-o", tmp_path / "mo")
        assert report.returncode == 0, report.stderr
    assert f"{len(catalogue)} translated messages.".encode() in report.stderr
