import io
import json
from pathlib import Path

import docx
import pytest
from click.testing import CliRunner

from corpora.documents.units import Filling
from tests.translator.documents.office import run, word_file
from translator import Translator
from translator.api import plain_job
from translator.cli.program import program
from translator.worksheets.analysis import word_count
from translator.worksheets.rows import EditError
from translator.worksheets.worksheet import Worksheet

FORMATS = Path(__file__).resolve().parents[4] / "shared" / "formats"
BOLD = word_file(
    f"<w:p>{run('Kot śpi. Pies ')}{run('głośno', '<w:b/>')}{run(' szczeka. Koń je.')}</w:p>"
)
CUES = (
    "1\n00:00:01,000 --> 00:00:02,000\n<i>Wykonawca ponosi koszty,</i>\n\n"
    "2\n00:00:02,000 --> 00:00:03,000\nktóre powstały.\n\n"
    "3\n00:00:04,000 --> 00:00:05,000\nTak\nalbo nie\n"
)
PLURAL = (
    'msgid ""\nmsgstr ""\n"Language: en\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n'
    '"Plural-Forms: nplurals=2; plural=n != 1;\\n"\n\n'
    '#, c-format\nmsgid "%d plik"\nmsgid_plural "%d plików"\nmsgstr[0] ""\nmsgstr[1] ""\n'
)


@pytest.fixture
def sheet_of(sample):
    def make(data, name):
        return Worksheet(
            plain_job(sample, "pl"), data if isinstance(data, bytes) else data.encode(), name
        )

    return make


def typed(sheet, *texts):
    pairs = enumerate(zip(sheet.rows, texts, strict=True))
    return sheet.written(
        {
            at: [Filling(part, 100, (), True) for part in row.parsed(text)]
            for at, (row, text) in pairs
        }
    ).data


def test_a_paragraph_is_a_row_for_each_sentence_and_comes_together_again(sheet_of):
    sheet = sheet_of(BOLD, "a.docx")
    sources = ["Kot śpi.", "Pies <g1>głośno</g1> szczeka.", "Koń je."]
    assert [row.source for row in sheet.rows] == sources
    data = typed(sheet, "A & B <c>.", "It barks <g1>loudly</g1>.", "One\ntwo.")
    [paragraph] = docx.Document(io.BytesIO(data)).paragraphs
    assert paragraph.text == "A & B <c>. It barks loudly. One two."
    assert [own.text for own in paragraph.runs if own.bold] == ["loudly"]


def test_a_pair_of_tags_is_never_cut(sheet_of):
    sheet = sheet_of("<p>Kot <b>śpi. Pies</b> szczeka. <i>To jest umowa.</i> Tak.</p>", "a.html")
    sources = ["Kot <g1>śpi. Pies</g1> szczeka.", "To jest umowa.", "Tak."]
    assert [row.source for row in sheet.rows] == sources
    assert typed(sheet, "<g1>A</g1> b.", "C.", "D.") == b"<p><b>A</b> b. <i>C.</i> D.</p>"


def test_sentences_are_spaced_as_their_script_wants(sheet_of):
    assert (
        typed(sheet_of("Kot śpi. Pies je.\n", "a.txt"), "猫だ。", "犬だ。").decode()
        == "猫だ。犬だ。\n"
    )
    assert typed(sheet_of("猫だ。犬だ。\n", "a.txt"), "A cat.", "A dog.") == b"A cat. A dog.\n"


def test_a_sentence_over_two_cues_is_one_row(sheet_of):
    sheet = sheet_of(CUES, "a.srt")
    assert sheet.rows[0].source == "Wykonawca ponosi koszty, <lb1/>które powstały."
    data = typed(sheet, "He bears the costs <lb1/>that arose.", "Yes\n\n\nor no").decode()
    texts = [cue.split("\n", 2)[2] for cue in data.strip().split("\n\n")]
    assert texts == ["<i>He bears the costs</i>", "that arose.", "Yes or no"]


