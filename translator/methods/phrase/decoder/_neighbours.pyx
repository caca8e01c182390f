"""The stored pairs most like a sentence, and the pieces of their translations.

A piece is a target n-gram whose linked source words all occur in the input (Zhang et al. 2018).
"""

cimport cython
from libc.math cimport expf, logf
from libcpp.algorithm cimport partial_sort

from indexer.models._ngrams cimport mix
from indexer.phrases._extraction cimport LONGEST_SOURCE
from indexer.phrases._slots cimport setdefault, value_of
from indexer.phrases._spans cimport open_pair
from indexer.phrases._table cimport FAVOURED, is_favoured
from indexer.store._view cimport SEPARATOR, UNLINKED, Segment, Side, token_at
from translator.methods.phrase.decoder._models cimport MARK_KIND, entry_or_zero
from translator.methods.phrase.decoder._sentence cimport (
    LONGEST_FRAGMENT, PIECE_1, PIECE_VERY_NEAR, STREAMS, VOTES_1,
)
from translator.methods.phrase.decoder._terms cimport is_term_pair

cdef enum:
    RARE_ENOUGH = 100  # occurrences of an n-gram worth following up
    COMPARED = 40  # candidates whose edit distance is worked out, which is the costly step
    NEAREST = 12  # of those, the ones that vote
    PRIOR_WORDS = 20  # what the corpus's length ratio is worth against theirs

# A neighbour's weight is 1 at this similarity, and grows this steeply.
cdef float EVEN_SIMILARITY = 0.5
cdef float STEEPNESS = 6
cdef float FAVOURED_WEIGHT = 3
cdef float FRAGMENT_SHARE = 0.3  # of the nearest pairs, from which they teach how to write one


