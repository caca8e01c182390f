import csv
import json
import sys

import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from corpora import CorpusError, LanguageError, Pair, open_corpora
from corpora.formats.tsv import format_row, open_tsv
from corpora.source import Source
from tests.corpora.reading import PAIRS, PL_EN, joined, read, texts_of

AWKWARD = [*PAIRS, ("dwa\nwiersze", 'two "lines"')]


@pytest.fixture(params=["tsv\t", "csv,", "csv;", "csv\t", "xlsx "])
def save(request, tmp_path):
    """Saves rows as a spreadsheet would."""
    path, separator = tmp_path / f"a.{request.param[:-1]}", request.param[-1]

    def save(rows):
        if path.suffix == ".xlsx":
            book = openpyxl.Workbook()
            for row in rows:
                book.active.append(row)
            book.save(path)
        else:
            with path.open("w", newline="", encoding="utf-8") as file:
                csv.writer(file, delimiter=separator).writerows(rows)
        return [path]

    return save


@pytest.mark.parametrize(
    "header",
    [
        PL_EN,
        ("Polish", "English"),
        ("PL-pl", "en_GB"),
        ("polski", "Target (en)"),
        ("pol", "text_en"),
    ],
)
def test_a_header_gives_the_languages(save, header):
    paths = save([header, *AWKWARD])
    assert open_corpora(paths)[0].languages == PL_EN
    assert texts_of(paths, None) == AWKWARD
    assert texts_of(paths, ("en", "pl")) == [pair[::-1] for pair in AWKWARD]


@pytest.mark.parametrize("languages", [None, ("en", "pl")])
def test_titles_empty_rows_and_extra_columns(save, languages):
    rows = [["Terms, 2024"], [], ["ID", "en", "Note", "pl"]]
    for number, (polish, english) in enumerate(AWKWARD):
        rows += [[number, english, "checked", polish], ["", "", "", ""]]
    assert texts_of(save(rows), languages) == [pair[::-1] for pair in AWKWARD]


def test_without_a_header(save):
    assert texts_of(save([("to", "it"), *AWKWARD])) == [("to", "it"), *AWKWARD]
    assert texts_of(save([("Source", "Target"), *AWKWARD])) == AWKWARD
    assert texts_of(save([(7, polish, 8, english) for polish, english in AWKWARD])) == AWKWARD
    with pytest.raises(LanguageError, match=r"does not name its languages; .*--langs"):
        texts_of(save(AWKWARD), None)


def test_other_languages_are_listed(save):
    paths = save([("de", "fr", "en"), ("Hund", "chien", "dog")])
    with pytest.raises(LanguageError, match=r"3 languages \(de, fr, en\); choose two"):
        texts_of(paths, None)
    with pytest.raises(LanguageError, match="is in de, fr, en, but pl and en are needed"):
        texts_of(paths)


def test_origins_count_rows_of_the_file(save):
    [path] = save([["Title"], PL_EN, [], ("kot", "cat")])
    assert list(open_corpora([path])[0]) == [Pair("kot", "cat", path.name, 4)]


def test_the_name_can_give_the_order(tmp_path):
    assert read(tmp_path / "news.en-pl.tsv", "cat\tkot") == [("kot", "cat")]
    assert open_corpora([tmp_path / "news.en-pl.tsv"])[0].languages == ("en", "pl")


@pytest.mark.parametrize(
    "rows",
    [
        [('"Cześć', "Hello"), ("kot", "cat"), ('świat"', "world")],
        [("a", '"b'), ('c"', "d")],
        [('"Tak."', '"Yes."'), ('5" dysk', "C:\\new\\table")],
        [('"Tak."', '"Yes."'), ("kot", "cat")],
    ],
)
def test_quotes_and_backslashes_in_tsv_are_text(tmp_path, rows):
    assert read(tmp_path / "a.tsv", joined(rows)) == rows
    assert read(tmp_path / "a.tsv", joined([PL_EN, *rows])) == rows
    assert [format_row(row) for row in rows] == ["\t".join(row) for row in rows]


PIECES = [*'"\\\t\n\r,;tnu a\0\ufeff\u2028', '""', "pl", "en", "source", "target", "\\escaped"]
CELLS = (st.lists(st.sampled_from(PIECES), max_size=5).map("".join) | st.text()).map(str.strip)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.tuples(CELLS.filter(bool), CELLS.filter(bool)), min_size=1, max_size=5))
@example([PL_EN, ('"a""b"', "c")])
@example([('"pl"', '"en"'), ("a", "b")])
def test_written_rows_are_read_back(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "written.tsv"
    path.write_bytes("".join(format_row(row) + "\n" for row in rows).encode())
    assert [pair[:2] for pair in open_tsv(Source(path), PL_EN)] == rows


def test_csv_oddities(tmp_path):
    path, notices = tmp_path / "a.csv", []
    assert read(path, "sep=;\na, b, c;d\rx\n") == [("a, b, c", "d\rx")]
    read(path, "pl,en\ntak, tak,yes\n", notify=notices.append)
    assert "line 2 has more cells" in notices[0]
    with pytest.raises(CorpusError, match=r"a\.csv, line 2: a quoted cell is not closed"):
        read(path, 'pl,en\n"kot,cat\npies,dog\n')


def test_sheets(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["About", "this file"])
    for title, rows in {"A": [PL_EN, ("kot", "cat")], "B": [("en", "pl"), (2.0, "dwa")]}.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "a.xlsx")
    assert list(open_corpora([tmp_path / "a.xlsx"])[0]) == [
        Pair("kot", "cat", "a.xlsx[A]", 2),
        Pair("dwa", "2", "a.xlsx[B]", 2),
    ]


def test_a_missing_extra_gives_its_line(tmp_path, monkeypatch):
    openpyxl.Workbook().save(tmp_path / "a.xlsx")
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(CorpusError, match=r"pip install '\.\[xlsx\]'"):
        open_corpora([tmp_path / "a.xlsx"])


def test_bars(tmp_path):
    rows = [("a | b <c>", "[d] & e ||"), ('| "f', "g")]
    assert read(tmp_path / "a.txt", joined(rows, " ||| ")) == rows


@pytest.mark.parametrize(
    "record",
    [
        lambda polish, english: {"id": 1, "en": english, "pl": polish},
        lambda polish, english: {"id": "x", "translation": {"pl": polish, "en-US": english}},
        lambda polish, english: {"src": polish, "tgt": english},
        lambda polish, english: [polish, english],
    ],
)
def test_json_lines(tmp_path, record):
    text = "\n\n".join(json.dumps(record(*pair)) for pair in AWKWARD)
    assert read(tmp_path / "a.jsonl", text) == AWKWARD
    assert read(tmp_path / "unnamed", text) == AWKWARD


@pytest.mark.parametrize(
    ("line", "cause"),
    [('{"pl": ', "not valid JSON"), ("[" * 10**5, "too deeply"), ('{"pl": []}', "not text")],
    ids=["cut", "deep", "list"],
)
def test_bad_json_is_located(tmp_path, line, cause):
    with pytest.raises(CorpusError, match=rf"a\.jsonl, line 2: .*{cause}"):
        read(tmp_path / "a.jsonl", '{"pl": "kot", "en": "cat"}\n' + line)
