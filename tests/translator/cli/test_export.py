from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from translate.storage.tmx import tmxfile

from corpora import Pair
from corpora.export import as_tmx, as_tsv
from indexer import Index, WriteOptions, index_files

PIECES = [
    *'aż猫 \t\n\r\\"<&|,;#\x01\x1f\u2028\uffff',
    "]]>",
    "&#1;",
    "\\n",
    "en",
    "pl",
    "\\escaped",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=8).map("".join).map(str.strip).filter(bool)


@pytest.mark.parametrize("ending", ["tsv", "tmx"])
@settings(max_examples=40, deadline=None, derandomize=True)
@given(texts=st.lists(st.tuples(TEXTS, TEXTS), min_size=1, max_size=6))
def test_export_then_index_gives_the_same_pairs(ending, texts):
    pairs, languages = [Pair(*it) for it in texts], ("pl", "en")
    pieces = as_tmx(pairs, languages, "1") if ending == "tmx" else as_tsv(pairs)
    with TemporaryDirectory() as folder:
        path, index = Path(folder, f"pairs.{ending}"), Path(folder, "index")
        path.write_bytes("".join(pieces).encode())
        index_files(index, [path], languages=languages, options=WriteOptions(clean=False))
        assert [pair[:2] for pair in Index(index).snapshot().pairs()] == texts


@pytest.fixture
def indexed(locution):
    Path("a.pl").write_text("mały kot\npies & kot\n", encoding="utf-8")
    Path("a.en").write_text("small cat\ndog & cat\n", encoding="utf-8")
    assert locution("index", "ix", "a.pl", "a.en")[0] == 0
    return locution


def test_tsv_has_no_header(indexed):
    assert indexed("export", "ix") == (0, "mały kot\tsmall cat\npies & kot\tdog & cat\n", "")


def test_tmx_keeps_the_origin_and_other_tools_read_it(indexed):
    units = tmxfile.parsestring(indexed("export", "ix", "--format", "tmx")[1].encode()).units
    assert [(it.source, it.target, it.xmlelement.findtext("prop")) for it in units] == [
        (pair.first, pair.second, pair.origin) for pair in Index("ix").snapshot().pairs()
    ]


def test_a_truncated_memory_leaves_the_index_as_it_was(indexed):
    before = indexed("export", "ix", "--format", "tmx")[1]
    Path("cut.tmx").write_text(before.replace("kot", "kotek")[:-20], encoding="utf-8")
    status, _, message = indexed("index", "ix", "cut.tmx")
    assert status == 1
    assert "cut.tmx, line" in message
    assert indexed("export", "ix", "--format", "tmx")[1] == before
