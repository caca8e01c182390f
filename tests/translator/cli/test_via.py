import threading
from pathlib import Path

import pytest

from translator import LocutionError, Translator


@pytest.fixture
def polish(tmp_path):
    Translator.create(tmp_path / "cy", ("cy", "en")).add([("i", "to"), ("tref", "town")])
    translator = Translator.create(tmp_path / "pl", ("pl", "en"))
    translator.add([("do", "to"), ("miasta", "town")])
    return translator


def test_the_command(locution, polish):
    Path("in.txt").write_text(" do miasta\n\n")
    command = "translate", "pl", "in.txt", "--via", "cy"
    assert locution(*command)[:2] == (0, " i tref\n\n")
    assert locution(*command, "--method", "word", "--rules", "welsh")[1] == " i dref\n\n"
    assert locution(*command, "-o", "out.txt")[0] == 2


def test_the_languages_choose_the_direction(polish, tmp_path):
    assert polish.translate("tref", source="cy", via=tmp_path / "cy") == "miasta"
    with pytest.raises(LocutionError, match="between pl and cy"):
        polish.translate("town", source="en", via=tmp_path / "cy")
    with pytest.raises(LocutionError, match="exactly one language"):
        polish.translate("miasta", via=polish)


def test_a_line_is_answered_before_the_next_comes(polish, tmp_path):
    answered = threading.Event()

    def lines():
        yield "miasta\n"
        assert answered.wait(20)

    drafts = polish.stream(lines(), via=tmp_path / "cy")
    first = next(drafts)
    answered.set()
    assert (first.source, first.text, list(drafts)) == ("miasta\n", "tref\n", [])
