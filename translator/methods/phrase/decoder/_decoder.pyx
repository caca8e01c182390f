"""One thread's decoder: takes sentences from Python, and runs the stages without the GIL."""

from libc.math cimport INFINITY, expf
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from indexer.phrases._shapes cimport number_shape
from indexer.phrases._table cimport PhraseTable
from indexer.store._view cimport NUMBER, CorpusView
from translator.methods.phrase.decoder._content cimport forgive_lost
from translator.methods.phrase.decoder._models cimport Models
from translator.methods.phrase.decoder._options cimport Options
from translator.methods.phrase.decoder._paths cimport best_paths, shared_bigrams
from translator.methods.phrase.decoder._polarity cimport loss_cost
from translator.methods.phrase.decoder._search cimport Hypothesis, Search
from translator.methods.phrase.decoder._sentence cimport (
    FEATURE_COUNT, GUESSED, LONGEST_SENTENCE, MOST_NEGATIONS, NOWHERE, SPLIT, WORD_MODEL,
    Guess, Habit, InputWord, Negation, Option, OutputWord, Sentence, Term, Wording, Zone,
)
from translator.methods.phrase.decoder._surface cimport Surface

import numpy as np

from translator.methods.phrase.paths import Outlook, Path, Step

cdef enum:
    SURVEYED = 5  # paths whose agreement tells how sure the best is

cdef object new_tuple = getattr(tuple, "__new__")  # a named one without its slow keywords
cdef float RIVAL_SHARPNESS = 0.5  # a factor on their scores, when they are turned into votes


cdef struct Result:
    float score
    vector[Option] options
    vector[OutputWord] words
    vector[uint8_t] shapes


cdef struct Survey:  # the fields of an `Outlook`
    float similarity
    float agreement
    float margin
    bint is_excerpt
    float features[<int>FEATURE_COUNT]


