"""A glossary from start to finish."""

import sys
from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import islice

import numpy as np

from corpora.tokens import Kind, Tokenizer
from indexer.reading import SEPARATOR, Vocabulary
from indexer.snapshot import Snapshot
from translator.errors import OptionError
from translator.methods.meanings.language import Language
from translator.queries.glossary.candidates import Candidate, find_candidates
from translator.queries.glossary.citing import cite_both, usages
from translator.queries.glossary.entries import GlossaryEntry
from translator.queries.glossary.fragments import is_fragment
from translator.queries.glossary.pairing import Pairer, Pairing
from translator.queries.glossary.profile import Profile, profile_languages
from translator.queries.glossary.repeats import Repeats
from translator.queries.glossary.sample import Ints, draw_sample

MOST_CHARACTERS = 5_000_000


def build_glossary(
    snapshot: Snapshot, side: int, *, limit: int, text: str | None = None
) -> list[GlossaryEntry]:
    """At most `limit` terms of the language at `side`, best first: the corpus's, or `text`'s."""
    if limit < 1:
        raise OptionError(f"limit is {limit}; give 1 or more")
    if text is not None and len(text) > MOST_CHARACTERS:
        raise OptionError(f"the text has over {MOST_CHARACTERS:,} characters; give it in parts")
    if not len(snapshot):
        return []
    source, target = Language(snapshot, side), Language(snapshot, 1 - side)
    document = None if text is None else _word_ids(text, source.vocabulary, source.tokenizer)
    sought = [] if document is None else np.unique(document[document != SEPARATOR]).tolist()
    sample = draw_sample(snapshot, side, sought)
    profiles = profile_languages(snapshot, side, sample.columns)
    candidates = find_candidates(sample.columns[0].words.astype(np.intp), document, profiles[0])
    pairings = _best_first(candidates, Pairer(sample, (source, target), profiles))
    return list(islice(_entries(pairings, (source, target), profiles), min(limit, sys.maxsize)))


def _entries(
    pairings: Iterable[Pairing],
    languages: tuple[Language, Language],
    profiles: tuple[Profile, Profile],
) -> Iterator[GlossaryEntry]:
    repeats = Repeats(languages[0])
    for found in pairings:
        both = usages(languages, found.evidence)
        shapes = [usage.shape() for usage in both]
        if is_fragment(both, shapes, profiles):
            continue
        source, target = cite_both(languages, found.evidence, shapes)
        if repeats.admit(next(iter(both[0].forms)), source, target):
            yield GlossaryEntry(
                source=source,
                target=target,
                occurrences=sum(map(languages[0].count, found.forms)),
                share=round(found.share, 2),
                score=round(found.score, 3),
            )


def _best_first(candidates: Iterable[Candidate], pairer: Pairer) -> Iterator[Pairing]:
    """No score exceeds its candidate's weight, so only the first few need translating."""
    waiting: list[tuple[float, int, Pairing]] = []
    for number, candidate in enumerate(candidates):
        while waiting and -waiting[0][0] >= candidate.weight:
            yield heappop(waiting)[2]
        if found := pairer.pair(candidate):
            heappush(waiting, (-found.score, number, found))
    while waiting:
        yield heappop(waiting)[2]


def _word_ids(text: str, vocabulary: Vocabulary, tokenizer: Tokenizer) -> Ints:
    """A separator stands for each line end, and for all that is not a known word."""
    ids = []
    for line in text.splitlines():
        ids += [
            (vocabulary.id_of(token.key) if token.kind == Kind.WORD else None) or SEPARATOR
            for token in tokenizer(line)
        ]
        ids.append(SEPARATOR)
    return np.array(ids, np.intp)
