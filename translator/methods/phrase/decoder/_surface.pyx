"""The case and spacing of a translation's words, by a vote of their stored occurrences.

Votes are smoothed from the general to the particular: the corpus, the word, the word beside its
neighbours, and the pair that the phrase came from. An occurrence counts only if its source word
was cased as this one's is, so a heading in Title Case teaches nothing about running text.
"""

cimport cython
from libc.math cimport expf, logf

from indexer.models._ngrams cimport mix
from indexer.phrases._slots cimport setdefault
from indexer.store._view cimport (
    CASE_BITS, SEPARATOR, SPACED, Range, Side, find, is_literal, pair_at, sentence_of, shape_at,
    suffix_at, token_at,
)
from translator.methods.phrase.decoder._models cimport MARK_KIND, WORD_KIND, entry_or_zero
from translator.methods.phrase.decoder._sentence cimport (
    BOUND, NOWHERE, OPERATOR, InputWord, has_flag,
)

cdef enum:
    LOWER = 0
    TITLE = 1
    UPPER = 2
    WORD_SAMPLE = 32
    PHRASE_SAMPLE = 10
    CORPUS_SAMPLE = 3000
    LONGEST_LABEL = 8  # tokens such as "1." or "(a)" before a sentence's first word

cdef double RARE_CASE = 0.02  # the chance of a case that a setting has never shown
cdef double USUAL_CASE = 0.92  # what is left for the setting's own odds, after four rare cases
cdef double NAME_PRIOR = -3.0  # log odds that a word has a case of its own: about 1 in 20
cdef double NAME_AGREES = -0.05  # log chance that a name is written in its own case
cdef double NAME_DIFFERS = -4.0  # and in another
cdef double SURE_CASE = 0.97  # past these, the neighbours are not asked, which saves time
cdef double SURE_SPACE = 0.95
cdef double EXAMPLE_VOTE = 0.3  # of the pair that a phrase came from, against 1 for all others
cdef double TWIN_VOTE = 3  # more for it if it is the input's twin, and little unless it nearly is
cdef double SOURCE_SPACING = 0.7  # the source's share in the prior for a space beside a mark
cdef double OTHER_KIND_VOTE = 0.1  # of a mark's occurrence beside another kind of token
cdef double OTHER_SPACING_VOTE = 0.2  # of an occurrence whose source was spaced otherwise


