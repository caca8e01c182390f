"""Queries to a language model: a main table, mixed with those of parts of the corpus."""

from libcpp.vector cimport vector


cdef Table bind(stored) except *:
    cdef const uint32_t[::1] entries = stored.entries
    if not 1 <= stored.order <= MAX_ORDER or not 0 < len(entries) < 2**32:
        raise ValueError("the language model has the wrong shape")
    return Table(&entries[0], len(entries), stored.unknown, stored.order)


cdef class LanguageModel:
    def __init__(self, main, parts=()):
        """`parts` holds other tables, each with its share of the mixture."""
        self.owners = [(main, 1 - sum(share for _, share in parts)), *parts]
        if len(self.owners) > MOST_TABLES:
            raise ValueError("too many tables")
        self.model.size = len(self.owners)
        for index, (table, share) in enumerate(self.owners):
            self.model.tables[index] = bind(table)
            self.model.shares[index] = share
            # A small table is generous to unseen words, which would drown the main one.
            self.model.tables[index].unknown = min(table.unknown, main.unknown)

    def scores(self, vector[uint32_t] words):
        """The natural log probability of each word of a sentence, and then of its end."""
        cdef State state = sentence_start(&self.model)
        words.push_back(0)
        return [advance(&self.model, &state, word) for word in words]
