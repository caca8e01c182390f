"""Pairs spelt from their tokens alone. That is so nearly their text that only the rest is stored.

Stored text cannot be unpacked without the very same bytes, so these rules must never change.
"""

from libc.stdint cimport uint8_t, uint32_t
from libcpp.string cimport string

from indexer.store._view cimport CASE_BITS, SEPARATOR, SPACED

cdef enum:
    TITLE = 1
    UPPER = 2
    DELIMITER = 255
    LONGEST = 1 << 15  # zlib looks no further back


cdef class Run:
    cdef const uint32_t[::1] words
    cdef const uint8_t[::1] shapes
    cdef const uint8_t[::1] text
    cdef const uint32_t[::1] offsets
    cdef Py_ssize_t at

    def __init__(self, words, shapes, text, offsets):
        if len(words) != len(shapes):
            raise ValueError("each word has one shape")
        self.words, self.shapes, self.text, self.offsets = words, shapes, text, offsets

    cdef int spell_sentence(self, string& out) except -1 nogil:
        cdef Py_ssize_t first = self.at, word, begin, end, place
        cdef uint8_t shape, case, letter
        while self.at < self.words.shape[0] and out.size() < LONGEST:
            word, shape = self.words[self.at], self.shapes[self.at]
            case = shape & CASE_BITS
            self.at += 1
            if word == SEPARATOR:
                break
            if shape & SPACED and self.at > first + 1:
                out.push_back(b" ")
            if word + 1 < self.offsets.shape[0]:
                begin = self.offsets[word]
                end = min(<Py_ssize_t>self.offsets[word + 1], self.text.shape[0], begin + LONGEST)
                for place in range(begin, end):
                    letter = self.text[place]
                    if case == UPPER or (case == TITLE and place == begin):
                        letter -= 32 * (ord("a") <= letter <= ord("z"))
                    out.push_back(letter)
        out.push_back(<char>DELIMITER)
        return 0


def sketch(first, second):
    """Each side gives words and shapes, with a separator after each sentence, and its keys."""
    cdef Run one = Run(*first), other = Run(*second)
    cdef string out
    with nogil:
        while one.at < one.words.shape[0] and out.size() < LONGEST:
            one.spell_sentence(out)
            other.spell_sentence(out)
    return <bytes>out