@cython.final
cdef class Surface:
    def __init__(self, Models models, brackets):
        """`brackets` holds the id of ")" in the source and in the target language."""
        self.models = models
        self.brackets[models.side], self.brackets[1 - models.side] = brackets
        self.numbers = Slots()
        self.estimate_priors()

    cdef void forget(self) noexcept nogil:
        self.numbers.clear()
        self.cached.clear()
        self.observations.clear()

    cdef void estimate_priors(self) noexcept nogil:
        cdef float seen[KINDS][KINDS]
        cdef const Segment* segment
        cdef const Side* target
        cdef Observation observation
        cdef uint32_t position, word
        cdef size_t index, step = 1 + <size_t>self.models.source_size // CORPUS_SAMPLE
        cdef int row, column, kind
        cdef float total
        for row in range(SETTINGS):
            for column in range(CASES):
                self.case_odds[row][column] = (
                    RARE_CASE + (column == (row - FIRST if row >= FIRST else LOWER))
                )
        for row in range(KINDS):
            for column in range(KINDS):
                seen[row][column] = 1
                self.space_odds[row][column] = 0.1 if column == MARK_KIND else 0.9
        for index in range(self.models.view.segments.size()):
            segment = &self.models.view.segments[index]
            target = &segment.sides[1 - self.models.side]
            position = 1
            while position < target.size:
                word = token_at(target, position)
                if word != SEPARATOR:
                    observation = self.observe(segment, position)
                    kind = kind_of(self.models, word)
                    if kind == WORD_KIND:
                        self.case_odds[observation.setting][observation.case] += 1
                    if observation.kind_before < KINDS:
                        seen[observation.kind_before][kind] += 1
                        self.space_odds[observation.kind_before][kind] += observation.spaced
                position += step
        for row in range(SETTINGS):
            total = 0
            for column in range(CASES):
                total += self.case_odds[row][column]
            for column in range(CASES):
                self.case_odds[row][column] /= total
        for row in range(KINDS):
            for column in range(KINDS):
                self.space_odds[row][column] /= seen[row][column]

    cdef int first_word(self, const Segment* segment, int side, uint32_t pair) noexcept nogil:
        cdef const Side* stored = &segment.sides[side]
        cdef Range sentence = sentence_of(stored, pair)
        cdef uint32_t place, word
        cdef int kind
        for place in range(min(sentence.end - sentence.begin, <uint32_t>LONGEST_LABEL)):
            word = token_at(stored, sentence.begin + place)
            if side == self.models.side:
                kind = entry_or_zero(self.models.source_kinds, word)
            else:
                kind = kind_of(self.models, word)
            if (
                kind == WORD_KIND
                and token_at(stored, sentence.begin + place + 1) != self.brackets[side]
            ):
                return place
        return -1

    cdef Observation observe(self, const Segment* segment, uint32_t position) noexcept nogil:
        cdef int side = self.models.side
        cdef const Side* target = &segment.sides[1 - side]
        cdef const Side* source = &segment.sides[side]
        cdef Observation observation
        position = min(position, target.size - 2)
        cdef uint32_t pair = pair_at(target, position), link = target.links[position], word
        cdef Range original = sentence_of(source, pair)
        cdef int place = position - sentence_of(target, pair).begin, first, shape = -1
        if link < min(original.end - original.begin, <uint32_t>NOWHERE):
            shape = shape_at(source, original.begin + link)
        if place < LONGEST_LABEL and place == self.first_word(segment, 1 - side, pair):
            first = self.first_word(segment, side, pair)
            observation.setting = FIRST
            if first >= 0:
                observation.setting += shape_at(source, original.begin + first) & CASE_BITS
        else:
            observation.setting = NO_SOURCE if shape < 0 else shape & CASE_BITS
            if observation.setting == TITLE and link < LONGEST_LABEL:
                if <int>link == self.first_word(segment, side, pair):
                    observation.setting = SOURCE_IS_FIRST
        observation.case = shape_at(target, position) & CASE_BITS
        if observation.case == UPPER and is_shouted(target, position):  # whatever its source did
            observation.setting = UPPER + FIRST * (observation.setting >= FIRST)
        observation.spaced = shape_at(target, position) & SPACED != 0
        observation.source_spaced = 2 if shape < 0 else shape & SPACED != 0
        word = token_at(target, <uint64_t>position - 1)
        observation.kind_before = kind_of(self.models, word) if word else KINDS
        word = token_at(target, position + 1)
        observation.kind_after = kind_of(self.models, word) if word else KINDS
        observation.spaced_after = shape_at(target, position + 1) & SPACED != 0
        return observation

    cdef const Observations* observed(
        self, const uint32_t* words, int length, int at
    ) except NULL nogil:
        """A sample of the occurrences of an n-gram's word number `at`."""
        cdef uint64_t key = mix(0, at)
        cdef const Segment* segment
        cdef const Side* target
        cdef Range ranks
        cdef Observations found = Observations(self.observations.size(), 0)
        cdef uint32_t wanted = WORD_SAMPLE if length == 1 else PHRASE_SAMPLE
        cdef uint32_t taken, size, index, rank
        cdef size_t number
        for index in range(<uint32_t>length):
            key = mix(key, words[index])
        number = setdefault(self.numbers, key, self.cached.size())
        if number < self.cached.size():
            return &self.cached[number]
        for number in range(self.models.view.segments.size()):
            segment = &self.models.view.segments[number]
            target = &segment.sides[1 - self.models.side]
            ranks = find(target, words, length)
            size = ranks.end - ranks.begin
            taken = min(size, wanted - found.count)
            for index in range(taken):
                rank = ranks.begin + (2 * <uint64_t>index + 1) * size // (2 * taken)
                self.observations.push_back(self.observe(segment, suffix_at(target, rank) + at))
            found.count += taken
            if found.count == wanted:
                break
        self.cached.push_back(found)
        return &self.cached.back()

    cdef int choose_shapes(
        self, Options options, const vector[int]& path, vector[uint8_t]& shapes
    ) except -1 nogil:
        cdef const Sentence* sentence = options.sentence
        cdef vector[const OutputWord*] words
        cdef vector[const Option*] owners
        cdef vector[int] offsets
        cdef const Option* option
        cdef const OutputWord* word
        cdef const InputWord* source
        cdef const Segment* segment
        cdef Observation example
        cdef uint32_t around[3]
        cdef uint8_t kinds[2]
        cdef int index, place, setting, source_spaced, case, spaced
        cdef int source_first = first_input_word(sentence, self.brackets[self.models.side])
        cdef bint opened = False, follows_source
        cdef float trust
        for index in range(<int>path.size()):
            option = &options.options[path[index]]
            for place in range(option.length):
                words.push_back(&options.words[option.first_word + place])
                owners.push_back(option)
                offsets.push_back(place)
        shapes.clear()
        kinds[1] = KINDS
        for index in range(<int>words.size()):
            word, option = words[index], owners[index]
            source = NULL
            if word.source != NOWHERE:
                source = &sentence.words[word.source]
            around[0] = words[index - 1].streams[0] if index else SEPARATOR
            around[1] = word.streams[0]
            around[2] = (
                words[index + 1].streams[0] if <size_t>index + 1 < words.size() else SEPARATOR
            )
            kinds[0] = kinds[1]
            kinds[1] = source.kind if word.copied else kind_of(self.models, word.streams[0])
            trust = 0
            if word.term:
                segment = &self.models.view.segments[word.term.segment]
                example = self.observe(
                    segment,
                    segment.sides[1 - self.models.side].starts[word.term.pair] + word.term_place,
                )
            elif option.has_example and not option.is_term:
                example = self.observe(
                    &self.models.view.segments[option.example.segment],
                    option.example.target_position + offsets[index],
                )
                trust = EXAMPLE_VOTE + TWIN_VOTE * option.similarity ** 4
            setting = NO_SOURCE if source == NULL else source.shape & CASE_BITS
            if setting == TITLE and word.source == source_first:
                setting = SOURCE_IS_FIRST
            if (
                not opened and kinds[1] == WORD_KIND
                and around[2] != self.brackets[1 - self.models.side]
            ):
                opened = True
                setting = FIRST
                if source_first >= 0:
                    setting += sentence.words[source_first].shape & CASE_BITS
                if options.neighbours.is_excerpt and setting == FIRST + LOWER:
                    setting = LOWER
            if word.copied:
                case = source.shape & CASE_BITS
                if setting >= FIRST and case == LOWER:
                    case = self.case_odds[setting][TITLE] > 0.5
            elif word.term:
                case = example.case
                if case == TITLE and example.setting == FIRST + TITLE and setting == LOWER:
                    case = self.choose_case(around, setting, &example, 0)  # a capitalised list
                elif case == LOWER and word.streams[0] == word.literal and (
                    not word.term.keeps_lower_case
                ):
                    case = self.choose_case(around, setting, &example, 0)
                elif setting >= FIRST and case == LOWER:
                    case = self.case_odds[setting][TITLE] > 0.5
            elif kinds[1] == MARK_KIND:
                case = LOWER
            else:
                case = self.choose_case(around, setting, &example, trust)
            if sentence.is_fragment and setting == FIRST + TITLE and case == LOWER:
                case = TITLE
            source_spaced = 2 if source == NULL else source.shape & SPACED != 0
            follows_source = index and source != NULL and words[index - 1].source + 1 == word.source
            if not index:
                spaced = False
            elif word.term and word.term_place:
                spaced = example.spaced
            elif source != NULL and source.mark == OPERATOR and word.copied:
                spaced = source_spaced
            elif follows_source and (
                has_flag(source, BOUND) or word.copied and words[index - 1].copied
            ):
                spaced = source_spaced
            else:
                spaced = self.choose_space(
                    around, kinds, source_spaced, follows_source, &example,
                    trust * (offsets[index] > 0)
                )
            shapes.push_back(case | spaced * SPACED)
        return 0

    cdef int choose_case(
        self, const uint32_t* around, int setting, const Observation* example, float trust
    ) except -1 nogil:
        cdef Observations alone = self.observed(around + 1, 1, 0)[0], found
        cdef const Observation* observation
        cdef float odds[CASES]
        cdef float own_case[CASES]
        cdef float follows_setting = 0, total = 0
        cdef uint32_t index
        cdef int case, best = LOWER, level
        # Does the word have a case of its own, as a name has, or does it follow its setting?
        for case in range(CASES):
            own_case[case] = NAME_PRIOR
        for index in range(alone.first, alone.first + alone.count):
            observation = &self.observations[index]
            if observation.setting >= FIRST and observation.case <= TITLE:
                continue
            follows_setting += logf(
                RARE_CASE + USUAL_CASE * self.case_odds[observation.setting][observation.case]
            )
            for case in range(CASES):
                own_case[case] += NAME_AGREES if case == observation.case else NAME_DIFFERS
        for case in range(CASES):
            odds[case] = self.case_odds[setting][case]
            if setting < FIRST or case != LOWER:
                odds[case] += expf(min(own_case[case] - follows_setting, <float>30))
            total += odds[case]
        for case in range(CASES):
            odds[case] /= total
        for level in range(3):
            found = alone
            if level:
                found = self.observed(around + level - 1, 2, 2 - level)[0]
            total = 1 if level == 0 else 2
            for case in range(CASES):
                odds[case] *= total
            for index in range(found.first, found.first + found.count):
                if self.observations[index].setting == setting:
                    odds[self.observations[index].case] += 1
                    total += 1
            for case in range(CASES):
                odds[case] /= total
            if odds[LOWER] > SURE_CASE:
                break
        if trust and example.setting == setting:
            odds[example.case] += trust
        for case in range(CASES):
            if odds[case] > odds[best]:
                best = case
        return best

    cdef int choose_space(
        self, const uint32_t* around, const uint8_t* kinds, int source_spaced, bint follows_source,
        const Observation* example, float trust,
    ) except -1 nogil:
        cdef float prior = self.space_odds[kinds[0]][kinds[1]], weight
        cdef float before, after, seen_before = 0.5, seen_after = 0.5, odds
        cdef Observations found = self.observed(around + 1, 1, 0)[0]
        cdef const Observation* observation
        cdef uint32_t index
        if follows_source and (kinds[0] != WORD_KIND or kinds[1] != WORD_KIND):
            prior = (1 - SOURCE_SPACING) * prior + SOURCE_SPACING * source_spaced
        before = after = 0.5 * prior
        for index in range(found.first, found.first + found.count):
            observation = &self.observations[index]
            if observation.kind_before < KINDS:
                weight = OTHER_KIND_VOTE * (kinds[1] == MARK_KIND)
                if observation.kind_before == kinds[0]:
                    weight = 1
                weight *= 1 if observation.source_spaced == source_spaced else OTHER_SPACING_VOTE
                before += weight * observation.spaced
                seen_before += weight
        found = self.observed(around, 1, 0)[0]
        for index in range(found.first, found.first + found.count):
            observation = &self.observations[index]
            if observation.kind_after < KINDS:
                weight = OTHER_KIND_VOTE * (kinds[0] == MARK_KIND)
                if observation.kind_after == kinds[1]:
                    weight = 1
                after += weight * observation.spaced_after
                seen_after += weight
        before /= seen_before
        after /= seen_after
        # A mark decides about the space beside it. Otherwise either side may ask for none.
        if (kinds[0] == MARK_KIND) != (kinds[1] == MARK_KIND):
            odds = after if kinds[0] == MARK_KIND else before
        else:
            odds = min(before, after)
        if odds > SURE_SPACE and kinds[0] == kinds[1] == WORD_KIND:
            return True
        found = self.observed(around, 2, 1)[0]
        seen_before = 1
        for index in range(found.first, found.first + found.count):
            observation = &self.observations[index]
            weight = 1 if observation.source_spaced == source_spaced else OTHER_SPACING_VOTE
            odds += weight * observation.spaced
            seen_before += weight
        if trust and example.source_spaced == source_spaced:
            return odds / seen_before + trust * example.spaced > 0.5 * (1 + trust)
        return odds / seen_before > 0.5


cdef inline int kind_of(Models models, uint32_t word) noexcept nogil:
    return entry_or_zero(models.target_kinds, word) % KINDS


cdef inline bint is_shouted(const Side* side, uint32_t position) noexcept nogil:
    """Whether a word in capitals is one of several, as in a heading. An acronym stands alone."""
    cdef uint32_t place
    cdef int capitals = 0
    for place in range(max(position, <uint32_t>2) - 2, min(position + 3, side.size)):
        capitals += shape_at(side, place) & CASE_BITS == UPPER
    return capitals >= 3


cdef int first_input_word(const Sentence* sentence, uint32_t bracket) noexcept nogil:
    cdef size_t place, size = sentence.words.size()
    for place in range(min(size, <size_t>LONGEST_LABEL)):
        if sentence.words[place].kind == WORD_KIND:
            if place + 1 == size or sentence.words[place + 1].word != bracket:
                return place
    return -1
