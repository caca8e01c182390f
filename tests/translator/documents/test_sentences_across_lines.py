import polib
import pytest
from lxml import etree

from tests.translator.pipeline.small_corpus import PAIRS
from translator import Translator


@pytest.fixture(scope="module")
def translated(tmp_path_factory):
    translator = Translator.create(tmp_path_factory.mktemp("english"), ("en", "fr"))
    translator.add(PAIRS)
    return lambda text, name: translator.translate_bytes(text.encode(), name, source="en", jobs=1)


def subtitles(*cues, step=2):
    return "".join(
        f"{at + 1}\n00:00:{step * at:02},000 --> 00:00:{step * at + 1:02},500\n{cue}\n\n"
        for at, cue in enumerate(cues)
    )


def xliff(source):
    return (
        '<xliff version="1.2"><file source-language="en"><body><trans-unit id="1">'
        f"<source>{source}</source></trans-unit></body></file></xliff>"
    )


def target_of(result):
    target = etree.fromstring(result.data).find(".//target")
    return target.text + "".join(etree.tostring(code, encoding=str) for code in target)


@pytest.mark.parametrize(
    ("cues", "expected"),
    [
        (["Paul sees the black", "cat."], ["Paul voit le", "chat noir."]),
        (
            ["<i>Paul sees the black</i>", "<i>cat.</i>"],
            ["<i>Paul voit le</i>", "<i>chat noir.</i>"],
        ),
        (["- Exit\n- Paul sees the black", "cat."], ["- Quitter\n- Paul voit le", "chat noir."]),
        (["Paul sees the black\ncat."], ["Paul voit le chat noir."]),
        (["Open the file", "Close the dog"], ["Ouvrir le fichier", "Fermer le chien"]),
        (["Open the file", "- cat"], ["Ouvrir le fichier", "- chat"]),
        (["[dog]\nOpen the file"], ["[chien]\nOuvrir le fichier"]),
    ],
)
def test_subtitles(translated, cues, expected):
    result = translated(subtitles(*cues), "film.srt")
    assert result.data.decode() == subtitles(*expected)


def test_a_long_pause_ends_a_sentence(translated):
    result = translated(subtitles("Paul sees the black", "cat", step=20), "film.srt")
    assert result.data.decode().endswith("\nchat\n\n")


TEXTS = [
    ("Paul sees the black\n    cat.", "Paul voit le\n    chat noir."),
    ("Paul sees \nthe black\ncat.\n", "Paul voit \nle\nchat noir.\n"),
    ("Open the file\nClose the dog", "Ouvrir le fichier\nFermer le chien"),
    ("Open the file\n\n- cat\n- dog", "Ouvrir le fichier\n\n- chat\n- chien"),
    ("Close the _dog", "Fermer le _chien"),
    (
        "{g, select,\n  red {Open the file}\n  other {Exit}\n}",
        "{g, select,\n  red {Ouvrir le fichier}\n  other {Quitter}\n}",
    ),
]


@pytest.mark.parametrize(("text", "expected"), TEXTS)
def test_po_and_xliff(translated, text, expected):
    entry = str(polib.POEntry(msgid=text, flags=["python-brace-format"]))
    assert polib.pofile(translated(entry, "a.po").data.decode())[0].msgstr == expected
    assert target_of(translated(xliff(text), "a.xlf")) == expected


def test_separate_lines_are_still_exact_matches(translated):
    assert translated(xliff("Open the file\nClose the dog"), "a.xlf").exact == 1


def test_xliff_s_own_line_break(translated):
    result = translated(xliff('Paul sees the black<x id="1" ctype="lb"/>cat.'), "a.xlf")
    assert target_of(result) == 'Paul voit le<x id="1" ctype="lb"/>chat noir.'


def test_a_new_branch_repeats_its_codes(translated):
    result = translated(xliff('{n, plural, other {Open the <x id="1"/>}}'), "a.xlf")
    branches = (f'{name} {{Ouvrir le <x id="1"/>}}' for name in ("one", "many", "other"))
    assert target_of(result) == f"{{n, plural, {' '.join(branches)}}}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Paul sees the black<br />cat.", "Paul voit le<br />chat noir."),
        ("Open the <b>file<br>Close</b> the dog", "Ouvrir le <b>fichier<br>Fermer</b> le chien"),
        ("<span>Save</span><span>Open</span>", "<span>Enregistrer</span><span>Ouvrir</span>"),
        ("Close the &amp;dog", "Fermer le &amp;chien"),
        ("(a) Open the <b>file</b>", "(a) Ouvrir le <b>fichier</b>"),
    ],
)
def test_html(translated, text, expected):
    assert translated(f"<p>{text}</p>", "a.html").data.decode() == f"<p>{expected}</p>"


def test_a_unit_that_is_translated_in_pieces_says_so(through):
    entry = '#, c-format\nmsgid "%s ma %d"\nmsgstr ""\n'
    assert "translated in pieces" in through(entry, "po", {"%s ma %d": "%d in %s"})
