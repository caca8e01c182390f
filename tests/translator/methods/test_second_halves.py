import pytest

from translator import Translator
from translator.methods.polarity import Polarity

PAIRS = [
    ("Il ne dort pas.", "He does not sleep."),
    ("Elle ne chante pas.", "She does not sing."),
    ("Il chante plus.", "He sings more."),
    ("Elle voit une personne.", "She sees a person."),
]


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Il ne chante plus.", 1),
        ("Elle ne voit personne.", 1),
        ("Elle ne voit que lui.", 0),
        ("Il ne dit pas que elle chante.", 1),
        ("Il chante plus.", 0),
    ],
)
def test_the_word_after_a_french_ne_settles_it(tmp_path, text, count):
    translator = Translator.create(tmp_path / "index", ("fr", "en"))
    translator.add(PAIRS)
    snapshot = translator.index.snapshot()
    negations = Polarity(snapshot, 0).negations(snapshot.tokenizers[0](text))
    assert sum(negation.sure for negation in negations) == count


def test_a_twin_keeps_the_label_of_the_input(tmp_path):
    translator = Translator.create(tmp_path / "index", ("fr", "en"))
    translator.add([*PAIRS, ("2. Il lit 5 livres.", "2) He reads 5 books.")])
    assert translator.translate("3. Il lit 7 livres.", source="fr") == "3. He reads 7 books."
