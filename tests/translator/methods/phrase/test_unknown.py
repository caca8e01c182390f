from itertools import product


def test_an_unseen_inflection_takes_a_known_form(sample):
    [draft] = sample.stream(["To jest w sprawozdaniach."], source="pl")
    assert "report" in draft.text
    assert draft.unknown == ("sprawozdaniach",)


def test_a_compound_is_split(translator_of):
    nouns = {"Garten": "garden", "Fenster": "window", "Wasser": "water", "Schule": "school"}
    frames = {"hier ist {}": "here is {}", "{} ist gut": "{} is good", "{}": "{}"}
    pairs = [
        (it.format(noun), frames[it].format(nouns[noun])) for it, noun in product(frames, nouns)
    ]
    translator = translator_of(pairs * 5, ("de", "en"))
    [draft] = translator.stream(
        ["hier ist Gartenfenster"], source="de", options={"alternatives": 5}
    )
    assert "here is garden window" in (draft.text, *draft.alternatives)
    assert draft.unknown == ("Gartenfenster",)


def test_names_numbers_and_references_are_copied(sample):
    text = "Pan Xiaoqing McQuux ma prawo odstąpić od umowy 93/13/XQZ w terminie 4711 dni."
    [draft] = sample.stream([text], source="pl")
    for copied in ("Xiaoqing", "McQuux", "93/13/XQZ", "4711 days"):
        assert draft.text.count(copied) == 1
    assert {"Xiaoqing", "McQuux"} <= set(draft.unknown)
    assert "4711" not in draft.unknown


def test_unknown_words_lower_the_confidence(sample):
    known, unknown = sample.stream(["Najemca ponosi koszty.", "Xqz vvkj koszty."], source="pl")
    assert 0 <= unknown.confidence < known.confidence <= 1
