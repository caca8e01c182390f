import io
import re

import docx
import pytest
from lxml import etree

from corpora import CorpusError
from tests.translator.documents.office import (
    W,
    field,
    mark,
    outline,
    packed,
    parts_of,
    run,
    saved,
    word_file,
)

BOLD = "<w:b/>"
NOTE = '<w:r><w:footnoteReference w:id="2"/></w:r>'
TAB = "<w:r><w:tab/></w:r>"
START, END = '<w:bookmarkStart w:id="1" w:name="a"/>', '<w:bookmarkEnd w:id="1"/>'


def paragraph(*content):
    return f"<w:p>{''.join(content)}</w:p>"


def lines_of(job, body):
    lines = []
    job(word_file(body), "a.docx", draft=lambda line: lines.append(line) or line)
    return lines


@pytest.mark.parametrize(
    ("content", "lines"),
    [
        ((run("The con"), '<w:proofErr w:type="spellStart"/>', run("tract")), ["The contract"]),
        (
            (run("a", '<w:lang w:val="de"/>'), run("b", '<w:spacing w:val="4"/><w:noProof/>')),
            ["ab"],
        ),
        (
            (run("a", BOLD), run(" "), run("b", '<w:b w:val="1"/><w:bCs/>'), run(" c")),
            ["<g1>a b</g1> c"],
        ),
        ((run("long bold words", BOLD), run(" c")), ["<g1>long bold words</g1> c"]),
        ((START, run("Heading", BOLD), END), ["Heading"]),
        ((run("con"), START, END, run("tract")), ["con<at1/><at2/>tract"]),
        ((run("the "), START, run("Seller"), END, run(" pays")), ["the <g1>Seller</g1> pays"]),
        ((run("1.1"), TAB, run("Terms"), TAB, run("of use")), ["Terms", "of use"]),
        ((run("Date:      Place:"),), ["Date:", "Place:"]),
        ((run("I, "), run("     ", "<w:u/>"), run(", agree")), ["I, <x1/>, agree"]),
        ((run("see "), field("PAGEREF a", run("3")), run(" now")), ["see <x1/> now"]),
        ((run("see "), field("REF a", run("Annex")), run(" now")), ["see <g1>Annex</g1> now"]),
        ((run("Dear "), field("MERGEFIELD n", run("Name")), run(" x")), ["Dear <x1/> x"]),
    ],
)
def test_what_the_translator_is_given(job, content, lines):
    assert lines_of(job, paragraph(*content)) == lines


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            paragraph(run("a "), f"<w:hyperlink>{run('b', BOLD)}</w:hyperlink>"),
            "A <hyperlink>[b:B]</>",
        ),
        (
            paragraph(
                run("a "),
                "<w:del><w:r><w:delText>b</w:delText></w:r></w:del>",
                f"<w:ins>{run('c')}</w:ins>",
            ),
            "A <del>b</><ins>C</>",
        ),
        (paragraph(f"<w:moveFrom>{run('a')}</w:moveFrom>", run("b")), "<moveFrom>a</>B"),
        (
            paragraph(
                run("a "), f"<w:sdt><w:sdtPr/><w:sdtContent>{run('b')}</w:sdtContent></w:sdt>"
            ),
            "A <sdt>B</>",
        ),
        (paragraph(run("a "), field("HYPERLINK x", run("b"))), "A {HYPERLINK x|B}"),
        (paragraph(run("a "), field("DATE", run("May"))), "A {DATE|May}"),
        (
            paragraph(mark("begin"), mark("separate"), run("a")) + paragraph(run("b"), mark("end")),
            "{|A¶B}",
        ),
        (
            paragraph(
                run("a"),
                f"<w:r><w:pict><w:txbxContent>{paragraph(run('b'))}</w:txbxContent></w:pict></w:r>",
                run(" c"),
            ),
            "A<pict><txbxContent>B¶</></> C",
        ),
        (
            paragraph(
                f"<w:r><w:ruby><w:rt>{run('x')}</w:rt><w:rubyBase>{run('a')}</w:rubyBase></w:ruby></w:r>"
            ),
            "A",
        ),
        (
            f"<w:tbl><w:tr><w:tc>{paragraph(run('a'))}</w:tc></w:tr></w:tbl>",
            "<tbl><tr><tc>A¶</></></>",
        ),
    ],
)
def test_structure_stays(job, body, expected):
    assert outline(job(word_file(body), "a.docx").data) == expected


def test_formatting_and_notes_follow_their_words(translator_of):
    pairs = [("czerwony", "red"), ("dom", "house"), ("samochód", "car"), ("stoi", "stands")]
    pairs += [(f"{noun} czerwony stoi", f"red {own} stands") for noun, own in pairs[1:3]]
    body = paragraph(run("dom", BOLD), NOTE, run(" czer"), run("wony stoi"))
    result = translator_of(pairs * 3).translate_bytes(word_file(body), "a.docx", source="pl")
    assert outline(result.data) == "red [b:house]<footnoteReference> stands"


def test_the_end_of_a_range_stays_after_its_start(job):
    body = paragraph(run("a"), START, run("b c"), END, run("d"))
    result = job(word_file(body), "a.docx", {"a<at1/>b c<at2/>d": "x<at2/> y<at1/> z"})
    assert outline(result.data) == "x<bookmarkStart> y<bookmarkEnd> z"


def test_a_word_between_insertions_is_tracked_too(job):
    body = paragraph(f"<w:ins>{run('a ')}</w:ins>", f"<w:ins>{run('b')}</w:ins>")
    result = job(word_file(body), "a.docx", {"<g1>a </g1><g3>b</g3>": "<g1>x</g1> y <g3>z</g3>"})
    assert outline(result.data) == "<ins>x y </><ins>z</>"


