"""Presentations, workbooks and OpenDocument files, and the real files of every office program."""

import io
import shutil
import subprocess

import docx
import odf.opendocument
import openpyxl
import pptx
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.utils.escape import unescape
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

from corpora import CorpusError
from corpora.documents.opening import open_document
from corpora.documents.units import Direction, Filling
from tests.shared import SHARED, needs_shared
from tests.translator.documents.office import (
    lettering,
    odf_file,
    packed,
    parts_of,
    saved,
    skeleton,
)

REAL = sorted(
    path
    for folder in ("docx", "twins", "pptx", "xlsx", "odt")
    for path in SHARED.glob(f"formats/{folder}/*")
    if path.suffix != ".md"
)
real_files = pytest.mark.parametrize("path", REAL, ids=lambda path: path.name)


def slides():
    deck = pptx.Presentation()
    slide = deck.slides.add_slide(deck.slide_layouts[1])
    slide.shapes.title.text = "title"
    line = slide.placeholders[1].text_frame.paragraphs[0]
    for text, is_bold in (("pl", None), ("ain ", None), ("bold", True)):
        line.add_run().text = text
        line.runs[-1].font.bold = is_bold
    slide.shapes.add_table(1, 1, 0, 0, 99, 99).table.cell(0, 0).text = "cell"
    slide.notes_slide.notes_text_frame.text = "note"
    return saved(deck)


def workbook(*rows, table=False):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if table:
        book.active.add_table(Table(displayName="T", ref=book.active.dimensions))
    return book


def cells(data):
    sheet = openpyxl.load_workbook(io.BytesIO(data)).active
    return [[cell.value for cell in row] for row in sheet.iter_rows()]


def test_a_presentation(job):
    before = slides()
    after = job(before, "a.pptx").data
    [slide] = pptx.Presentation(io.BytesIO(after)).slides
    title, body, table = slide.shapes
    runs = body.text_frame.paragraphs[0].runs
    assert [(run.text, run.font.bold) for run in runs] == [("PLAIN ", None), ("BOLD", True)]
    assert {run.font.language_id.name for run in runs} == {"POLISH"}
    assert (title.text, table.table.cell(0, 0).text) == ("TITLE", "CELL")
    assert slide.notes_slide.notes_text_frame.text == "NOTE"
    layouts = [name for name in parts_of(before) if "Layout" in name or "Master" in name]
    assert all(parts_of(after)[name] == parts_of(before)[name] for name in layouts)


def test_slides_turn_for_arabic(job):
    after = job(slides(), "a.pptx", languages=("en", "ar")).data
    assert parts_of(after)["ppt/slides/slide1.xml"].count(b'rtl="1"') == 3


def test_numbers_and_formulas_stay(job):
    book = workbook(["rent", 12.5, "=B1*2"], ["two\nlines", True, '=IF(B2,"paid","due")'])
    book.active["A1"].comment = Comment("note", "Ann")
    result = job(saved(book), "a.xlsx")
    assert cells(result.data) == [
        ["RENT", 12.5, "=B1*2"],
        ["TWO\nLINES", True, '=IF(B2,"paid","due")'],
    ]
    assert openpyxl.load_workbook(io.BytesIO(result.data)).active["A1"].comment.text == "NOTE"
    assert "a.xlsx: left alone the texts inside formulas: 2." in result.notices


@pytest.mark.parametrize("draft", ["=1+1", "+cmd|x", "@SUM(A1)", "_x0041_ \x01"])
def test_a_translation_never_becomes_a_formula(job, draft):
    data = job(saved(workbook(["a"])), "a.xlsx", {"a": draft}).data
    cell = openpyxl.load_workbook(io.BytesIO(data)).active["A1"]
    assert cell.data_type == "s" and unescape(cell.value) == draft


@pytest.mark.parametrize(
    "formula",
    [
        '=COUNTIF(A:A,"Paid")',
        '=COUNTIF(A:A,"<>paid")',
        '=SUMIF(A:A,"pa*",B:B)',
        '=SEARCH("aid",A1)',
    ],
)
def test_a_text_that_a_formula_looks_for_stays(job, formula):
    result = job(saved(workbook(["paid", "other", formula])), "a.xlsx")
    assert cells(result.data) == [["paid", "OTHER", formula]]
    assert any("a formula or a filter looks for: 1" in notice for notice in result.notices)


def test_the_choices_of_a_list_stay(job):
    book = workbook(["yes", "other"])
    book.active.add_data_validation(DataValidation("list", '"yes,no"', sqref="A1"))
    assert cells(job(saved(book), "a.xlsx").data) == [["yes", "OTHER"]]


def test_a_table_names_its_columns_as_its_cells_do(job):
    book = workbook(["cost", "price", "fee", "sum"], [1, 2, 3, "=T[fee]"], table=True)
    result = job(saved(book), "a.xlsx", {"cost": "cena", "price": "Cena", "sum": 'a "b"'})
    table = openpyxl.load_workbook(io.BytesIO(result.data)).active.tables["T"]
    assert cells(result.data)[0] == table.column_names == ["cena", "price", "fee", 'a "b"']
    assert len(result.warnings) == 1


