"""What the index learns of a language that no table knows reaches the drafts."""

import pytest

from tests.indexer.models.invented import (
    LANGUAGES,
    NEGATIONS,
    NOUNS,
    VERBS,
    invented_pairs,
    sentence,
    with_ending,
)
from tests.translator.methods.phrase.drafts import draft_of, marked, negators, words

*SEEN, RARE = VERBS


@pytest.mark.parametrize("form", NEGATIONS)
def test_unseen_sentences_keep_their_polarity_both_ways(translator_of, form):
    translator = translator_of(invented_pairs(NEGATIONS[form]), LANGUAGES)
    for negation in (NEGATIONS[form], None):
        for verb in VERBS:
            own, english = sentence("lomi", verb, "bolu", negation)
            for source, text, expected in (("qaa", own, english), ("en", english, own)):
                draft = draft_of(translator, text, source)
                assert (draft.text, draft.warnings) == (expected, ())


@pytest.mark.parametrize("form", ["word", "last word"])
def test_a_verb_that_is_mostly_negated_is_not_always(translator_of, form):
    mostly = [sentence(noun, RARE, "dari", NEGATIONS[form]) for noun in list(NOUNS)[:7]]
    pairs = [pair for pair in invented_pairs(NEGATIONS[form]) if RARE not in pair[0]]
    translator = translator_of([*pairs, *mostly], LANGUAGES)
    own, english = sentence("lomi", RARE, "dari")
    assert sorted(words(draft_of(translator, own, "qaa").text)) == sorted(words(english))
    assert sorted(words(draft_of(translator, english, "en").text)) == sorted(words(own))


@pytest.mark.parametrize("form", ["prefix", "suffix"])
def test_an_unseen_negative_form_is_negated_or_copied_and_marked(translator_of, form):
    translator = translator_of(invented_pairs(NEGATIONS[form], [RARE]), LANGUAGES)
    word = NEGATIONS[form].format(RARE)
    draft = draft_of(translator, f"lomi {word} bolu", "qaa")
    assert draft.text in {f"wolves do not {VERBS[RARE]} cats", f"wolves {word} cats"}
    assert marked(draft, "negation") == [(word, None)] * (1 - negators(draft.text, "en"))


@pytest.mark.parametrize("form", ["prefix", "suffix"])
def test_a_negation_with_no_stored_form_is_never_lost_silently(translator_of, form):
    translator = translator_of(invented_pairs(NEGATIONS[form], [RARE]), LANGUAGES)
    draft = draft_of(translator, f"wolves do not {VERBS[RARE]} cats", "en")
    assert "zhu" in draft.text or marked(draft, "negation") == [("not", None)]


def test_a_long_ending_is_guessed_only_if_the_corpus_shows_it(translator_of):
    pairs = [*invented_pairs(None), *with_ending("ovim", VERBS.get, SEEN)]
    translator = translator_of(pairs, LANGUAGES)
    shown = draft_of(translator, f"lomi {RARE}ovim bolu", "qaa")
    assert shown.text == f"wolves {VERBS[RARE]} cats"
    assert marked(shown, "guess") == [(f"{RARE}ovim", VERBS[RARE])]
    assert f"{RARE}ukat" in words(draft_of(translator, f"lomi {RARE}ukat bolu", "qaa").text)
