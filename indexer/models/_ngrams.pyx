"""Queries to a language model: a main table, mixed with one for recent text."""

from libcpp.vector cimport vector


cdef Table bind(stored) except *:
    cdef const uint32_t[::1] entries = stored.entries
    if not 1 <= stored.order <= MAX_ORDER or not 0 < len(entries) < 2**32:
        raise ValueError("the language model has the wrong shape")
    return Table(&entries[0], len(entries), stored.unknown, stored.order)


cdef class LanguageModel:
    def __init__(self, main, recent=None, float recent_share=0):
        self.owners = (main, recent)
        self.model.main = bind(main)
        self.model.recent.size = 0
        self.model.recent_share = recent_share
        if recent is not None:
            self.model.recent = bind(recent)
            # A small table is generous to unseen words, which would drown the main one.
            self.model.recent.unknown = min(recent.unknown, main.unknown)

    def scores(self, vector[uint32_t] words):
        """The natural log probability of each word of a sentence, and then of its end."""
        cdef State state = sentence_start(&self.model)
        words.push_back(0)
        return [advance(&self.model, &state, word) for word in words]
