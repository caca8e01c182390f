"""Link counts as kernels read them, summed over the main and the recent statistics."""

cimport cython

# Two words explain each other from this cosine of their links,
cdef float LEAST_COSINE = 0.03
cdef float LEAST_SHARE = 0.15  # or this share of the rarer one's, if neither is common
cdef float WELL_KNOWN = 5  # occurrences, from which one link between two words is a mistake
cdef float RARE_SHARE = 0.0003  # of the corpus
cdef float COMMON_SHARE = 0.002
cdef float LEAST_RARE = 8  # occurrences, since a small corpus makes every word a large share
cdef float LEAST_COMMON = 30
# A content word lacks a partner in at most this share of its occurrences,
cdef float COMMON_LOOSENESS = 0.05
cdef float RARE_LOOSENESS = 0.3  # and this much more if it is rare
cdef float TIGHT_LOOSENESS = 0.02
cdef float LINKED_PRIOR = 20  # occurrences


cdef const uint32_t* address(const uint32_t[::1] array) noexcept:
    return &array[0] if array.shape[0] else NULL


@cython.final
cdef class LinkTables:
    def __init__(self, lexicons):
        cdef LinkTable table
        cdef int side
        self.owners = list(lexicons)
        for lexicon in self.owners:
            table.rows = address(lexicon.rows)
            table.columns = address(lexicon.columns)
            table.counts = address(lexicon.counts)
            table.size = len(lexicon.columns)
            for side in range(2):
                table.totals[side] = address(lexicon.totals[side])
                table.words[side] = len(lexicon.totals[side])
            self.tables.push_back(table)
            self.size += lexicon.totals[0].sum()
        self.rare = max(RARE_SHARE * self.size, LEAST_RARE)
        self.common = max(COMMON_SHARE * self.size, LEAST_COMMON)

    cdef float links(self, int side, uint32_t word, uint32_t partner) noexcept nogil:
        """How often a word of `side` is linked to a word of the other."""
        cdef const LinkTable* table
        cdef uint32_t low, size, half
        cdef size_t index
        cdef float found = 0
        if side:
            word, partner = partner, word
        for index in range(self.tables.size()):
            table = &self.tables[index]
            if word >= table.words[0]:
                continue
            size = min(table.rows[word + 1], table.size)
            low = min(table.rows[word], size)
            size -= low
            while size > 1:
                half = size // 2
                low += half if table.columns[low + half] <= partner else 0
                size -= half
            if size and table.columns[low] == partner:
                found += table.counts[low]
        return found

    cdef float total(self, int side, uint32_t word) noexcept nogil:
        cdef size_t index
        cdef float found = 0
        for index in range(self.tables.size()):
            if word < self.tables[index].words[side]:
                found += self.tables[index].totals[side][word]
        return found

    cdef bint explains(self, int side, uint32_t word, uint32_t partner) noexcept nogil:
        cdef float links = self.links(side, word, partner)
        return links and self.are_partners(
            links, self.total(side, word), self.total(1 - side, partner)
        )

    cdef bint are_partners(self, float links, float total, float other_total) noexcept nogil:
        """By the cosine. A common word collects links from every rare one, so it needs more."""
        if links == 1 and min(total, other_total) >= WELL_KNOWN:
            return False
        if links * links > LEAST_COSINE * LEAST_COSINE * total * other_total:
            return True
        return (
            links > LEAST_SHARE * min(total, other_total)
            and max(total, other_total) < self.common
        )

    cdef bint is_tight(self, int side, uint32_t word) noexcept nogil:
        """Whether a well-known word has hardly ever lacked a partner."""
        cdef float total = self.total(side, word)
        return total >= WELL_KNOWN and self.links(side, word, 0) <= 1 + TIGHT_LOOSENESS * total

    cdef bint is_content(self, int side, uint32_t word) noexcept nogil:
        """A function word is common, and often has no partner. A rare one lacks it by mistake."""
        cdef float total = self.total(side, word)
        cdef float rarity = min(self.rare / (total + 1), <float>1)
        return self.links(side, word, 0) < (
            (COMMON_LOOSENESS + RARE_LOOSENESS * rarity) * (total + LINKED_PRIOR)
        )

    def count(self, bint side, uint32_t word, uint32_t partner):
        return int(self.links(side, word, partner))

    def frequency(self, bint side, uint32_t word):
        """About how often a word occurs: its links, and the times that it had none."""
        return int(self.total(side, word))
