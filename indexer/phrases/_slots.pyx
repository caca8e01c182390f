"""Keys must be well mixed already, and values must not be negative."""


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

    cdef int get(self, uint64_t key) noexcept nogil:
        """The key's value, or -1."""
        cdef Slot* slot = probe(self.slots, self.epoch, key)
        return slot.value if slot.epoch == self.epoch else -1

    cdef int setdefault(self, uint64_t key, int value) except -1 nogil:
        cdef Slot* slot = probe(self.slots, self.epoch, key)
        if slot.epoch == self.epoch:
            return slot.value
        slot[0] = Slot(key, self.epoch, value)
        self.used += 1
        if 2 * self.used > self.slots.size():
            self.grow()
        return value

    cdef int grow(self) except -1 nogil:
        cdef vector[Slot] larger
        cdef size_t index
        larger.assign(2 * self.slots.size(), Slot(0, 0, 0))
        for index in range(self.slots.size()):
            if self.slots[index].epoch == self.epoch:
                probe(larger, self.epoch, self.slots[index].key)[0] = self.slots[index]
        self.slots.swap(larger)
        return 0


cdef inline Slot* probe(vector[Slot]& slots, uint32_t epoch, uint64_t key) noexcept nogil:
    cdef size_t mask = slots.size() - 1, index = (key >> 32) & mask
    while slots[index].epoch == epoch and slots[index].key != key:
        index = (index + 1) & mask
    return &slots[index]
