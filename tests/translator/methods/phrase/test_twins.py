"""A stored sentence with other numbers in it."""

import pytest

from corpora.tokens import Tokenizer
from indexer.snapshot import Snapshot
from translator.methods.amounts.twins import NumberSwapper


@pytest.mark.parametrize(
    ("stored", "text", "expected"),
    [
        (("Kara to 10 000 zł.", "The fine is PLN 10,000."), "Kara to 25 000 zł.", "PLN 25,000."),
        (("Kara to 10 000 zł.", "The fine is PLN 10,000."), "Kara to 999,50 zł.", "PLN 999.50."),
        (("Kara to 10 000 zł.", "The fine is PLN 10000."), "Kara to 25 000 zł.", "PLN 25000."),
        (("Kara to 10000 zł.", "The fine is PLN 10 000."), "Kara to 25000 zł.", "PLN 25 000."),
        (("Kara to 500 zł.", "The fine is PLN 500."), "Kara to 1 500 zł.", "PLN 1,500."),
        (("Kara to 1,5 zł.", "The fine is PLN 1,5."), "Kara to 2,75 zł.", "PLN 2,75."),
        (("Kara to 1,5 zł.", "The fine is PLN 1,5."), "Kara to 2,125 zł.", "PLN 2.125."),
        (("Kara to 1,5 mln.", "The fine is 1.5 million."), "Kara to 2,5 mln.", "2.5 million."),
        (("Kara to art. 4.", "The fine is Article 4."), "Kara to art. 4.2.", "Article 4.2."),
        (("Kara to 5 i 5.", "The fine is 5 and 5."), "Kara to 7 i 7.", "7 and 7."),
    ],
)
def test_the_new_value_is_written_as_the_stored_one_was(translator_of, stored, text, expected):
    draft = next(translator_of([stored]).stream([text], source="pl"))
    assert (draft.text, draft.match, draft.warnings) == (f"The fine is {expected}", 99, ())
    assert draft.confidence > 0.9


@pytest.mark.parametrize(
    ("source", "target", "text"),
    [
        ("Mam 2 koty.", "I have two cats.", "Mam 3 koty."),
        ("Mam 2 koty i 2 psy.", "I have two cats and 2 dogs.", "Mam 3 koty i 3 psy."),
        ("Mam 2 koty i dwa psy.", "I have 2 cats and 2 dogs.", "Mam 3 koty i dwa psy."),
        ("Mam 2 koty i 2 psy.", "I have 2 dogs and 2 cats.", "Mam 3 koty i 4 psy."),
        ("To 2 000 mln.", "It is 2 billion.", "To 3 000 mln."),
        ("Dnia 3.4.2020.", "On 3 April 2020.", "Dnia 3.5.2020."),
        ("Akt nr 5.", "Act No 5 of 1999.", "Akt nr 6."),
        ("O 14:30.", "At 2.30 p.m.", "O 15:30."),
        ("O 10:30.", "At 10:30 a.m.", "O 15:30."),
        ("To 10 000 zł.", "It is PLN 10,000.", "To 25 17 zł."),
    ],
)
def test_a_number_that_cannot_be_traced_leaves_no_twin(
    translator_of, tmp_path, source, target, text
):
    translator_of([(source, target)])
    snapshot = Snapshot.open(tmp_path / "index")
    assert NumberSwapper(snapshot, 0).swapped(text, source, target) is None


def test_the_old_tokens_give_the_same_twin(translator_of, tmp_path):
    translator_of([("a", "b")])
    snapshot = Snapshot.open(tmp_path / "index")
    snapshot.tokenizers = [Tokenizer(language, 1) for language in snapshot.languages]
    swapped = NumberSwapper(snapshot, 0).swapped("To 25 500 zł.", "To 10 000 zł.", "PLN 10,000.")
    assert swapped == "PLN 25,500."
