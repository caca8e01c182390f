"""A term by itself is translated as lookup answers: from all its occurrences, in any context."""

from collections.abc import Sequence
from dataclasses import replace

from corpora.tokens import Case, Kind, Token
from indexer.reading import SEPARATOR, U8
from indexer.snapshot import Snapshot
from translator.methods.casing import restyle, style_of
from translator.methods.drafts import Draft, Link, Phrase
from translator.methods.meanings.finding import find_favoured, find_meanings
from translator.methods.meanings.language import Language
from translator.methods.meanings.results import Meaning
from translator.methods.meanings.word_class import is_verb
from translator.methods.morphology.particles import particles_of
from translator.methods.phrase.doubts import guess_warning
from translator.methods.phrase.drafting import DecodedPart

_LONGEST_TERM = 4  # words, or ideographs
_JOINERS = frozenset("-'")
_COMMAND_SHARE = 0.3  # of a verb's occurrences that open their sentence
_LEAST_PROOFS = 2  # to overrule the decoder, which knows a stray link better
_MOST_CONFIDENCE = 0.9


def as_term(
    snapshot: Snapshot,
    side: int,
    draft: Draft,
    tokens: Sequence[Token],
    part: DecodedPart,
    count: int,
    favoured: U8,
) -> Draft:
    """The decoder's `draft` of a fragment, or a better one with up to `count` translations."""
    sentence = part.reading.sentence
    if sentence.negations or sentence.term_pairs or sentence.barred or not _is_short(tokens):
        return draft
    source, target = Language(snapshot, side), Language(snapshot, 1 - side)
    keys = [token.key for token in tokens]
    if not (part.outlook.is_excerpt or len(keys) == 1) or not _is_citation(source, keys):
        return draft
    found = find_favoured(snapshot, side, keys, count, favoured)
    if not found.ranked:
        found = find_meanings(snapshot, side, keys, count)
    if not found.ranked or not (best := found.ranked[0]).forms:
        return draft
    if _adds_content(target, draft, best):
        return draft
    # Where stored headings and buttons resemble it, the decoder knows the form and the capitals.
    if not (
        part.outlook.is_excerpt if _has_form(target, draft, best) else best.count >= _LEAST_PROOFS
    ):
        return draft
    text, *others = (_cased(target, meaning.text, tokens) for meaning in found.ranked)
    place = best.forms[0].phrase_pairs[0].source
    unknown = (token for token in tokens if token.text in draft.unknown)
    return replace(
        draft,
        text=text,
        phrases=(Phrase(draft.source, text, snapshot.first_pairs[place.segment] + place.pair),),
        confidence=round(_MOST_CONFIDENCE * best.count / (len(found.places) + 1), 3),
        alternatives=tuple(dict.fromkeys((text, *others, draft.text, *draft.alternatives)))[
            1:count
        ],
        _links=(Link(0, len(draft.source), 0, len(text)),) if draft._links else (),
        warnings=tuple(guess_warning(token, text, [(0, len(text))]) for token in unknown),
    )


def _is_short(tokens: Sequence[Token]) -> bool:
    words = [token for token in tokens if token.kind == Kind.WORD and token.case != Case.MIXED]
    joiners = [token for token in tokens[1:] if token.key in _JOINERS and not token.before]
    return len(words) <= _LONGEST_TERM and len(words) + len(joiners) == len(tokens)


def _is_citation(source: Language, keys: list[str]) -> bool:
    """A dictionary form would lose the tense of `kupiłem`, and the mood of a button."""
    morphology = source.morphology
    if any(morphology.is_verb(key) and morphology.lemma(key) != key for key in keys):
        return False
    word = source.vocabulary.id_of(keys[0])
    if word is None or is_verb(source, keys[0]) is False:
        return True
    count = source.snapshot.view.count
    return count(source.side, [SEPARATOR, word]) < _COMMAND_SHARE * count(source.side, [word])


def _has_form(target: Language, draft: Draft, meaning: Meaning) -> bool:
    keys = tuple(token.key for token in target.tokenizer(draft.text))
    return any(target.keys(form.words) == keys for form in meaning.forms)


def _adds_content(target: Language, draft: Draft, meaning: Meaning) -> bool:
    """Whether it is the draft with a word inside, which links have swept in: `the red cat`."""
    own, other = ([token.key for token in target.tokenizer(it.text)] for it in (draft, meaning))
    particles = particles_of(target.code)
    added = (key for key in other[1:-1] if key.isalpha() and key not in own)
    return len(own) > 1 and set(own) < set(other) and any(key not in particles for key in added)


def _cased(target: Language, text: str, tokens: Sequence[Token]) -> str:
    tokenizer = target.tokenizer
    written = tokenizer(text)
    if tokens[0].case == Case.TITLE and written[0].case == Case.LOWER:
        written[0] = written[0]._replace(text=tokenizer.apply_case(written[0].text, Case.TITLE))
    return restyle(written.text(), style_of(tokens), tokenizer)
