"""Every number that the aligner's quality and speed depend on."""

from typing import NamedTuple

# Decoding: a token is linked to its best partner if the root of their agreement (roughly the
# geometric mean of the two posteriors) is over this. Lower gives more links, so fewer phrases.
# `growth` in HMM, at the end of this file, is the other lever on the number of links.
LINK_THRESHOLD = 0.4
# Two tokens that are still unlinked are linked if either direction alone is this sure.
LEFTOVER_THRESHOLD = 0.7

# Words back off to their prefixes. Each level is (prefix length, the weight in links of the
# level after it); None is the whole word. After the last level come plain word frequencies.
Levels = tuple[tuple[int | None, float], ...]
SMALL_CORPUS_LEVELS: Levels = ((None, 4.0), (5, 4.0), (3, 4.0))
LARGE_CORPUS_LEVELS: Levels = ((None, 4.0), (4, 4.0))
LARGE_CORPUS_TOKENS = 2_000_000  # on both sides together
# A word with n links has met more partners, so it backs off with DIVERSITY * sqrt(n) more weight.
DIVERSITY = 1.5

# Pseudo-links for two words that are spelt alike, and the share of letter pairs that it takes.
SAME_SPELLING_LINKS = 2.0
SIMILAR_SPELLING_LINKS = 2.0
LEAST_SIMILARITY = 0.4
# Factors on the score of two numbers or placeholders.
SAME_LITERAL_FACTOR = 100.0
OTHER_LITERAL_FACTOR = 0.05

# A count c is worth c * c / (c + SPARSITY), which starves chance meetings.
SPARSITY = 0.7
# The chance that a token has no partner, and that prior's weight against the word's own record.
UNLINKED_PRIOR = 0.1
UNLINKED_PRIOR_TOKENS = 5.0
UNLINKED_FACTOR = 0.5  # on that chance, in the HMM: lower gives more links

# How fast Model 1's prior falls from the diagonal to the far corners.
DIAGONAL_TENSION = 3.0
# The weight, in jumps, of the built-in jump distribution against the corpus's, and of the
# corpus's against a word's own.
CORPUS_JUMP_PRIOR = 50.0
WORD_JUMP_PRIOR = 40.0
JUMP_SMOOTHING = 0.1  # the share of jumps that go anywhere
BEAM = 2e-3  # HMM states with less of the forward mass are dropped; must be under 1 / 256

# Work is measured in cells: a pair of m and n tokens has (m + MARGIN) * (n + MARGIN).
MARGIN = 3
SAMPLE_CELLS = 2_500_000
MODEL1_PASSES = 3
SAMPLE_HMM_PASSES = 2
# Passes over the whole corpus then spend this much, within limits. A part of a pass goes to the
# pairs that were linked first, on the least evidence.
CORPUS_CELLS = 35_000_000
LEAST_CORPUS_PASSES = 1.25
MOST_CORPUS_PASSES = 4
# A corpus in shards gets this many in each alone, and again with the counts of all.
SHARD_PASSES = 1
# With this many known links for each token of a batch, the sample is skipped.
INFORMED_LINKS_PER_TOKEN = 4
MOST_INFORMED_PASSES = 2
# A wave is linked from the counts of all other waves, so it must be a small part of a pass.
WAVES = 64
WAVE_CELLS = 600_000


class Stage(NamedTuple):
    """How one pass links pairs, and what it counts."""

    hmm: bool
    growth: float  # from 0 to 1: how readily a link spreads to a neighbour, as one-to-many
    power: float  # a link counts as its agreement to this power
    least_count: float  # smaller counts are pooled into counts of this size


MODEL1 = Stage(hmm=False, growth=0.0, power=0.7, least_count=0.05)
HMM = Stage(hmm=True, growth=0.25, power=0.7, least_count=0.05)
