import simplemma

from corpora.sample import sample_pairs
from translator.methods.lemmas import lemmas_of


def test_the_lemma_variant_groups_words_as_simplemma_does(sample):
    snapshot = sample.index.snapshot()
    vocabulary, lemmas = snapshot.vocabularies[1], lemmas_of(snapshot, 1)
    keys = {word.lower() for pair in sample_pairs() for word in pair[1].split() if word.isalpha()}
    expected = {key: simplemma.lemmatize(key, "en").lower() for key in keys}
    for key in keys:
        found = {vocabulary[word] for word in lemmas.forms(key)} & keys
        assert found == {other for other in keys if expected[other] == expected[key]}
