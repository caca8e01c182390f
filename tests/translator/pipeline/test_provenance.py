from corpora import Pair
from corpora.sample import sample_pairs
from translator.pipeline.building import Setup, build_method

TEXT = "Kupujący ma prawo odstąpić od umowy w terminie 30 dni."


def test_phrases_carry_their_pairs_only_for_an_explanation(sample):
    [plain] = sample.stream([TEXT], source="pl")
    [explained] = sample.stream([TEXT], source="pl", explain=True)
    assert plain.text == explained.text
    assert {phrase.pair for phrase in plain.phrases} == {None}
    [phrase] = [it for it in explained.phrases if "odstąpić" in it.source]
    assert phrase.pair in sample_pairs()
    assert "odstąpić" in phrase.pair.first
    assert "withdraw" in phrase.pair.second


def test_the_pair_comes_from_the_snapshot_that_made_the_phrase(translator_of):
    old = Pair("kot", "cat", "old", 7)
    translator = translator_of([old])
    method = build_method("phrase", Setup(translator.index.snapshot(), 0, explain=True), {})
    translator.add([Pair("kot", "tomcat", "new", 1)])
    assert method.translate(["kot"])[0].phrases[0].pair == old
