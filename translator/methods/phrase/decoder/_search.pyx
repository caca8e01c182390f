"""Beam search over a sentence's options, with one stack for each number of words covered.

A stack is filled lazily, best estimate first, so the language models see only the few extensions
that may enter it (cube pruning: Huang and Chiang 2007).
"""

from libc.math cimport INFINITY
from libcpp.algorithm cimport count, make_heap, pop_heap, push_heap, sort

from indexer.models._ngrams cimport advance, mix, sentence_start, state_key
from indexer.phrases._extraction cimport JUMP_LEFT, JUMP_RIGHT, MONOTONE, SWAP
from indexer.phrases._slots cimport value_of
from translator.methods.phrase.decoder cimport _sentence as f
from translator.methods.phrase.decoder._content cimport is_padding
from translator.methods.phrase.decoder._models cimport MARK_KIND
from translator.methods.phrase.decoder._neighbours cimport PIECE_ORDER
from translator.methods.phrase.decoder._polarity cimport (
    REVERSAL_COST, STRAY_COST, UNLIKELY_HOST, cost_of, needs_host, polarity_key,
)
from translator.methods.phrase.decoder._sentence cimport (
    UNKNOWN, InputWord, Negation, OutputWord, Sentence, Zone, bit_count, has_flag,
)

cdef enum:
    LONGEST_JUMP = 24  # with a phrase on top, it must fit the 64 bits of `covered`
    REACH = LONGEST_JUMP + 1
    LONGEST_LABEL = 3  # words of a button or a field, which is never padded

cdef float FRAGMENT_PADDING_COST = 8


