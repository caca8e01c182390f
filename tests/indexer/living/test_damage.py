import json
import random
import shutil
import zlib

import numpy as np
import pytest

from corpora import LocutionError
from corpora.sample import UNSEEN_SENTENCES
from indexer import DamagedIndexError, Index, NotAnIndexError
from indexer.checking import find_damage
from indexer.store import arrays
from indexer.store.manifest import read_manifest, serialized
from translator import Translator


def flipped(data, rng, count=1):
    data = bytearray(data)
    for at in rng.sample(range(len(data)), min(count, len(data))):
        data[at] ^= rng.randrange(1, 256)
    return data


DAMAGE = {
    "truncated": lambda path, rng: path.write_bytes(path.read_bytes()[:-9]),
    "emptied": lambda path, rng: path.write_bytes(b""),
    "missing": lambda path, rng: path.unlink(),
    "flipped": lambda path, rng: path.write_bytes(flipped(path.read_bytes(), rng)),
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_check_names_the_damaged_file(original, tmp_path, kind):
    files = sorted(original.iterdir())
    assert {it.suffix for it in files} == {
        ".json",
        ".segment",
        ".removed",
        ".statistics",
        ".vocabulary",
    }
    for at, file in enumerate(files):
        folder = shutil.copytree(original, tmp_path / str(at))
        DAMAGE[kind](folder / file.name, random.Random(at))
        assert [it.path.name for it in find_damage(folder)] == [file.name]
        with pytest.raises(DamagedIndexError, match=file.name):
            Index(folder)


def test_a_writer_does_not_sweep_away_an_index_that_lost_its_manifest(folder, tmp_path):
    (folder / "manifest.json").unlink()
    files = sorted(folder.iterdir())
    with pytest.raises(DamagedIndexError):
        Index.create(folder, ("pl", "en"))
    assert sorted(folder.iterdir()) == files


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_queries_survive_damage_that_no_checksum_caught(folder, monkeypatch, seed):
    """A large file is not verified when it is opened, so the kernels meet its damage."""
    monkeypatch.setattr(arrays, "_VERIFIED_ON_OPEN", 0)
    rng = random.Random(seed)
    record = rng.choice(list(read_manifest(folder).files()))
    path = folder / record.name
    data = path.read_bytes()
    body = 16 + int.from_bytes(data[8:12], "little")
    offset = rng.choice([it[1] for it in json.loads(data[16:body])["arrays"].values()])
    begin = min(body + offset, len(data) - 1)
    end = begin + rng.choice([64, 2000, 50_000])
    path.write_bytes(
        data[:begin] + flipped(data[begin:end], rng, rng.choice([3, 300])) + data[end:]
    )
    try:
        translator = Translator(folder)
        text = "\n".join([*UNSEEN_SENTENCES, "To jest kara umowna, 5 zł."])
        for method in ("phrase", "window"):
            assert translator.translate(text, source="pl", method=method).count("\n") == len(
                UNSEEN_SENTENCES
            )
        translator.translate("I don't know where the <b>station</b> is.", source="en")
        for phrase in ("nie", "jest", "kara umowna", "dzien dobry", "umowx"):
            translator.lookup(phrase, source="pl")
    except LocutionError as error:
        assert "damaged" in str(error)
    assert [it.path for it in find_damage(folder)] == [path]


def test_check_finds_a_broken_invariant_under_a_right_checksum(folder):
    manifest = read_manifest(folder)
    segment = manifest.segments[0]
    path = folder / segment.file.name
    links = Index(folder).snapshot().segments[0].sides[0].links.tobytes()
    data = path.read_bytes().replace(links, np.full(len(links), 200, np.uint8).tobytes())
    path.write_bytes(data)
    manifest.segments[0] = segment._replace(file=segment.file._replace(crc32=zlib.crc32(data)))
    (folder / "manifest.json").write_bytes(serialized(manifest))
    [damage] = find_damage(folder)
    assert damage.path == path
    assert "link" in str(damage)


def test_a_missing_entry_of_a_header_is_damage(tmp_path):
    record = arrays.write_arrays(tmp_path / "file", {}, {"order": 5})
    file = arrays.ArrayFile(tmp_path, record)
    assert file.fact("order") == 5
    with pytest.raises(DamagedIndexError, match="lacks the entry domains"):
        file.fact("domains")


def test_a_newer_format_is_refused(folder):
    path = folder / "manifest.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"format": 99}))
    with pytest.raises(NotAnIndexError, match=r"format 99.*upgrade"):
        Index(folder)


def test_a_manifest_cannot_point_outside_its_folder(folder):
    manifest = read_manifest(folder)
    manifest.vocabulary = manifest.vocabulary._replace(name="../elsewhere")
    (folder / "manifest.json").write_bytes(serialized(manifest))
    with pytest.raises(DamagedIndexError, match=r"manifest\.json"):
        Index(folder)
