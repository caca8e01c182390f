"""Clipped n-gram matches between candidate translations and a reference."""

from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer.models._ngrams cimport mix
from indexer.phrases._slots cimport Slots, setdefault, value_of

import numpy as np

cdef enum:
    ORDER = 4


def count_matches(
    const uint32_t[::1] words, const uint32_t[::1] lengths, vector[uint32_t] reference
):
    """A row for each candidate, whose words follow each other: its matches of each order."""
    cdef Slots numbers = Slots()
    cdef vector[int] allowed, left
    cdef Py_ssize_t row, place, order, begin = 0
    cdef uint64_t hashed
    cdef int number
    if np.sum(lengths) != len(words):
        raise ValueError("the lengths do not add up")
    matches = np.zeros((len(lengths), ORDER), np.float32)
    cdef float[:, ::1] out = matches
    for place in range(<Py_ssize_t>reference.size()):
        hashed = 0
        for order in range(min(place + 1, <Py_ssize_t>ORDER)):
            hashed = mix(hashed, reference[place - order])
            number = setdefault(numbers, hashed, allowed.size())
            allowed.resize(max(allowed.size(), <size_t>number + 1), 0)
            allowed[number] += 1
    for row in range(lengths.shape[0]):
        left = allowed
        for place in range(lengths[row]):
            hashed = 0
            for order in range(min(place + 1, <Py_ssize_t>ORDER)):
                hashed = mix(hashed, words[begin + place - order])
                number = value_of(numbers, hashed)
                if number < 0:
                    break
                out[row, order] += left[number] > 0
                left[number] -= 1
        begin += lengths[row]
    return matches
