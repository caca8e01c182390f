"""From a phrase's tokens to its ranked meanings."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from indexer.reading import U8
from indexer.snapshot import Hits, Snapshot
from translator.methods.lemmas import Searcher
from translator.methods.meanings.evidence import PhrasePair
from translator.methods.meanings.grouping import Grouper
from translator.methods.meanings.headwords import Headwords
from translator.methods.meanings.language import Language
from translator.methods.meanings.own import own_translations
from translator.methods.meanings.readings import best_reading, inflected_readings
from translator.methods.meanings.results import Form, Meaning, Meanings
from translator.methods.meanings.survey import Survey, survey_forms, survey_meanings

_MOST_SCANNED = 1_000_000  # occurrences, for those of the favoured sources


def find_meanings(
    snapshot: Snapshot,
    side: int,
    keys: Sequence[str],
    limit: int = 5,
    *,
    lemma: bool = False,
    searcher: Searcher | None = None,
) -> Meanings:
    """At most `limit` meanings, best first, of the tokens with `keys` in the language at `side`.

    With `lemma`, all the phrase's inflections count together. A `searcher` finds its occurrences.
    """
    source, target = Language(snapshot, side, searcher), Language(snapshot, 1 - side)
    typed, inflections = best_reading(source, keys), inflected_readings(source, keys)
    if not inflections:
        return Meanings()
    keys = source.keys(typed) if typed else tuple(keys)
    own = own_translations(source, target, keys, inflections)
    asked = {typed: inflections[typed]} if typed and not lemma else inflections
    # A phrase that occurs only as the user's term would hide what the corpus says.
    is_only_own = sum(source.words_at(pair.source) in asked for pair in own) >= sum(asked.values())
    readings = inflections if is_only_own else asked
    grouper = Grouper(target)
    survey = survey_meanings(Grouper(source), grouper, readings, inflections)
    headwords = Headwords(source, grouper, keys, as_typed=[*survey.readings] == [typed])
    meanings = islice(_meanings(survey, own, headwords, grouper), limit)
    return _result(survey, meanings, inflected=not typed or survey.readings != asked)


def find_favoured(
    snapshot: Snapshot,
    side: int,
    keys: Sequence[str],
    limit: int,
    favoured: U8,
    find: Callable[..., Meanings] = find_meanings,
    lemma: bool = False,
) -> Meanings:
    """As `find` would answer if the index held only the `favoured` sources."""
    if not len(favoured):
        return Meanings()
    searcher = _Favoured(snapshot, side, favoured)
    found = find(snapshot, side, keys, limit, lemma=lemma, searcher=searcher)
    return replace(found, ranked=tuple(meaning for meaning in found.ranked if meaning.count))


class _Favoured(NamedTuple):
    snapshot: Snapshot
    side: int
    favoured: U8

    def hits_of_ids(self, words: tuple[int, ...], limit: int | None = None) -> list[Hits]:
        found = []
        for segment, positions, pairs in self.snapshot.hits(self.side, words, _MOST_SCANNED):
            sources = self.snapshot.segments[segment].sources[pairs]
            own = self.favoured.take(sources, mode="clip").nonzero()[0]
            own = own[:: 1 + len(own) // (limit or len(own) + 1)]
            found += [Hits(segment, positions[own], pairs[own])] if len(own) else []
        return found


def find_forms(
    snapshot: Snapshot,
    side: int,
    keys: Sequence[str],
    limit: int = 5,
    *,
    lemma: bool = False,
    searcher: Searcher | None = None,
) -> Meanings:
    """Like `find_meanings`, but each form of a translation stands alone, as the links give it."""
    source, target = Language(snapshot, side, searcher), Language(snapshot, 1 - side)
    typed = best_reading(source, keys)
    readings = (
        {typed: source.count(typed)} if typed and not lemma else inflected_readings(source, keys)
    )
    if not readings:
        return Meanings()
    survey = survey_forms(source, target, readings)
    meanings = (
        _meaning(target.spelling(forms[0].words, forms[0].places), forms, score, survey)
        for forms, score in survey.ranked[:limit]
    )
    return _result(survey, meanings, inflected=not typed)


def _meanings(
    survey: Survey, own: list[PhrasePair], headwords: Headwords, grouper: Grouper
) -> Iterator[Meaning]:
    """The user's own come first, each in the place of the corpus's meaning that it equals."""
    target, ranked = grouper.language, survey.ranked
    while own:
        pair, words = own[0], target.words_at(own[0].target)
        own = [other for other in own if not grouper.same(words, target.words_at(other.target))]
        equal = [entry for entry in ranked if grouper.same(words, entry.forms[0].words)]
        ranked = [entry for entry in ranked if entry not in equal]
        text = target.snapshot.segments[pair.target.segment].texts[pair.target.pair][target.side]
        forms = [form for entry in equal for form in entry.forms]
        yield replace(_meaning(text, forms, 1.0, survey), own=pair)
    for forms, score in ranked:
        yield _meaning(headwords.text(forms), forms, score, survey)


def _meaning(text: str, forms: list[Form], score: float, survey: Survey) -> Meaning:
    count = sum(len(form.phrase_pairs) for form in forms)
    share = count / max(len(survey.places), 1)
    return Meaning(text=text, forms=tuple(forms), count=count, share=share, score=score)


def _result(survey: Survey, meanings: Iterable[Meaning], inflected: bool) -> Meanings:
    return Meanings(
        ranked=tuple(meanings), readings=survey.readings, places=survey.places, inflected=inflected
    )
