cdef enum:
    UNLINKED = 255
    ROOM = 256  # a sentence's positions, with its start

cdef struct Lattice:
    # One direction: each of `targets` tokens comes from one of `sources` tokens, or from none.
    int sources
    int targets
    float* scores  # [target, source]; replaced by the posteriors
    float* unlinked  # [target]


cdef void model1(Lattice lattice, float tension) noexcept nogil
cdef int hmm(Lattice lattice, const float* moves, float beam) except -1 nogil
