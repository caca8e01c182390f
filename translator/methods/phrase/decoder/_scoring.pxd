# The features of a translation, as formulas over its counts. docs/phrase.md explains them.

from libc.math cimport logf

from indexer.phrases._entries cimport SourcePhrase, Translation
from indexer.phrases._extraction cimport ORIENTATIONS
from translator.methods.phrase.decoder cimport _sentence as f
from translator.methods.phrase.decoder._evidence cimport Support
from translator.methods.phrase.decoder._models cimport Models
from translator.methods.phrase.decoder._sentence cimport Option


cdef extern from *:
    # Taken from every count, since a pair seen once is mostly luck (absolute discounting).
    const float DISCOUNT "0.6"
    # Scales a log frequency to about 1, like the other features that tuning moves.
    const double RARITY_SCALE "0.1"
    # Added to both counts of a share, so that neither is 0.
    const double HALF_SAMPLE "0.5"
    # The log cost of a word that was never translated apart from its neighbours.
    const int LENIENT_COST "2"
    # How many samples each prior is worth. A broader prior is surer, so it is worth more.
    const float CORPUS_PRIOR "4"
    const float PHRASE_PRIOR "1.5"
    const float DOMAIN_PRIOR "2"
    const float CONTEXT_PRIOR "1"
    const float CLASSES_PRIOR "3"  # there, a sample counts up to four times


cdef inline void score_counts(
    Models models, const SourcePhrase* phrase, const Translation* translation, Option* option
) noexcept nogil:
    cdef float* features = option.features
    cdef float count = translation.count, discounted = count - DISCOUNT
    cdef float in_corpus = discounted * phrase.occurrences / max(phrase.sampled, <float>1)
    option.probability = count / max(phrase.translated + 1, count)
    features[<int>f.FORWARD] = logf(discounted / max(phrase.extracts, count))
    features[<int>f.FORWARD_OF_PHRASE] = (phrase.length > 1) * features[<int>f.FORWARD]
    if translation.length:
        features[<int>f.BACKWARD] = logf(in_corpus / max(translation.target_count, in_corpus))
    else:
        features[<int>f.DELETED] = 1
        features[<int>f.DELETED_RARITY] = (
            RARITY_SCALE * logf(models.source_size / phrase.occurrences)
        )
    features[<int>f.LEXICAL_FORWARD] = translation.lexical_forward
    features[<int>f.LEXICAL_BACKWARD] = translation.lexical_backward
    features[<int>f.RARE_PAIR] = 1 / count
    features[<int>f.RARE_SOURCE] = 1 / max(phrase.translated, <float>1)
    features[<int>f.CONSISTENCY] = (
        logf((phrase.translated + HALF_SAMPLE) / (phrase.sampled + HALF_SAMPLE))
        - LENIENT_COST * phrase.lenient
    )
    features[<int>f.LOOSE] = translation.loose / count
    features[<int>f.UNEXPLAINED_SOURCE] = translation.unexplained_source
    features[<int>f.UNEXPLAINED_TARGET] = translation.unexplained_target


cdef inline void score_support(
    const Support* own, const Support* total, float share, Option* option
) noexcept nogil:
    """`share` is the translation's among all of the phrase's samples."""
    cdef float* features = option.features
    cdef float near = own.similarity * own.similarity
    features[<int>f.FORWARD] += lift(own.domain, total.domain, share, DOMAIN_PRIOR)
    features[<int>f.CONTEXT_BEFORE] = lift(own.before, total.before, share, CONTEXT_PRIOR)
    features[<int>f.CONTEXT_AFTER] = lift(own.after, total.after, share, CONTEXT_PRIOR)
    features[<int>f.CONTEXT_CLASSES] = lift(own.classes, total.classes, share, CLASSES_PRIOR)
    features[<int>f.CONTEXT_LENGTH] = lift(own.length, total.length, share, CONTEXT_PRIOR)
    features[<int>f.NEIGHBOUR_SHARE] = lift(own.neighbours, total.neighbours, share, CONTEXT_PRIOR)
    features[<int>f.NEIGHBOUR_NEAR] = (option.end - option.begin) * near
    features[<int>f.NEIGHBOUR_VERY_NEAR] = (option.end - option.begin) * near * near * near


cdef inline void score_orientations(
    Models models, const SourcePhrase* phrase, const Translation* translation, Option* option
) noexcept nogil:
    """Smoothed from the corpus to the source phrase, and from that to the translation."""
    cdef float prior
    cdef int way
    for way in range(<int>ORIENTATIONS):
        prior = smoothed(
            phrase.entering[way], phrase.translated, models.orientations[way], CORPUS_PRIOR
        )
        option.entering[way] = logf(
            smoothed(translation.entering[way], translation.count, prior, PHRASE_PRIOR)
        )
        prior = smoothed(
            phrase.leaving[way], phrase.translated, models.orientations[way], CORPUS_PRIOR
        )
        option.leaving[way] = logf(
            smoothed(translation.leaving[way], translation.count, prior, PHRASE_PRIOR)
        )


cdef inline float lift(float count, float total, float share, float trust) noexcept nogil:
    """The log of how much likelier a translation is in some of the samples than in all."""
    return logf(smoothed(count, total, share, trust) / share) if total else 0


cdef inline float smoothed(float count, float total, float prior, float trust) noexcept nogil:
    return (count + trust * prior) / (total + trust)
