"""A file is known by its content as well as by its ending, and one that would break is refused."""

import csv
import io

import pytest
import webvtt

from corpora import CorpusError
from corpora.documents.recognising import format_of

CUE = "00:00:01,000 --> 00:00:02,000\nHello\n"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('{\n  "a": "b"\n}', "json"),
        ('{"a": "b"}', "json"),
        ('[\n  "a",\n  "b"\n]', "json"),
        ("\ufeffWEBVTT\n", "vtt"),
        (f"1\r\n{CUE}", "srt"),
        ('# c\nmsgid ""\nmsgstr ""', "po"),
        ("<?xml version='1.0'?><!-- c --><x:xliff/>", "xliff"),
        ("<!DOCTYPE TS>\n<TS/>", "qt"),
        ("<resources>\n</resources>", "android"),
        ("<?php a(); ?>\n<!DOCTYPE html><p>a", "html"),
        ('/* c */\n"a" = "b";', "apple"),
        ("# c\na.b=x\nc_d=y\n", "properties"),
        ("en:\n  a: b", "yaml"),
        ("# Title\n\n```\ncode\n```\n", "markdown"),
        *(
            (own, "text")
            for own in ("[1] Note\n[2] More", "{name} left", "<b>Bold</b> words\n<b>More</b>")
        ),
        *(
            (own, "text")
            for own in (
                "Note: this\nAlso: that",
                "x=1 is small\nThe end.",
                "<p>One</p>\n<p>Two</p>",
                "",
            )
        ),
    ],
)
def test_the_content_counts_where_the_ending_says_nothing(content, expected):
    for encoding in ("utf-8", "utf-16"):
        assert format_of("file.txt", content.encode(encoding)) == expected


@pytest.mark.parametrize("name", ["test.pl", "test.cs", "test.ts", "test.sv", "test.el", "notes"])
def test_a_language_is_no_ending_of_source_code(name):
    assert format_of(name, b"Some words.") == "text"


@pytest.mark.parametrize(
    ("name", "content", "named"),
    [
        ("a.txt", b"%PDF-1.7", "a PDF file"),
        ("a.doc", rb"{\rtf1 a}", "an RTF file"),
        ("a.txt", b"[Script Info]\n", "ASS or SSA"),
        ("a.ass", b"a", "ASS or SSA"),
        ("a.txt", b"<?xml version='1.0'?><tmx/>", "a TMX file.*locution index"),
        ("a.txt", b"<book>\n<p>a</p>\n</book>", r"an XML file \(<book>\)"),
        ("a.svg", b"<?xml version='1.0'?><svg/>", r"an XML file \(<svg>\)"),
        ("a.xml", b"<a>b</a>", "an XML file"),
        ("a.ts", b"export default { a: 'b' }", "source code"),
        ("a.tex", b"a", "a LaTeX file"),
        ("a.toml", b"a = 'b'", "in TOML"),
        ("a.stringsdict", b"<?xml version='1.0'?><plist/>", "STRINGSDICT"),
        ("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), r"a\.png"),
    ],
)
def test_a_refusal_names_the_format(job, name, content, named):
    with pytest.raises(CorpusError, match=named):
        job(content, name)


def test_format_text_overrides(through):
    assert through("<?xml version='1.0'?>\n<a>b</a>", "text").endswith("<A>B</A>")


def test_webvtt(text):
    before = (
        "WEBVTT title\nLanguage: en\n\nNOTE a\nb\n\nSTYLE\n::cue { color: red }\n\n"
        "id\n00:01.000 --> 00:02.000 line:0\n<v Ann>a &amp;\n<c.x>b</c>.\n\n"
        "00:03.000 --> 00:04.000\n<v Ann>c.\n<v Bob>d <00:03.500>e\n"
    )
    after = text(before, "a.vtt")
    assert after == (
        "WEBVTT title\nLanguage: pl\n\nNOTE a\nb\n\nSTYLE\n::cue { color: red }\n\n"
        "id\n00:01.000 --> 00:02.000 line:0\n<v Ann>A &amp; <c.x>B</c>.\n\n"
        "00:03.000 --> 00:04.000\n<v Ann>C.\n<v Bob>D <00:03.500>E\n"
    )
    assert text(before, "a.vtt", draft=str) == before


def test_a_cue_stays_one_cue(text):
    after = text("WEBVTT\n\n00:01.000 --> 00:02.000\na\n", "a.vtt", {"a": "00:05.000 --> <b"})
    assert [cue.raw_text for cue in webvtt.from_string(after)] == ["00:05.000 --&gt; &lt;b"]


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_a_cell_stays_one_cell_and_no_formula(text, separator):
    rows = [["a", "b", "c"], ["1", "=SUM(A1)", "two\nlines"]]
    before = io.StringIO()
    csv.writer(before, delimiter=separator).writerows(rows)
    drafts = {"a": f'x{separator} "y"', "b": "=1+1", "c": "@z"}
    after = text(before.getvalue(), "a.tsv" if separator == "\t" else "a.csv", drafts)
    assert list(csv.reader(io.StringIO(after), delimiter=separator)) == [
        [drafts["a"], "'=1+1", "'@z"],
        ["1", "=SUM(A1)", "TWO\nLINES"],
    ]