def test_a_translation_stays_text(job):
    result = job(word_file(paragraph(run("a"))), "a.docx", {"a": "</w:t><w:p/> & \x01b\tc"})
    assert docx.Document(io.BytesIO(result.data)).paragraphs[0].text == "</w:t><w:p/> & b\tc"


def test_every_story_is_translated_and_other_parts_stay(job):
    document = docx.Document()
    document.add_heading("title")
    document.add_table(1, 1).cell(0, 0).text = "cell"
    section = document.sections[0]
    section.header.paragraphs[0].text, section.footer.paragraphs[0].text = "above", "below"
    before = parts_of(data := saved(document))
    after = parts_of(result := job(data, "renamed.txt").data)
    assert list(after) == list(before)
    changed = {name for name in after if after[name] != before[name]}
    assert changed == {"word/document.xml", "word/header1.xml", "word/footer1.xml"}
    found = docx.Document(io.BytesIO(result))
    assert (found.paragraphs[0].text, found.paragraphs[0].style.name) == ("TITLE", "Heading 1")
    assert found.tables[0].cell(0, 0).text == "CELL"
    assert found.sections[0].footer.paragraphs[0].text == "BELOW"


@pytest.mark.parametrize(
    ("target", "attributes"),
    [
        ("pl", {"val": "pl-PL"}),
        ("pt-PT", {"val": "pt-PT"}),
        ("ja", {"val": "ja-JP", "eastAsia": "ja-JP"}),
        ("he", {"val": "he-IL", "bidi": "he-IL"}),
    ],
)
def test_the_proofing_language_is_the_targets(job, target, attributes):
    body = paragraph(run("a ", '<w:lang w:val="en-GB"/>'), run("b", BOLD))
    data = job(word_file(body), "a.docx", languages=("en", target)).data
    runs = list(etree.fromstring(parts_of(data)["word/document.xml"]).iter("{*}r"))
    expected = {f"{{{W}}}{key}": value for key, value in attributes.items()}
    assert runs and all(own.find("{*}rPr/{*}lang").attrib == expected for own in runs)


def test_the_direction_follows_the_target_there_and_back(job):
    properties = '<w:pPr><w:pStyle w:val="a"/><w:jc w:val="center"/></w:pPr>'
    body = paragraph(properties, run("a", BOLD)) + paragraph(run("b"))
    there = job(word_file(body), "a.docx", {"a": "שלום New York", "b": "לא"}, ("en", "he")).data
    assert outline(there) == "[b,bCs,rtl:שלום ][b,bCs:New York]¶[rtl:לא]"
    xml = parts_of(there)["word/document.xml"].decode()
    assert '<w:pStyle w:val="a"/><w:bidi/><w:jc' in xml and xml.count("<w:bidi/>") == 2
    back = job(there, "a.docx", {"שלום New York": "x", "לא": "y"}, ("he", "en")).data
    assert outline(back) == "[b,bCs:x]¶y"
    assert b"<w:bidi/>" not in parts_of(back)["word/document.xml"]


def test_any_prefix_will_do(job):
    parts = parts_of(word_file(paragraph(run("a "), run("b", BOLD))))
    parts["word/document.xml"] = re.sub(rb"\bw(?=[:=])", b"ns0", parts["word/document.xml"])
    assert outline(job(packed(parts), "a.docx").data) == "A [b:B]"


def test_a_control_is_unbound_only_if_its_text_changes(job):
    control = (
        "<w:sdt><w:sdtPr><w:dataBinding w:xpath='{0}'/></w:sdtPr>"
        "<w:sdtContent>{1}</w:sdtContent></w:sdt>"
    )
    body = "".join(control.format(own, paragraph(run(own))) for own in ("title", "ACME"))
    result = job(word_file(body), "a.docx")
    assert re.findall(rb"xpath='(\w+)", parts_of(result.data)["word/document.xml"]) == [b"ACME"]
    assert "unbound" in result.notices[0]


def test_what_is_left_is_counted(job):
    deleted = "<w:del><w:r><w:delText>old</w:delText></w:r></w:del>"
    result = job(word_file(paragraph(run("a"), deleted, field("AUTHOR", run("Ann")))), "a.docx")
    assert result.left == 2
    assert set(result.notices) == {
        "a.docx: left alone the deleted passages: 1.",
        "a.docx: left alone the fields that Word fills in: 1.",
    }


def test_a_warning_quotes_its_paragraph(job):
    body = paragraph(run("a")) + paragraph(run("b "), run("c", BOLD), run(" d"))
    [warning] = job(word_file(body), "a.docx", {"b <g1>c</g1> d": "no tags"}).warnings
    assert warning.line == 2 and warning.message.startswith("In “B C D”: ")


def damaged(change):
    parts = parts_of(word_file(paragraph(run("a"))))
    return packed({**parts, "word/document.xml": change(parts["word/document.xml"])})


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: word_file("")[:-40], "a.docx is truncated"),
        (lambda: damaged(lambda xml: xml[:-9]), "word/document.xml, line 1: the XML is damaged"),
        (lambda: damaged(lambda xml: b"<!DOCTYPE a [<!ENTITY b 'c'>]>" + xml), "entities"),
        (lambda: damaged(lambda xml: xml + b" " * 110_000_000), "expands more than 500 times"),
        (lambda: packed({"a.txt": "a"}), "a zip archive, but no DOCX"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "old or encrypted Office file"),
        (lambda: b"only text", "not the DOCX file that its name says"),
    ],
)
def test_refusals(job, data, cause):
    with pytest.raises(CorpusError, match=cause):
        job(data(), "a.docx")
