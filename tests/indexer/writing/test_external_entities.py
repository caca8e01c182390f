import pytest

from corpora import CorpusError
from indexer import Index, index_files
from tests.corpora.formats.exchange import saved, tmx, unit


def test_a_local_file_never_enters_the_index_through_a_parameter_entity(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # where a parser would seek the relative name
    saved(tmp_path / "local.ent", '<!ENTITY e "confidential">')
    prologue = '<!DOCTYPE tmx [<!ENTITY % p SYSTEM "local.ent"> %p;]>'
    memory = saved(
        tmp_path / "memory.tmx", tmx(unit(("en", "a &e;"), ("pl", "x")), prologue=prologue)
    )
    index = Index.create(tmp_path / "index", ("en", "pl"))
    index.add([("cat", "kot")])
    with pytest.raises(CorpusError, match="never loaded"):
        index_files(index.folder, [memory])
    assert [pair[:2] for pair in index.snapshot().pairs()] == [("cat", "kot")]
    assert not any(b"confidential" in path.read_bytes() for path in index.folder.iterdir())
