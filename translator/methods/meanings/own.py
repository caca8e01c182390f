"""The user's own translations of a phrase: terms and corrections.

They are sought in the suffix arrays, since a lookup cannot wait for a large termbase to be read.
"""

from collections.abc import Iterable, Sequence

from indexer.reading import SEPARATOR, Role, are_terms
from translator.methods.meanings.evidence import PhrasePair
from translator.methods.meanings.language import Language, Place, Words
from translator.methods.terms.variants import Variants

_OWN = (Role.TERM, Role.CORRECTION)


def own_translations(
    source: Language, target: Language, keys: Sequence[str], inflections: Iterable[Words]
) -> list[PhrasePair]:
    """Whole pairs, the newest first, as far back as the last correction.

    Those of the phrase itself hide those of its inflections.
    """
    if not any(record.role in _OWN for record in source.snapshot.manifest.sources):
        return []
    stored = [pair for words in inflections for pair in _whole_pairs(source, target, words)]
    found = [pair for pair in stored if source.keys(source.words_at(pair.source)) == tuple(keys)]
    found = found or [pair for pair in stored if _covers(source, target, pair, keys)]
    found.sort(reverse=True)
    roles = [_role(source, pair.source.segment, pair.source.pair) for pair in found]
    return found[: roles.index(Role.CORRECTION) + 1] if Role.CORRECTION in roles else found


def _whole_pairs(source: Language, target: Language, words: Words) -> list[PhrasePair]:
    return [
        PhrasePair(_sentence(source, hits.segment, pair), _sentence(target, hits.segment, pair))
        for hits in source.snapshot.hits(source.side, (SEPARATOR, *words, SEPARATOR))
        for pair in hits.pairs.tolist()
        if _role(source, hits.segment, pair) in _OWN
    ]


def _covers(source: Language, target: Language, pair: PhrasePair, keys: Sequence[str]) -> bool:
    """Whether a pair is a term that a draft would apply to `keys`: `permits`, not `permitted`."""
    snapshot, (segment, number, *_) = source.snapshot, pair.source
    sources = snapshot.manifest.sources
    if not are_terms(snapshot.segments[segment], source.side, sources, source.vocabulary)[number]:
        return False
    own, other = (
        source.keys(source.words_at(pair.source)),
        target.keys(target.words_at(pair.target)),
    )
    is_verbal = any(map(source.morphology.is_verb, own)) or any(
        map(target.morphology.is_verb, other)
    )
    variants = Variants(snapshot, source.side)
    return all(variants.inflects(word, key, is_verbal) for word, key in zip(own, keys, strict=True))


def _role(language: Language, segment: int, pair: int) -> Role:
    return language.snapshot.source_of(language.snapshot.first_pairs[segment] + pair).role


def _sentence(language: Language, segment: int, pair: int) -> Place:
    return Place(segment, pair, *language.stored(segment).sentence(pair))
