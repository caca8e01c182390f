import random

import pytest

from indexer.errors import DamagedIndexError
from indexer.store.arrays import ArrayFile, write_arrays
from indexer.store.texts import Texts, compress_blocks, encode_pair


def stored(folder, arrays, count):
    return Texts(ArrayFile(folder, write_arrays(folder / "texts", arrays)), count)


def test_texts_come_back_exactly_across_blocks(tmp_path):
    rng = random.Random(1)
    pairs = [
        tuple("".join(rng.choices("aż ÿ\n\t\0猫😀", k=rng.randrange(200))) for _ in "12")
        for _ in range(400)
    ]
    pairs[0] = pairs[200] = ("x" * 100_000, "")
    arrays = compress_blocks("text", [encode_pair(*pair) for pair in pairs])
    assert len(arrays["text_offsets"]) > 5
    texts = stored(tmp_path, arrays, len(pairs))
    assert list(texts) == pairs
    assert all(texts[at] == pairs[at] for at in rng.sample(range(400), 400))


def test_missing_text_gives_an_error(tmp_path):
    with pytest.raises(DamagedIndexError, match="text is lost"):
        stored(tmp_path, compress_blocks("text", [encode_pair("kot", "cat")]), 2)


def test_damaged_text_gives_an_error(tmp_path):
    arrays = compress_blocks("text", [encode_pair("kot", "cat")])
    arrays["text"] = arrays["text"][::-1]
    with pytest.raises(DamagedIndexError, match="cannot be unpacked"):
        stored(tmp_path, arrays, 1)[0]
