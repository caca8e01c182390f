import bz2
import gzip
import lzma

import pytest

from corpora import CorpusError, read_lines

COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress]
LONG_TEXT = "".join(f"zażółć {number}\n" for number in range(30_000))


@pytest.fixture
def read(tmp_path):
    def write_and_read(data):
        path = tmp_path / "text.pl"
        path.write_bytes(data)
        return list(read_lines(path))

    return write_and_read


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("", []),
        ("\n", [""]),
        ("a\nb", ["a", "b"]),
        (" a \n\n\tb\n", [" a ", "", "\tb"]),
        ("a\r\nb\r\n", ["a", "b"]),
        ("a\rb\r", ["a", "b"]),
        ("a\rb\u2028c\x85d\fe\nf\n", ["a\rb\u2028c\x85d\fe", "f"]),
        ("BZh9 is text\n", ["BZh9 is text"]),
    ],
)
def test_line_ends(read, text, lines):
    assert read(text.encode()) == lines


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_a_byte_order_mark_gives_the_encoding(read, encoding):
    assert read("\ufeffżółw\r\nkot".encode(encoding)) == ["żółw", "kot"]


@pytest.mark.parametrize("block_bytes", range(4, 12))
def test_blocks_may_end_inside_a_character_or_a_crlf(read, monkeypatch, block_bytes):
    monkeypatch.setattr("corpora.compression._BLOCK_BYTES", block_bytes)
    lines = ["żółw", "", "日本語のテキスト", "🙂"]
    assert read("\r\n".join(lines).encode()) == lines


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_archives_are_known_by_their_content(read, compress):
    assert read(compress(LONG_TEXT.encode())) == LONG_TEXT.splitlines()
    assert read(compress(b"")) == []


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_broken_archives(read, compress):
    archive = compress(LONG_TEXT[:5000].encode())
    with pytest.raises(CorpusError, match=r"text\.pl is truncated: .* 200 bytes; download"):
        read(archive[:200])
    with pytest.raises(CorpusError, match=r"text\.pl is a damaged archive"):
        read(archive[:12] + b"\xff" * 200 + archive[212:] + bytes(2000))


@pytest.mark.parametrize("bad", ["żółw\n".encode("cp1250"), "ż".encode()[:1]])
def test_undecodable_bytes_are_located(read, bad):
    with pytest.raises(CorpusError, match=r"text\.pl, line 30001: .* not valid UTF-8; save"):
        read(LONG_TEXT.encode() + bad)


def test_missing_file(tmp_path):
    with pytest.raises(CorpusError, match=r"absent\.pl does not exist; check"):
        list(read_lines(tmp_path / "absent.pl"))
