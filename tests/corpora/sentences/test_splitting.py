import random
import time

import pytest

from corpora.sentences.splitting import sentence_spans


@pytest.mark.parametrize(
    "marked",
    [
        "It rains.| We stay at home.",
        "Really?| Yes!| Good.",
        'He said "wait here."| Then he left.',
        "It began in 1999.| Nobody knew.",
        "See Directive 93/13/EEC.| It applies (in part).| Read it.",
        "Visit https://example.org/a.B?C=1.| Then log in.",
        "<b>Save the file.</b>| <i>Close it.</i>",
        "Llueve mucho.| ¿Vienes?",
        "Il dit « bonjour. »| Elle part.",
        "আমি যাব।| তুমি এসো।",
        "雨です。|行きません！？|「はい。」と言った。",
        "비가 온다.| 집에 있다.",
        "See art. 5 and art. IV of the act.",
        "Mr. Smith met Prof. Jones and J. R. Doe.",
        "W 2004 r. Komisja przyjęła tzw. Białą Księgę, m.in. Polska też.",
        "Some cities, e.g. Paris, and the U.S. Senate.",
        "1. The buyer pays. (a) The seller delivers.",
        "2.1. Scope",
        "III. Final provisions",
        "Am 3. Oktober kostet es 3.50 Euro.",
        '"Why?" he asked.',
        "Well... Maybe.",
    ],
)
def test_ends(marked: str) -> None:
    text = marked.replace("|", "")
    assert [text[a:b] for a, b in sentence_spans(text)] == [it.strip() for it in marked.split("|")]


def test_spans_cover_all_but_white_space() -> None:
    rng = random.Random(1)
    parts = ["Word", "words", ".", "!", "。", "।", " ", " ", "\n", "\u00a0", '"', ")", "1"]
    for _ in range(2000):
        text = "".join(rng.choices(parts, k=rng.randrange(14)))
        pieces = [text[a:b] for a, b in sentence_spans(text)]
        assert all(it and it == it.strip() for it in pieces)
        assert "".join("".join(pieces).split()) == "".join(text.split())


@pytest.mark.parametrize("unit", [".", ". ", "a", " ", "。", '."', "A. ", "Some words. "])
def test_time_is_linear(unit: str) -> None:
    started = time.process_time()
    sentence_spans("End." + unit * (200_000 // len(unit)))
    assert time.process_time() - started < 2
