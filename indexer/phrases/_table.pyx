"""Phrase translations on demand, from a sample of each phrase's occurrences.

The table is a cache for one thread: what it answers does not depend on what it holds.
"""

from libc.math cimport logf
from libc.string cimport memset
from libcpp.algorithm cimport sort

from indexer._prefetch cimport prefetch
from indexer.models._ngrams cimport mix
from indexer.phrases._extraction cimport LONGEST_TARGET, extract
from indexer.phrases._negators cimport Cut, absorbs
from indexer.phrases._shapes cimport NUMBER_SHAPES, number_shape
from indexer.phrases._slots cimport Slot, value_of
from indexer.phrases._spans cimport LinkedPair, open_pair
from indexer.store._view cimport (
    MARK_SHIFT, NUMBER, SEPARATOR, UNLINKED, Segment, Side,
    is_removed, literal_at, narrow, pair_at, suffix_at, token_at,
)

import numpy as np

cdef double MOST_SCANNED = 20_000  # occurrences in a segment, for those of the favoured sources
cdef float FAVOURED_WEIGHT = 10  # samples that one of theirs is worth, for a place in the list
cdef float LEAST_WEIGHT = 1e-4  # a floor under lexical weights, so that their logarithm exists
cdef float LIKELY_WEIGHT = 0.03  # below it, one word does not explain another
cdef float LOOSE_HANDICAP = 0.35  # for each unlinked end word, or padded twins would fill the list


