import re

import pytest

from corpora.documents.units import Code, Role, Unit
from translator.documents.filling import fill
from translator.methods.drafts import Draft, DraftWarning, Phrase, WarningKind
from translator.pipeline.text.lines import translate_lines
from translator.pipeline.text.running import RunningText
from translator.pipeline.text.usage import Usage


class Lengthening:
    """Turns `kot` into `tomcat`, and warns of each."""

    def translate(self, texts):
        return list(map(self._draft, texts))

    def _draft(self, source):
        text = source.replace("kot", "tomcat")
        pairs = zip(re.finditer("kot", source), re.finditer("tomcat", text), strict=True)
        return Draft(
            source,
            text,
            tuple(map(Phrase, source.split(), text.split())),
            warnings=tuple(
                DraftWarning(WarningKind.GUESS, "A guess.", old.span(), new.span())
                for old, new in pairs
            ),
        )


@pytest.fixture
def running(sample):
    return RunningText(Lengthening(), Usage(sample.index.snapshot(), 0))


@pytest.mark.parametrize(
    "line",
    [
        "\t kot i kot \r\n",
        "Oto jest kot, tutaj.  Drugi kot tutaj. Trzeci kot",
        '  <p>Oto <a href="x y">kot</a> i <img src="a b"> kot tutaj. A <b>ten kot</b></p>',
        "- Oto **kot** i { $name } kot<br/>oraz kot",
    ],
)
def test_spans_lie_in_the_finished_line(running, line):
    [draft] = translate_lines(running, [line])
    guesses = [warning for warning in draft.warnings if warning.kind == WarningKind.GUESS]
    assert [(guess.source_span, guess.target_span) for guess in guesses] == [
        (old.span(), new.span())
        for old, new in zip(
            re.finditer("kot", line), re.finditer("tomcat", draft.text), strict=True
        )
    ]


def test_a_unit_has_the_warnings_of_its_lines(running):
    bold = [Code("<b>", Role.OPENS, "b"), "kot", Code("</b>", Role.CLOSES, "b")]
    units = [Unit(["Pies.\nOto ", *bold]), Unit(["Pies."])]
    warned, clean = fill(units, running.translate)
    assert warned.warnings == [(WarningKind.GUESS, "A guess.")]
    assert not clean.warnings


def test_an_explanation_changes_no_translation(translator_of):
    translator = translator_of([("Witaj. Dziękuję bardzo.", "Hello, and thanks.")])
    lines = ["Witaj. Dziękuję bardzo.", "<b>Witaj</b>. Dziękuję bardzo."]
    plain, explained = (
        [draft.text for draft in translator.stream(lines, source="pl", explain=explain)]
        for explain in (False, True)
    )
    assert plain == explained
    assert plain[0] == "Hello, and thanks."
