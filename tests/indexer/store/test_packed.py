import numpy as np
import pytest

from indexer.store._packed import PackedArray, byte_size


@pytest.mark.parametrize("bits", range(1, 33))
def test_values_of_every_width_come_back(bits):
    rng = np.random.default_rng(bits)
    values = rng.integers(0, 1 << bits, 101).astype(np.uint32)
    values[-1] = (1 << bits) - 1
    packed = PackedArray.pack(values)
    assert (packed.bits, len(packed)) == (bits, 101)
    stream = sum(value << (at * bits) for at, value in enumerate(values.tolist()))
    assert packed.data.tobytes() == stream.to_bytes(byte_size(101, bits), "little")
    reopened = PackedArray(packed.data, 101, bits)
    assert reopened.slice(7, 101).tolist() == values[7:].tolist()
    order = rng.permutation(101)
    assert reopened.take(order).tolist() == values[order].tolist()


def test_reads_past_the_end_are_harmless():
    packed = PackedArray.pack(np.array([5, 6, 7], np.uint32))
    assert packed.slice(1, 99).tolist() == [6, 7]
    assert packed.slice(99, 2).tolist() == []
    assert packed.take([2, 3, 2**32 - 1]).tolist() == [7, 0, 0]
    assert PackedArray.pack(np.zeros(0, np.uint32)).slice(0, 1).tolist() == []


@pytest.mark.parametrize(("length", "bits"), [(9, 8), (8, 0), (2, 33), (2**61 + 8, 8)])
def test_a_size_that_does_not_fit_the_data_is_refused(length, bits):
    with pytest.raises(ValueError, match="wrong size"):
        PackedArray(np.zeros(byte_size(8, 8), np.uint8), length, bits)
