"""Warnings as comments in PO and notes in XLIFF."""

import re

import polib
import pytest
from lxml import etree
from translate.storage import po as toolkit_po
from translate.storage import xliff as toolkit_xliff

from tests.gettext_tools import gettext_tool, needs_gettext
from translator.documents.translation import Job
from translator.methods.drafts import Draft, DraftWarning, WarningKind
from translator.methods.memory.wishes import NO_WISHES

HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset={}\\n"\n\n'
NOTE = "Locution warning (negation{}): Mind “{}”."
ONE = (
    '<xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:sdl="s" version="1.2">'
    '<file source-language="pl" target-language="en"><body><trans-unit id="1">{}</trans-unit>'
    "</body></file></xliff>"
)
TWO = (
    '<x:xliff xmlns:x="x" xmlns:m="m" version="2.0" srcLang="pl" trgLang="en">\n<x:file>\n'
    " <x:unit>{}\n </x:unit></x:file></x:xliff>"
)
AWKWARD = ['a\nmsgid "b"', "a\r#, c-format", "</note><b>&amp;]]>", "a\0\x1b\u2028b", "a\\"]


@pytest.fixture
def warned(sample):
    """Translates into capitals, with a warning for each line that has `nie`."""

    def run(text, format, message="Mind “{}”.", encoding="utf-8"):
        def draft(line):
            warning = DraftWarning(WarningKind.NEGATION, message.format(line))
            return Draft(line, line.upper(), warnings=(warning,) if "nie" in line else ())

        job = Job(sample.index.snapshot(), 0, lambda lines, *_: map(draft, lines), NO_WISHES, False)
        return job.file(text.encode(encoding), "file", format, None).data.decode(encoding)

    return run


def catalogue(entries):
    return HEADER.format("UTF-8") + entries


def children(text, name):
    parent = next(etree.fromstring(text).iter(f"{{*}}{name}"))
    return [etree.QName(child).localname for child in parent]


def notes(text):
    return [note.text for note in etree.fromstring(text).iter("{*}note")]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_comment_follows_the_translators_and_precedes_the_tools(warned, line_end):
    text = catalogue(
        f"# Ask Ola.\n[# {NOTE.format('', 'nie')}\n]#. A button\n#: a.c:1\n[#, fuzzy\n]"
        'msgid "nie"\nmsgstr "[NIE]"\n\n[#, fuzzy\n]msgid "tak"\nmsgstr "[TAK]"\n\n'
        '#: old.c:1\n#~ msgid "x"\n#~ msgstr "y"\n\n'
        f'[# {NOTE.format("", "nie tu")}\n#, fuzzy\n]msgctxt "c"\nmsgid "nie tu"\n'
        'msgstr "[NIE TU]"\n'
    ).replace("\n", line_end)
    result = warned(re.sub(r"\[[^]]*\]", "", text), "po")
    assert result == re.sub(r"[][]", "", text)
    assert warned(result, "po") == result


def test_a_new_draft_replaces_the_comments_on_the_old_one(warned):
    first = warned(catalogue('# Ask Ola.\nmsgid "nie"\nmsgstr ""\n'), "po")
    emptied = first.replace('"NIE"', '""')
    assert warned(emptied, "po") == first
    assert polib.pofile(warned(emptied.replace('"nie"', '"tak"'), "po"))[0].tcomment == "Ask Ola."


def test_a_comment_names_its_plural_form_and_outlives_a_draft_of_another(warned):
    entry = 'msgid "nie a"\nmsgid_plural "nie b"\nmsgstr[0] ""\nmsgstr[1] ""\n'
    first = warned(catalogue(entry), "po")
    expected = [NOTE.format(", msgstr[0]", "nie a"), NOTE.format(", msgstr[1]", "nie b")]
    for text in (first, warned(first.replace('"NIE B"', '""'), "po")):
        assert polib.pofile(text)[0].tcomment.splitlines() == expected


def test_a_comment_does_not_change_the_charset(warned):
    text = HEADER.format("ISO-8859-2") + 'msgid "nie żal"\nmsgstr ""\n'
    result = warned(text, "po", encoding="iso-8859-2")
    assert "ISO-8859-2" in result
    assert 'Mind "nie żal".' in result


@needs_gettext
@pytest.mark.parametrize("message", AWKWARD)
def test_any_message_stays_one_comment(warned, message):
    result = warned(catalogue('msgid "nie"\nmsgstr ""\n'), "po", message)
    rewritten = gettext_tool("msgcat", result.encode())
    assert rewritten.returncode == 0, rewritten.stderr
    (entry,) = polib.pofile(rewritten.stdout.decode())
    assert (entry.msgstr, entry.flags, entry.tcomment.count("\n")) == ("NIE", ["fuzzy"], 0)
    shown = toolkit_po.pofile(result.encode()).units[1].getnotes("translator")
    assert shown.startswith("Locution warning (negation): ")


@pytest.mark.parametrize(
    ("rest", "expected"),
    [
        ("", "source target note"),
        ("<target/><alt-trans/>", "source target note alt-trans"),
        ("<target/><note>Ask Ola.</note>", "source target note note"),
        ("<sdl:seg-defs/><sdl:note/>", "source target note seg-defs note"),
    ],
)
def test_in_xliff_1_a_note_follows_the_target(warned, rest, expected):
    result = warned(ONE.format("<source>nie</source>" + rest), "xliff")
    assert children(result, "trans-unit") == expected.split()
    (unit,) = toolkit_xliff.xlifffile.parsestring(result.encode()).units
    assert unit.getnotes("Locution") == NOTE.format("", "nie")
    assert warned(result, "xliff") == warned(result.replace("NIE", ""), "xliff") == result


def test_a_note_names_its_segment_and_outlives_a_draft_of_another(warned):
    marks = "<mrk mtype='seg' mid='7'>nie a</mrk> <mrk mtype='seg' mid='8'>nie b</mrk>"
    first = warned(ONE.format(f"<source/><seg-source>{marks}</seg-source>"), "xliff")
    expected = [NOTE.format(", segment 7", "nie a"), NOTE.format(", segment 8", "nie b")]
    assert notes(first) == notes(warned(first.replace("NIE B", ""), "xliff")) == expected


@pytest.mark.parametrize(
    ("start", "expected", "others"),
    [
        ("", "notes segment segment", []),
        ("<m:matches/><x:originalData/>", "matches notes originalData segment segment", []),
        ("<x:notes><x:note>Ask Ola.</x:note></x:notes>", "notes segment segment", ["Ask Ola."]),
    ],
)
def test_in_xliff_2_a_unit_has_one_list_of_notes(warned, start, expected, others):
    segment = "\n  <x:segment><x:source>{}</x:source></x:segment>"
    result = warned(TWO.format(start + segment.format("tak") + segment.format("nie")), "xliff")
    assert children(result, "unit") == expected.split()
    assert notes(result) == [*others, NOTE.format(", segment 2", "nie")]
    emptied = result.replace("NIE", "")
    assert warned(emptied, "xliff") == result
    mended = warned(emptied.replace(">nie<", ">tak<"), "xliff")
    assert notes(mended) == others
    assert ("notes" in children(mended, "unit")) == bool(others)


@pytest.mark.parametrize("message", AWKWARD)
def test_any_message_stays_the_text_of_one_note(warned, message):
    (note,) = notes(warned(ONE.format("<source>nie</source>"), "xliff", message))
    assert note == "Locution warning (negation): " + re.sub("[\0-\x1f\u2028]+", " ", message)