cdef class Decoder:
    cdef Models models
    cdef PhraseTable table
    cdef Options options
    cdef Search search
    cdef Surface surface
    cdef vector[vector[int]] paths
    cdef size_t cache_bytes

    def __init__(self, Models models, limits, brackets, cache_bytes):
        self.cache_bytes = cache_bytes
        self.models = models
        self.table = PhraseTable(
            models.snapshot, models.lexicon, models.side, limits.sample, limits.translations,
            models.favoured,
        )
        self.options = Options(models, self.table, limits.options)
        self.search = Search(models, self.options, limits.beam, limits.pops, limits.jump)
        self.surface = Surface(models, brackets)

    def decode(self, sentences, size_t count):
        """For each sentence: its outlook, and up to `count` paths."""
        cdef vector[Sentence] parsed = parse(sentences, self.models.view)
        cdef vector[vector[Result]] results = vector[vector[Result]](parsed.size())
        cdef vector[Survey] surveys = vector[Survey](parsed.size())
        cdef size_t index, rank
        cdef dict fields
        with nogil:
            for index in range(parsed.size()):
                self.run(&parsed[index], max(count, <size_t>SURVEYED))
                results[index].resize(min(count, self.paths.size()))
                for rank in range(results[index].size()):
                    self.record(self.paths[rank], &results[index][rank])
                self.survey(&surveys[index])
        answers = []
        for index in range(parsed.size()):
            paths = [self.export(&results[index][rank]) for rank in range(results[index].size())]
            fields = surveys[index]
            answers.append((Outlook(**fields), paths))
        return answers

    def rank(self, sentences, size_t count):
        """For tuning: each sentence's number of paths, their features, lengths and word ids."""
        cdef vector[Sentence] parsed = parse(sentences, self.models.view)
        cdef vector[uint32_t] counts, lengths, words
        cdef vector[float] features
        cdef const Option* option
        cdef size_t index, rank, step, before
        cdef int place
        with nogil:
            for index in range(parsed.size()):
                self.run(&parsed[index], count)
                counts.push_back(self.paths.size())
                for rank in range(self.paths.size()):
                    features.resize(features.size() + <int>FEATURE_COUNT, 0)
                    self.replay(self.paths[rank], &features[features.size() - <int>FEATURE_COUNT])
                    before = words.size()
                    for step in range(self.paths[rank].size()):
                        option = &self.options.options[self.paths[rank][step]]
                        for place in range(option.length):
                            words.push_back(self.options.words[option.first_word + place].literal)
                    lengths.push_back(words.size() - before)
        return (
            to_array(counts.data(), counts.size(), np.uint32),
            to_array(features.data(), features.size(), np.float32).reshape(-1, <int>FEATURE_COUNT),
            to_array(lengths.data(), lengths.size(), np.uint32),
            to_array(words.data(), words.size(), np.uint32),
        )

    def score_paths(self, sentence, choose):
        """The scores of the paths that `choose` makes from the list of the options' spans."""
        cdef vector[Sentence] parsed = parse([sentence], self.models.view)
        self.run(&parsed[0], 1)
        spans = [(option.begin, option.end) for option in self.options.options]
        scores = []
        for path in choose(spans):
            if not all(0 <= option < len(spans) for option in path):
                raise IndexError("no such option")
            scores.append(self.replay(path, NULL))
        return scores

    cdef int run(self, const Sentence* sentence, size_t count) except -1 nogil:
        cdef int jump_limit = self.search.jump_limit
        if self.table.byte_size() > self.cache_bytes:
            self.table.forget()
            self.surface.forget()
        self.options.collect(sentence)
        self.search.run()
        if self.search.stack.empty():  # the beam held only dead ends; in order there are none
            self.search.jump_limit = 0
            self.search.run()
            self.search.jump_limit = jump_limit
        return best_paths(self.search, count, self.paths)

    cdef float replay(self, const vector[int]& path, float* totals) except? -1 nogil:
        """The score of a path. Its features are added to any `totals`."""
        cdef Hypothesis hypothesis = self.search.start()
        cdef size_t step
        cdef int feature
        for step in range(path.size()):
            self.search.extend(&hypothesis, path[step], totals)
            for feature in range(<int>WORD_MODEL if totals else 0):
                totals[feature] += self.options.options[path[step]].features[feature]
        return hypothesis.score

    cdef int survey(self, Survey* survey) except -1 nogil:
        cdef float best = self.replay(self.paths[0], survey.features), vote, votes = 1
        cdef size_t rank
        survey.agreement, survey.margin = 1, INFINITY
        survey.is_excerpt = self.options.neighbours.is_excerpt
        if not self.options.neighbours.nearest.empty():
            survey.similarity = self.options.neighbours.nearest[0].similarity
        for rank in range(1, min(self.paths.size(), <size_t>SURVEYED)):
            survey.margin = best - self.replay(self.paths[rank], NULL)
            vote = expf(-RIVAL_SHARPNESS * max(survey.margin, <float>0))
            survey.agreement += vote * shared_bigrams(self.search, self.paths[0], self.paths[rank])
            votes += vote
        survey.agreement /= votes
        return 0

    cdef int record(self, const vector[int]& path, Result* result) except -1 nogil:
        cdef const Option* option
        cdef size_t step
        cdef int place
        result.score = self.replay(path, NULL)
        for step in range(path.size()):
            option = &self.options.options[path[step]]
            result.options.push_back(option[0])
            for place in range(option.length):
                result.words.push_back(self.options.words[option.first_word + place])
        for step in range(path.size()):
            forgive_lost(self.models, self.options.sentence, &result.options[step], result.words)
        return self.surface.choose_shapes(self.options, path, result.shapes)

    cdef uint32_t pair_number(self, uint32_t segment, uint32_t pair) noexcept nogil:
        return self.models.view.segments[segment].first_pair + pair

    cdef object export(self, const Result* result):
        cdef const OutputWord* word
        cdef const Option* option
        cdef size_t index
        words, phrases = [], []
        for index in range(result.words.size()):
            word = &result.words[index]
            source = None if word.source == NOWHERE else word.source
            words.append((None if word.copied else word.literal, result.shapes[index], source))
        for index in range(result.options.size()):
            option = &result.options[index]
            pair = None
            if option.has_example:
                pair = self.pair_number(option.example.segment, option.example.pair)
            phrases.append(
                new_tuple(Step, (
                    option.begin, option.end, option.length, pair, option.probability,
                    option.features[<int>GUESSED] + option.features[<int>SPLIT] > 0,
                    option.lost, option.added,
                ))
            )
        return Path(result.score, words, phrases)


