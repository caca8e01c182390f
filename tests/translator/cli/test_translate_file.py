import os
from contextlib import suppress
from pathlib import Path

import pytest

from corpora import disk
from corpora.sample import sample_pairs

STORED = max(sample_pairs(), key=lambda it: len(it.first))


@pytest.fixture
def translate(locution, sample):
    return lambda *flags: locution("translate", sample.index.folder, *flags)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_text_keeps_its_encoding_and_is_counted(translate, encoding):
    text = f" {STORED.first}\r\n\r\nXqz {STORED.first}\r\nXqz"
    Path("in.txt").write_bytes(text.encode(encoding))
    status, out, err = translate("in.txt", "-o", "out.txt", "--encoding", encoding)
    assert (status, out, err.splitlines()[0]) == (0, "", "1 exact match, 1 close match, 1 draft.")
    expected = translate("in.txt", "--encoding", encoding)[1]
    assert Path("out.txt").read_bytes() == expected.encode(encoding)


def test_a_document_goes_to_standard_output(translate):
    Path("a.html").write_text(f'<html lang="en"><p>{STORED.second}</p>', "utf-8")
    assert translate("a.html")[1] == f'<html lang="pl"><meta charset="UTF-8"/><p>{STORED.first}</p>'
    assert translate("a.html", "--from", "pl")[0] == 1
    assert translate("a.html", "a.html")[0] == translate("a.html", "--json")[0] == 2


@pytest.mark.parametrize("output", ["in", "folder/../in", "soft", "hard", "folder", "no/out"])
def test_a_wrong_output_is_refused(translate, output):
    Path("folder").mkdir()
    Path("in").write_text(STORED.first, "utf-8")
    with suppress(OSError):
        Path("soft").symlink_to("in")
    if output == "soft" and os.name == "nt" and not Path("soft").is_symlink():
        pytest.skip("this Windows does not let us make symbolic links")
    os.link("in", "hard")
    status, _, err = translate("in", "-o", output)
    assert status == 1
    assert "input itself" in err or "folder" in err
    assert Path("in").read_text("utf-8") == STORED.first


def test_a_failed_write_leaves_the_old_file(translate, monkeypatch):
    def fail(path, _pieces):
        path.write_bytes(b"half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(disk, "write", fail)
    Path("in").write_text(STORED.first, "utf-8")
    Path("out").write_text("old")
    assert "out cannot be written (No space" in translate("in", "-o", "out")[2]
    assert sorted(it.name for it in Path().iterdir()) == ["in", "out"]
    assert Path("out").read_text() == "old"