cdef class PhraseTable:
    def __init__(
        self, snapshot, LinkTables lexicon, bint side, sample_size, translations, favoured
    ):
        cdef CorpusView view = snapshot.view
        self.view = view
        self.source_negation = snapshot.negations[side].words
        self.target_negation = snapshot.negations[1 - side].words
        self.source_text, self.source_offsets = snapshot.vocabularies[side].encoded()
        self.lexicon = lexicon
        self.favoured = favoured
        for number, stored in enumerate(snapshot.segments if len(favoured) else ()):
            if np.take(favoured, stored.sources, mode="clip").any():
                self.favoured_segments.push_back(number)
        self.side = side
        self.sample_size = sample_size
        self.most_translations = translations
        self.phrase_numbers = Slots()
        self.tally_numbers = Slots()
        self.target_numbers = Slots()
        sizes = [segment.sides[1 - side].size for segment in view.segments] or [0]
        self.largest = sizes.index(max(sizes))
        self.other_tokens = sum(sizes) - max(sizes)

    cdef void forget(self) noexcept nogil:
        self.phrase_numbers.clear()
        self.target_numbers.clear()
        self.target_ranges.clear()
        self.phrases.clear()
        self.ranges.clear()
        self.translations.clear()
        self.words.clear()
        self.samples.clear()

    cdef size_t byte_size(self) noexcept nogil:
        return (
            self.phrases.size() * sizeof(SourcePhrase)
            + self.ranges.size() * sizeof(Range)
            + self.target_ranges.size() * (sizeof(Range) + 3 * sizeof(Slot))
            + self.translations.size() * sizeof(Translation)
            + self.words.size() * sizeof(TargetWord)
            + self.samples.size() * sizeof(Sample)
        )

    cdef int extend(self, int shorter, uint32_t word) except -2 nogil:
        """The number of phrase `shorter` (-1 for none) plus a word; -1 if that does not occur."""
        cdef SourcePhrase phrase
        cdef const Side* side
        cdef Range ranks
        cdef size_t segment
        cdef uint64_t key = mix(self.phrases[shorter].key if shorter >= 0 else 0, word)
        cdef int number = value_of(self.phrase_numbers, key)
        if number >= 0:
            return number
        memset(&phrase, 0, sizeof(phrase))
        if shorter >= 0:
            phrase.words = self.phrases[shorter].words
            phrase.length = self.phrases[shorter].length
        if phrase.length == LONGEST_SOURCE:
            return -1
        phrase.key = key
        phrase.first_range = self.ranges.size()
        for segment in range(self.view.segments.size()):
            side = &self.view.segments[segment].sides[self.side]
            ranks = Range(0, side.size)
            if shorter >= 0:
                ranks = self.ranges[self.phrases[shorter].first_range + segment]
            ranks = narrow(side, ranks, phrase.length, word)
            self.ranges.push_back(ranks)
            phrase.occurrences += ranks.end - ranks.begin
        if not phrase.occurrences:
            self.ranges.resize(phrase.first_range)
            return -1
        phrase.words[phrase.length] = word
        phrase.length += 1
        self.phrases.push_back(phrase)
        return self.phrase_numbers.setdefault(key, self.phrases.size() - 1)

    cdef int sample(self, int phrase, uint32_t size, vector[Occurrence]& found) except -1 nogil:
        """Up to `size` live occurrences, evenly spaced in suffix order."""
        cdef double step = max(1.0, <double>self.phrases[phrase].occurrences / size)
        cdef double offset = 0
        cdef const Segment* segment
        cdef const Side* side
        cdef Range ranks
        cdef uint32_t rank, position, stride_end
        cdef size_t index
        found.clear()
        for index in range(self.view.segments.size()):
            segment = &self.view.segments[index]
            side = &segment.sides[self.side]
            ranks = self.ranges[self.phrases[phrase].first_range + index]
            while offset < ranks.end - ranks.begin:
                rank = ranks.begin + <uint32_t>offset
                position = suffix_at(side, rank)
                offset += step
                if segment.removed != NULL:
                    stride_end = <uint32_t>min(ranks.begin + offset, <double>ranks.end)
                    while rank < stride_end and is_removed(segment, pair_at(side, position)):
                        rank += 1
                        position = suffix_at(side, rank)
                    if rank >= stride_end:
                        continue
                found.push_back(Occurrence(index, position, 0))
                prefetch(side.marks + (position >> MARK_SHIFT))
            offset -= ranks.end - ranks.begin
        for index in range(found.size()):
            side = &self.view.segments[found[index].segment].sides[self.side]
            prefetch(side.starts + min(side.marks[found[index].position >> MARK_SHIFT], side.pairs))
        for index in range(found.size()):
            side = &self.view.segments[found[index].segment].sides[self.side]
            found[index].pair = pair_at(side, found[index].position)
        if step > 1 and not self.favoured_segments.empty():
            self.add_favoured(phrase, size // 2, found)
        return 0

    cdef int add_favoured(
        self, int phrase, uint32_t size, vector[Occurrence]& found
    ) except -1 nogil:
        """An even sample may miss a small source, so it gets up to `size` places of its own."""
        cdef vector[Occurrence] own, others
        cdef const Segment* segment
        cdef Occurrence at
        cdef Range ranks
        cdef double offset
        for at in found:
            if not self.is_favoured(&self.view.segments[at.segment], at.pair):
                others.push_back(at)
        if found.size() - others.size() >= size:
            return 0
        for at.segment in self.favoured_segments:
            segment = &self.view.segments[at.segment]
            ranks, offset = self.ranges[self.phrases[phrase].first_range + at.segment], 0
            while offset < ranks.end - ranks.begin:
                at.position = suffix_at(&segment.sides[self.side], ranks.begin + <uint32_t>offset)
                at.pair = pair_at(&segment.sides[self.side], at.position)
                offset += max(1.0, (ranks.end - ranks.begin) / MOST_SCANNED)
                if self.is_favoured(segment, at.pair) and not is_removed(segment, at.pair):
                    own.push_back(at)
        found.swap(others)
        offset = 0
        while offset < own.size():
            found.push_back(own[<size_t>offset])
            offset += max(1.0, <double>own.size() / size)
        return 0

    cdef bint is_favoured(self, const Segment* segment, uint32_t pair) noexcept nogil:
        cdef uint32_t source = segment.sources[pair]
        return source < self.favoured.shape[0] and self.favoured[source]

    cdef int translate(self, int number) except -1 nogil:
        """Fill in a phrase's translations, commonest first."""
        cdef SourcePhrase* phrase = &self.phrases[number]
        if phrase.extracted:
            return 0
        self.sample(number, self.sample_size, self.occurrences)
        self.tally(phrase)
        if phrase.length == 1 and self.tallies.empty():
            phrase.lenient = True
            self.tally(phrase)
        self.keep_commonest(phrase)
        phrase.extracted = True
        return 0

    cdef int tally(self, SourcePhrase* phrase) except -1 nogil:
        cdef const Segment* segment
        cdef const Side* source
        cdef const Extract* found
        cdef Occurrence at
        cdef LinkedPair pair
        cdef size_t index, variant
        cdef long long begin
        cdef uint64_t shapes
        cdef int number
        cdef bint is_favoured
        self.tally_numbers.clear()
        self.tallies.clear()
        self.tally_extracts.clear()
        phrase.first_sample = self.samples.size()
        phrase.sampled = self.occurrences.size()
        # The time goes in cache misses, so each level is fetched for all before any is read.
        for at in self.occurrences:
            prefetch(self.view.segments[at.segment].sides[1 - self.side].starts + at.pair)
            prefetch(self.view.segments[at.segment].sources + at.pair)
        for at in self.occurrences:
            prefetch_pair(&self.view.segments[at.segment], at.pair)
        for index in range(self.occurrences.size()):
            at = self.occurrences[index]
            segment = &self.view.segments[at.segment]
            source = &segment.sides[self.side]
            if not open_pair(segment, self.side, at.pair, &pair):
                continue
            begin = <long long>at.position - pair.source_begin
            if begin < 0 or begin + phrase.length > pair.source_length:
                continue
            extract(
                segment, self.side, &pair, begin, begin + phrase.length, phrase.lenient,
                self.extracts
            )
            if self.extracts.empty() or self.is_cut_from_negator(
                segment, &pair, begin, begin + phrase.length, &self.extracts[0]
            ):
                continue
            shapes = self.shapes_of(phrase, source, at.position)
            is_favoured = self.is_favoured(segment, at.pair)
            phrase.translated += 1
            phrase.extracts += self.extracts.size()
            phrase.entering[self.extracts[0].entering] += 1
            phrase.leaving[self.extracts[0].leaving] += 1
            for variant in range(self.extracts.size()):
                found = &self.extracts[variant]
                number = self.tally_numbers.setdefault(found.key, self.tallies.size())
                if <size_t>number == self.tallies.size():
                    self.tallies.push_back(untallied(found, at.segment, at.pair))
                    self.tally_extracts.push_back(found[0])
                count_in(&self.tallies[number], found)
                self.tallies[number].number_shapes |= shapes
                self.tallies[number].favoured += is_favoured
                self.samples.push_back(
                    Sample(
                        number,
                        token_at(source, <uint64_t>at.position - 1),
                        token_at(source, <uint64_t>at.position + phrase.length),
                        pair.source_length,
                        <uint32_t>FAVOURED if is_favoured else segment.sources[at.pair],
                    )
                )
        return 0

    cdef bint is_cut_from_negator(
        self, const Segment* segment, const LinkedPair* pair, int begin, int end,
        const Extract* found,
    ) noexcept nogil:
        """From "not safe" = "niebezpieczny", or "not remember" = "forgot", no word is learnt."""
        cdef int first = found.target_position - pair.target_begin
        cdef Cut source = Cut(
            &segment.sides[self.side], pair.source_begin, pair.source_length, begin, end
        )
        cdef Cut target = Cut(
            &segment.sides[1 - self.side], pair.target_begin, pair.target_length,
            first, first + found.length,
        )
        return found.length and (
            absorbs(&source, self.source_negation, &target, self.target_negation)
            or absorbs(&target, self.target_negation, &source, self.source_negation)
        )

    cdef uint64_t shapes_of(
        self, const SourcePhrase* phrase, const Side* source, uint32_t position
    ) noexcept nogil:
        cdef uint64_t shapes = 0
        cdef uint32_t word, begin, end
        cdef int place
        for place in range(phrase.length):
            if phrase.words[place] != NUMBER:
                continue
            word = literal_at(source, position + place)
            if word + 1 < self.source_offsets.shape[0]:
                begin, end = self.source_offsets[word], self.source_offsets[word + 1]
                if begin < end <= self.source_text.shape[0]:
                    shapes |= <uint64_t>1 << (
                        NUMBER_SHAPES * place + number_shape(&self.source_text[begin], end - begin)
                    )
        return shapes

    cdef int keep_commonest(self, SourcePhrase* phrase) except -1 nogil:
        cdef Translation* translation
        cdef const Extract* found
        cdef size_t index, word
        self.ranking.resize(self.tallies.size())
        for index in range(self.tallies.size()):
            translation = &self.tallies[index]
            self.ranking[index].first = (
                -(translation.count + FAVOURED_WEIGHT * translation.favoured)
                / (1 + LOOSE_HANDICAP * translation.loose)
            )
            self.ranking[index].second = index
        sort(self.ranking.begin(), self.ranking.end())
        phrase.first_translation = self.translations.size()
        phrase.translation_count = min(self.tallies.size(), <size_t>self.most_translations)
        for index in range(phrase.translation_count):
            translation = &self.tallies[self.ranking[index].second]
            found = &self.tally_extracts[self.ranking[index].second]
            translation.first_word = self.words.size()
            for word in range(found.length):
                self.words.push_back(found.words[word])
            self.describe(phrase, found.words, translation)
            self.translations.push_back(translation[0])
        for index in range(self.tallies.size()):  # the tallies are spent: reuse a field as a map
            self.tallies[self.ranking[index].second].first_word = index
        for index in range(phrase.first_sample, self.samples.size()):
            self.samples[index].translation = (
                self.tallies[self.samples[index].translation].first_word
            )
        phrase.sample_count = self.samples.size() - phrase.first_sample
        return 0

    cdef int describe(
        self, const SourcePhrase* phrase, const TargetWord* words, Translation* translation
    ) except -1 nogil:
        """Add how common the translation is, and how well the two sides' words agree."""
        cdef uint32_t ids[LONGEST_TARGET]
        cdef float source_totals[LONGEST_SOURCE]
        cdef float backward[LONGEST_SOURCE]
        cdef float links, forward, total
        cdef int source, target, side = self.side
        cdef bint explained
        translation.lexical_forward = translation.lexical_backward = 0
        translation.unexplained_source = translation.unexplained_target = 0
        translation.unexplained = (1 << phrase.length) - 1
        translation.lost = translation.added = 0
        for source in range(phrase.length):
            source_totals[source] = self.lexicon.total(side, phrase.words[source]) + 1
            backward[source] = 0
        for target in range(translation.length):
            ids[target] = words[target].word
            total = self.lexicon.total(1 - side, ids[target]) + 1
            forward, explained = 0, False
            for source in range(phrase.length):
                links = self.lexicon.links(side, phrase.words[source], ids[target])
                forward = max(forward, links / source_totals[source])
                backward[source] = max(backward[source], links / total)
                if self.lexicon.are_partners(links, source_totals[source] - 1, total - 1):
                    explained = True
                    translation.unexplained &= ~(1 << source)
            if not explained:
                translation.added |= self.lexicon.is_content(1 - side, ids[target]) << target
            if forward < LIKELY_WEIGHT:
                links = self.lexicon.links(1 - side, ids[target], SEPARATOR)
                forward = max(forward, links / (self.lexicon.total(side, SEPARATOR) + 1))
                translation.unexplained_target += (
                    (words[target].link == UNLINKED) * (1 - links / total)
                )
            translation.lexical_forward += logf(forward + LEAST_WEIGHT)
        for source in range(phrase.length):
            if translation.unexplained >> source & 1:
                translation.lost |= self.lexicon.is_content(side, phrase.words[source]) << source
            if backward[source] < LIKELY_WEIGHT:
                links = self.lexicon.links(side, phrase.words[source], SEPARATOR)
                backward[source] = max(
                    backward[source], links / (self.lexicon.total(1 - side, SEPARATOR) + 1)
                )
                translation.unexplained_source += 1 - links / source_totals[source]
            translation.lexical_backward += logf(backward[source] + LEAST_WEIGHT)
        translation.target_count = self.count_target(ids, translation.length, translation.example)
        return 0

    cdef float count_target(self, const uint32_t* words, int length, Example seen) except -1 nogil:
        """Translations of one phrase begin alike, so the range of every prefix is kept.

        Only the largest segment and the example's are searched, and the first stands for the rest.
        """
        cdef uint32_t segments[2]
        cdef const Side* side
        cdef Range ranks
        cdef uint64_t key
        cdef float count = 0, unsearched = self.other_tokens
        cdef int index, depth, number
        if not length:
            return 0
        segments[0], segments[1] = seen.segment, self.largest
        for index in range(seen.segment == self.largest, 2):
            side = &self.view.segments[segments[index]].sides[1 - self.side]
            ranks, key = Range(0, side.size), mix(0, segments[index])
            for depth in range(length):
                key = mix(key, words[depth])
                number = self.target_numbers.setdefault(key, self.target_ranges.size())
                if <size_t>number == self.target_ranges.size():
                    self.target_ranges.push_back(narrow(side, ranks, depth, words[depth]))
                ranks = self.target_ranges[number]
            if index == 0:
                count += ranks.end - ranks.begin
                unsearched -= side.size
        # One sighting says little of other segments: most phrases that occur once occur just once.
        number = ranks.end - ranks.begin
        return count + number + max(number - 1, 0) * max(unsearched, <float>0) / side.size


cdef inline void prefetch_pair(const Segment* segment, uint32_t pair) noexcept nogil:
    cdef const Side* side
    cdef uint64_t start, end
    cdef int index
    for index in range(2):
        side = &segment.sides[index]
        start = min(side.starts[pair], side.size - 1)
        end = min(side.starts[pair + 1], side.size - 1)
        prefetch(side.links + start)
        prefetch(side.links + end)
        prefetch(side.tokens.data + (start * side.tokens.bits >> 3))
        prefetch(side.tokens.data + (end * side.tokens.bits >> 3))
