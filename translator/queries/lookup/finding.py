"""A lookup from start to finish."""

from indexer.snapshot import Snapshot
from translator.methods.lemmas import sample
from translator.queries.lookup.edges import mend_edges
from translator.queries.lookup.evidence import PhrasePair, in_long_pairs, linked_evidence
from translator.queries.lookup.language import Language, Place, places_of
from translator.queries.lookup.long_pairs import add_window_evidence
from translator.queries.lookup.ranking import association
from translator.queries.lookup.readings import (
    best_reading,
    inflected_readings,
    longest_parts,
    suggestions,
)
from translator.queries.lookup.results import Example, Lookup, Part, Translation
from translator.queries.lookup.wording import example, spelling

_SAMPLE = 300
_LEAST_RELATIVE_SCORE = 0.01  # below this share of the best score lie only slips of the aligner
_READABLE_TOKENS = 12


def look_up(
    snapshot: Snapshot, side: int, phrase: str, limit: int, examples: int, lemma: bool = False
) -> Lookup:
    """At most `limit` translations of a phrase in the language at `side`.

    With `lemma`, the occurrences of all its inflections count together.
    """
    source, target = Language(snapshot, side), Language(snapshot, 1 - side)
    tokens = source.tokenizer(phrase)
    keys = [token.key for token in tokens]
    if lemma:
        counts = inflected_readings(source, keys)
    else:
        reading = best_reading(source, keys)
        counts = {reading: source.count(reading)} if reading else {}
    places = places_of(sample(source.searcher, counts, _SAMPLE), len(keys))
    if not places:
        return Lookup(
            phrase=phrase.strip(),
            source=source.code,
            target=target.code,
            suggestions=suggestions(source, tokens),
            parts=longest_parts(source, tokens),
        )

    words, occurrences = next(iter(counts)), sum(counts.values())
    evidence = mend_edges(source, target, words, linked_evidence(source, target, places))
    if unlinked := in_long_pairs(source, places):
        add_window_evidence(source, target, unlinked, evidence, occurrences)
    scores = {
        candidate: association(len(seen) / len(places), occurrences, target.rough_count(candidate))
        for candidate, seen in evidence.items()
    }
    least = _LEAST_RELATIVE_SCORE * max(scores.values(), default=0)
    kept = (candidate for candidate, score in scores.items() if score >= least)
    ranked = sorted(kept, key=lambda candidate: -scores[candidate])

    translations = tuple(
        Translation(
            text=spelling(target, candidate, [pair.target for pair in evidence[candidate]]),
            score=round(scores[candidate], 4),
            share=round(len(evidence[candidate]) / len(places), 4),
            count=len(evidence[candidate]),
            examples=_examples(source, evidence[candidate], examples),
        )
        for candidate in ranked[:limit]
    )
    bare = [] if translations else [(place, None) for place in places]
    forms = tuple(
        Part(text=spelling(source, form, source.places(form, _SAMPLE)), occurrences=count)
        for form, count in (counts.items() if lemma else ())
    )
    return Lookup(
        phrase=forms[0].text if forms else spelling(source, words, places),
        source=source.code,
        target=target.code,
        occurrences=occurrences,
        examined=len(places),
        translations=translations,
        examples=_examples(source, bare, examples),
        forms=forms,
    )


def _examples(
    source: Language,
    phrase_pairs: list[PhrasePair] | list[tuple[Place, None]],
    wanted: int,
) -> tuple[Example, ...]:
    """Distinct pairs, those first that show some context and can be read at a glance."""

    starts = [segment.sides[source.side].starts.data for segment in source.snapshot.segments]

    def awkwardness(phrase: Place) -> int:
        segment, pair, begin, end = phrase
        context = starts[segment][pair + 1] - starts[segment][pair] - (end - begin)
        return abs(context - _READABLE_TOKENS)

    found: dict[tuple[str, str], Example] = {}
    for phrase, translation in sorted(phrase_pairs, key=lambda pair: awkwardness(pair[0])):
        if len(found) >= wanted:
            break
        shown = example(source, phrase, translation)
        found.setdefault((shown.source, shown.target), shown)
    return tuple(found.values())