@pytest.mark.parametrize(
    ("data", "name", "row", "text", "cause"),
    [
        (BOLD, "a.docx", 1, "It barks.", "lacks <g1> </g1>"),
        (BOLD, "a.docx", 1, "It </g1>barks<g1>.", "out of order"),
        (BOLD, "a.docx", 1, "<g1>It</g1> <g1>barks</g1>.", "too often"),
        (BOLD, "a.docx", 0, " ", "empty"),
        (BOLD, "a.docx", 0, "A\x01", r"U\+0001"),
        (CUES, "a.srt", 0, "All of it<lb1/>", "each line needs words"),
        ('{"a": "Witaj {name}"}', "a.json", 0, "Hello {imię}", r"use \{name\}"),
        ('{"a": "{n, plural, other {# kotów}}"}', "a.arb", 0, "{n, plural, other {#", "ICU"),
        (PLURAL, "a.po", 1, "%s files", "use %d"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_an_edit_that_would_break_the_file_is_refused(sheet_of, data, name, row, text, cause):
    with pytest.raises(EditError, match=cause):
        sheet_of(data, name).rows[row].parsed(text)


def test_a_line_break_stays_where_the_source_has_one(sheet_of):
    sheet = sheet_of('{"a": "Tak\\nalbo nie"}', "a.json")
    assert json.loads(typed(sheet, "Yes or\r\n\nno\tthanks")) == {"a": "Yes or\nno thanks"}


def test_a_plural_form_may_do_without_its_number(sheet_of):
    data = typed(sheet_of(PLURAL, "a.po"), "one file", "%d files").decode()
    assert 'msgstr[0] "one file"\nmsgstr[1] "%d files"' in data
    assert "fuzzy" not in data


@pytest.mark.parametrize(
    ("name", "text", "expected"),
    [
        (
            "a.xlf",
            '<xliff version="1.2"><file source-language="pl" target-language="en"><body>'
            '<trans-unit id="1"><source>Kot {0}</source></trans-unit></body></file></xliff>',
            '<target state="translated">',
        ),
        (
            "a.ts",
            '<TS language="en"><context><message><source>Kot {0}</source>'
            '<translation type="unfinished"/></message></context></TS>',
            "<translation>",
        ),
        ("a.properties", "a=Kot {0}\n", "a=It''s {0}"),
    ],
    ids=["xliff", "qt", "properties"],
)
def test_a_confirmed_row_is_written_as_finished_work(sheet_of, name, text, expected):
    assert expected in typed(sheet_of(text, name), "It's {0}").decode()


def test_real_files_come_back_when_each_row_is_typed_as_its_source(sample):
    endings = {".docx", ".pptx", ".xlsx", ".odt", ".md", ".vtt", ".srt", ".html"}
    paths = [own for own in sorted(FORMATS.rglob("*")) if own.suffix in endings]
    if not paths:
        pytest.skip("the shared formats are absent")
    for path in (own for own in paths if own.parent.name != "twins" and ".de." not in own.name):
        sheet = Worksheet(plain_job(sample, "en"), path.read_bytes(), path.name)
        assert typed(sheet, *(row.source for row in sheet.rows)) == path.read_bytes(), path


@pytest.mark.parametrize(
    ("text", "count"), [("Art. 5 – it's 1,500 zł.", 5), ("猫が2匹いる。", 6), ("— …", 0)]
)
def test_word_count(text, count):
    assert word_count(text) == count


def test_analyze_counts_each_band_and_repetitions_across_files(tmp_path):
    words = [
        first + second + "a" for first in "bcdfg" for second in ("al", "om", "ur", "ek", "is", "yn")
    ]

    def sentence(changed):
        return " ".join(["Tak", *words[changed:]]) + "."

    Translator.create(tmp_path / "ix", ("pl", "en")).add([(sentence(0), "A stored one.")])
    lines = [sentence(0), sentence(1), sentence(3), sentence(6), "Coś nowego. Coś nowego."]
    (tmp_path / "a.txt").write_text("\n".join(lines), encoding="utf-8")
    (tmp_path / "job").mkdir()
    (tmp_path / "job" / "b.html").write_text(f"<p>{sentence(0)}</p>", encoding="utf-8")
    command = ["analyze", *(str(tmp_path / own) for own in ("ix", "a.txt", "job")), "--from", "pl"]
    bands = json.loads(CliRunner().invoke(program, [*command, "--json"]).stdout)["bands"]
    assert [tuple(band.values()) for band in bands] == [
        ("repetitions", 2, 33),
        ("100", 1, 31),
        ("95-99", 1, 30),
        ("85-94", 1, 28),
        ("75-84", 1, 25),
        ("new", 1, 2),
    ]
    total = CliRunner().invoke(program, command).stdout.splitlines()[-1]
    assert total.split() == ["total", "7", "149", "100%"]
