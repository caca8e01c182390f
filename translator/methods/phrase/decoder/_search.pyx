"""Beam search over a sentence's options, with one stack for each number of words covered.

A stack is filled lazily, best estimate first, so the language models see only the few extensions
that may enter it (cube pruning: Huang and Chiang 2007).
"""

cimport cython
from libc.math cimport INFINITY, sqrtf
from libcpp.algorithm cimport count, sort

from indexer._intrinsics cimport lowest_bit
from indexer.models._ngrams cimport mix
from indexer.phrases._extraction cimport JUMP_LEFT, JUMP_RIGHT, MONOTONE, ORIENTATIONS, SWAP
from indexer.phrases._slots cimport setdefault
from translator.methods.phrase.decoder cimport _sentence as f
from translator.methods.phrase.decoder._content cimport is_padding
from translator.methods.phrase.decoder._contexts cimport Transition, add, follow
from translator.methods.phrase.decoder._models cimport MARK_KIND
from translator.methods.phrase.decoder._polarity cimport (
    REVERSAL_COST, STRAY_COST, UNLIKELY_HOST, cost_of, needs_host, polarity_key,
)
from translator.methods.phrase.decoder._sentence cimport (
    STREAMS, UNKNOWN, InputWord, Negation, OutputWord, Sentence, Zone, bit_count, has_flag,
)
from translator.methods.phrase.decoder._tournament cimport entry, play_all, replace

cdef enum:
    LONGEST_JUMP = 24  # with a phrase on top, it must fit the 64 bits of `covered`
    REACH = LONGEST_JUMP + 1
    LONGEST_LABEL = 3  # words of a button or a field, which is never padded

# An extension that looks worse than the best by the beam's width, or this, is not scored.
cdef int LEAST_MARGIN = 12
cdef float FRAGMENT_PADDING_COST = 8


