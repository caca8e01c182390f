"""The best paths through a finished search that differ in their words."""

from libc.stdint cimport uint64_t
from libcpp.algorithm cimport find, reverse
from libcpp.pair cimport pair
from libcpp.queue cimport priority_queue
from libcpp.unordered_set cimport unordered_set

from indexer.models._ngrams cimport mix
from translator.methods.phrase.decoder._sentence cimport Option

cdef enum:
    TRIES_PER_PATH = 30  # many paths cut the same words into different phrases
    LEAST_TRIES = 2000


cdef struct Detour:  # a path that follows an earlier one from the end, then turns off along an arc
    int parent
    int depth
    int hypothesis


cdef int best_paths(Search search, size_t count, vector[vector[int]]& paths) except -1 nogil:
    """Each path is a list of options, in the order of the translation."""
    cdef priority_queue[pair[float, int]] queue
    cdef vector[Detour] detours
    cdef vector[vector[int]] walked  # hypotheses, last first
    cdef vector[int] walk
    cdef unordered_set[uint64_t] seen
    cdef Detour detour
    cdef float score
    cdef int number, arc, depth
    cdef size_t index, tries = max(TRIES_PER_PATH * count, <size_t>LEAST_TRIES)
    paths.clear()
    for index in range(min(search.stack.size(), tries)):
        detours.push_back(Detour(-1, 0, search.stack[index]))
        queue.push(pair[float, int](search.hypotheses[search.stack[index]].score, -<int>index))
    while not queue.empty() and walked.size() < tries:
        score, detour = queue.top().first, detours[-queue.top().second]
        queue.pop()
        walk.clear()
        for depth in range(detour.depth):
            walk.push_back(walked[detour.parent][depth])
        number = detour.hypothesis
        while number > 0:
            walk.push_back(number)
            number = search.hypotheses[number].previous
        if seen.insert(words_key(search, walk)).second:
            paths.push_back(walk)
            reverse(paths.back().begin(), paths.back().end())
            for index in range(walk.size()):
                paths.back()[index] = search.hypotheses[paths.back()[index]].option
            if paths.size() == count:
                break
        for depth in range(detour.depth, <int>walk.size()):
            arc = search.hypotheses[walk[depth]].arc
            if arc >= 0:
                queue.push(
                    pair[float, int](
                        score
                        + search.hypotheses[arc].score
                        - search.hypotheses[walk[depth]].score,
                        -<int>detours.size(),
                    )
                )
                detours.push_back(Detour(walked.size(), depth, arc))
        walked.push_back(walk)
    return 0


cdef float shared_bigrams(
    Search search, const vector[int]& path, const vector[int]& other
) except -1 nogil:
    """The share of a path's that another has too."""
    cdef vector[uint64_t] own, others
    cdef float shared = 0
    cdef uint64_t bigram
    list_bigrams(search, path, own)
    list_bigrams(search, other, others)
    for bigram in own:
        shared += find(others.begin(), others.end(), bigram) != others.end()
    return shared / own.size()


cdef int list_bigrams(
    Search search, const vector[int]& path, vector[uint64_t]& bigrams
) except -1 nogil:
    cdef const Option* option
    cdef uint64_t bigram = 0
    cdef size_t step
    cdef int place
    for step in range(path.size()):
        option = &search.options.options[path[step]]
        for place in range(option.length):
            bigram = bigram << 32 | search.options.words[option.first_word + place].literal
            bigrams.push_back(bigram)
    bigrams.push_back(bigram << 32)
    return 0


cdef uint64_t words_key(Search search, const vector[int]& walk) noexcept nogil:
    cdef const Option* option
    cdef uint64_t key = 0
    cdef size_t index
    cdef int place
    for index in range(walk.size()):
        option = &search.options.options[search.hypotheses[walk[index]].option]
        for place in range(option.length - 1, -1, -1):
            key = mix(key, search.options.words[option.first_word + place].literal)
    return key
