"""The ways to translate each span of a sentence, each with its features."""

cimport cython
from libc.math cimport logf
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcmp, memset
from libcpp.algorithm cimport count, sort

from indexer.models._lexicon cimport CONCORD, SURE
from indexer.models._ngrams cimport mix
from indexer.phrases._entries cimport Example, SourcePhrase, Translation
from indexer.phrases._extraction cimport LONGEST_SOURCE, TargetWord
from indexer.store._view cimport CASE_BITS, UNLINKED, Segment, is_literal
from translator.methods.phrase.decoder cimport _sentence as f
from translator.methods.phrase.decoder._content cimport (
    CUT_AMOUNT_COST, ESSENTIAL_COST, holds, weigh_content,
)
from translator.methods.phrase.decoder._evidence cimport Support
from translator.methods.phrase.decoder._marks cimport keep_marks
from translator.methods.phrase.decoder._models cimport MARK_KIND, WORD_KIND, entry_or_zero
from translator.methods.phrase.decoder._polarity cimport needs_host, polarity_key, weigh_polarity
from translator.methods.phrase.decoder._scoring cimport (
    score_counts, score_orientations, score_support,
)
from translator.methods.phrase.decoder._sentence cimport (
    NOWHERE, UNKNOWN, Guess, InputWord, has_flag,
)
from translator.methods.phrase.decoder._terms cimport (
    FORM_WEIGHT, TERM_COST, is_inside_term, is_term_pair, keeps_terms, lead_of, term_at,
)
from translator.methods.phrase.decoder._wishes cimport cost_of_wording, vouched_for

cdef enum:
    TERM_OPTIONS = 32  # its inflections, times the particles before them
    TITLE = 1
    RARE_NAME = 3  # occurrences, up to which a capitalised word may be copied although known
    FEWEST_DROPS = 5  # sampled occurrences without a partner, before a word may be left out

cdef float GUESS_TRUST = 0.5  # a related form shares its meaning about half of the time
cdef float BARE_TERM = 0.1  # a prior for no particle before it


