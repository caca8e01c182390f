"""How far the next link lies from the last, learnt for the corpus and for each word jumped from."""

cimport cython

from indexer.links._posteriors cimport UNLINKED


cdef inline int width_of(int jump) noexcept nogil:
    return min(max(jump, -REACH), REACH) + REACH


@cython.final
cdef class Jumps:
    """Word 0 stands for the start of a sentence."""

    def __init__(self, size_t words, float corpus_prior, float word_prior, float smoothing):
        self.by_word.resize(words * WIDTHS)
        self.corpus_prior, self.word_prior, self.smoothing = corpus_prior, word_prior, smoothing
        weights = [(1.0 + abs(jump - 1)) ** -2.5 for jump in range(-REACH, REACH + 1)]
        self.built_in = [weight / sum(weights) for weight in weights]

    def add(self, const uint32_t[::1] words, const uint8_t[::1] partners, int change):
        self.count(&words[0], len(words), &partners[0], len(partners), change)

    def write_moves(self, const uint32_t[::1] words, float[:, ::1] moves):
        self.fill(&words[0], len(words), &moves[0, 0])

    cdef void count(
        self, const uint32_t* words, int sources, const uint8_t* partners, int targets, int change
    ) noexcept nogil:
        cdef int target, partner, width, last = -1
        for target in range(targets + 1):
            if target < targets and partners[target] == UNLINKED:
                continue
            partner = partners[target] if target < targets else sources
            width = width_of(partner - last)
            self.overall[width] += change
            self.by_word[<size_t>(words[last] if last >= 0 else 0) * WIDTHS + width] += change
            last = partner

    cdef void fill(self, const uint32_t* words, int sources, float* moves) noexcept nogil:
        """Write the chances of moving from the start and each source to each source and the end."""
        cdef float prior[WIDTHS]
        cdef float weights[WIDTHS]
        cdef float total = 0, anywhere = self.smoothing / (sources + 1)
        cdef const int* counts
        cdef float* row
        cdef int width, last, to, low, high
        for width in range(WIDTHS):
            prior[width] = self.overall[width] + self.corpus_prior * self.built_in[width]
            total += prior[width]
        for width in range(WIDTHS):
            prior[width] *= self.word_prior / total
        for last in range(-1, sources):
            counts = &self.by_word[<size_t>(words[last] if last >= 0 else 0) * WIDTHS]
            low, high = width_of(-last), width_of(sources - last)
            total = 0
            for width in range(low, high + 1):
                weights[width] = counts[width] + prior[width]
                total += weights[width]
            total = (1 - self.smoothing) / total
            row = moves + (last + 1) * (sources + 1)
            for to in range(last - REACH + 1):
                row[to] = anywhere + weights[0] * total / (last - REACH + 1)
            for to in range(max(last - REACH + 1, 0), min(last + REACH, sources + 1)):
                row[to] = anywhere + weights[to - last + REACH] * total
            for to in range(last + REACH, sources + 1):
                row[to] = anywhere + weights[WIDTHS - 1] * total / (sources + 1 - last - REACH)
