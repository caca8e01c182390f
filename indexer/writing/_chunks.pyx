"""Splits texts at white space and numbers the distinct chunks, without making a string of each."""

from cpython.unicode cimport (
    Py_UNICODE_ISDECIMAL, Py_UNICODE_ISSPACE, PyUnicode_DATA, PyUnicode_GET_LENGTH, PyUnicode_KIND,
    PyUnicode_READ,
)
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from indexer.models._ngrams cimport mix
from indexer.phrases._slots cimport Slots, setdefault, value_of

import numpy as np

from corpora.tokenizing.plain import TELLTALES

cdef vector[uint8_t] IS_TELLTALE
IS_TELLTALE.resize(<size_t>max(map(ord, TELLTALES)) + 1)
for telltale in TELLTALES:
    IS_TELLTALE[ord(telltale)] = True


cdef class ChunkNumbers:
    """Chunks are known by a 64-bit hash, which makes a clash too unlikely to matter."""

    cdef Slots numbers

    def __init__(self):
        self.numbers = Slots()

    def of(self, texts, plain, number_new):
        """The number of each chunk, with 0 before the first text and after every one.

        `plain` is called with each text that may not be plain yet, and `number_new` with each chunk
        that has not been met before.
        """
        cdef vector[uint32_t] found = [0]
        cdef Py_ssize_t begin, end, size
        cdef uint64_t hashed
        cdef uint32_t character
        cdef void* data
        cdef str text
        cdef int kind, number
        for text in texts:
            if text is None:
                raise TypeError("a text is None")
            if not is_plain(text):
                text = <str?>plain(text)
            kind, data, size = (
                PyUnicode_KIND(text), PyUnicode_DATA(text), PyUnicode_GET_LENGTH(text)
            )
            begin = 0
            while begin < size:
                end, hashed = begin, 0
                while end < size:
                    character = PyUnicode_READ(kind, data, end)
                    if Py_UNICODE_ISSPACE(character):
                        break
                    hashed = mix(hashed, character)
                    end += 1
                if end > begin:
                    number = value_of(self.numbers, hashed)
                    if number < 0:
                        number = setdefault(self.numbers, hashed, number_new(text[begin:end]))
                    found.push_back(number)
                begin = end + 1
            found.push_back(0)
        return np.frombuffer((<char*>found.data())[: 4 * found.size()], np.uint32)


cdef bint is_plain(str text) noexcept:
    """Far quicker than the tokeniser's own patterns."""
    cdef int kind = PyUnicode_KIND(text)
    cdef void* data = PyUnicode_DATA(text)
    cdef Py_ssize_t at, last_digit = -3
    cdef uint32_t character
    for at in range(PyUnicode_GET_LENGTH(text)):
        character = PyUnicode_READ(kind, data, at)
        if character < IS_TELLTALE.size() and IS_TELLTALE[character]:
            return False
        if character - 48 < 10 or (character > 255 and Py_UNICODE_ISDECIMAL(character)):
            if at == last_digit + 2 and Py_UNICODE_ISSPACE(PyUnicode_READ(kind, data, at - 1)):
                return False
            last_digit = at
    return True
