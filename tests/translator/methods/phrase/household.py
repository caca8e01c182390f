"""A generated Polish-English corpus, in which each word has one translation."""

from itertools import product

PEOPLE = {
    "lekarz": "the doctor",
    "rolnik": "the farmer",
    "kucharz": "the cook",
    "student": "the student",
    "pilot": "the pilot",
    "malarz": "the painter",
}
VERBS = {"widzi": "see", "lubi": "like", "kupuje": "buy", "maluje": "paint", "myje": "clean"}
THINGS = {"auto": "cars", "okno": "windows", "łóżko": "beds", "lustro": "mirrors", "pudło": "boxes"}


def pair(polish, english):
    return f"{polish[0].upper()}{polish[1:]}.", f"{english[0].upper()}{english[1:]}."


def household_pairs():
    """Every fourth sentence is negated."""
    return [
        pair(f"{person} {verb} {thing}", f"{PEOPLE[person]} {VERBS[verb]}s {THINGS[thing]}")
        if number % 4
        else pair(
            f"{person} nie {verb} {thing}",
            f"{PEOPLE[person]} does not {VERBS[verb]} {THINGS[thing]}",
        )
        for number, (person, verb, thing) in enumerate(product(PEOPLE, VERBS, THINGS))
    ]


def about_people(polish, english, count=5):
    """A pair for each of the first few people. The last is left for the test's own sentence."""
    return [
        pair(polish.format(person), english.format(PEOPLE[person]))
        for person in list(PEOPLE)[:count]
    ]
