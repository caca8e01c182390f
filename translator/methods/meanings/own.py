"""The user's own translations of a phrase: terms and corrections."""

from collections.abc import Iterable

from corpora.tokens import Kind
from indexer.reading import SEPARATOR, Role
from translator.methods.meanings.evidence import PhrasePair
from translator.methods.meanings.language import Language, Place, Words

_OWN = (Role.TERM, Role.CORRECTION)
_LONGEST_CORRECTION = 6  # tokens, if it is to hold for other inflections too


def own_translations(
    source: Language, target: Language, typed: Words | None, inflections: Iterable[Words]
) -> list[PhrasePair]:
    """Whole pairs, the newest first. Those of the phrase as typed hide those of its inflections."""
    if not any(record.role in _OWN for record in source.snapshot.manifest.sources):
        return []
    found = _whole_pairs(source, target, typed, _OWN) if typed else []
    for words in () if found else inflections:
        is_short = len(words) <= _LONGEST_CORRECTION and source.kind(words[-1]) != Kind.MARK
        found += _whole_pairs(source, target, words, _OWN if is_short else (Role.TERM,))
    return sorted(found, reverse=True)


def _whole_pairs(
    source: Language, target: Language, words: Words, roles: tuple[Role, ...]
) -> list[PhrasePair]:
    snapshot = source.snapshot
    return [
        PhrasePair(_sentence(source, hits.segment, pair), _sentence(target, hits.segment, pair))
        for hits in snapshot.hits(source.side, (SEPARATOR, *words, SEPARATOR))
        for pair in hits.pairs.tolist()
        if snapshot.source_of(snapshot.first_pairs[hits.segment] + pair).role in roles
    ]


def _sentence(language: Language, segment: int, pair: int) -> Place:
    return Place(segment, pair, *language.stored(segment).sentence(pair))