@cython.final
cdef class Neighbours:
    def __init__(self, Models models, PhraseTable table):
        self.models = models
        self.table = table
        self.candidate_numbers = Slots()
        self.piece_numbers = Slots()
        self.input_words = Slots()

    cdef int find(self, const Sentence* sentence, const int* phrases) except -1 nogil:
        """`phrases[begin * LONGEST_SOURCE + length - 1]` is a span's number in the table, or -1."""
        self.gather_candidates(sentence, phrases)
        self.compare_candidates(sentence)
        self.collect_pieces(sentence)
        self.describe_setting()
        self.is_excerpt = sentence.is_fragment and self.fragment_share() < FRAGMENT_SHARE
        return 0

    cdef float fragment_share(self) noexcept nogil:
        """Among the nearest pairs. In a catalogue of messages most are headings and buttons."""
        cdef const Neighbour* pair
        cdef uint32_t last
        cdef size_t index
        cdef float fragments = 0
        for index in range(self.nearest.size()):
            pair = &self.nearest[index]
            if 0 < pair.linked.source_length <= LONGEST_FRAGMENT:
                last = self.words[pair.first_word + pair.linked.source_length - 1]
                fragments += entry_or_zero(self.models.source_kinds, last) != MARK_KIND
        return fragments / max(self.nearest.size(), <size_t>1)

    cdef void describe_setting(self) noexcept nogil:
        """From the pairs compared: how long a translation is, and which domain this is like."""
        cdef float source = PRIOR_WORDS, target = PRIOR_WORDS * self.models.length_ratio
        cdef float total = 0, votes
        cdef const Neighbour* pair
        cdef size_t index, domain
        for index in range(self.compared.size()):
            source += self.compared[index].linked.source_length
            target += self.compared[index].linked.target_length
            total += self.compared[index].weight
        self.length_ratio = target / source
        self.domain = -1
        self.streams = self.models.streams.data()
        for domain in range(self.models.domains.size()):
            votes = 0
            for index in range(self.compared.size()):
                pair = &self.compared[index]
                if (
                    self.models.view.segments[pair.segment].sources[pair.pair]
                    == self.models.domains[domain]
                ):
                    votes += pair.weight
            if 2 * votes > total:
                self.domain = self.models.domains[domain]
                self.streams = &self.models.streams[(domain + 1) * STREAMS]
        if self.models.favoured.shape[0]:
            self.domain = FAVOURED

    cdef int gather_candidates(self, const Sentence* sentence, const int* phrases) except -1 nogil:
        """From each position, follow the shortest n-gram that is rare, or else the longest."""
        cdef int size = sentence.words.size(), begin, length, phrase, number
        cdef size_t index
        cdef Occurrence at
        cdef Candidate* candidate
        self.rarity.assign(size + 1, 0)
        for begin in range(size):
            phrase = phrases[begin * LONGEST_SOURCE]
            number = 0 if phrase < 0 else self.table.phrases[phrase].occurrences
            self.rarity[begin + 1] = (
                self.rarity[begin] + logf(2 + self.models.source_size / (number + 1))
            )
        self.candidate_numbers.clear()
        self.candidates.clear()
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
                number = setdefault(
                    self.candidate_numbers, mix(mix(0, at.segment), at.pair), self.candidates.size()
                )
                if <size_t>number == self.candidates.size():
                    self.candidates.push_back(Candidate(at.segment, at.pair, 0, 0))
                candidate = &self.candidates[number]
                if candidate.reach < begin + length:
                    candidate.score += (
                        self.rarity[begin + length] - self.rarity[max(begin, candidate.reach)]
                    )
                    candidate.reach = begin + length
        return 0

    cdef int compare_candidates(self, const Sentence* sentence) except -1 nogil:
        cdef const Side* source
        cdef const Segment* segment
        cdef Neighbour neighbour
        cdef Candidate candidate
        cdef float size = sentence.words.size(), length
        cdef size_t index, count
        cdef int word
        self.ranking.resize(self.candidates.size())
        for index in range(self.candidates.size()):
            candidate = self.candidates[index]
            source = &self.models.view.segments[candidate.segment].sides[self.models.side]
            length = source.starts[candidate.pair + 1] - source.starts[candidate.pair]
            self.ranking[index].first = -candidate.score / (size + max(size, length - 1))
            self.ranking[index].second = index
        count = min(self.candidates.size(), <size_t>COMPARED)
        partial_sort(self.ranking.begin(), self.ranking.begin() + count, self.ranking.end())
        self.words.clear()
        self.compared.clear()
        for index in range(count):
            neighbour.segment = self.candidates[self.ranking[index].second].segment
            neighbour.pair = self.candidates[self.ranking[index].second].pair
            segment = &self.models.view.segments[neighbour.segment]
            if is_term_pair(sentence, neighbour.segment, neighbour.pair):
                continue  # it would vote for its dictionary form
            if not open_pair(segment, self.models.side, neighbour.pair, &neighbour.linked):
                continue
            neighbour.first_word = self.words.size()
            source = &segment.sides[self.models.side]
            for word in range(neighbour.linked.source_length):
                self.words.push_back(token_at(source, neighbour.linked.source_begin + word))
            neighbour.similarity = similarity(
                sentence, self.words.data() + neighbour.first_word, neighbour.linked.source_length
            )
            neighbour.weight = expf(STEEPNESS * (neighbour.similarity - EVEN_SIMILARITY))
            if is_favoured(self.table, segment, neighbour.pair):
                neighbour.weight *= FAVOURED_WEIGHT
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
        cdef uint32_t history[PIECE_ORDER]
        cdef const Neighbour* neighbour
        cdef const Side* target
        cdef uint64_t hashed
        cdef size_t index
        cdef int place, order, run, link
        cdef size_t number
        cdef float total = 1
        self.input_words.clear()
        for index in range(sentence.words.size()):
            setdefault(self.input_words, mix(0, sentence.words[index].word), 0)
        self.piece_numbers.clear()
        self.pieces.clear()
        for index in range(self.nearest.size()):
            total += self.nearest[index].weight
        for index in range(self.nearest.size()):
            neighbour = &self.nearest[index]
            target = &self.models.view.segments[neighbour.segment].sides[1 - self.models.side]
            run = 0
            for place in range(-1, neighbour.linked.target_length + 1):
                for order in range(PIECE_ORDER - 1, 0, -1):
                    history[order] = history[order - 1]
                history[0] = SEPARATOR
                run = min(run + 1, <int>PIECE_ORDER)
                if 0 <= place < neighbour.linked.target_length:
                    history[0] = token_at(target, neighbour.linked.target_begin + place)
                    link = neighbour.linked.target_links[place]
                    if link < neighbour.linked.source_length:
                        hashed = mix(0, self.words[neighbour.first_word + link])
                        if value_of(self.input_words, hashed) < 0:
                            run = 0
                hashed = 0
                for order in range(run):
                    hashed = mix(hashed, history[order])
                    number = setdefault(self.piece_numbers, hashed, self.pieces.size())
                    if number == self.pieces.size():
                        self.pieces.push_back(Piece(neighbour.similarity ** 2, 0, -1))
                    if self.pieces[number].last_voter != <int>index:
                        self.pieces[number].last_voter = index
                        self.pieces[number].votes += neighbour.weight / total
        return 0

    cdef float estimate_pieces(self, const OutputWord* words, int length) noexcept nogil:
        """The weighted score of the pieces that lie wholly within some words."""
        cdef const float* weights = self.models.weights
        cdef int place, order, number
        cdef uint64_t hashed
        cdef Piece piece
        cdef float total = 0
        for place in range(length):
            hashed = 0
            for order in range(min(place + 1, <int>PIECE_ORDER)):
                hashed = mix(hashed, words[place - order].streams[0])
                number = value_of(self.piece_numbers, hashed)
                if number < 0:
                    break
                piece = self.pieces[number]
                total += weights[<int>VOTES_1 + order] * piece.votes
                if place == 0:  # it may well continue a piece too
                    total += piece.votes + piece.near
                total += weights[<int>PIECE_1 + order] * piece.near
                total += weights[<int>PIECE_VERY_NEAR] * piece.near * piece.near * piece.near
        return total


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