@cython.final
cdef class Options:
    def __init__(self, Models models, PhraseTable table, int per_span):
        self.models = models
        self.table = table
        self.neighbours = Neighbours(models, table)
        self.evidence = Evidence(models, table, self.neighbours)
        self.per_span = per_span
        self.verdicts = Slots()

    cdef int collect(self, const Sentence* sentence) except -1 nogil:
        """Every word gets an option. One that covers a term has a wording of it."""
        cdef int size = sentence.words.size(), begin
        self.sentence = sentence
        self.verdicts.clear()
        self.options.clear()
        self.words.clear()
        self.spans.assign((size + 1) * (size + 1), Span(0, 0))
        self.furthest.assign(size, 0)
        self.find_phrases()
        self.neighbours.find(sentence, self.phrases.data())
        for begin in range(size):
            if not is_inside_term(sentence, begin):
                self.collect_from(begin)
        return 0

    cdef int collect_from(self, int begin) except -1 nogil:
        cdef const InputWord* words = self.sentence.words.data()
        cdef const Term* term = term_at(self.sentence, begin)
        cdef int size = self.sentence.words.size(), end, phrase
        cdef int last = max(min(size, begin + LONGEST_SOURCE), term.end if term else 0)
        cdef float distance = 0
        self.evidence.start_at(self.sentence, begin)
        for end in range(begin + 1, last + 1):
            distance += words[end - 1].guess_distance
            if is_inside_term(self.sentence, end):
                continue
            if end == begin + 1 and not term and has_flag(&words[begin], f.SPARE):
                self.blank_option(begin, end, 0).probability = 1
                self.keep_best(begin, end, self.per_span)
                continue
            self.leads.clear()
            if end - begin <= LONGEST_SOURCE:
                phrase = self.phrases[begin * LONGEST_SOURCE + end - begin - 1]
                if phrase >= 0:
                    self.offer_phrase(phrase, begin, end, distance)
            if term and end == term.end:
                self.offer_term(term)
                self.keep_best(begin, end, TERM_OPTIONS)
                continue
            if not term and end == begin + words[begin].parts:
                if not self.offer_negator(begin):
                    self.offer_copy(begin)
                self.offer_guesses(begin)
            self.keep_best(begin, end, self.per_span)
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
        return self.table.translate(self.phrases.data(), self.phrases.size())

    cdef int offer_phrase(self, int phrase, int begin, int end, float distance) except -1 nogil:
        """`distance` is above 0 if the phrase is only a guess at the span."""
        cdef Translation* translation
        cdef size_t number
        self.evidence.gather(phrase, begin, end)
        for number in range(self.evidence.support.size()):
            translation = self.evidence.translation(number)
            # A rare word mostly lacks a link by mistake, and readers miss it more than BLEU does.
            if not translation.length and (distance > 0 or translation.count < FEWEST_DROPS):
                continue
            if translation.count == 1 and is_term_pair(
                self.sentence, translation.example.segment, translation.example.pair
            ):
                continue
            if has_needed_numbers(self.sentence, translation, begin):
                self.offer_translation(number, begin, end, distance)
        return 0

    cdef int offer_translation(
        self, size_t number, int begin, int end, float distance
    ) except -1 nogil:
        cdef const SourcePhrase* phrase = self.evidence.phrase
        cdef Translation* translation = self.evidence.translation(number)
        cdef const TargetWord* word = self.evidence.words_of(number)
        cdef const Support* support = &self.evidence.support[number]
        cdef Option* option = self.blank_option(begin, end, translation.length)
        cdef float share = translation.count / max(phrase.extracts, translation.count)
        cdef OutputWord output
        cdef OutputWord* words
        cdef Translation vouched
        cdef int place, marks = 0
        option.has_example = True
        option.example = support.example if support.similarity > 0 else translation.example
        option.similarity = support.similarity
        score_counts(self.models, phrase, translation, option)
        score_support(support, &self.evidence.total, share, option)
        score_orientations(self.models, phrase, translation, option)
        if phrase.length == end - begin:
            for place in range(begin, end):
                marks += self.sentence.words[place].kind == MARK_KIND
                option.features[<int>f.SPLIT] += self.sentence.words[place].parts != 1
        for place in range(translation.length):
            marks -= entry_or_zero(self.models.target_kinds, word.word) == MARK_KIND
            if word.link == UNLINKED:
                output = self.models.output_word(word.word, word.literal, NOWHERE)
                option.features[<int>f.INSERTED] += 1
            else:
                output = self.models.output_word(word.word, word.literal, begin + word.link)
                if not word.literal:
                    output.literal = self.sentence.words[output.source].copy
                    output.copied = True
            self.candidate_words.push_back(output)
            word += 1
        option.features[<int>f.MARK_MISMATCH] = abs(marks)
        option.features[<int>f.GUESSED] = distance > 0
        option.features[<int>f.GUESS_DISTANCE] = distance
        words = self.candidate_words.data() + option.first_word
        if translation.fluency == 0:
            translation.fluency = self.models.fluency(words, option.length)
        option.estimate = translation.fluency
        if not keeps_names(self.sentence, option, words) or not keep_marks(
            self.models, self.sentence.words.data(), option, words
        ):
            self.candidates.pop_back()
            return 0
        if not self.sentence.terms.empty():
            self.note_lead(lead_of(self.models, option, words))
            if not keeps_terms(self.models, self.sentence, translation, option, words):
                self.candidates.pop_back()
                return 0
        if translation.favoured:
            vouched = vouched_for(self.sentence, translation, option, words)
            translation = &vouched
        weigh_content(self.models, self.sentence, translation, option, words, self.verdicts)
        option.features[<int>f.UNFAITHFUL] += cost_of_wording(
            self.models, self.sentence, option, words
        )
        weigh_polarity(self.models, self.sentence, option, words)
        option.probability *= GUESS_TRUST if distance else 1
        return 0

    cdef int offer_guesses(self, int position) except -1 nogil:
        cdef int end = position + self.sentence.words[position].parts, phrase
        cdef const Guess* guess
        cdef size_t index
        for index in range(self.sentence.guesses.size()):
            guess = &self.sentence.guesses[index]
            phrase = self.table.extend(-1, guess.word) if guess.position == position else -1
            if phrase >= 0:
                self.table.translate(&phrase, 1)
                self.offer_phrase(phrase, position, end, guess.distance)
        return 0

    cdef int offer_copy(self, int position) except -1 nogil:
        """Offer the word itself, unless it is an ordinary word with translations of its own."""
        cdef const InputWord* word = &self.sentence.words[position]
        cdef bint known = not (word.guess_distance or word.parts != 1 or self.candidates.empty())
        cdef bint name = word.shape & CASE_BITS > (TITLE if position == 0 else 0)
        cdef Option* option
        cdef size_t index
        cdef bint faithful = False
        # A rare word's doubtful translation is mostly a wrong link. Another's beats a copy.
        cdef bint rare = (
            self.models.lexicon.total(self.models.side, word.word) < self.models.lexicon.rare
        )
        cdef float cost
        if known:
            for index in range(self.candidates.size()):
                option = &self.candidates[index]
                cost = option.features[<int>f.UNFAITHFUL]
                if not option.touches & ~option.says:
                    if cost == 0 or (not rare and option.length > 0 and cost < ESSENTIAL_COST):
                        faithful = True
                if option.length == 1:
                    if self.candidate_words[option.first_word].literal == word.copy:
                        return 0
            if (
                word.kind == WORD_KIND
                and faithful
                and not has_flag(word, f.VERBATIM)
                and (not name or self.evidence.phrase.occurrences > RARE_NAME)
            ):
                return 0
        option = self.blank_option(position, position + word.parts, 1)
        if word.mark or has_flag(word, f.VERBATIM):
            option.probability = 1
        elif word.kind == WORD_KIND:
            option.features[<int>f.COPIED] = 1
            option.features[<int>f.COPIED_NAME] = name
            option.features[<int>f.COPIED_KNOWN] = word.copy < UNKNOWN
        elif known and word.kind == MARK_KIND:
            option.features[<int>f.COPIED] = 1
        else:
            option.probability = 1
        self.candidate_words.push_back(
            self.models.output_word(
                word.kind if is_literal(word.kind) else word.copy, word.copy, position
            )
        )
        self.candidate_words.back().copied = not word.mark or has_flag(word, f.VERBATIM)
        option.touches = word.negation
        option.says = 0 if faithful else word.negation  # untranslated, but in plain sight
        option.estimate = self.models.fluency(&self.candidate_words.back(), 1)
        return 0

    cdef int offer_negator(self, int position) except -1 nogil:
        """The last resort for a negator that was only ever translated together with its verb.

        Returns whether it was needed.
        """
        cdef const InputWord* word = &self.sentence.words[position]
        cdef uint32_t negator = self.models.plain_negator
        cdef Option* option
        cdef size_t index
        if not (word.negation and negator and word.parts == 1 and not word.guess_distance):
            return 0
        if entry_or_zero(self.models.source_negation, word.word) % CONCORD != SURE:
            return 0
        for index in range(self.candidates.size()):
            option = &self.candidates[index]
            if option.says and option.has_example:
                if not needs_host(self.models, option, &self.candidate_words[option.first_word]):
                    return 0
        option = self.blank_option(position, position + 1, 1)
        option.features[<int>f.COPIED] = 1  # as costly, and as unsure
        option.touches = option.says = option.says_alone = word.negation
        option.lost = (  # it may say more, as "nobody" does
            self.models.lexicon.total(self.models.side, word.word) < self.models.lexicon.rare
        )
        self.candidate_words.push_back(self.models.output_word(negator, negator, position))
        option.estimate = self.models.fluency(&self.candidate_words.back(), 1)
        return 1

    cdef int note_lead(self, Lead lead) except -1 nogil:
        cdef size_t index
        for index in range(self.leads.size()):
            if self.leads[index].length == lead.length and (
                not memcmp(self.leads[index].words, lead.words, lead.length * sizeof(uint32_t))
            ):
                self.leads[index].probability += lead.probability
                return 0
        self.leads.push_back(lead)
        return 0

    cdef int offer_term(self, const Term* term) except -1 nogil:
        """Each wording, alone and after the particles that the corpus's own wordings have."""
        cdef Lead bare
        cdef size_t lead, wording
        cdef float total = 0
        bare.length, bare.probability = 0, BARE_TERM
        self.note_lead(bare)
        for lead in range(self.leads.size()):
            total += self.leads[lead].probability
        for lead in range(self.leads.size()):
            self.leads[lead].probability /= total
            for wording in range(term.wordings.size()):
                if term.wordings[wording].likelihood > 0:
                    self.offer_wording(term, &term.wordings[wording], &self.leads[lead])
        return 0

    cdef int offer_wording(
        self, const Term* term, const Wording* wording, const Lead* lead
    ) except -1 nogil:
        cdef int size = wording.words.size(), place
        cdef Option* option = self.blank_option(term.begin, term.end, lead.length + size)
        cdef const Segment* segment = &self.models.view.segments[term.segment]
        cdef OutputWord output
        cdef uint32_t word, kind
        cdef const OutputWord* words
        option.probability = option.similarity = 1
        option.has_example = option.is_term = True
        option.example = Example(
            term.segment, term.pair, segment.sides[1 - self.models.side].starts[term.pair]
        )
        option.features[<int>f.FORWARD] = (
            FORM_WEIGHT * logf(wording.likelihood) + logf(lead.probability) - TERM_COST
        )
        for place in range(lead.length):
            word = lead.words[place]
            self.candidate_words.push_back(self.models.output_word(word, word, NOWHERE))
        for place in range(size):
            word = wording.stand_ins[place]
            kind = entry_or_zero(self.models.target_kinds, word)
            output = self.models.output_word(
                kind if is_literal(kind) else word,
                wording.words[place],
                min(term.begin + place, term.end - 1),
            )
            output.term, output.term_place = term, min(place, NOWHERE)
            self.candidate_words.push_back(output)
        words = self.candidate_words.data() + option.first_word
        option.estimate = self.models.fluency(words, option.length)
        weigh_polarity(self.models, self.sentence, option, words)
        option.says |= option.touches
        return 0

    cdef Option* blank_option(self, int begin, int end, int length) except NULL nogil:
        self.candidates.resize(self.candidates.size() + 1)
        cdef Option* option = &self.candidates.back()
        memset(option, 0, sizeof(Option))
        option.begin, option.end, option.length = begin, end, length
        option.first_word = self.candidate_words.size()
        option.features[<int>f.PHRASES] = 1
        option.features[<int>f.WORDS] = length
        if has_flag(&self.sentence.words[begin], f.GLUED):
            option.features[<int>f.UNFAITHFUL] = CUT_AMOUNT_COST
        option.entering = self.models.log_orientations
        option.leaving = self.models.log_orientations
        return option

    cdef int keep_best(self, int begin, int end, int most) except -1 nogil:
        """Move the best candidates to the span's options: for each polarity a run, best first."""
        cdef size_t index, first = self.options.size()
        cdef uint64_t polarity
        cdef Option* option
        cdef int feature, place, kept
        self.ranking.resize(self.candidates.size())
        for index in range(self.candidates.size()):
            option = &self.candidates[index]
            for feature in range(<int>f.WORD_MODEL):
                option.score += self.models.weights[feature] * option.features[feature]
            option.estimate += option.score + self.neighbours.estimate_pieces(
                self.candidate_words.data() + option.first_word, option.length
            )
            self.ranking[index].first = -option.estimate
            self.ranking[index].second = index
        sort(self.ranking.begin(), self.ranking.end())
        self.polarities.clear()
        for index in range(self.ranking.size()):
            polarity = polarity_key(&self.candidates[self.ranking[index].second])
            if not count(self.polarities.begin(), self.polarities.end(), polarity):
                self.polarities.push_back(polarity)
        for polarity in self.polarities:
            kept = 0
            for index in range(self.ranking.size()):
                option = &self.candidates[self.ranking[index].second]
                if kept < most and polarity_key(option) == polarity:
                    kept += 1
                    self.options.push_back(option[0])
                    self.options.back().first_word = self.words.size()
                    for place in range(option.length):
                        self.words.push_back(self.candidate_words[option.first_word + place])
        if self.options.size() > first:
            self.spans[begin * (self.sentence.words.size() + 1) + end] = Span(
                first, self.options.size() - first
            )
            self.furthest[begin] = end
        self.candidates.clear()
        self.candidate_words.clear()
        return 0


cdef bint keeps_names(
    const Sentence* sentence, const Option* option, const OutputWord* words
) noexcept nogil:
    cdef const InputWord* word
    cdef int place
    for place in range(option.begin, option.end):
        word = &sentence.words[place]
        if has_flag(word, f.VERBATIM) and not word.mark:
            if word.kind == MARK_KIND or not holds(option, words, word.copy):
                return False
    return True


cdef bint has_needed_numbers(
    const Sentence* sentence, const Translation* translation, int begin
) noexcept nogil:
    """A translation that spells a number out serves for that number alone."""
    cdef uint64_t needed = 0
    cdef int place
    if translation.needed_places:
        for place in range(LONGEST_SOURCE):
            if translation.needed_places >> place & 1:
                needed = mix(needed, sentence.words[begin + place].literal)
    return needed == translation.needed