@cython.final
cdef class Search:
    def __init__(self, Models models, Options options, int beam, int pops, int jump_limit):
        self.models = models
        self.options = options
        self.contexts = Contexts(options.neighbours)
        self.beam = beam
        self.margin = max(beam, LEAST_MARGIN)
        self.pops = pops
        self.jump_limit = min(jump_limit, <int>LONGEST_JUMP)
        self.recombined = Slots()
        self.move_numbers = Slots()

    cdef int run(self) except -1 nogil:
        """Afterwards `stack` holds the complete hypotheses, best first."""
        cdef int covered
        self.size = self.options.sentence.words.size()
        self.estimate_spans()
        self.prepare_order()
        self.contexts.reset()
        self.shortfall_scale = 1 / sqrtf(self.size)
        if self.frontiers.size() <= <size_t>self.size:
            self.frontiers.resize(self.size + 1)
        for covered in range(self.size + 1):
            self.frontiers[covered].edges.clear()
            self.frontiers[covered].best, self.frontiers[covered].extensions = -INFINITY, 0
        self.hypotheses.assign(1, self.start())
        self.stack.assign(1, 0)
        for covered in range(self.size):
            self.add_edges(covered)
            self.fill_stack(covered + 1)
        return 0

    cdef Hypothesis start(self) noexcept nogil:
        cdef Hypothesis empty
        empty.score = empty.future = 0
        empty.previous = empty.option = empty.arc = -1
        empty.first_gap = empty.covered = empty.begin = empty.end = 0
        empty.context = 0
        empty.surplus = empty.length = empty.dangles = 0
        empty.said = empty.said_alone = empty.due = 0
        return empty

    cdef int estimate_spans(self) except -1 nogil:
        """The best score of each span, translated alone and in order."""
        cdef int width = self.size + 1, begin, middle, end
        cdef Span span
        cdef float best
        self.futures.assign(width * width, -INFINITY)
        self.futures[self.size * width + self.size] = 0
        for begin in range(self.size - 1, -1, -1):
            self.futures[begin * width + begin] = 0
            for middle in range(begin + 1, self.options.furthest[begin] + 1):
                span = self.options.spans[begin * width + middle]
                if span.option_count:
                    best = self.best_estimate(span)
                    for end in range(middle, width):
                        self.futures[begin * width + end] = max(
                            self.futures[begin * width + end],
                            best + self.futures[middle * width + end]
                        )
        return 0

    cdef float best_estimate(self, Span span) noexcept nogil:
        """A negation is paid for in advance, or the search would put it off."""
        cdef const Option* option = &self.options.options[span.first_option]
        cdef const Sentence* sentence = self.options.sentence
        cdef uint32_t index, ending = 0
        cdef float best = -INFINITY
        for index in range(sentence.negations.size() if option.touches else 0):
            ending |= (option.begin <= sentence.negations[index].last < option.end) << index
        for index in range(span.option_count if ending else 1):
            best = max(
                best,
                option.estimate
                - cost_of(sentence, ending & ~option.says)
                + self.models.weights[<int>f.ENTER_MONOTONE] * option.entering[<int>MONOTONE]
                + self.models.weights[<int>f.LEAVE_MONOTONE] * option.leaving[<int>MONOTONE],
            )
            option += 1
        return best

    cdef int prepare_order(self) except -1 nogil:
        cdef const InputWord* words = self.options.sentence.words.data()
        cdef int early, distance
        self.unit_ends.assign(self.size + 1, self.size)
        for early in range(self.size - 1, -1, -1):
            self.unit_ends[early] = (
                self.unit_ends[early + 1] if has_flag(&words[early], f.BOUND) else early
            )
        self.marks_before.assign(self.size + 1, 0)
        self.swaps.assign(self.size * REACH, 0)
        for early in range(self.size):
            self.marks_before[early + 1] = (
                self.marks_before[early] + (words[early].kind == MARK_KIND)
            )
            for distance in range(1, min(self.size - early, self.jump_limit + 1)):
                self.swaps[early * REACH + distance] = (
                    self.swaps[early * REACH + distance - 1]
                    + self.models.swap_odds(
                        words[early].word, words[early + distance].word, distance
                    )
                )
        return 0

    cdef float future_of(self, int first_gap, uint64_t covered, int end) noexcept nogil:
        """The estimate for what is left, with the jump back to the first gap paid in advance."""
        cdef int gap = first_gap, gap_end, jump = first_gap - end
        cdef float future = 0
        if jump and first_gap < self.size:
            future += self.models.weights[<int>f.DISTORTION] * abs(jump)
        while covered:
            gap_end = gap
            while not covered & 1:
                covered >>= 1
                gap_end += 1
            future += self.futures[gap * (self.size + 1) + gap_end]
            gap = gap_end
            while covered & 1:
                covered >>= 1
                gap += 1
        return future + self.futures[gap * (self.size + 1) + self.size]

    cdef bint may_follow(self, const Hypothesis* last, int begin, int end) noexcept nogil:
        """Whether a span is free and within reach, and leaves the first gap within reach."""
        if begin < last.first_gap or abs(begin - last.end) > self.jump_limit:
            return False
        if begin != last.end and (
            self.unit_ends[begin] > begin or self.unit_ends[last.end] > last.end
        ):
            return False
        if begin > last.first_gap and self.unit_ends[end] - last.first_gap > self.jump_limit:
            return False
        if last.covered & bits(begin - last.first_gap, end - last.first_gap):
            return False
        return self.keeps_zones(last, begin, end)

    cdef bint keeps_zones(self, const Hypothesis* last, int begin, int end) noexcept nogil:
        """A zone is entered by its opening mark, and left by its closing one when it is done."""
        cdef Zone zone
        cdef size_t index
        for index in range(self.options.sentence.zones.size()):
            zone = self.options.sentence.zones[index]
            if zone.closing < last.first_gap or is_covered(last, zone.closing, zone.closing + 1):
                continue
            if is_covered(last, zone.opening, zone.opening + 1):
                if not zone.opening < begin <= zone.closing:
                    return False
                if end > zone.closing and not is_covered(last, zone.opening, begin):
                    return False
            elif begin <= zone.closing and end > zone.opening:
                if begin > zone.opening:
                    return False
                if begin > last.first_gap and (
                    self.unit_ends[zone.closing + 1] - last.first_gap > self.jump_limit
                ):
                    return False
        return True

    cdef uint32_t due_after(self, const Hypothesis* last, const Option* option) noexcept nogil:
        cdef const Sentence* sentence = self.options.sentence
        cdef const Negation* negation
        cdef uint32_t due = last.due, bit
        cdef size_t index
        cdef int place
        for index in range(sentence.negations.size() if option.touches else 0):
            negation = &sentence.negations[index]
            bit = 1u << index
            if option.touches & bit:
                for place in range(negation.first, negation.last + 1):
                    if sentence.words[place].negation == bit and not (
                        option.begin <= place < option.end or is_covered(last, place, place + 1)
                    ):
                        break
                else:
                    due |= bit
        return due

    cdef int add_edges(self, int covered) except -1 nogil:
        """From each hypothesis of the stack. Most differ only in their words, and share moves."""
        cdef const Hypothesis* last
        cdef const Move* move
        cdef Frontier* frontier
        cdef float scores[<int>ORIENTATIONS]
        cdef float base
        cdef size_t own, index
        cdef int number, way
        self.moves.clear()
        self.move_numbers.clear()
        self.move_bounds.assign(1, 0)
        for number in self.stack:
            last = &self.hypotheses[number]
            own = setdefault(self.move_numbers, moves_key(last), self.move_bounds.size() - 1)
            if own == self.move_bounds.size() - 1:
                self.add_moves(last)
                self.move_bounds.push_back(self.moves.size())
            for way in range(<int>ORIENTATIONS):
                scores[way] = last.score
                if last.option >= 0:
                    scores[way] += (
                        self.models.weights[<int>f.LEAVE_MONOTONE + way]
                        * self.options.options[last.option].leaving[way]
                    )
            for index in range(self.move_bounds[own], self.move_bounds[own + 1]):
                move = &self.moves[index]
                base = scores[move.orientation] + move.base
                frontier = &self.frontiers[covered + move.length]
                frontier.extensions += move.last_option - move.option + 1
                frontier.best = max(frontier.best, base + move.estimate)
                if base + move.estimate > frontier.best - self.margin or (
                    frontier.extensions <= self.pops
                ):
                    frontier.edges.push_back(
                        Edge(base, move.future, number, move.option, move.last_option)
                    )
        return 0

    cdef int add_moves(self, const Hypothesis* last) except -1 nogil:
        cdef const Option* options = self.options.options.data()
        cdef bint negated = not self.options.sentence.negations.empty()
        cdef int begin, end, first_gap, first, run_end, limit, orientation
        cdef uint64_t after
        cdef Span span
        cdef Score score
        cdef float future
        cdef int reach = min(self.size, last.first_gap + max(1, self.jump_limit))
        for begin in range(last.first_gap, reach):
            for end in range(begin + 1, self.options.furthest[begin] + 1):
                if not self.may_follow(last, begin, end):
                    break
                span = self.options.spans[begin * (self.size + 1) + end]
                if not span.option_count:
                    continue
                first_gap, after = last.first_gap, last.covered
                cover(&first_gap, &after, begin, end)
                future = self.future_of(first_gap, after, end)
                first, limit = span.first_option, span.first_option + span.option_count
                while first < limit:
                    run_end = first + 1 if negated else limit
                    while run_end < limit and (
                        polarity_key(&options[run_end]) == polarity_key(&options[first])
                    ):
                        run_end += 1
                    score = Score(future, &self.models.weights[0], NULL)
                    orientation = self.score_order(last, &options[first], &score)
                    self.moves.push_back(
                        Move(
                            score.total, future, options[first].estimate, first, run_end - 1,
                            end - begin, orientation,
                        )
                    )
                    first = run_end
        return 0

    cdef int fill_stack(self, int covered) except -1 nogil:
        cdef Frontier* frontier = &self.frontiers[covered]
        cdef const Option* options = self.options.options.data()
        cdef bint is_crowded = frontier.extensions > self.pops
        cdef size_t index, count = frontier.edges.size()
        cdef uint64_t floor = entry(frontier.best - self.margin if is_crowded else -INFINITY, 0)
        cdef Edge* edge
        cdef Hypothesis* made
        cdef int pops = 0
        self.tournament.resize(2 * count)
        for index in range(count):
            edge = &frontier.edges[index]
            self.tournament[count + index] = entry(edge.base + options[edge.option].estimate, index)
        play_all(self.tournament)
        self.recombined.clear()
        self.stack.clear()
        while pops < self.pops and count and self.tournament[1] >= floor:
            index = <uint32_t>self.tournament[1]
            edge = &frontier.edges[index]
            self.hypotheses.push_back(self.hypotheses[edge.hypothesis])
            made = &self.hypotheses.back()
            self.extend(made, edge.option, NULL)
            made.previous = edge.hypothesis
            made.future = edge.future
            self.recombine(
                self.hypotheses.size() - 1, self.rough_key(made) if is_crowded else exact_key(made)
            )
            pops += 1
            edge.option += 1
            replace(
                self.tournament, index,
                entry(edge.base + options[edge.option].estimate, index)
                if edge.option <= edge.last_option else 0,
            )
        self.ranking.resize(self.stack.size())
        for index in range(self.stack.size()):
            made = &self.hypotheses[self.stack[index]]
            self.ranking[index] = entry(-made.score - made.future, self.stack[index])
        sort(self.ranking.begin(), self.ranking.end())
        if covered < self.size:
            self.stack.resize(min(self.stack.size(), <size_t>self.beam))
        for index in range(self.stack.size()):
            self.stack[index] = <uint32_t>self.ranking[index]
        return 0

    cdef uint64_t rough_key(self, const Hypothesis* made) noexcept nogil:
        """Where the search must prune anyway, near twins would crowd out real alternatives."""
        cdef const uint32_t* history = self.contexts.contexts[made.context].states[0].history
        return mix(mix(progress_key(made), made.end), <uint64_t>history[0] << 32 | history[1])

    cdef int recombine(self, int number, uint64_t key) except -1 nogil:
        """Stack a hypothesis, or chain it in score order to those with the same key."""
        cdef Hypothesis* made = &self.hypotheses[number]
        cdef int place = setdefault(self.recombined, key, self.stack.size())
        cdef int* link
        if <size_t>place == self.stack.size():
            self.stack.push_back(number)
            return 0
        link = &self.stack[place]
        while link[0] >= 0 and self.hypotheses[link[0]].score >= made.score:
            link = &self.hypotheses[link[0]].arc
        made.arc = link[0]
        link[0] = number
        return 0

    cdef int score_order(
        self, const Hypothesis* last, const Option* option, Score* score
    ) noexcept nogil:
        """Returns the orientation. What the last phrase says of it is left to the caller."""
        cdef int jump = option.begin - last.end, orientation, skipped
        cdef const Sentence* sentence = self.options.sentence
        cdef uint64_t gaps = ~last.covered & bits(0, option.begin - last.first_gap)
        cdef const float* swaps
        cdef float precedence = 0
        if jump >= 0:
            orientation = MONOTONE if is_covered(last, last.end, option.begin) else JUMP_RIGHT
        else:
            orientation = SWAP if is_covered(last, option.end, last.begin) else JUMP_LEFT
        add(score, <int>f.ENTER_MONOTONE + orientation, option.entering[orientation])
        while gaps:
            skipped = last.first_gap + lowest_bit(gaps)
            gaps &= gaps - 1
            if option.says and sentence.words[skipped].word == UNKNOWN:
                add(score, f.REVERSED, STRAY_COST)
            swaps = &self.swaps[skipped * REACH]
            precedence += swaps[option.end - 1 - skipped] - swaps[option.begin - 1 - skipped]
        add(score, f.PRECEDENCE, precedence)
        if option.touches or option.says:
            add(
                score, f.REVERSED,
                cost_of(sentence, self.due_after(last, option) & ~(last.said | option.says))
                - cost_of(sentence, last.due & ~last.said)
                + REVERSAL_COST * bit_count(last.said_alone & option.says_alone),
            )
        add(score, f.DISTORTION, abs(jump))
        add(score, f.JUMP_OVER_MARK, self.marks_before[option.begin] != self.marks_before[last.end])
        return orientation

    cdef int pads(
        self, Hypothesis* made, const Option* added, const OutputWord* words
    ) noexcept nogil:
        """At how many of a fragment's ends an option leaves a word that only a sentence needs."""
        cdef const Sentence* sentence = self.options.sentence
        cdef vector[uint32_t]* articles = &self.models.articles
        cdef bint opens = False
        if added.length:
            made.dangles = is_padding(self.models, sentence, &words[added.length - 1])
            opens = (
                made.length == added.length
                and self.options.neighbours.is_excerpt
                and is_padding(self.models, sentence, words)
                and not count(articles.begin(), articles.end(), words.literal)
            )
        return opens + (made.first_gap == self.size and made.dangles)

    cdef int extend(self, Hypothesis* made, int option, float* features) except -1 nogil:
        """Add an option. Any `features` are raised by those that depend on where it stands."""
        cdef const Option* added = &self.options.options[option]
        cdef const OutputWord* words = self.options.words.data() + added.first_word
        cdef Score score = Score(added.score, &self.models.weights[0], features)
        cdef const Transition* transition
        cdef uint32_t sentence_end[STREAMS]
        cdef float surplus = made.surplus
        cdef int index, orientation = self.score_order(made, added, &score)
        if made.option >= 0:
            add(
                &score, <int>f.LEAVE_MONOTONE + orientation,
                self.options.options[made.option].leaving[orientation],
            )
        for index in range(added.length):
            transition = follow(self.contexts, made.context, words[index].streams, &score)
            made.context = transition.context
            if not index and needs_host(self.models, added, words):
                add(&score, f.REVERSED, REVERSAL_COST * (transition.word_model < UNLIKELY_HOST))
        made.length += added.length
        made.due = self.due_after(made, added)
        made.said |= added.says
        made.said_alone |= added.says_alone
        made.surplus += (
            added.length - self.options.neighbours.length_ratio * (added.end - added.begin)
        )
        add(
            &score, f.LENGTH_GAP,
            (made.surplus * made.surplus - surplus * surplus) / (self.size + 2),
        )
        add(
            &score, f.LENGTH_SHORTFALL,
            (max(-made.surplus, <float>0) - max(-surplus, <float>0)) * self.shortfall_scale,
        )
        cover(&made.first_gap, &made.covered, added.begin, added.end)
        made.begin, made.end, made.option, made.arc = added.begin, added.end, option, -1
        if self.options.neighbours.is_excerpt or (
            self.options.sentence.is_fragment and self.size <= LONGEST_LABEL
        ):
            add(&score, f.REVERSED, FRAGMENT_PADDING_COST * self.pads(made, added, words))
        if made.first_gap == self.size and not self.options.neighbours.is_excerpt:
            for index in range(STREAMS):
                sentence_end[index] = 0
            made.context = follow(self.contexts, made.context, sentence_end, &score).context
        made.score += score.total
        return 0


