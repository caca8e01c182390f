# A back-off language model as one open-addressed table of 32-bit entries:
# 16 bits of fingerprint, 9 of cost and 7 of back-off cost. Costs are negated natural logarithms.

from libc.math cimport expf, logf
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from indexer._intrinsics cimport prefetch


cdef extern from *:
    """
    static const float LOCUTION_COST_STEP = 0.04f;
    static const float LOCUTION_BACKOFF_STEP = 0.06f;
    """
    const float COST_STEP "LOCUTION_COST_STEP"
    const float BACKOFF_STEP "LOCUTION_BACKOFF_STEP"


cdef enum:
    MAX_ORDER = 5
    MOST_TABLES = 3
    MAX_PROBES = 4096  # only a damaged table comes near
    COST_LEVELS = 511
    BACKOFF_LEVELS = 127  # level 0 means that no longer n-gram begins with this one


cdef struct Table:
    const uint32_t* entries
    uint64_t size
    float unknown  # log probability of a word never seen
    int order


cdef struct Context:
    uint8_t length
    uint8_t backoffs[MAX_ORDER - 1]


cdef struct Model:  # a mixture of the main table with any others
    Table tables[MOST_TABLES]
    float shares[MOST_TABLES]
    int size


cdef struct State:
    uint32_t history[MAX_ORDER - 1]  # the latest word first
    Context contexts[MOST_TABLES]


cdef class LanguageModel:
    cdef Model model
    cdef object owners


cdef inline uint64_t mix(uint64_t hashed, uint64_t value) noexcept nogil:
    hashed = (hashed ^ (value + 1)) * 0x9E3779B97F4A7C15ULL
    return (hashed ^ (hashed >> 29)) * 0xBF58476D1CE4E5B9ULL


cdef inline uint64_t home_of(const Table* table, uint64_t hashed) noexcept nogil:
    return ((hashed >> 32) * table.size) >> 32


cdef inline uint64_t slot_of(const Table* table, uint64_t hashed) noexcept nogil:
    """The slot that holds an n-gram, or the empty one where it would go."""
    cdef uint64_t slot = home_of(table, hashed)
    cdef uint32_t fingerprint = fingerprint_of(hashed)
    cdef int probes = 0
    while table.entries[slot] and table.entries[slot] >> 16 != fingerprint and probes < MAX_PROBES:
        slot = slot + 1 if slot + 1 < table.size else 0
        probes += 1
    return slot


cdef inline uint32_t fingerprint_of(uint64_t hashed) noexcept nogil:
    return max(<uint32_t>1, <uint32_t>(hashed >> 16) & 0xFFFF)


cdef inline float cost_of(uint32_t entry) noexcept nogil:
    return ((entry >> 7) & COST_LEVELS) * COST_STEP


cdef inline float table_score(
    const Table* table, const uint32_t* history, Context* context, uint32_t word
) noexcept nogil:
    """The log probability of `word`. `context` becomes the one after it."""
    cdef Context before = context[0]
    cdef uint64_t hashes[MAX_ORDER]
    cdef float score = table.unknown
    cdef uint32_t entry
    cdef int matched = 0, index, skipped = 0
    hashes[0] = mix(0, word)
    for index in range(before.length):
        hashes[index + 1] = mix(hashes[index], history[index])
        prefetch(table.entries + home_of(table, hashes[index + 1]))
    context.length = 0
    while matched <= before.length:
        entry = table.entries[slot_of(table, hashes[matched])]
        if entry == 0:
            break
        score = -cost_of(entry)
        if entry & BACKOFF_LEVELS and context.length == matched and matched < table.order - 1:
            context.backoffs[matched] = (entry & BACKOFF_LEVELS) - 1
            context.length += 1
        matched += 1
    for index in range(max(matched - 1, 0), before.length):
        skipped += before.backoffs[index]
    return score - skipped * BACKOFF_STEP


cdef inline void foresee(const Model* model, const State* state, uint32_t word) noexcept nogil:
    """Fetch what `advance` will read of the main table, so that other work can go on meanwhile."""
    cdef uint64_t hashed = mix(0, word)
    cdef int index
    prefetch(model.tables[0].entries + home_of(&model.tables[0], hashed))
    for index in range(state.contexts[0].length):
        hashed = mix(hashed, state.history[index])
        prefetch(model.tables[0].entries + home_of(&model.tables[0], hashed))


cdef inline float advance(const Model* model, State* state, uint32_t word) noexcept nogil:
    """The log probability of `word` in `state`, which then moves past it."""
    cdef float score = table_score(&model.tables[0], state.history, &state.contexts[0], word)
    cdef float mixed
    cdef int index
    if model.size > 1:
        mixed = model.shares[0] * expf(score)
        for index in range(1, model.size):
            score = table_score(&model.tables[index], state.history, &state.contexts[index], word)
            mixed += model.shares[index] * expf(score)
        score = logf(mixed)
    state.history[3] = state.history[2]
    state.history[2] = state.history[1]
    state.history[1] = state.history[0]
    state.history[0] = word
    return score


cdef inline State no_context() noexcept nogil:
    cdef State state
    state.history[0] = state.history[1] = state.history[2] = state.history[3] = 0
    state.contexts[0].length = state.contexts[1].length = state.contexts[2].length = 0
    return state


cdef inline State sentence_start(const Model* model) noexcept nogil:
    cdef State state = no_context()
    advance(model, &state, 0)
    return state


cdef inline int context_length(const State* state) noexcept nogil:
    """The words of the history that matter."""
    return max(state.contexts[0].length, state.contexts[1].length, state.contexts[2].length)
