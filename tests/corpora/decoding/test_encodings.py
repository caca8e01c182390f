import gzip
import unicodedata

import pytest

from corpora import CorpusError
from corpora.decoding.decoder import Decoder
from corpora.source import Source
from tests.corpora.reading import PAIRS, PL_EN, joined, read, texts_of


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("encoding", "guessed"),
    [
        ("utf-8", None),
        ("utf-8-sig", None),
        ("utf-16", None),
        ("utf-16-be", "UTF-16-BE"),
        ("utf-32-le", "UTF-32-LE"),
        ("cp1250", "cp1250"),
        ("iso-8859-2", "iso-8859-2"),
        ("cp852", "cp852"),
    ],
)
def test_the_same_pairs_however_saved(tmp_path, encoding, guessed, end):
    paths = [tmp_path / "a.pl", tmp_path / "a.en"]
    for path, side in zip(paths, zip(*PAIRS, strict=True), strict=True):
        path.write_bytes(end.join(side).encode(encoding))
    assert texts_of(paths) == PAIRS
    notices = []
    table = joined([PL_EN, *PAIRS], end=end).encode(encoding)
    assert read(tmp_path / "a.tsv", table, None, notify=notices.append) == PAIRS
    assert [f"read as {guessed}, a guess" in it for it in notices] == [True] * bool(guessed)


@pytest.mark.parametrize(
    ("language", "encoding", "text"),
    [
        *(
            ("pl", name, word)
            for name in ("cp1250", "iso-8859-2")
            for word in ("są", "Śląsk", "źle")
        ),
        ("cs", "iso-8859-2", "Příliš žluťoučký kůň"),
        ("fr", "cp1252", "L’œuvre coûte 5 €, déjà"),
        ("en", "cp1252", "Señor Müller’s café"),
        ("ru", "cp1251", "Сегодня хорошая погода, и мы идём гулять в парк."),
        ("ru", "koi8-r", "Сегодня хорошая погода, и мы идём гулять в парк."),
        ("ja", "cp932", "今日は天気がいいので、公園へ行きます。"),
        ("ja", "euc-jp", "今日は天気がいいので、公園へ行きます。"),
    ],
)
def test_the_language_guides_the_guess(tmp_path, language, encoding, text):
    (tmp_path / "a").write_bytes(text.encode(encoding))
    assert list(Source(tmp_path / "a").lines([language, "en"])) == [text]


def test_a_guess_looks_past_the_first_block(tmp_path):
    lines = ["żółw", *["plain"] * 100_000, "są"]
    (tmp_path / "a").write_bytes("\n".join(lines).encode("iso-8859-2"))
    assert list(Source(tmp_path / "a").lines(["pl"])) == lines


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_bytes_may_arrive_one_by_one(encoding):
    blocks = [bytes([byte]) for byte in "a日本ż\n".encode(encoding)]
    assert "".join(Decoder("a", None, (), pytest.fail).decode(blocks)) == "a日本ż\n"


def test_a_stated_encoding_beats_the_guess(tmp_path):
    options = {"encoding": "cp1252", "notify": pytest.fail}
    assert read(tmp_path / "a.tsv", b"s\xb9\tare", **options) == [("s¹", "are")]
    with pytest.raises(CorpusError, match="'hex' is not an encoding"):
        read(tmp_path / "a.tsv", "a\tb", encoding="hex")


def test_damaged_utf8_is_not_taken_for_a_legacy_encoding(tmp_path):
    with pytest.raises(CorpusError, match="line 4: byte 0xEB is not valid UTF-8"):
        read(tmp_path / "a.tsv", joined(PAIRS).encode() + b"a\xeb b\tc\n")


def test_accents_are_composed_and_nothing_is_taken_apart(tmp_path):
    pairs = [*PAIRS, ("がんばって 한국어 কোন", "tiếng Việt")]
    assert read(tmp_path / "a.tsv", unicodedata.normalize("NFD", joined(pairs))) == pairs
    assert read(tmp_path / "a.tsv", "\u09df e\u0301\t\ufa19") == [("\u09df é", "\ufa19")]


def test_limits(tmp_path, monkeypatch):
    monkeypatch.setattr("corpora.decoding.lines.LONGEST_LINE", 300_000)
    with pytest.raises(CorpusError, match="line 2: longer than 300,000"):
        read(tmp_path / "a.tsv", "a\tb\n" + "x" * 600_000)
    monkeypatch.setattr("corpora.compression.FREE_EXPANSION_BYTES", 1000)
    (tmp_path / "a.gz").write_bytes(gzip.compress(b"\n" * 5_000_000))
    with pytest.raises(CorpusError, match="expands more than 500 times"):
        list(Source(tmp_path / "a.gz").blocks())


@pytest.mark.parametrize("name", ["idna", "punycode", "unicode_escape"])
def test_a_codec_that_is_no_charset_is_refused(tmp_path, name):
    with pytest.raises(CorpusError, match="is not an encoding"):
        read(tmp_path / "a.tsv", b"kot\tcat", encoding=name)
