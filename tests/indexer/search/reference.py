"""Random queries, each made together with its meaning. Nothing here parses, or uses Whoosh."""

import re
from collections.abc import Callable
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from corpora import Pair

WORDS = ["ba", "be", "bok", "ka", "ko", "kot", "to", "not", "żuk", "7", "8"]
FILES = ["old", "new", "news"]
# From the tightest. A bare space is an AND that binds last.
OPERATORS = {
    "AND": lambda left, right: left and right,
    "OR": lambda left, right: left or right,
    "ANDNOT": lambda left, right: left and not right,
    "ANDMAYBE": lambda left, right: left,
    "REQUIRE": lambda left, right: left and right,
    "": lambda left, right: left and right,
}


class Query(NamedTuple):
    text: str
    finds: Callable[[Pair], bool]
    looseness: int = -2  # its outermost operator's place in OPERATORS, or -1 for NOT


def random_query(rng, depth, field="pl"):
    """`field` is where words without a field are sought."""
    if not depth or rng.random() < 0.15:
        return _clause(rng, field)
    kind = rng.random()
    if kind < 0.1:
        field = rng.choice(["pl", "en"])
        inner = random_query(rng, depth - 1, field)
        return Query(f"{field}:({inner.text}){rng.choice(['', '^2'])}", inner.finds)
    if kind < 0.3:
        inner = _operand(rng, depth, field, -2)
        return Query(_joined(rng, "NOT", inner.text), lambda pair: not inner.finds(pair), -1)
    looseness, (name, combine) = rng.choice(list(enumerate(OPERATORS.items())))
    left, right = (_operand(rng, depth, field, most) for most in (looseness, looseness - 1))
    if name:
        text = _joined(rng, _joined(rng, left.text, name), right.text)
    else:
        text = f"{left.text} {right.text}"
    return Query(text, lambda pair: combine(left.finds(pair), right.finds(pair)), looseness)


def _operand(rng, depth, field, loosest):
    query = random_query(rng, depth - 1, field)
    if query.looseness > loosest or rng.random() < 0.2:
        return Query(f"({query.text})", query.finds)
    return query


def _joined(rng, left, right):
    may_touch = left[-1] in ')"' or right[0] in '("'
    return left + rng.choice([" ", "\n", ""] if may_touch else [" ", "\n"]) + right


def _clause(rng, field):
    if rng.random() < 0.1:
        name = rng.choice(FILES)
        return rng.choice(
            [
                Query(f"origin:{name}", lambda pair: pair.file == name),
                Query(f'origin:"{name}"', lambda pair: pair.file == name),
                Query(f"origin:{name}*", lambda pair: pair.file.startswith(name)),
                Query("origin:*", lambda pair: True),
                Query("*:*", lambda pair: True),
            ]
        )
    named = rng.choice(["", "", "", "pl", "en"])
    side = ["pl", "en"].index(named or field)
    text, holds = rng.choice([_star, _word, _word, _pattern, _range, _phrase])(rng)
    return Query(f"{named}:{text}" if named else text, lambda pair: holds(pair[side].split()))


def _star(rng):
    return rng.choice(["*", "*", "**", "***", "*^2"]), lambda words: True


def _word(rng):
    word = rng.choice([*WORDS, "absent"])
    shape = rng.choice(["{}", "{}", '"{}"', "'{}'", "{}^3", "{}^0"])
    return shape.format(rng.choice([word, word.title()])), lambda words: word in words


def _pattern(rng):
    word = rng.choice(WORDS)
    text, fits = rng.choice(
        [
            (f"{word[0]}*", lambda other: other[0] == word[0]),
            (f"*{word[-1]}", lambda other: other[-1] == word[-1]),
            (f"?{word[1:]}", lambda other: other[1:] == word[1:]),
            (f"{word}~", lambda other: Levenshtein.distance(word, other) <= 1),
            (f"{word}~2^2", lambda other: Levenshtein.distance(word, other) <= 2),
        ]
    )
    return text, lambda words: any(map(fits, words))


def _range(rng):
    low, high = rng.choices([word for word in WORDS if word != "to"], k=2)
    low, high = rng.choice([(low, high), (low, high), (low, low), (low, ""), ("", high)])
    opening, closing = rng.choice("[{"), rng.choice("]}")

    def fits(word):
        above = word > low or (word == low and opening == "[")
        return above and (not high or word < high or (word == high and closing == "]"))

    return opening + f"{low} TO {high}".strip() + closing, lambda words: any(map(fits, words))


def _phrase(rng):
    phrase, slop = rng.choices(WORDS, k=rng.randint(2, 3)), rng.randint(1, 3)
    gap = rf"(?: \S+){{0,{slop - 1}}} "
    pattern = re.compile(f" {gap.join(phrase)} ")
    text = '"' + rng.choice(" \n").join(phrase) + '"' + f"~{slop}" * (slop > 1)
    return text, lambda words: bool(pattern.search(f" {' '.join(words)} "))
