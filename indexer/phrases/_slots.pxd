# A scratch hash table from 64-bit hashes to small integers, emptied in constant time.

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector


cdef struct Slot:
    uint64_t key
    uint32_t epoch
    int value


@cython.final
cdef class Slots:
    cdef vector[Slot] slots
    cdef uint32_t epoch
    cdef size_t used

    cdef void clear(self) noexcept nogil
    cdef int grow(self) except -1 nogil


cdef inline Slot* probe(Slots table, uint64_t key) noexcept nogil:
    cdef size_t mask = table.slots.size() - 1, index = (key >> 32) & mask
    while table.slots[index].epoch == table.epoch and table.slots[index].key != key:
        index = (index + 1) & mask
    return &table.slots[index]


cdef inline int value_of(Slots table, uint64_t key) noexcept nogil:
    """The key's value, or -1."""
    cdef Slot* slot = probe(table, key)
    return slot.value if slot.epoch == table.epoch else -1


cdef inline int setdefault(Slots table, uint64_t key, int value) except -1 nogil:
    cdef Slot* slot = probe(table, key)
    if slot.epoch == table.epoch:
        return slot.value
    slot[0] = Slot(key, table.epoch, value)
    table.used += 1
    if 2 * table.used > table.slots.size():
        table.grow()
    return value
