import gettext
import io
import re

import pytest

from corpora import CorpusError
from corpora.formats.po_entries import entries_of
from tests.gettext_tools import gettext_tool, needs_gettext

HEADER = 'msgid ""\nmsgstr "Content-Type: text/plain; charset={}\\n"\n\n'


def compiled(text, charset):
    return gettext_tool("msgfmt", (HEADER.format(charset) + text).encode(charset), "-o", "-")


@needs_gettext
@pytest.mark.parametrize(
    ("charset", "strings"),
    [
        ("ISO-8859-2", r'"ko\361 ko\xf1 koń"'),
        ("UTF-8", '"\\305"\n""\n"\\274"'),
        ("UTF-8", r'"\1" "23 \1011 \501"'),
        ("UTF-8", r'"\a\b\f\r\t\v\"\\\\n # \\"'),
        ("UTF-8", '\n\n  "a\rb\u2028c" # note'),
        ("EUC-JP", r'"\306\374 本"'),
    ],
)
def test_a_text_is_what_msgfmt_compiles(charset, strings):
    text = f'msgid"a" msgstr {strings}\nmsgid "b"\nmsgid_plural "c"\n'
    text += f'msgstr [0] "d"\nmsgstr[ 1 ] {strings}\n'
    oracle = gettext.GNUTranslations(io.BytesIO(compiled(text, charset).stdout))
    single, plural = entries_of([text], "file", charset)
    assert single.fields["msgstr"].text == oracle.gettext("a")
    assert plural.fields["msgstr[1]"].text == oracle.ngettext("b", "c", 2)


@needs_gettext
@pytest.mark.parametrize(
    "text",
    [
        '"a"',
        'msgstr "a"',
        'msgid "a"\n\nmsgid "b"\nmsgstr "c"',
        'msgid "a"\nmsgstr "b"\nmsgstr "c"',
        'msgid "a"\nmsgstr "b"\nmsgid_plural "c"',
        'msgid "a"\nmsgid_plural "b"\nmsgstr[0] "c"\nmsgstr[0] "d"',
        'msgid "a"\nmsgstr "b"\nc',
        'msgid "a"\nmsgstr',
    ],
)
def test_damage_is_placed_where_msgfmt_places_it(text):
    text = 'msgctxt "x" msgid "y" msgstr "z"\n' * (text[0] != '"') + text
    report = gettext_tool("msgfmt", text.encode(), "-o", "-")
    line = re.search(rb"<stdin>:(\d+)", report.stderr)[1].decode()
    with pytest.raises(CorpusError, match=f"file, line {line}: not valid PO"):
        list(entries_of([text], "file"))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_places_do_not_depend_on_the_blocks(line_end):
    lines = ["#, fuzzy", '#~ msgid "old"', "", "#, c-format", ' msgid "a"', '"b" # c', 'msgstr ""']
    lines = [line + line_end for line in lines]
    text = "".join(lines)
    (entry,) = entries_of(lines, "file")
    assert [entry] == list(entries_of([text], "file"))
    field = entry.fields["msgid"]
    assert (field.line, text[field.begin : field.end]) == (5, f'msgid "a"{line_end}"b"')
    assert entry.flags == ["c-format"]
    assert text[entry.flags_begin :].startswith(" c-format")
