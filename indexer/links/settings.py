"""Every number that the aligner's quality and speed depend on."""

from typing import NamedTuple

# Decoding: a token is linked to its best partner if the mean of the two directions' posteriors
# reaches this. Lower gives more links, and so fewer and safer phrases.
LINK_THRESHOLD = 0.45

# Words back off to their prefixes. Each level is (prefix length, the weight in links of the
# level after it); None is the whole word. After the last level come plain word frequencies.
LEVELS: tuple[tuple[int | None, float], ...] = ((None, 4.0), (4, 2.0))

# Pseudo-links for two words that are spelt alike, and the share of letter pairs that it takes.
SAME_SPELLING_LINKS = 1.0
SIMILAR_SPELLING_LINKS = 1.0
LEAST_SIMILARITY = 0.4
RARE_WORD_COUNT = 50.0  # commoner words need no help from spelling
# Factors on the score of two numbers or placeholders.
SAME_LITERAL_FACTOR = 100.0
OTHER_LITERAL_FACTOR = 0.05

# A count c is worth c * c / (c + SPARSITY), which starves chance meetings.
SPARSITY = 0.2
# The chance that a token has no partner, and that prior's weight against the word's own record.
UNLINKED_PRIOR = 0.1
UNLINKED_PRIOR_TOKENS = 5.0
UNLINKED_FACTOR = 0.5

# How fast Model 1's prior falls from the diagonal to the far corners.
DIAGONAL_TENSION = 4.0
# The weight, in jumps, of the built-in jump distribution against the corpus's, and of the
# corpus's against a word's own.
CORPUS_JUMP_PRIOR = 50.0
WORD_JUMP_PRIOR = 50.0
JUMP_SMOOTHING = 0.1  # the share of jumps that go anywhere
BEAM = 1e-4  # HMM states with a smaller share of the forward mass are dropped

# Work is measured in cells: a pair of m and n tokens has m * n.
SAMPLE_CELLS = 6_000_000
CORPUS_CELLS = 100_000_000  # passes over the whole corpus are repeated up to this total
MODEL1_PASSES = 3
SAMPLE_HMM_PASSES = 2
LEAST_CORPUS_PASSES = 2
MOST_CORPUS_PASSES = 8
# A wave is linked from the counts of all other waves, so it must be a small part of a pass.
WAVES = 64
WAVE_CELLS = 1_000_000


class Stage(NamedTuple):
    """How one pass links pairs, and what it counts."""

    hmm: bool
    agreement: float  # a link counts (forward posterior * backward posterior) ** agreement
    least_count: float  # smaller counts are pooled into counts of this size


MODEL1 = Stage(hmm=False, agreement=0.5, least_count=0.1)
HMM = Stage(hmm=True, agreement=0.5, least_count=0.05)