cdef class Search:
    def __init__(self, Models models, Options options, int beam, int pops, int jump_limit):
        self.models = models
        self.options = options
        self.beam = beam
        self.pops = pops
        self.jump_limit = min(jump_limit, <int>LONGEST_JUMP)
        self.recombined = Slots()

    cdef int run(self) except -1 nogil:
        """Afterwards `stack` holds the complete hypotheses, best first."""
        cdef int covered
        cdef size_t index
        self.size = self.options.sentence.words.size()
        self.estimate_spans()
        self.prepare_order()
        if self.edges.size() <= <size_t>self.size:
            self.edges.resize(self.size + 1)
        for covered in range(self.size + 1):
            self.edges[covered].clear()
        self.hypotheses.assign(1, self.start())
        self.stack.assign(1, 0)
        for covered in range(self.size):
            for index in range(self.stack.size()):
                self.add_edges(self.stack[index], covered)
            self.fill_stack(covered + 1)
        return 0

    cdef Hypothesis start(self) noexcept nogil:
        cdef Hypothesis empty
        cdef int stream
        empty.score = empty.future = 0
        empty.previous = empty.option = empty.arc = -1
        empty.first_gap = empty.covered = empty.begin = empty.end = 0
        empty.piece_length = 1
        empty.surplus = empty.length = empty.dangles = 0
        empty.said = empty.said_alone = empty.due = 0
        for stream in range(STREAMS):
            empty.states[stream] = sentence_start(&self.options.neighbours.streams[stream])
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

    cdef int add_edges(self, int number, int covered) except -1 nogil:
        cdef const Hypothesis* last = &self.hypotheses[number]
        cdef float features[<int>f.FEATURE_COUNT]
        cdef const Option* options = self.options.options.data()
        cdef bint negated = not self.options.sentence.negations.empty()
        cdef int begin, end, first_gap, feature, first, run_end, limit
        cdef uint64_t after
        cdef Span span
        cdef float base, future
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
                    self.score_order(last, &options[first], features)
                    base = last.score + future
                    for feature in range(<int>f.DISTORTION, <int>f.FEATURE_COUNT):
                        base += self.models.weights[feature] * features[feature]
                    self.edges[covered + end - begin].push_back(
                        Edge(base, future, number, first, run_end - 1)
                    )
                    first = run_end
        return 0

    cdef int fill_stack(self, int covered) except -1 nogil:
        cdef vector[Edge]* edges = &self.edges[covered]
        cdef float features[<int>f.FEATURE_COUNT]
        cdef Edge* edge
        cdef Hypothesis* made
        cdef size_t index
        cdef int pops = 0, extensions = 0
        self.queue.resize(edges.size())
        for index in range(edges.size()):
            edge = &edges[0][index]
            self.queue[index].first = edge.base + self.options.options[edge.option].estimate
            self.queue[index].second = index
            extensions += edge.last_option - edge.option + 1
        make_heap(self.queue.begin(), self.queue.end())
        self.recombined.clear()
        self.stack.clear()
        while pops < self.pops and not self.queue.empty():
            pop_heap(self.queue.begin(), self.queue.end())
            edge = &edges[0][self.queue.back().second]
            self.hypotheses.push_back(
                self.extended(&self.hypotheses[edge.hypothesis], edge.option, features)
            )
            made = &self.hypotheses.back()
            made.previous = edge.hypothesis
            made.future = edge.future
            self.recombine(
                self.hypotheses.size() - 1,
                rough_key(made) if extensions > self.pops else exact_key(made),
            )
            pops += 1
            if edge.option == edge.last_option:
                self.queue.pop_back()
            else:
                edge.option += 1
                self.queue.back().first = edge.base + self.options.options[edge.option].estimate
                push_heap(self.queue.begin(), self.queue.end())
        self.queue.resize(self.stack.size())
        for index in range(self.stack.size()):
            made = &self.hypotheses[self.stack[index]]
            self.queue[index].first = -made.score - made.future
            self.queue[index].second = self.stack[index]
        sort(self.queue.begin(), self.queue.end())
        if covered < self.size:
            self.stack.resize(min(self.stack.size(), <size_t>self.beam))
        for index in range(self.stack.size()):
            self.stack[index] = self.queue[index].second
        return 0

    cdef int recombine(self, int number, uint64_t key) except -1 nogil:
        """Stack a hypothesis, or chain it in score order to those with the same key."""
        cdef Hypothesis* made = &self.hypotheses[number]
        cdef int place = self.recombined.setdefault(key, self.stack.size())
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

    cdef void score_order(
        self, const Hypothesis* last, const Option* option, float* features
    ) noexcept nogil:
        cdef int jump = option.begin - last.end, feature, orientation, skipped
        cdef const Sentence* sentence = self.options.sentence
        cdef const float* swaps
        for feature in range(<int>f.DISTORTION, <int>f.FEATURE_COUNT):
            features[feature] = 0
        if jump >= 0:
            orientation = MONOTONE if is_covered(last, last.end, option.begin) else JUMP_RIGHT
        else:
            orientation = SWAP if is_covered(last, option.end, last.begin) else JUMP_LEFT
        features[<int>f.ENTER_MONOTONE + orientation] = option.entering[orientation]
        if last.option >= 0:
            features[<int>f.LEAVE_MONOTONE + orientation] = (
                self.options.options[last.option].leaving[orientation]
            )
        for skipped in range(last.first_gap, option.begin):
            if not last.covered >> (skipped - last.first_gap) & 1:
                if option.says and sentence.words[skipped].word == UNKNOWN:
                    features[<int>f.REVERSED] += STRAY_COST
                swaps = &self.swaps[skipped * REACH]
                features[<int>f.PRECEDENCE] += (
                    swaps[option.end - 1 - skipped] - swaps[option.begin - 1 - skipped]
                )
        if option.touches or option.says:
            features[<int>f.REVERSED] += (
                cost_of(sentence, self.due_after(last, option) & ~(last.said | option.says))
                - cost_of(sentence, last.due & ~last.said)
                + REVERSAL_COST * bit_count(last.said_alone & option.says_alone)
            )
        if jump:
            features[<int>f.DISTORTION] = abs(jump)
            features[<int>f.JUMP_OVER_MARK] = (
                self.marks_before[option.begin] != self.marks_before[last.end]
            )

    cdef void score_word(
        self, Hypothesis* made, const uint32_t* streams, float* features
    ) noexcept nogil:
        cdef uint64_t hashed = mix(0, streams[0])
        cdef int stream, order = 0, number
        cdef float near
        while order <= made.piece_length:
            number = value_of(self.options.neighbours.piece_numbers, hashed)
            if number < 0:
                break
            near = self.options.neighbours.pieces[number].near
            features[<int>f.VOTES_1 + order] += self.options.neighbours.pieces[number].votes
            features[<int>f.PIECE_1 + order] += near
            features[<int>f.PIECE_VERY_NEAR] += near * near * near
            hashed = mix(hashed, made.states[0].history[order])
            order += 1
        made.piece_length = min(order, PIECE_ORDER - 1)
        for stream in range(STREAMS):
            features[<int>f.WORD_MODEL + stream] += advance(
                &self.options.neighbours.streams[stream], &made.states[stream], streams[stream]
            )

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

    cdef Hypothesis extended(
        self, const Hypothesis* last, int option, float* features
    ) noexcept nogil:
        """`last` with one more option. `features` gets those that depend on where it stands."""
        cdef const Option* added = &self.options.options[option]
        cdef const OutputWord* words = self.options.words.data() + added.first_word
        cdef Hypothesis made = last[0]
        cdef uint32_t sentence_end[STREAMS]
        cdef int index, orientation
        self.score_order(last, added, features)
        for index in range(<int>f.WORD_MODEL, <int>f.DISTORTION):
            features[index] = 0
        for index in range(added.length):
            self.score_word(&made, words[index].streams, features)
            if not index and features[<int>f.WORD_MODEL] < UNLIKELY_HOST:
                features[<int>f.REVERSED] += REVERSAL_COST * needs_host(self.models, added, words)
        made.length += added.length
        made.due = self.due_after(last, added)
        made.said |= added.says
        made.said_alone |= added.says_alone
        made.surplus += (
            added.length - self.options.neighbours.length_ratio * (added.end - added.begin)
        )
        features[<int>f.LENGTH_GAP] = (made.surplus ** 2 - last.surplus ** 2) / (self.size + 2)
        features[<int>f.LENGTH_SHORTFALL] = (
            (max(-made.surplus, <float>0) - max(-last.surplus, <float>0)) / (self.size ** 0.5)
        )
        cover(&made.first_gap, &made.covered, added.begin, added.end)
        made.begin, made.end, made.option, made.arc = added.begin, added.end, option, -1
        if self.options.neighbours.is_excerpt or (
            self.options.sentence.is_fragment and self.size <= LONGEST_LABEL
        ):
            features[<int>f.REVERSED] += FRAGMENT_PADDING_COST * self.pads(&made, added, words)
        if made.first_gap == self.size and not self.options.neighbours.is_excerpt:
            for index in range(STREAMS):
                sentence_end[index] = 0
            self.score_word(&made, sentence_end, features)
        made.score += added.score
        for index in range(<int>f.WORD_MODEL, <int>f.FEATURE_COUNT):
            made.score += self.models.weights[index] * features[index]
        return made


cdef inline uint64_t progress_key(const Hypothesis* made) noexcept nogil:
    cdef uint64_t said = <uint64_t>made.said << 32 | made.said_alone
    return mix(mix(made.covered, 2 * made.first_gap + made.dangles), said)


cdef inline uint64_t exact_key(const Hypothesis* made) noexcept nogil:
    """Equal for hypotheses that score every continuation alike."""
    cdef uint64_t key = mix(progress_key(made), made.length)
    cdef int stream, place
    key = mix(mix(key, made.option), made.piece_length)
    for stream in range(STREAMS):
        key = state_key(&made.states[stream], key)
    for place in range(made.piece_length):
        key = mix(key, made.states[0].history[place])
    return mix(key, 0)


cdef inline uint64_t rough_key(const Hypothesis* made) noexcept nogil:
    """Where the search must prune anyway, near twins would crowd out real alternatives."""
    cdef uint64_t key = mix(progress_key(made), made.end)
    return mix(mix(key, made.states[0].history[0]), made.states[0].history[1])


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
