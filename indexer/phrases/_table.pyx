"""Phrase translations on demand, from a sample of each phrase's occurrences.

The table is a cache for one thread: what it answers does not depend on what it holds.
"""

cimport cython
from libc.string cimport memset
from libcpp.algorithm cimport nth_element, sort

from indexer._intrinsics cimport prefetch
from indexer.models._lexicon cimport LinkTables
from indexer.models._ngrams cimport mix
from indexer.phrases._entries cimport count_in, untallied
from indexer.phrases._extraction cimport LONGEST_SOURCE, MOST_EXTRACTS, extract, read_words
from indexer.phrases._negators cimport Cut, absorbs
from indexer.phrases._shapes cimport NUMBER_SHAPES, number_shape
from indexer.phrases._slots cimport setdefault, value_of
from indexer.phrases._spans cimport open_pair, project
from indexer.store._view cimport (
    MARK_SHIFT, NUMBER, Side, is_removed, literal_at, narrow, pair_at, prefetch_token, suffix_at,
    token_at,
)

import numpy as np

cdef double MOST_SCANNED = 20_000  # occurrences in a segment, for those of the favoured sources
cdef float FAVOURED_WEIGHT = 10  # samples that one of theirs is worth, for a place in the list
# Beside the commonest translation's count. A rarer one of a phrase can be built from its words.
cdef float LEAST_WORD_SHARE = 0.02
cdef float LEAST_PHRASE_SHARE = 0.1
cdef float LOOSE_HANDICAP = 0.35  # for each unlinked end word, or padded twins would fill the list