cdef inline uint64_t progress_key(const Hypothesis* made) noexcept nogil:
    cdef uint64_t said = <uint64_t>made.said << 32 | made.said_alone
    return mix(mix(mix(0, made.covered), 2 * made.first_gap + made.dangles), said)


cdef inline uint64_t moves_key(const Hypothesis* last) noexcept nogil:
    """Where the last span began matters only to a jump back."""
    cdef uint64_t begin = last.begin if last.covered else 0
    return mix(mix(progress_key(last), last.due), begin << 32 | last.end)


cdef inline uint64_t exact_key(const Hypothesis* made) noexcept nogil:
    """Equal for hypotheses that score every continuation alike."""
    return mix(mix(progress_key(made), made.length), <uint64_t>made.option << 32 | made.context)


cdef inline uint64_t bits(int begin, int end) noexcept nogil:
    return ((<uint64_t>1 << min(end - begin, 63)) - 1) << begin


cdef inline void cover(int* first_gap, uint64_t* covered, int begin, int end) noexcept nogil:
    if begin > first_gap[0]:
        covered[0] |= bits(begin - first_gap[0], end - first_gap[0])
        return
    covered[0] >>= min(end - begin, 63)
    first_gap[0] = end
    while covered[0] & 1:
        covered[0] >>= 1
        first_gap[0] += 1


cdef inline bint is_covered(const Hypothesis* hypothesis, int begin, int end) noexcept nogil:
    begin = max(begin - hypothesis.first_gap, 0)
    end -= hypothesis.first_gap
    if end <= begin:
        return True
    return end < 64 and not ~hypothesis.covered & bits(begin, end)
