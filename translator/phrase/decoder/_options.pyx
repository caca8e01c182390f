"""The ways to translate each span of a sentence, each with its features."""

from libc.math cimport expf, logf
from libc.string cimport memset
from libcpp.algorithm cimport sort

from indexer.models._ngrams cimport State, advance, mix, no_context
from indexer.phrases._extraction cimport LONGEST_SOURCE, ORIENTATIONS, extract
from indexer.phrases._table cimport Sample, count_in, untallied
from indexer.store._view cimport CASE_BITS, CODE, NUMBER, SEPARATOR, UNLINKED, is_literal
from translator.phrase.decoder cimport _sentence as f
from translator.phrase.decoder._models cimport MARK_KIND, WORD_KIND, entry_or_zero
from translator.phrase.decoder._neighbours cimport Neighbour
from translator.phrase.decoder._sentence cimport NOWHERE, UNKNOWN, Guess, InputWord


cdef class Options:
    def __init__(self, Models models, PhraseTable table, int per_span):
        self.models = models
        self.table = table
        self.neighbours = Neighbours(models, table)
        self.per_span = per_span
        self.triggers = Slots()

    cdef int collect(self, const Sentence* sentence) except -1 nogil:
        cdef int size = sentence.words.size(), begin = 0, end, phrase, limit
        cdef size_t term = 0
        cdef float distance
        self.sentence = sentence
        self.options.clear()
        self.words.clear()
        self.triggers.clear()
        self.spans.assign((size + 1) * (size + 1), Span(0, 0))
        self.furthest.assign(size, 0)
        self.find_phrases()
        self.neighbours.find(sentence, self.phrases.data())
        while begin < size:
            limit = sentence.terms[term].begin if term < sentence.terms.size() else size
            if begin == limit:
                self.draft_term(&sentence.terms[term])
                self.keep_best(begin, sentence.terms[term].end)
                begin = sentence.terms[term].end
                term += 1
                continue
            self.find_agreements(begin)
            distance = 0
            for end in range(begin + 1, min(limit, begin + LONGEST_SOURCE) + 1):
                phrase = self.phrases[begin * LONGEST_SOURCE + end - begin - 1]
                distance += sentence.words[end - 1].guess_distance
                if phrase >= 0:
                    self.draft_phrase(phrase, begin, end, distance)
                if end == begin + sentence.words[begin].parts:
                    self.draft_single_word(begin)
                self.keep_best(begin, end)
            begin += 1
        return 0

    cdef int find_phrases(self) except -1 nogil:
        cdef int size = self.sentence.words.size(), begin, length, phrase
        self.phrases.assign(size * LONGEST_SOURCE, -1)
        for begin in range(size):
            phrase = -1
            for length in range(min(<int>LONGEST_SOURCE, size - begin)):
                phrase = self.table.extend(phrase, self.sentence.words[begin + length].word)
                if phrase < 0:
                    break
                self.phrases[begin * LONGEST_SOURCE + length] = phrase
        return 0

    cdef int find_agreements(self, int begin) except -1 nogil:
        """In each neighbour, the longest run of the input from `begin`, the nearest on a tie."""
        cdef int size = self.sentence.words.size(), number, position, length, stored
        cdef const uint32_t* words
        cdef Agreement best
        self.agreements.clear()
        for number in range(<int>self.neighbours.nearest.size()):
            words = self.neighbours.words.data() + self.neighbours.nearest[number].first_word
            stored = self.neighbours.nearest[number].linked.source_length
            best = Agreement(number, 0, 0)
            for position in range(stored):
                length = 0
                while (
                    begin + length < size
                    and position + length < stored
                    and words[position + length] == self.sentence.words[begin + length].word
                ):
                    length += 1
                if length > best.length or (
                    length == best.length and abs(position - begin) < abs(best.position - begin)
                ):
                    best = Agreement(number, position, length)
            if best.length:
                self.agreements.push_back(best)
        return 0

    cdef int draft_phrase(self, int number, int begin, int end, float distance) except -1 nogil:
        """`distance` is above 0 if the phrase is only a guess at the span."""
        cdef const SourcePhrase* phrase
        cdef const TargetWord* words
        cdef Evidence none
        cdef size_t index, drafted = self.drafts.size()
        self.table.translate(number)
        phrase = &self.table.phrases[number]
        self.translations.assign(
            self.table.translations.begin() + phrase.first_translation,
            self.table.translations.begin() + phrase.first_translation + phrase.translation_count,
        )
        memset(&none, 0, sizeof(none))
        self.totals = none
        self.evidence.assign(phrase.translation_count, none)
        self.fresh.clear()
        self.weigh_samples(phrase, begin, end)
        if phrase.words[0] == self.sentence.words[begin].word and phrase.length == end - begin:
            self.weigh_neighbours(phrase)
        for index in range(self.translations.size()):
            if index < phrase.translation_count:
                words = self.table.words.data() + self.translations[index].first_word
            else:
                words = self.fresh[index - phrase.translation_count].words
            if has_needed_numbers(self.sentence, &self.translations[index], begin):
                self.draft_translation(phrase, index, words, begin, end)
        if distance:
            for index in range(drafted, self.drafts.size()):
                self.drafts[index].features[<int>f.GUESSED] = 1
                self.drafts[index].features[<int>f.GUESS_DISTANCE] = distance
                self.drafts[index].features[<int>f.GUESS_BESIDE_KNOWN] = (
                    end == begin + 1 and self.sentence.words[begin].guess_distance == 0
                )
        return 0

    cdef void weigh_samples(self, const SourcePhrase* phrase, int begin, int end) noexcept nogil:
        cdef uint32_t before = self.sentence.words[begin - 1].word if begin else SEPARATOR
        cdef uint32_t after = SEPARATOR
        cdef const Sample* sample
        cdef Evidence* evidence
        cdef size_t index
        cdef float classes, topic
        if <size_t>end < self.sentence.words.size():
            after = self.sentence.words[end].word
        cdef uint8_t class_before = entry_or_zero(self.models.source_classes, before)
        cdef uint8_t class_after = entry_or_zero(self.models.source_classes, after)
        for index in range(phrase.first_sample, phrase.first_sample + phrase.sample_count):
            sample = &self.table.samples[index]
            classes = (
                (entry_or_zero(self.models.source_classes, sample.before) == class_before)
                + (entry_or_zero(self.models.source_classes, sample.after) == class_after)
            )
            classes *= classes
            topic = self.neighbours.overlap(sample.pair)
            topic *= topic * self.models.knobs[0]
            self.totals.before += sample.before == before
            self.totals.after += sample.after == after
            self.totals.classes += classes
            self.totals.topic += topic
            if sample.translation < phrase.translation_count:
                evidence = &self.evidence[sample.translation]
                evidence.before += sample.before == before
                evidence.after += sample.after == after
                evidence.classes += classes
                evidence.topic += topic

    cdef int weigh_neighbours(self, const SourcePhrase* phrase) except -1 nogil:
        """Count how the neighbours translate the phrase, adding what the sample missed."""
        cdef const Agreement* agreement
        cdef const Neighbour* neighbour
        cdef const Extract* found
        cdef Evidence none
        cdef size_t index, variant, number
        cdef float weight
        memset(&none, 0, sizeof(none))
        for index in range(self.agreements.size()):
            agreement = &self.agreements[index]
            if agreement.length < phrase.length:
                continue
            neighbour = &self.neighbours.nearest[agreement.neighbour]
            extract(
                &self.models.view.segments[neighbour.segment], self.models.side, &neighbour.linked,
                agreement.position, agreement.position + phrase.length, False, self.extracts,
            )
            weight = expf(self.models.knobs[1] * (neighbour.similarity - self.models.knobs[2]))
            for variant in range(self.extracts.size()):
                found = &self.extracts[variant]
                self.totals.neighbours += weight
                number = 0
                while number < self.translations.size() and self.translations[number].key != found.key:
                    number += 1
                if number == self.translations.size():
                    if neighbour.similarity < self.models.knobs[3]:
                        continue
                    self.fresh.push_back(found[0])
                    self.evidence.push_back(none)
                    self.translations.push_back(untallied(found, neighbour.segment, neighbour.pair))
                    count_in(&self.translations[number], found)
                    self.table.describe(phrase, found.words, &self.translations[number])
                self.evidence[number].neighbours += weight
                if neighbour.similarity > self.evidence[number].similarity:
                    self.evidence[number].similarity = neighbour.similarity
                    self.evidence[number].example = Example(
                        neighbour.segment, neighbour.pair, found.target_position
                    )
        return 0

    cdef int draft_translation(
        self, const SourcePhrase* phrase, size_t index, const TargetWord* words, int begin, int end
    ) except -1 nogil:
        cdef const Translation* translation = &self.translations[index]
        cdef const Evidence* evidence = &self.evidence[index]
        cdef Option* option = self.blank_draft(begin, end, translation.length)
        cdef float* features = option.features
        cdef float count = translation.count, discounted = count - self.models.knobs[4]
        cdef float share = count / max(phrase.extracts, count), near = evidence.similarity ** 2
        cdef float scale = phrase.occurrences / max(phrase.sampled, <float>1), prior
        cdef int place, marks = 0
        cdef OutputWord output
        option.has_example = True
        option.example = evidence.example if evidence.similarity > 0 else translation.example
        option.similarity = evidence.similarity
        option.probability = count / max(phrase.translated + 1, count)
        features[<int>f.FORWARD] = logf(discounted / max(phrase.extracts, count))
        features[<int>f.SOURCE_LENGTH_FORWARD] = (phrase.length > 1) * features[<int>f.FORWARD]
        if translation.length:
            features[<int>f.BACKWARD] = logf(
                min(<float>1, discounted * scale / max(translation.target_count, count))
            )
        else:
            features[<int>f.DELETED] = 1
            features[<int>f.DELETED_RARITY] = 0.1 * logf(self.models.source_size / phrase.occurrences)
        features[<int>f.LEXICAL_FORWARD] = translation.lexical_forward
        features[<int>f.LEXICAL_BACKWARD] = translation.lexical_backward
        features[<int>f.LOG_COUNT] = logf(count)
        features[<int>f.RARE_PAIR] = 1 / count
        features[<int>f.RARE_SOURCE] = 1 / max(phrase.translated, <float>1)
        features[<int>f.CONSISTENCY] = logf((phrase.translated + 0.5) / (phrase.sampled + 0.5)) - 2 * phrase.lenient
        features[<int>f.LOOSE] = translation.loose
        features[<int>f.UNEXPLAINED_SOURCE] = translation.unexplained_source
        features[<int>f.UNEXPLAINED_TARGET] = translation.unexplained_target
        features[<int>f.CONTEXT_BEFORE] = lift(evidence.before, self.totals.before, share, self.models.knobs[5])
        features[<int>f.CONTEXT_AFTER] = lift(evidence.after, self.totals.after, share, self.models.knobs[5])
        features[<int>f.CLASS_CONTEXT] = lift(evidence.classes, self.totals.classes, share, self.models.knobs[6])
        features[<int>f.TOPIC] = lift(evidence.topic, self.totals.topic, share, 1)
        features[<int>f.NEIGHBOUR_SHARE] = lift(evidence.neighbours, self.totals.neighbours, share, 1)
        features[<int>f.NEIGHBOUR_NEAR] = phrase.length * near
        features[<int>f.NEIGHBOUR_VERY_NEAR] = phrase.length * near * near * near
        for place in range(<int>ORIENTATIONS):
            prior = smoothed(phrase.entering, place, phrase.translated, self.models.orientations[place], self.models.knobs[7])
            option.entering[place] = logf(smoothed(translation.entering, place, count, prior, self.models.knobs[8]))
            prior = smoothed(phrase.leaving, place, phrase.translated, self.models.orientations[place], self.models.knobs[7])
            option.leaving[place] = logf(smoothed(translation.leaving, place, count, prior, self.models.knobs[8]))
        for place in range(phrase.length):
            marks += self.sentence.words[begin + place].kind == MARK_KIND
            features[<int>f.SPLIT] += phrase.length == end - begin and self.sentence.words[begin + place].parts != 1
        for place in range(translation.length):
            marks -= entry_or_zero(self.models.target_kinds, words[place].word) == MARK_KIND
            if words[place].link == UNLINKED:
                output = self.models.output_word(words[place].word, words[place].literal, 0, NOWHERE)
            else:
                output = self.models.output_word(
                    words[place].word, words[place].literal, phrase.words[words[place].link],
                    begin + words[place].link,
                )
                if not words[place].literal:
                    output.literal = self.sentence.words[output.source].copy
                    output.copied = True
            features[<int>f.TRIGGER] += self.trigger(words[place].word)
            self.draft_words.push_back(output)
        features[<int>f.MARK_MISMATCH] = abs(marks)
        return 0

    cdef float trigger(self, uint32_t word) except? -1 nogil:
        cdef int found = self.triggers.get(mix(0, word))
        cdef size_t index
        cdef float total = 0
        if found < 0:
            if self.models.weights[<int>f.TRIGGER] == 0:
                return 0
            for index in range(self.sentence.words.size()):
                total += self.models.lexicon.links(self.models.side, self.sentence.words[index].word, word) / (
                    1 + self.models.lexicon.total(self.models.side, self.sentence.words[index].word))
            found = self.triggers.setdefault(mix(0, word), <int>(1000 * (10 + logf(total + 0.005))))
        return found / 1000.0 - 10

    cdef int draft_single_word(self, int position) except -1 nogil:
        """Add the translations of related forms, and the word itself where that may be right."""
        cdef const InputWord* word = &self.sentence.words[position]
        cdef const Guess* guess
        cdef Option* option
        cdef OutputWord output
        cdef size_t index
        cdef int phrase
        cdef bint known = word.guess_distance == 0 and word.parts == 1 and not self.drafts.empty()
        cdef bint name = word.shape & CASE_BITS and (position > 0 or word.shape & CASE_BITS > 1)
        for index in range(self.sentence.guesses.size()):
            guess = &self.sentence.guesses[index]
            phrase = self.table.extend(-1, guess.word) if guess.position == position else -1
            if phrase >= 0:
                self.draft_phrase(phrase, position, position + word.parts, guess.distance)
        if known:
            for index in range(self.drafts.size()):
                option = &self.drafts[index]
                if option.length == 1 and self.draft_words[option.first_word].literal == word.copy:
                    return 0
            phrase = self.phrases[position * LONGEST_SOURCE]
            if word.kind == WORD_KIND and (not name or self.table.phrases[phrase].occurrences > 3):
                return 0
        option = self.blank_draft(position, position + word.parts, 1)
        if word.kind == WORD_KIND:
            option.features[<int>f.COPIED] = 1
            option.features[<int>f.COPIED_NAME] = name
            option.features[<int>f.COPIED_KNOWN] = word.copy < UNKNOWN
        elif known and word.kind == MARK_KIND:
            option.features[<int>f.COPIED] = 1
        else:
            option.probability = 1
        output = self.models.output_word(
            word.kind if is_literal(word.kind) else word.copy, word.copy, word.word, position
        )
        output.copied = True
        self.draft_words.push_back(output)
        return 0

    cdef int draft_term(self, const Term* term) except -1 nogil:
        cdef Option* option = self.blank_draft(term.begin, term.end, term.words.size())
        cdef size_t index, segment = 0
        cdef uint32_t word, kind
        while (
            segment + 1 < self.models.view.segments.size()
            and self.models.view.segments[segment + 1].first_pair <= term.pair
        ):
            segment += 1
        option.probability = option.similarity = 1
        option.has_example = True
        option.example.segment = segment
        option.example.pair = term.pair - self.models.view.segments[segment].first_pair
        option.example.target_position = (
            self.models.view.segments[segment].sides[1 - self.models.side].starts[option.example.pair]
        )
        for index in range(term.words.size()):
            word = term.words[index]
            kind = entry_or_zero(self.models.target_kinds, word)
            self.draft_words.push_back(
                self.models.output_word(
                    kind if is_literal(kind) else word, word, self.sentence.words[term.begin].word,
                    min(term.begin + <int>index, term.end - 1),
                )
            )
        return 0

    cdef Option* blank_draft(self, int begin, int end, int length) except NULL nogil:
        self.drafts.resize(self.drafts.size() + 1)
        cdef Option* option = &self.drafts.back()
        cdef int place
        memset(option, 0, sizeof(Option))
        option.begin, option.end, option.length = begin, end, length
        option.first_word = self.draft_words.size()
        option.features[<int>f.PHRASES] = 1
        option.features[<int>f.WORDS] = length
        option.features[<int>f.WORD_ENTROPY] = length * self.models.entropy
        for place in range(<int>ORIENTATIONS):
            option.entering[place] = option.leaving[place] = logf(self.models.orientations[place])
        return option

    cdef int keep_best(self, int begin, int end) except -1 nogil:
        """Move the best drafts to the span's options, best first."""
        cdef const float* weights = self.models.weights
        cdef Option* option
        cdef State state
        cdef size_t index, kept = min(self.drafts.size(), <size_t>self.per_span)
        cdef int feature, stream, place
        if not kept:
            return 0
        self.ranking.resize(self.drafts.size())
        for index in range(self.drafts.size()):
            option = &self.drafts[index]
            for feature in range(<int>f.WORD_MODEL):
                option.score += weights[feature] * option.features[feature]
            option.estimate = option.score
            for stream in range(self.models.stream_count):
                if weights[<int>f.WORD_MODEL + stream] == 0:
                    continue
                state = no_context()
                for place in range(option.length):
                    option.estimate += weights[<int>f.WORD_MODEL + stream] * advance(
                        &self.models.streams[stream], &state,
                        self.draft_words[option.first_word + place].streams[stream],
                    )
            option.estimate += piece_estimate(self.neighbours, weights, self.draft_words.data() + option.first_word, option.length)
            self.ranking[index].first = -option.estimate
            self.ranking[index].second = index
        sort(self.ranking.begin(), self.ranking.end())
        self.spans[begin * (self.sentence.words.size() + 1) + end] = Span(self.options.size(), kept)
        self.furthest[begin] = end
        for index in range(kept):
            option = &self.drafts[self.ranking[index].second]
            self.options.push_back(option[0])
            self.options.back().first_word = self.words.size()
            for place in range(option.length):
                self.words.push_back(self.draft_words[option.first_word + place])
        self.drafts.clear()
        self.draft_words.clear()
        return 0


