import random

import pytest

from translator.evaluation.comparison import compare
from translator.evaluation.examples import Examples
from translator.evaluation.faithfulness.judging import Fault, Judge
from translator.evaluation.faithfulness.negations import Negators
from translator.evaluation.faithfulness.pairing import is_paired
from translator.evaluation.faithfulness.summary import Tally, rank_correlation, summarize
from translator.methods.drafts import Draft, DraftWarning, WarningKind

JUDGE = Judge(("pl", "en"), (lambda text: "nie" in text, lambda text: "not" in text))


def verdict(source, reference, draft, kinds=(), **fields):
    warnings = tuple(DraftWarning(WarningKind(kind), "") for kind in kinds)
    return JUDGE.verdicts([Draft(source, draft, warnings=warnings, **fields)], [reference])


def test_negations_are_judged_by_the_reference():
    found = summarize(
        [
            *verdict("nie", "not", "not"),
            *verdict("nie", "not", "yes", ["negation"]),
            *verdict("nie", "not", "yes", ["guess"]),
            *verdict("nie", "not", "yes", match=100),
            *verdict("nie", "hardly", "yes", ["negation"]),
            *verdict("tak", "yes", "not"),
            *verdict("tak", "yes", "yes", match=99),
            *verdict("tak", "why not", "not"),
            *verdict("ani", "not", "yes"),
        ]
    )
    assert (found.lines, found.negation_warnings) == (8, 2)
    assert found.negations_unseen == Tally(2, 1, 1)
    assert (found.negations_lost, found.negations_invented) == (Tally(3, 2, 1), Tally(2, 1, 1))


@pytest.mark.parametrize(
    ("source", "reference", "draft", "changed"),
    [
        ("150 000 EUR", "EUR 150,000", "EUR 150\u202f000", False),
        ("150\xa0000 EUR", "EUR 150 000", "150 EUR 000", True),
        ("1,500 kg", "1.5 kg", "1,500 kg", True),
        ("1.500 kg", "1500 kg", "1,500 kg", False),
        ("1.234.567,50", "1,234,567.50", "1 234 567.5", False),
        ("2,125 l", "2,125 l", "2,125 l", False),
        ("2,125 l", "2,125 l", "2.125 l", False),
        ("to -7", "is −7", "is 7", True),
        ("1998-99", "1998-99", "1998 to 99", False),
        ("o 14.30", "at 14:30", "at 14:30", False),
        ("1.2.3", "1.2.3", "1.2.4", True),
        ("5 i 5", "5 and 5", "5", True),
        ("৪২", "42", "４２", False),
        ("2 koty", "two cats", "cats", None),
        ("9" * 5000, "9" * 5000, "9" * 4999 + "8", True),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_number_is_judged_by_its_value(source, reference, draft, changed):
    assert verdict(source, reference, draft)[0].faults.get(Fault.NUMBER) is changed


def test_marks_pair_in_any_language():
    assert all(map(is_paired, ["", "(a [b])", "„a” “b” „c“", "« a » »b«", '"a" it’s', "「a」"]))
    assert not any(map(is_paired, ["(a", "a) (b", "(a [b)]", "“a“", '“a"', '"a', "»a", "「a"]))
    assert verdict("(a)", "(a)", "(a")[0].faults[Fault.UNPAIRED]
    assert Fault.UNPAIRED not in verdict("a) b", "(a) b", "a) b")[0].faults


def test_the_correlation_is_scipys():
    stats = pytest.importorskip("scipy.stats")
    chance = random.Random(1)
    first = [chance.randrange(6) for _ in range(80)]
    second = [value + chance.randrange(9) for value in first]
    expected = stats.spearmanr(first, second).statistic
    assert rank_correlation(first, second) == pytest.approx(expected, abs=0.001)


def test_only_what_varies_has_a_correlation():
    assert rank_correlation([0.1, 0.2, 0.9], [50, 40, 0]) == -1
    assert rank_correlation([0, 0], [1, 2]) is rank_correlation([], []) is None


def test_known_negators_count_whatever_the_corpus(translator_of):
    snapshot = translator_of([("猫", "cat")], ("ja", "en")).index.snapshot()
    japanese, english = Negators(snapshot, 0), Negators(snapshot, 1)
    assert list(map(japanese, ["行きません。", "行きます。"])) == [True, False]
    assert list(map(english, ["I can’t.", "Knot.", "Act No 17"])) == [True, False, False]


def test_a_comparison_finds_the_negation_that_a_corpus_cannot_say(translator_of):
    translator = translator_of([("kot", "cat"), ("śpi", "sleeps"), ("pies", "dog")])
    lines = [("kot nie śpi", "the cat does not sleep"), ("pies śpi 2", "2 dogs"), ("kot", "cat")]
    (scores,) = compare(translator, Examples.of(lines, 0), ["phrase"]).methods
    found = scores.faithfulness
    assert (found.lines, found.negation_warnings) == (2, 1)
    assert (found.negations_lost, found.numbers_changed) == (Tally(1, 1, 0), Tally(1, 0, 0))