cdef vector[Sentence] parse(sentences, CorpusView view) except *:
    cdef vector[Sentence] parsed = vector[Sentence](len(sentences))
    cdef Sentence* sentence
    cdef InputWord word
    cdef Guess guess
    cdef Term term
    cdef Wording wording
    cdef Negation negation
    cdef Zone zone
    cdef Habit habit
    cdef int free
    for index, given in enumerate(sentences):
        sentence = &parsed[index]
        words, guesses, terms, sentence.term_pairs, negations, zones = given[:6]
        sentence.is_fragment, habits, sentence.barred = given[6:]
        for habit.position, habit.words, habit.firmness in habits:
            sentence.habits.push_back(habit)
        if not 0 < len(words) <= LONGEST_SENTENCE:
            raise ValueError(f"a sentence has from 1 to {LONGEST_SENTENCE} words")
        for entry in words:
            word.word, word.literal, word.copy, word.parts, word.guess_distance = entry[0]
            word.kind, word.shape, word.flags, word.mark, key = entry[1:]
            word.number_shape = word.negation = 0
            if word.kind == NUMBER:
                key = key.encode(errors="replace")
                word.number_shape = number_shape(<const uint8_t*><bytes>key, len(key))
            if not 0 <= word.parts <= len(words) - <int>sentence.words.size():
                raise ValueError("a compound runs past the sentence")
            sentence.words.push_back(word)
        for guess.position, guess.word, guess.distance in guesses:
            sentence.guesses.push_back(guess)
        free = 0
        for entry in terms:
            term.begin, term.end, (term.segment, term.pair) = entry[:3]
            term.keeps_lower_case, term.is_usual, wordings = entry[3:]
            if not free <= term.begin < term.end <= len(words):
                raise ValueError("terms must be in order, apart, and inside the sentence")
            if term.pair >= view.segments.at(term.segment).sides[0].pairs:
                raise ValueError("a term names no stored pair")
            term.wordings.clear()
            for wording.words, wording.stand_ins, wording.likelihood in wordings:
                if wording.words.size() != wording.stand_ins.size():
                    raise ValueError("each word of a term has one stand-in")
                term.wordings.push_back(wording)
            if term.wordings.empty() or not term.wordings[0].likelihood > 0:
                raise ValueError("a term has no wording")
            free = term.end
            sentence.terms.push_back(term)
        sentence.formulas = 0
        for places, scope, strength, in_formula in negations[:MOST_NEGATIONS]:
            sentence.formulas |= in_formula << sentence.negations.size()
            negation.cost = loss_cost(strength)
            for place in places:
                sentence.words.at(place).negation = 1u << sentence.negations.size()
            negation.first, negation.last = min(places), max(places)
            negation.scope_begin, negation.scope_end = scope.start, scope.stop
            sentence.negations.push_back(negation)
        for zone.opening, zone.closing in zones:
            if not 0 <= zone.opening < zone.closing < len(words):
                raise ValueError("a zone must lie inside the sentence")
            sentence.zones.push_back(zone)
    return parsed


cdef object to_array(const void* data, size_t size, dtype):
    """For elements of four bytes."""
    return np.frombuffer((<const char*>data)[: 4 * size] if size else b"", dtype)
