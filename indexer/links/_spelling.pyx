"""What the look of two words says about them: names, cognates, numbers and placeholders."""

cimport cython

from indexer.links._posteriors cimport ROOM

cdef enum:
    FIRST_WORD = 3  # the classes below it are numbers and placeholders


cdef inline int count_bits(uint64_t bits) noexcept nogil:
    bits -= (bits >> 1) & 0x5555555555555555ULL
    bits = (bits & 0x3333333333333333ULL) + ((bits >> 2) & 0x3333333333333333ULL)
    return (((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL) >> 56


@cython.final
cdef class Spelling:
    def __init__(self, first, second, settings):
        self.first_classes, self.second_classes = first.classes[0], second.classes[0]
        self.first_spellings, self.second_spellings = first.spellings, second.spellings
        self.first_letters, self.second_letters = first.letter_pairs, second.letter_pairs
        self.same_links = settings.SAME_SPELLING_LINKS
        self.similar_links = settings.SIMILAR_SPELLING_LINKS
        self.least_similarity = settings.LEAST_SIMILARITY
        self.same_literal = settings.SAME_LITERAL_FACTOR
        self.other_literal = settings.OTHER_LITERAL_FACTOR

    def write_hints(self, const uint32_t[::1] first, const uint32_t[::1] second, float[:, ::1] out):
        self.hint(Sentence(&first[0], len(first)), Sentence(&second[0], len(second)), &out[0, 0])

    cdef void hint(self, Sentence first, Sentence second, float* hints) noexcept nogil:
        """Write the pseudo-links, [first, second], of the words that are spelt alike."""
        cdef uint32_t spellings[ROOM]
        cdef uint64_t letters[ROOM]
        cdef int positions[ROOM]
        cdef int sizes[ROOM]
        cdef int i, j, size, shared, spelt = 0
        cdef uint32_t spelling
        cdef uint64_t own
        cdef float excess, same = self.same_links
        for j in range(second.length):
            spellings[j] = self.second_spellings[second.words[j]]
            letters[spelt] = self.second_letters[second.words[j]]
            positions[spelt], sizes[spelt] = j, count_bits(letters[spelt])
            spelt += letters[spelt] != 0
        for i in range(first.length):
            spelling = self.first_spellings[first.words[i]]
            for j in range(second.length):
                hints[j] = same if spellings[j] == spelling else 0
            own = self.first_letters[first.words[i]]
            size = count_bits(own)
            for j in range(spelt if own else 0):
                shared = count_bits(own & letters[j])
                if shared > 2:  # two pairs are often shared by chance
                    excess = <float>(2 * shared) / (size + sizes[j]) - self.least_similarity
                    hints[positions[j]] += self.similar_links * max(excess, <float>0)
            hints += second.length

    cdef void match_literals(
        self, Sentence first, Sentence second, float* forward, float* backward
    ) noexcept nogil:
        """Tell apart the numbers and placeholders, which the counts treat as one word each."""
        cdef int i, j
        cdef float factor
        for i in range(first.length):
            if self.first_classes[first.words[i]] >= FIRST_WORD:
                continue
            for j in range(second.length):
                if self.second_classes[second.words[j]] >= FIRST_WORD:
                    continue
                if self.first_spellings[first.words[i]] == self.second_spellings[second.words[j]]:
                    factor = self.same_literal
                else:
                    factor = self.other_literal
                forward[i * second.length + j] *= factor
                backward[i * second.length + j] *= factor
