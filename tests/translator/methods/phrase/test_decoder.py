import pytest

from corpora.sample import UNSEEN_SENTENCES
from corpora.tokens import tokenize
from translator.methods.phrase.engine import Engine
from translator.methods.phrase.method import PhraseMethod
from translator.methods.phrase.options import Limits
from translator.methods.phrase.source import SourceReader
from translator.methods.phrase.weights import default_weights

UNPRUNED = Limits(beam=10**6, pops=10**7, jump=20, options=3)


def every_path(spans, left):
    """Every order of options that covers each word of `left` once."""
    if not left:
        yield []
    for option, (begin, end) in enumerate(spans):
        if (words := set(range(begin, end))) <= left:
            yield from ([option, *rest] for rest in every_path(spans, left - words))


@pytest.mark.parametrize(
    ("side", "text"),
    [
        (0, "umowy"),
        (0, "prawo ma najemca"),
        (0, "środki niezbędne przyjąć mogą"),
        (0, "w terminie 30 dni"),
        (0, "nie jest Qwerty za drogi"),
        (0, "nie może nie"),
        (0, "nigdy nie wiem, nie"),
        (0, "Qwerty nie mogę otworzyć"),
        (1, "can't open, not"),
        (1, "does not exist"),
        (1, "the right to the hotel"),
        (1, "file this open, please"),
    ],
)
def test_the_best_paths_equal_exhaustive_search(sample, side, text):
    snapshot = sample.index.snapshot()
    sentence = SourceReader(snapshot, side).read(tokenize(text)).sentence
    words = set(range(len(sentence.words)))
    with Engine(snapshot, side, default_weights(), UNPRUNED).decoder() as decoder:
        scores = decoder.score_paths(sentence, lambda spans: every_path(spans, words))
        [(_, paths)] = decoder.decode([sentence], 5)
    found = [score for score, *_ in paths]
    assert found[0] == pytest.approx(max(scores), abs=1e-3)
    for score, following in zip(found, [*found[1:], min(scores)], strict=True):
        assert score >= following - 1e-3
        assert min(abs(score - it) for it in scores) < 1e-3


def test_a_draft_does_not_depend_on_its_batch(sample):
    snapshot, texts = sample.index.snapshot(), list(UNSEEN_SENTENCES)
    alone = [PhraseMethod(snapshot, 0).translate([text])[0] for text in texts]
    method = PhraseMethod(snapshot, 0)
    assert method.translate(texts[::-1]) == alone[::-1]
    assert method.translate(texts) == alone


def test_a_draft_does_not_depend_on_the_cache(sample):
    snapshot, texts = sample.index.snapshot(), 2 * list(UNSEEN_SENTENCES)
    with_cache = PhraseMethod(snapshot, 0).translate(texts)
    assert PhraseMethod(snapshot, 0, limits=Limits(cache_bytes=0)).translate(texts) == with_cache


def test_output_does_not_depend_on_jobs(sample):
    lines = [f"{first[:-1]}, {second}" for first in UNSEEN_SENTENCES for second in UNSEEN_SENTENCES]
    one, many = (list(sample.stream(lines, source="pl", jobs=jobs)) for jobs in (1, 4))
    assert one == many


@pytest.mark.parametrize("beam", [1, 200])
def test_any_beam_covers_each_word_once(sample, beam):
    for draft in sample.stream(UNSEEN_SENTENCES, source="pl", options={"beam": beam}):
        covered = [token.key for phrase in draft.phrases for token in tokenize(phrase.source)]
        assert sorted(covered) == sorted(token.key for token in tokenize(draft.source))


def test_a_word_is_left_out_only_if_translators_often_left_it_out(translator_of):
    nouns = {"kot": "cat", "pies": "dog", "koń": "horse", "ptak": "bird", "lis": "fox"}
    verbs = {"śpi": "sleeps", "je": "eats", "biega": "runs", "pije": "drinks"}
    plain = [(f"{n} {v}", f"{nouns[n]} {verbs[v]}") for n in nouns for v in verbs]
    with_filler = [(f"no {source}", target) for source, target in plain[:12]]
    translator = translator_of([*3 * plain, *with_filler, ("kot śpi smacznie", "cat sleeps")])
    often, once = translator.stream(["no lis pije", "lis pije smacznie"], source="pl")
    assert often.text == "fox drinks"
    assert sorted(once.text.split()) == ["drinks", "fox", "smacznie"]
