"""Keys must be well mixed already, and values must not be negative."""

cimport cython


@cython.final
cdef class Slots:
    def __cinit__(self):
        self.slots.assign(256, Slot(0, 0, 0))
        self.epoch = 1

    cdef void clear(self) noexcept nogil:
        cdef size_t index
        self.used = 0
        self.epoch += 1
        if self.epoch == 0:
            self.epoch = 1
            for index in range(self.slots.size()):
                self.slots[index].epoch = 0

    cdef int grow(self) except -1 nogil:
        cdef vector[Slot] old
        cdef size_t index
        old.swap(self.slots)
        self.slots.assign(2 * old.size(), Slot(0, 0, 0))
        for index in range(old.size()):
            if old[index].epoch == self.epoch:
                probe(self, old[index].key)[0] = old[index]
        return 0