cdef float piece_estimate(Neighbours neighbours, const float* weights, const OutputWord* words, int length) noexcept nogil:
    cdef int place, order, number
    cdef uint64_t hashed
    cdef float total = 0, near
    for place in range(length):
        hashed = 0
        for order in range(min(place + 1, 4)):
            hashed = mix(hashed, words[place - order].streams[0])
            number = neighbours.piece_numbers.get(hashed)
            if number < 0:
                break
            near = neighbours.piece_similarities[number] ** 2
            total += weights[<int>f.PIECE_1 + order] * near + weights[<int>f.PIECE_VERY_NEAR] * near * near * near
    return total


cdef inline float lift(float count, float total, float share, float trust) noexcept nogil:
    """The log of how much likelier a translation is in some of the samples than in all."""
    if total == 0:
        return 0
    return logf((count / share + trust) / (total + trust))


cdef inline float smoothed(const float* counts, int place, float total, float prior, float trust) noexcept nogil:
    return (counts[place] + trust * prior) / (total + trust)


cdef bint has_needed_numbers(const Sentence* sentence, const Translation* translation, int begin) noexcept nogil:
    cdef uint64_t needed = 0
    cdef int place
    if translation.needed_places:
        for place in range(LONGEST_SOURCE):
            if translation.needed_places >> place & 1:
                needed = mix(needed, sentence.words[begin + place].literal)
    return needed == translation.needed
