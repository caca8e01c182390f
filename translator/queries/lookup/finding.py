"""A lookup from start to finish."""

from dataclasses import replace

from corpora import LanguageError
from indexer.search.collecting import NGramSearcher
from indexer.snapshot import Snapshot
from translator.methods.meanings.evidence import PhrasePair
from translator.methods.meanings.finding import find_favoured, find_forms, find_meanings
from translator.methods.meanings.language import Language, Place
from translator.methods.meanings.results import Meaning
from translator.methods.meanings.survey import SAMPLE
from translator.methods.memory.preference import Preference
from translator.methods.memory.wishes import NO_WISHES, Wishes
from translator.queries.lookup.nearest import longest_parts, suggestions
from translator.queries.lookup.results import Example, Form, Lookup, Part, Translation
from translator.queries.lookup.wording import example

_READABLE_TOKENS = 12


def look_up(
    snapshot: Snapshot,
    side: int,
    phrase: str,
    limit: int,
    examples: int,
    lemma: bool = False,
    forms: bool = False,
    wishes: Wishes = NO_WISHES,
) -> Lookup:
    """At most `limit` translations of a phrase in the language at `side`.

    With `lemma`, the occurrences of all its inflections count together. With `forms`, each form
    of a translation is listed by itself.
    """
    searcher = NGramSearcher(snapshot, side)
    source, target = Language(snapshot, side, searcher), Language(snapshot, 1 - side)
    if lemma:
        _require_lemmas(source)
    tokens = source.tokenizer(phrase)
    keys = [token.key for token in tokens]
    find = find_forms if forms else find_meanings
    found = find(snapshot, side, keys, limit, lemma=lemma, searcher=searcher)
    favoured = Preference(snapshot, side, wishes).favoured
    if not found.places:
        return Lookup(
            phrase=phrase.strip(),
            source=source.code,
            target=target.code,
            suggestions=suggestions(source, tokens),
            parts=longest_parts(source, tokens),
        )

    readings = tuple(
        Part(text=source.spelling(words, source.places(words, SAMPLE)), occurrences=count)
        for words, count in found.readings.items()
    )
    preferred = find_favoured(snapshot, side, keys, limit, favoured, find, lemma)
    first, others = (
        [_translation(source, target, meaning, examples) for meaning in own.ranked]
        for own in (preferred, found)
    )
    bare = [] if found.ranked else [(place, None) for place in found.places]
    return Lookup(
        phrase=phrase.strip() if found.inflected and not lemma else readings[0].text,
        source=source.code,
        target=target.code,
        occurrences=sum(found.readings.values()),
        examined=len(found.places),
        translations=_merged(first, others)[:limit],
        examples=_examples(source, bare, examples),
        forms=readings if lemma or found.inflected else (),
        inflected=found.inflected,
    )


def _merged(preferred: list[Translation], others: list[Translation]) -> tuple[Translation, ...]:
    """The user's own, then those of the preferred sources, and then the rest."""
    if not preferred:
        return tuple(others)
    first = [replace(own, preferred=True) for own in preferred]
    merged: dict[str, Translation] = {}
    for own in sorted((*first, *others), key=lambda own: not own.own):
        merged.setdefault(own.text.casefold(), own)
    return tuple(merged.values())


def _require_lemmas(source: Language) -> None:
    """Without a dictionary, the corpus must have shown which endings alternate."""
    if source.morphology.dictionary is None and not source.snapshot.endings(source.side):
        raise LanguageError(
            f"there are no lemmas for {source.code!r}, and the corpus shows no inflections; "
            "leave out --lemma"
        )


def _translation(source: Language, target: Language, meaning: Meaning, wanted: int) -> Translation:
    phrase_pairs = [pair for form in meaning.forms for pair in form.phrase_pairs]
    own = _examples(source, [meaning.own] if meaning.own else [], wanted)
    others = _examples(source, phrase_pairs, wanted)
    return Translation(
        text=meaning.text,
        score=round(meaning.score, 4),
        share=round(meaning.share, 4),
        count=meaning.count,
        examples=tuple(dict.fromkeys((*own, *others)))[:wanted],
        forms=tuple(
            Form(text=target.spelling(form.words, form.places), count=len(form.phrase_pairs))
            for form in meaning.forms
        ),
        own=meaning.own is not None,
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
