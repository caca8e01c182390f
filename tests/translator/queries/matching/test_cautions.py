import pytest


@pytest.mark.parametrize(
    ("stored", "query", "expected"),
    [
        ("He may not go now.", "He may go now.", [("negation", "not", None)]),
        ("He can go now.", "He can’t go now.", [("negation", None, "can’t")]),
        ("He cannot go now.", "He can't go now.", []),
        ("No cat goes there.", "no cat goes here.", []),
        ("Act No 17 applies.", "Act 17 applies.", []),
        ("The toy is safe.", "The toy is unsafe.", [("negation", None, "unsafe")]),
        ("They write it.", "They rewrite it.", []),
        (
            "He may not go, but she may stay.",
            "He may go, but she may not stay.",
            [("negation", "not", None), ("negation", None, "not")],
        ),
        ("Pay 10 000 EUR now.", "Pay 25 000 EUR now.", [("number", "10 000", "25 000")]),
        ("Pay 10 000 EUR to him now.", "Pay 10000 EUR to him now.", []),
        ("It is 7 now.", "It is -7 now.", [("number", "7", "-7")]),
        ("Pay 5 by May.", "Pay 5 by 9 May.", [("number", None, "9")]),
        ("Pay 5 by May.", "Send 5 by June.", []),
        ("From 1 to 2.", "From 1 to 2.", []),
    ],
)
def test_a_match_warns_of_negations_and_numbers(translator_of, stored, query, expected):
    (match,) = translator_of([("tekst", stored)]).match(query, source="en", least=30)
    found = [
        (
            warning.kind,
            warning.source_span and stored[slice(*warning.source_span)],
            warning.query_span and query[slice(*warning.query_span)],
        )
        for warning in match.warnings
    ]
    assert found == expected


def test_numbers_that_change_places_differ(translator_of):
    (match,) = translator_of([("Od 1 do 2.", "From 1 to 2.")]).match("From 2 to 1.", source="en")
    assert {warning.kind for warning in match.warnings} == {"number"}
