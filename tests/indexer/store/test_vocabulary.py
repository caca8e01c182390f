import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from corpora.tokens import Kind, strip_accents
from indexer.store.arrays import ArrayFile, write_arrays
from indexer.store.vocabulary import CODE, FIRST_WORD, NUMBER, Vocabulary

KEY = st.text("alłzżź猫😀\uffff", min_size=1, max_size=3)


def grown(*batches):
    vocabulary = Vocabulary.empty()
    for batch in batches:
        vocabulary = vocabulary.extended(dict.fromkeys(batch, Kind.WORD))
    return vocabulary


@given(st.lists(KEY, unique=True, max_size=40), st.integers(0, 40), KEY)
def test_an_extended_vocabulary_answers_like_a_list(keys, cut, probe):
    vocabulary = grown(keys[:cut], keys[cut:])

    def spelt(words):
        return [vocabulary[word] for word in words]

    assert [vocabulary.id_of(key) for key in keys] == list(range(FIRST_WORD, len(vocabulary)))
    assert (vocabulary.id_of(probe) is None) == (probe not in keys)
    assert spelt(vocabulary.starting_with(probe[0])) == sorted(k for k in keys if k[0] == probe[0])
    alike = [key for key in keys if strip_accents(key) == strip_accents(probe)]
    assert sorted(spelt(vocabulary.spelled_like(probe))) == sorted(alike)
    assert vocabulary.character_counts()[FIRST_WORD:].tolist() == [len(key) for key in keys]


def test_a_stored_vocabulary_finds_words_without_their_diacritics(tmp_path):
    record = write_arrays(tmp_path / "words", grown(["łaska", "kot"], ["laska", "laską"]).arrays(1))
    vocabulary = Vocabulary.open(ArrayFile(tmp_path, record), 1)
    assert {vocabulary[it] for it in vocabulary.spelled_like("laska")} == {
        "łaska",
        "laska",
        "laską",
    }
    assert vocabulary.id_of("") is None
    assert vocabulary[0] == vocabulary[99] == ""


def test_numbers_and_placeholders_collapse():
    kinds = {"kot": Kind.WORD, "12": Kind.NUMBER, "%s": Kind.CODE, ".": Kind.MARK}
    words = np.array([0, 3, 4, 5, 6], np.uint32)
    assert Vocabulary.empty().extended(kinds).collapse(words).tolist() == [0, 3, NUMBER, CODE, 6]
