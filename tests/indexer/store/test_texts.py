import random

import numpy as np
import pytest

from indexer.errors import DamagedIndexError
from indexer.store._sketch import sketch
from indexer.store.arrays import ArrayFile, write_arrays
from indexer.store.texts import Texts, compress_blocks, encode_pair
from tests.indexer.building import build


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


def test_a_sketch_is_spelt_as_stored_texts_expect():
    keys = np.frombuffer("kotśpi.żab".encode(), np.uint8), np.uint32([0, 0, 3, 7, 8, 12])
    first = np.uint32([1, 2, 3, 0, 4, 9, 0]), np.uint8([5, 4, 0, 0, 6, 4, 0]), *keys
    second = np.uint32([0, 1, 1, 0]), np.uint8([0, 6, 7, 0]), *keys
    expected = "Kot śpi.||żAB |KOT kot|".encode().replace(b"|", b"\xff")
    assert sketch(first, second) == expected


def test_text_that_its_tokens_do_not_spell_comes_back(tmp_path):
    rng = random.Random(2)
    words = [
        "Żółć",
        "iPhone",
        "l’été",
        "„a”",
        "1\u00a0500",
        "%s",
        "\t",
        "  ",
        "ÉTÉ",
        "猫",
        "e\u0301",
    ]
    pairs = [tuple("x" + " ".join(rng.choices(words, k=9)) + "y" for _ in "12") for _ in range(300)]
    pairs[100] = ("long " * 20_000 + "end", "x" * 70_000)
    (segment,) = build(tmp_path, pairs).segments
    assert list(segment.texts) == pairs
    assert [segment.texts[at] for at in range(299, -1, -1)] == pairs[::-1]


def test_text_that_its_tokens_spell_takes_little_room(tmp_path):
    rng = random.Random(3)
    words = ["".join(rng.choices("abcdefghij", k=6)) for _ in range(2000)]
    pairs = [tuple(" ".join(rng.sample(words, 12)).title() + "." for _ in "12") for _ in range(500)]
    (segment,) = build(tmp_path, pairs).segments
    assert len(segment.file.array("text", np.uint8)) < sum(len(a + b) for a, b in pairs) / 30
