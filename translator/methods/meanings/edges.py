"""Mending the edges of linked spans.

Links are least sure about small words: they give `under the` for `under`, and `accordance with`
for `in accordance with`. How a word behaves in the whole corpus tells which edge is right.
"""

from collections import Counter, defaultdict

from corpora.tokens import Kind
from indexer.reading import SEPARATOR, UNLINKED
from translator.methods.meanings.evidence import Evidence, PhrasePair, moved
from translator.methods.meanings.language import Language, Words, by_segment

_FILLER_UNLINKED_SHARE = 0.55
_LEAST_CORE_SHARE = 0.2
_OPENER_UNLINKED_SHARE = 0.45
_CLOSER_UNLINKED_SHARE = 0.25  # lower, as a word that follows usually opens the next phrase
_COMPANION_SHARE = 0.8
_LEAST_COMPANION_COUNT = 4
_PAIRED_MARKS = frozenset("()[]“”")


def mend_edges(source: Language, target: Language, phrase: Words, evidence: Evidence) -> Evidence:
    is_mark = [source.kind(word) == Kind.MARK for word in phrase]
    trimmed: Evidence = defaultdict(list)
    for words, phrase_pairs in evidence.items():
        begin, end = 0, len(words)
        if not (is_mark[0] or is_mark[-1]):
            begin, end = _without_outer_marks(target, words)
        begin, end = _without_fillers(target, words, begin, end, evidence)
        trimmed[words[begin:end]] += moved(phrase_pairs, begin, end - len(words))
    mended: Evidence = defaultdict(list)
    for words, phrase_pairs in trimmed.items():
        for left in (True, False):
            word, accompanied = _companion(target, phrase_pairs, left)
            if accompanied:
                phrase_pairs = moved(accompanied, -left, not left)
                words = (word, *words) if left else (*words, word)
        words, phrase_pairs = _with_closed_bracket(target, words, phrase_pairs)
        mended[words] += phrase_pairs
    return dict(mended)


def _with_closed_bracket(
    target: Language, words: Words, phrase_pairs: list[PhrasePair]
) -> tuple[Words, list[PhrasePair]]:
    """`Article 5(1` takes in the bracket that follows it, which seldom has a link."""
    opening, closing = (target.vocabulary.id_of(bracket) for bracket in "()")
    if closing is None or words.count(opening) <= words.count(closing):
        return words, phrase_pairs
    closed = [
        pair
        for pair in phrase_pairs
        if target.stored(pair.target.segment).tokens.take([pair.target.end])[0] == closing
    ]
    return ((*words, closing), moved(closed, 0, 1)) if closed else (words, phrase_pairs)


def _without_outer_marks(target: Language, words: Words) -> tuple[int, int]:
    """A bracket stays if its partner is inside, as in `Article 5(1)`."""
    if Kind.MARK not in (target.kind(words[0]), target.kind(words[-1])):
        return 0, len(words)
    paired = [target.vocabulary[word] in _PAIRED_MARKS for word in words]
    kept = [
        at
        for at, word in enumerate(words)
        if target.kind(word) != Kind.MARK or (paired[at] and any(paired[1:-1]))
    ]
    return (kept[0], kept[-1] + 1) if kept else (0, len(words))


def _without_fillers(
    target: Language, words: Words, begin: int, end: int, evidence: Evidence
) -> tuple[int, int]:
    """Outer fillers go if the rest is a fairly common translation by itself."""
    least = _LEAST_CORE_SHARE * len(evidence[words])
    for left in (True, False):
        first, last = begin, end
        while last - first > 1 and _is_filler(target, words[first if left else last - 1]):
            if not left and _is_bound(target, words[first:last]):
                break
            first, last = (first + 1, last) if left else (first, last - 1)
            if len(evidence.get(words[first:last], ())) >= least:
                begin, end = first, last
    return begin, end


def _is_bound(target: Language, words: Words) -> bool:
    """Whether the last word nearly always follows the others, as in `pursuant to`."""
    return target.rough_count(words) >= _COMPANION_SHARE * target.rough_count(words[:-1])


def _is_filler(target: Language, word: int) -> bool:
    return target.kind(word) == Kind.WORD and target.unlinked_share(word) > _FILLER_UNLINKED_SHARE


def _companion(
    target: Language, phrase_pairs: list[PhrasePair], left: bool
) -> tuple[int, list[PhrasePair]]:
    """A word that nearly always stands unlinked on one side, though elsewhere it has links."""
    if len(phrase_pairs) < _LEAST_COMPANION_COUNT:
        return SEPARATOR, []
    neighbours: list[tuple[int, bool]] = []
    for segment, own in by_segment([pair.target for pair in phrase_pairs]):
        stored = target.stored(segment)
        positions = [place.begin - 1 if left else place.end for place in own]
        free = stored.links.take(positions, mode="clip") == UNLINKED
        neighbours += zip(stored.tokens.take(positions).tolist(), free.tolist(), strict=True)
    word, count = Counter(word for word, _ in neighbours).most_common(1)[0]
    if (
        count < _COMPANION_SHARE * len(phrase_pairs)
        or 2 * neighbours.count((word, True)) < count
        or target.kind(word) != Kind.WORD
        or target.unlinked_share(word)
        > (_OPENER_UNLINKED_SHARE if left else _CLOSER_UNLINKED_SHARE)
    ):
        return SEPARATOR, []
    beside = zip(phrase_pairs, neighbours, strict=True)
    return word, [pair for pair, (neighbour, _) in beside if neighbour == word]
