"""The stored pairs most like a sentence, and the pieces of their translations.

A piece is a target n-gram whose linked source words all occur in the input (Zhang et al. 2018).
"""

from libc.math cimport logf
from libcpp.algorithm cimport partial_sort

from indexer.models._ngrams cimport mix
from indexer.phrases._extraction cimport LONGEST_SOURCE
from indexer.phrases._spans cimport open_pair
from indexer.store._view cimport SEPARATOR, UNLINKED, Segment, Side, token_at
from translator.phrase.decoder._sentence cimport UNKNOWN

cdef enum:
    RARE_ENOUGH = 100  # occurrences of an n-gram worth following up
    COMPARED = 40
    NEAREST = 12


cdef class Neighbours:
    def __init__(self, Models models, PhraseTable table):
        self.models = models
        self.table = table
        self.lead_numbers = Slots()
        self.piece_numbers = Slots()
        self.input_words = Slots()

    cdef int find(self, const Sentence* sentence, const int* phrases) except -1 nogil:
        """`phrases[begin * LONGEST_SOURCE + length - 1]` is a span's number in the table, or -1."""
        self.gather_leads(sentence, phrases)
        self.compare_leads(sentence)
        self.collect_pieces(sentence)
        return 0

    cdef float overlap(self, uint32_t pair) noexcept nogil:
        """The share of the input, weighted by rarity, that a pair is known to hold."""
        cdef int number = self.lead_numbers.get(mix(0, pair))
        return 0 if number < 0 else self.leads[number].score / self.total_rarity

    cdef int gather_leads(self, const Sentence* sentence, const int* phrases) except -1 nogil:
        """From each position, follow the shortest n-gram that is rare, or else the longest."""
        cdef int size = sentence.words.size(), begin, length, phrase, number
        cdef size_t index
        cdef Occurrence at
        cdef Lead* lead
        self.rarity.assign(size + 1, 0)
        for begin in range(size):
            phrase = phrases[begin * LONGEST_SOURCE]
            number = 0 if phrase < 0 else self.table.phrases[phrase].occurrences
            self.rarity[begin + 1] = self.rarity[begin] + logf(2 + self.models.source_size / (number + 1))
        self.total_rarity = self.rarity[size]
        self.lead_numbers.clear()
        self.leads.clear()
        for begin in range(size):
            phrase, length = -1, 0
            while length < LONGEST_SOURCE and phrases[begin * LONGEST_SOURCE + length] >= 0:
                phrase = phrases[begin * LONGEST_SOURCE + length]
                length += 1
                if self.table.phrases[phrase].occurrences <= RARE_ENOUGH:
                    break
            if phrase < 0:
                continue
            self.table.sample(phrase, RARE_ENOUGH, self.occurrences)
            for index in range(self.occurrences.size()):
                at = self.occurrences[index]
                number = self.lead_numbers.setdefault(
                    mix(0, self.models.view.segments[at.segment].first_pair + at.pair), self.leads.size()
                )
                if <size_t>number == self.leads.size():
                    self.leads.push_back(Lead(at.segment, at.pair, 0, 0))
                lead = &self.leads[number]
                if lead.reach < begin + length:
                    lead.score += self.rarity[begin + length] - self.rarity[max(begin, lead.reach)]
                    lead.reach = begin + length
        return 0

    cdef int compare_leads(self, const Sentence* sentence) except -1 nogil:
        cdef const Side* source
        cdef const Segment* segment
        cdef Neighbour neighbour
        cdef float size = sentence.words.size(), length
        cdef size_t index, count
        cdef int word
        self.ranking.resize(self.leads.size())
        for index in range(self.leads.size()):
            source = &self.models.view.segments[self.leads[index].segment].sides[self.models.side]
            length = source.starts[self.leads[index].pair + 1] - source.starts[self.leads[index].pair]
            self.ranking[index].first = -self.leads[index].score / (size + max(size, length - 1))
            self.ranking[index].second = index
        count = min(self.leads.size(), <size_t>COMPARED)
        partial_sort(self.ranking.begin(), self.ranking.begin() + count, self.ranking.end())
        self.words.clear()
        self.compared.clear()
        for index in range(count):
            neighbour.segment = self.leads[self.ranking[index].second].segment
            neighbour.pair = self.leads[self.ranking[index].second].pair
            segment = &self.models.view.segments[neighbour.segment]
            if not open_pair(segment, self.models.side, neighbour.pair, &neighbour.linked):
                continue
            neighbour.first_word = self.words.size()
            for word in range(neighbour.linked.source_length):
                self.words.push_back(
                    token_at(&segment.sides[self.models.side], neighbour.linked.source_begin + word)
                )
            neighbour.similarity = similarity(
                sentence, self.words.data() + neighbour.first_word, neighbour.linked.source_length
            )
            self.compared.push_back(neighbour)
        self.ranking.resize(self.compared.size())
        for index in range(self.compared.size()):
            self.ranking[index].first = -self.compared[index].similarity
            self.ranking[index].second = index
        count = min(self.compared.size(), <size_t>NEAREST)
        partial_sort(self.ranking.begin(), self.ranking.begin() + count, self.ranking.end())
        self.nearest.clear()
        for index in range(count):
            self.nearest.push_back(self.compared[self.ranking[index].second])
        return 0

    cdef int collect_pieces(self, const Sentence* sentence) except -1 nogil:
        """Each piece gets the similarity of the nearest pair that holds it."""
        cdef uint32_t history[PIECE_ORDER]
        cdef const Neighbour* neighbour
        cdef const Side* target
        cdef uint64_t hashed
        cdef size_t index
        cdef int place, order, run, link
        self.input_words.clear()
        for index in range(sentence.words.size()):
            self.input_words.setdefault(mix(0, sentence.words[index].word), 0)
        self.piece_numbers.clear()
        self.piece_similarities.clear()
        for index in range(self.nearest.size()):
            neighbour = &self.nearest[index]
            target = &self.models.view.segments[neighbour.segment].sides[1 - self.models.side]
            self.piece_similarities.push_back(neighbour.similarity)
            run = 0
            for place in range(-1, neighbour.linked.target_length + 1):
                for order in range(PIECE_ORDER - 1, 0, -1):
                    history[order] = history[order - 1]
                history[0] = SEPARATOR
                run = min(run + 1, <int>PIECE_ORDER)
                if 0 <= place < neighbour.linked.target_length:
                    history[0] = token_at(target, neighbour.linked.target_begin + place)
                    link = neighbour.linked.target_links[place]
                    if link < neighbour.linked.source_length and self.input_words.get(
                        mix(0, self.words[neighbour.first_word + link])
                    ) < 0:
                        run = 0
                hashed = 0
                for order in range(run):
                    hashed = mix(hashed, history[order])
                    self.piece_numbers.setdefault(hashed, index)
        return 0


cdef float similarity(const Sentence* sentence, const uint32_t* words, int length) noexcept nogil:
    """One minus the edit distance in words, over the longer length."""
    cdef int row[UNLINKED + 1]
    cdef int size = sentence.words.size(), index, column, diagonal, cost
    cdef uint32_t word
    for column in range(length + 1):
        row[column] = column
    for index in range(size):
        word = sentence.words[index].word
        diagonal, row[0] = row[0], index + 1
        for column in range(length):
            cost = min(diagonal + (word != words[column]), min(row[column], row[column + 1]) + 1)
            diagonal, row[column + 1] = row[column + 1], cost
    return 1 - <float>row[length] / max(size, length)
