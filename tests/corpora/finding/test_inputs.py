import gzip
import io
import os
import zipfile

import pytest

from corpora import CorpusError, open_corpora
from tests.corpora.reading import PAIRS, PL_EN, joined, read, texts_of

TMX = """<?xml version="1.0"?><!-- a memory --><tmx version="1.4"><header srclang="pl"/><body><tu>
<tuv xml:lang="pl"><seg>Å¼Ã³Å‚w</seg></tuv><tuv xml:lang="en"><seg>turtle</seg></tuv>
</tu></body></tmx>"""
PO = 'msgid ""\nmsgstr "Language: pl\\n"\n\nmsgid "turtle"\nmsgstr "żółw"\n'
OPUS = {
    "Books.en-pl.en": "cat\n",
    "Books.en-pl.pl": "kot\n",
    "Books.en-pl.xml": "<cesAlign/>",
    "Books.en-pl.ids": "1\t1\n",
    "README": "About",
    "__MACOSX/._Books.en-pl.pl": "",
}


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return data.getvalue()


@pytest.mark.parametrize(
    "content",
    [TMX, PO, "żółw\tturtle\n", "żółw ||| turtle", "en;pl\nturtle;żółw\n", "żółw,turtle\n"],
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_standard_input_is_sniffed(monkeypatch, content, pack):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(pack(content.encode()))))
    [corpus] = open_corpora(["-"], PL_EN)
    assert corpus.digest()
    assert [pair[:3] for pair in corpus] == [("żółw", "turtle", "standard input")]


@pytest.mark.skipif(os.name == "nt" or not os.path.isdir("/dev/fd"), reason="no /dev/fd")  # noqa: PTH112
def test_two_pipes_are_line_aligned():
    ends = []
    for text in (b"tak, kot\n", b"yes, cat\n"):
        reader, writer = os.pipe()
        os.write(writer, text)
        os.close(writer)
        ends.append(reader)
    assert texts_of([f"/dev/fd/{end}" for end in ends]) == [("tak, kot", "yes, cat")]
    for end in ends:
        os.close(end)


def test_a_stated_format_beats_the_ending(tmp_path):
    assert read(tmp_path / "a.csv", joined(PAIRS, " ||| "), format="bars") == PAIRS


def test_an_opus_archive(tmp_path):
    assert read(tmp_path / "a.zip", zipped(OPUS), notify=pytest.fail) == [("kot", "cat")]
    [[pair]] = open_corpora([tmp_path / "a.zip"])
    assert pair.origin == "Books.en-pl.{en,pl}:1"


def test_bad_archives(tmp_path, monkeypatch):
    path = tmp_path / "a.zip"
    with pytest.raises(CorpusError, match=r"a\.zip is truncated"):
        read(path, zipped(OPUS)[:200])
    with pytest.raises(CorpusError, match=r"a\.zip holds no parallel text"):
        read(path, zipped({"inner.zip": zipped(OPUS)}))
    data = zipped({"a.tsv": joined(PAIRS)})
    with pytest.raises(CorpusError, match=r"a\.tsv is a damaged archive"):
        read(path, data[:45] + b"\xff" * 8 + data[53:])
    monkeypatch.setattr("corpora.compression.FREE_EXPANSION_BYTES", 1000)
    with pytest.raises(CorpusError, match="expands more than 500 times"):
        read(path, zipped({"a.tsv": "\n" * 5_000_000}))


def test_a_folder_means_its_files(tmp_path):
    (tmp_path / "sub").mkdir()
    files = {"a.pl": "kot", "a.en": "cat", "sub/m.tmx": TMX, "~$a.xlsx": "", "logo.png": "x"}
    for name, text in files.items():
        (tmp_path / name).write_bytes(text.encode())
    assert [pair.origin for corpus in open_corpora([tmp_path], PL_EN) for pair in corpus] == [
        "a.{pl,en}:1",
        "sub/m.tmx:1",
    ]
    notices = []
    texts_of([tmp_path], notify=notices.append)
    assert notices == [f"{tmp_path}: left out, as not parallel text: logo.png."]


@pytest.mark.parametrize(
    ("content", "cause"), [(b"%PDF-1.7", "a PDF"), (b"\xd0\xcf\x11\xe0", "Office file")]
)
def test_other_kinds_of_file_are_named(tmp_path, content, cause):
    with pytest.raises(CorpusError, match=cause):
        read(tmp_path / "a.xlsx", content)