@cython.final
cdef class PhraseTable:
    def __init__(
        self, snapshot, LinkTables lexicon, bint side, sample_size, translations, favoured
    ):
        cdef CorpusView view = snapshot.view
        self.view = view
        self.source_negation = snapshot.negations[side].words
        self.target_negation = snapshot.negations[1 - side].words
        self.source_text, self.source_offsets = snapshot.vocabularies[side].encoded()
        self.favoured = favoured
        for number, stored in enumerate(snapshot.segments if len(favoured) else ()):
            if np.take(favoured, stored.sources, mode="clip").any():
                self.favoured_segments.push_back(number)
        self.side = side
        self.sample_size = sample_size
        self.most_translations = translations
        self.phrase_numbers = Slots()
        self.tally_numbers = Slots()
        self.describer = Describer(lexicon, side)
        self.frequencies = Frequencies(view, 1 - side)
        self.sources_matter = len(favoured) or len(snapshot.statistics.domains)

    cdef void forget(self) noexcept nogil:
        self.phrase_numbers.clear()
        self.frequencies.forget()
        self.phrases.clear()
        self.ranges.clear()
        self.translations.clear()
        self.words.clear()
        self.samples.clear()

    cdef size_t byte_size(self) noexcept nogil:
        return (
            self.phrases.size() * sizeof(SourcePhrase)
            + self.ranges.size() * sizeof(Range)
            + self.frequencies.byte_size()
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
        return setdefault(self.phrase_numbers, key, self.phrases.size() - 1)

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
            if not is_favoured(self, &self.view.segments[at.segment], at.pair):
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
                if is_favoured(self, segment, at.pair) and not is_removed(segment, at.pair):
                    own.push_back(at)
        found.swap(others)
        offset = 0
        while offset < own.size():
            found.push_back(own[<size_t>offset])
            offset += max(1.0, <double>own.size() / size)
        return 0

    cdef int translate(self, const int* numbers, size_t count) except -1 nogil:
        """Fill in the translations of some phrases, commonest first. A number may be -1."""
        cdef SourcePhrase* phrase
        cdef size_t index, first = self.translations.size()
        for index in range(count):
            if numbers[index] < 0 or self.phrases[numbers[index]].extracted:
                continue
            phrase = &self.phrases[numbers[index]]
            self.sample(numbers[index], self.sample_size, self.occurrences)
            self.locate(phrase)
            self.tally(phrase)
            if phrase.length == 1 and self.tallies.empty():
                phrase.lenient = True
                self.tally(phrase)
            self.keep_commonest(phrase)
            phrase.extracted = True
        return self.frequencies.count(
            self.translations.data() + first, self.translations.size() - first, self.words.data()
        )

    cdef int locate(self, const SourcePhrase* phrase) except -1 nogil:
        """Find the span that each occurrence links to. One without links gets no segment.

        The time goes in cache misses, so each level is fetched for all before any is read.
        """
        cdef const Segment* segment
        cdef Occurrence at
        cdef Site* site
        cdef size_t index
        cdef long long begin
        self.sites.resize(self.occurrences.size())
        for at in self.occurrences:
            prefetch(self.view.segments[at.segment].sides[1 - self.side].starts + at.pair)
        for index in range(self.sites.size()):
            at, site = self.occurrences[index], &self.sites[index]
            segment = &self.view.segments[at.segment]
            site.segment = NULL
            site.side = self.side
            if not open_pair(segment, self.side, at.pair, &site.pair):
                continue
            begin = <long long>at.position - site.pair.source_begin
            if 0 <= begin <= site.pair.source_length - phrase.length:
                site.segment, site.begin, site.end = segment, begin, begin + phrase.length
                prefetch(site.pair.source_links)
                prefetch(site.pair.source_links + 63)
                prefetch(site.pair.target_links)
                prefetch(site.pair.target_links + 63)
        for index in range(self.sites.size()):
            at, site = self.occurrences[index], &self.sites[index]
            if site.segment:
                site.core = project(&site.pair, site.begin, site.end)
                prefetch_token(&site.segment.sides[self.side], at.position)
                prefetch_token(
                    &site.segment.sides[1 - self.side], site.pair.target_begin + site.core.begin
                )
                if self.sources_matter:
                    prefetch(site.segment.sources + at.pair)
        return 0

    cdef int tally(self, SourcePhrase* phrase) except -1 nogil:
        cdef Extract found[MOST_EXTRACTS]
        cdef const Site* site
        cdef Translation* tally
        cdef Occurrence at
        cdef Sample sample
        cdef size_t index
        cdef uint64_t shapes = 0
        cdef int count, variant
        cdef bint favoured, has_number = False
        for variant in range(phrase.length):
            has_number |= phrase.words[variant] == NUMBER
        self.tally_numbers.clear()
        self.tallies.clear()
        phrase.first_sample = self.samples.size()
        phrase.sampled = self.occurrences.size()
        for index in range(self.sites.size()):
            at, site = self.occurrences[index], &self.sites[index]
            if not site.segment or (site.core.is_crossed and not phrase.lenient):
                continue
            count = self.extract_whole(site, phrase.lenient, found)
            if not count:
                continue
            if has_number:
                shapes = self.shapes_of(phrase, site)
            favoured = is_favoured(self, site.segment, at.pair)
            phrase.translated += 1
            phrase.extracts += count
            phrase.entering[found[0].entering] += 1
            phrase.leaving[found[0].leaving] += 1
            sample.before = token_at(&site.segment.sides[self.side], <uint64_t>at.position - 1)
            sample.after = token_at(&site.segment.sides[self.side], at.position + phrase.length)
            sample.sentence_length = site.pair.source_length
            sample.domain = site.segment.sources[at.pair] if self.sources_matter else 0
            if favoured:
                sample.domain = FAVOURED
            for variant in range(count):
                sample.translation = setdefault(
                    self.tally_numbers, found[variant].key, self.tallies.size()
                )
                if sample.translation == self.tallies.size():
                    self.tallies.push_back(untallied(&found[variant], at.segment, at.pair))
                    self.tallies.back().first_word = index  # its site, until its words are read
                tally = &self.tallies[sample.translation]
                count_in(tally, &found[variant])
                tally.number_shapes |= shapes
                tally.favoured += favoured
                self.samples.push_back(sample)
        return 0

    cdef int extract_whole(self, const Site* site, bint lenient, Extract* found) noexcept nogil:
        """From "not safe" = "niebezpieczny", or "not remember" = "forgot", no word is learnt."""
        cdef int count = extract(site, lenient, found)
        cdef Cut source = Cut(
            &site.segment.sides[self.side], site.pair.source_begin, site.pair.source_length,
            site.begin, site.end,
        )
        cdef Cut target = Cut(
            &site.segment.sides[1 - self.side], site.pair.target_begin, site.pair.target_length,
            site.core.begin, site.core.end,
        )
        if count and found.length and (
            absorbs(&source, self.source_negation, &target, self.target_negation)
            or absorbs(&target, self.target_negation, &source, self.source_negation)
        ):
            return 0
        return count

    cdef uint64_t shapes_of(self, const SourcePhrase* phrase, const Site* site) noexcept nogil:
        cdef uint64_t shapes = 0
        cdef uint32_t word, begin, end, position = site.pair.source_begin + site.begin
        cdef int place
        for place in range(phrase.length):
            if phrase.words[place] != NUMBER:
                continue
            word = literal_at(&site.segment.sides[self.side], position + place)
            if word + 1 < self.source_offsets.shape[0]:
                begin, end = self.source_offsets[word], self.source_offsets[word + 1]
                if begin < end <= self.source_text.shape[0]:
                    shapes |= <uint64_t>1 << (
                        NUMBER_SHAPES * place + number_shape(&self.source_text[begin], end - begin)
                    )
        return shapes

    cdef int keep_commonest(self, SourcePhrase* phrase) except -1 nogil:
        cdef Translation* translation
        cdef const Site* site
        cdef TargetWord* words
        cdef size_t index, kept = self.most_translations
        cdef float least = LEAST_WORD_SHARE if phrase.length == 1 else LEAST_PHRASE_SHARE
        self.ranking.resize(self.tallies.size())
        for index in range(self.tallies.size()):
            translation = &self.tallies[index]
            self.ranking[index].first = (
                -(translation.count + FAVOURED_WEIGHT * translation.favoured)
                / (1 + LOOSE_HANDICAP * translation.loose / translation.count)
            )
            self.ranking[index].second = index
        kept = min(kept, self.ranking.size())
        nth_element(self.ranking.begin(), self.ranking.begin() + kept, self.ranking.end())
        sort(self.ranking.begin(), self.ranking.begin() + kept)
        while kept and self.ranking[kept - 1].first > least * self.ranking[0].first:
            kept -= 1
        phrase.first_translation, phrase.translation_count = self.translations.size(), kept
        self.ranks.assign(self.tallies.size(), kept)
        for index in range(kept):
            self.ranks[self.ranking[index].second] = index
            self.translations.push_back(self.tallies[self.ranking[index].second])
            translation = &self.translations.back()
            site, translation.first_word = &self.sites[translation.first_word], self.words.size()
            self.words.resize(self.words.size() + translation.length)
            words = self.words.data() + translation.first_word
            read_words(site, translation.example.target_position, translation.length, words)
            self.describer.describe(phrase, words, translation)
        for index in range(phrase.first_sample, self.samples.size()):
            self.samples[index].translation = self.ranks[self.samples[index].translation]
        phrase.sample_count = self.samples.size() - phrase.first_sample
        return 0
