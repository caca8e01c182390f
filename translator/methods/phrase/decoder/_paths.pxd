from libcpp.vector cimport vector

from translator.methods.phrase.decoder._search cimport Search


cdef int best_paths(Search search, size_t count, vector[vector[int]]& paths) except -1 nogil
cdef float shared_bigrams(
    Search search, const vector[int]& path, const vector[int]& other
) except -1 nogil