def test_rich_text(job):
    rich = CellRichText("a ", TextBlock(InlineFont(b=True), "b"))
    data = job(saved(workbook([rich])), "a.xlsx", {"a <g1>b</g1>": "<g1>y</g1> x"}).data
    bold, plain = openpyxl.load_workbook(io.BytesIO(data), rich_text=True).active["A1"].value
    assert (bold.text, bold.font.b, plain) == ("y", True, " x")


def body_of(data):
    content = parts_of(data)["content.xml"].decode()
    return (
        content[content.index("<office:body>") :]
        .replace("text:", "")
        .split(">", 2)[2]
        .rsplit("<", 3)[0]
    )


def text_style(name, properties):
    return (
        f'<style:style style:name="{name}" style:family="text">'
        f"<style:text-properties {properties}/></style:style>"
    )


def test_open_document_spans_that_look_alike_are_joined(job):
    styles = text_style("T1", 'fo:language="en"') + text_style("T2", 'fo:font-weight="bold"')
    body = (
        '<text:p>\n  contr<text:span text:style-name="T1">act</text:span>\n  '
        '<text:span text:style-name="T2">law</text:span><text:note><text:note-body>'
        "<text:p>note</text:p></text:note-body></text:note> x</text:p>"
    )
    drafts = {"contract <g1>law</g1><at3/> x": "<g1>a</g1><at3/>  b <"}
    result = job(odf_file(body, styles), "a.odt", drafts).data
    assert body_of(result) == (
        '<p><span style-name="T2">a</span><note><note-body><p>NOTE</p></note-body></note>'
        " <s/>b &lt;</p>"
    )
    assert b'fo:language="pl" fo:country="PL"' in parts_of(result)["content.xml"]
    assert result[30:38] == b"mimetype" and result[38:49] == b"application"


def test_only_the_strings_of_an_open_document_sheet_change(job):
    def cell(attributes, text):
        return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"

    others = (
        cell('office:value-type="date"', "May 1")
        + cell('table:formula="of:=IF([.A1]=&quot;due&quot;;1)" office:value-type="string"', "one")
        + cell('office:value-type="string"', "due")
    )
    body = cell('office:value-type="string" office:string-value="rent"', "rent") + others
    result = job(odf_file(body, kind="spreadsheet"), "a.ods").data
    assert body_of(result) == (cell('office:value-type="string"', "RENT") + others).replace(
        "text:", ""
    )


def test_an_encrypted_open_document_is_refused(job):
    parts = {"content.xml": b"\0\1", "META-INF/manifest.xml": "<m:encryption-data/>"}
    with pytest.raises(CorpusError, match=r"a\.odt needs a password"):
        job(packed(parts), "a.odt")


@needs_shared
@real_files
def test_real_files_keep_their_structure(job, path):
    before = path.read_bytes()
    after = job(before, path.name, languages=("en", "pl")).data
    assert after != before
    assert skeleton(after) == skeleton(before)
    readers = {".docx": docx.Document, ".pptx": pptx.Presentation, ".xlsx": openpyxl.load_workbook}
    if "strict" not in path.name:  # python-docx cannot open the original either
        readers.get(path.suffix, odf.opendocument.load)(io.BytesIO(after))


@needs_shared
@real_files
def test_real_files_keep_their_text_and_its_look(job, path):
    before = path.read_bytes()
    assert job(before, path.name, draft=str).data == before
    document = open_document(before, path.name).document
    document.aim(Direction("en", "pl"))
    after = document.packed([Filling(unit.pieces, 0) for unit in document.units])
    old, new = lettering(before), lettering(after)
    for name, letters in old.items():
        assert [own[0] for own in new[name]] == [own[0] for own in letters]
        assert all(
            own[1] in (None, other[1]) for own, other in zip(letters, new[name], strict=True)
        )


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_converts_the_translations(job, tmp_path):
    letter = docx.Document()
    letter.add_paragraph("plain ").add_run("bold").bold = True
    files = {
        "a.docx": saved(letter),
        "b.pptx": slides(),
        "c.xlsx": saved(workbook(["a"], ["b"], table=True)),
    }
    files |= {path.name: path.read_bytes() for path in REAL}
    for name, data in files.items():
        (tmp_path / name).write_bytes(job(data, name).data)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", *files]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert len(list(tmp_path.glob("*.pdf"))) == len(files)


@needs_shared
@real_files
def test_real_files_come_back_from_an_index_that_knows_none_of_their_words(translator_of, path):
    translator = translator_of([("zzyzx", "zzyzx")], ("en-US", "en-GB"))
    assert translator.translate_file(path, source="en-US").data == path.read_bytes()
