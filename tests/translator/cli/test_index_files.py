import gzip

import pytest
from click.testing import CliRunner

from indexer import Index
from translator.cli.program import program
from translator.cli.reading import Input, Named


@pytest.fixture
def index(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.tsv").write_bytes("pl\ten\nÅ¼Ã³Å‚w\tturtle\nkot\t\npies\tdog\n".encode())
    return lambda *arguments, **more: CliRunner().invoke(
        program, ["index", "ix", *arguments], **more
    )


def test_the_summary_and_the_rejects(index, tmp_path):
    result = index("a.tsv", "--rejects", "bad.tsv")
    assert result.stderr == "Repaired mojibake in 1 pair.\nSkipped 1 pair: empty side.\n"
    assert (tmp_path / "bad.tsv").read_text() == "kot\t\tempty side\ta.tsv:3\n"
    assert "in the index already" in index("a.tsv").stderr
    assert len(Index("ix")) == 2


def test_no_repair(index):
    result = index("a.tsv", "--no-repair", "--no-clean")
    assert result.exit_code == 0
    assert "Repaired" not in result.stderr


def test_a_guess_is_reported_once(index):
    result = index("-", "--langs", "pl,en", input="są\tare\n".encode("iso-8859-2"))
    assert result.stderr.count("standard input was read as iso-8859-2, a guess") == 1


def test_a_failure_changes_nothing(index, tmp_path):
    index("a.tsv")
    before = (tmp_path / "a.tsv").read_bytes()
    (tmp_path / "b.tsv.gz").write_bytes(gzip.compress(b"dom\thouse\n" * 9)[:-9])
    assert "b.tsv.gz is truncated" in index("b.tsv.gz", "--rejects", "a.tsv").stderr
    assert index("a.tsv", "--rejects", "a.tsv").exit_code == 2
    assert (tmp_path / "a.tsv").read_bytes() == before
    assert len(Index("ix")) == 2


@pytest.mark.parametrize(
    ("data", "text"),
    [
        ("są\r\n\r\n źle".encode("utf-16"), "są\r\n\r\n źle"),
        ("są\rźle\r".encode("cp1250"), "są\nźle\n"),
        ("sa\u0328\n".encode("utf-8-sig"), "są\n"),
    ],
)
def test_text_to_translate_is_decoded_alike(tmp_path, data, text):
    (tmp_path / "a").write_bytes(data)
    assert "".join(Input([Named(tmp_path / "a")], languages=["pl"])) == text


HEADER = 'msgid ""\nmsgstr "Language: pl\\n"\n\n'
UNTRANSLATED = {
    "po": HEADER + 'msgid "cat"\nmsgstr ""\n',
    "xlf": '<xliff version="1.2"><file source-language="en" target-language="pl"><body>'
    '<trans-unit id="1"><source>cat</source></trans-unit></body></file></xliff>',
}


@pytest.mark.parametrize("ending", UNTRANSLATED)
def test_untranslated_files_fail_only_if_there_is_nothing_else(index, tmp_path, ending):
    (folder := tmp_path / "locale").mkdir()
    for name in "az":
        (folder / f"{name}.{ending}").write_text(UNTRANSLATED[ending])
    result = index("locale")
    assert (result.exit_code, Index.exists("ix")) == (1, False)
    assert "holds no translated" in result.stderr

    (folder / "m.po").write_text(HEADER + 'msgid "dog"\nmsgstr "pies"\n')
    result = index("locale")
    assert (result.exit_code, len(Index("ix"))) == (0, 1)
    assert result.stderr.count("nothing in it is translated") == 2
