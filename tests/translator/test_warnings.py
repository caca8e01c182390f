"""Warnings in the Python API, for lines and for files."""

import pytest

from translator import DraftWarning, Translator, WarningKind

CUE = "{0}\n00:00:0{0},000 --> 00:00:0{0},900\n{1}\n\n"
UNIT = "<trans-unit id='{0}'>\n<source>{0}</source>\n</trans-unit>\n"
FILES = {
    "a.txt": "Kot.\r\n\r\n🙂 \U000f0000 xa.\r\nKot xb.\r\n🙂 \U000f0000 xa.",
    "a.srt": CUE.format(1, "Kot i pies " * 12 + "śpią.") + CUE.format(2, "<i>Kot xa.</i>"),
    "a.html": "<img alt='kot xa'>\n<p>Kot\n\n i pies</p>\n<p>\n<b>xb</b> kot</p>",
    "a.po": 'msgid "kot xa"\nmsgstr ""\n\nmsgid "kot"\nmsgstr ""\n\nmsgid "xb"\nmsgstr ""\n',
    "a.xlf": "<xliff version='1.2'><file><body>\n"
    + "".join(map(UNIT.format, ["xa", "kot", "kot xb"]))
    + "</body></file></xliff>",
}


def pointed_at(draft):
    return [
        (draft.source[slice(*warning.source_span)], draft.text[slice(*warning.target_span)])
        for warning in draft.warnings
    ]


@pytest.mark.parametrize("name", FILES)
def test_a_file_tells_the_line_of_each_warning(guessing, name):
    result = guessing.translate_bytes(FILES[name].encode(), name, source="pl")
    expected = [
        (number, f"“guess{word}” is a guess.")
        for number, line in enumerate(result.data.decode().splitlines(), 1)
        for word in ("xa", "xb")
        if f"guess{word}" in line and "Locution warning" not in line
    ]
    assert expected
    assert [(warning.line, warning.message) for warning in result.warnings] == expected


def test_lines_are_counted_in_utf16_too(guessing):
    result = guessing.translate_bytes("Ċ kot\nxa".encode("utf-16"), "a.txt", source="pl")
    assert [warning.line for warning in result.warnings] == [2]


def test_spans_follow_the_rules(guessing, tmp_path):
    rules = tmp_path / "own.rules"
    rules.write_text(
        "tag X: x*\ntag CAT: kot\ntag AND: i\nreorder CAT X: 2 1\nreplace AND before ANY: oraz\n"
    )
    (draft,) = guessing.stream(" pies i kot xa", source="pl", options={"rules": rules})
    assert draft.text == " pies oraz guessxa kot"
    assert pointed_at(draft) == [("xa", "guessxa")]
    assert isinstance(draft.warnings[0], DraftWarning)


def test_both_steps_of_a_pivot_warn_of_the_texts_that_the_user_sees(guessing, tmp_path):
    rules = tmp_path / "own.rules"
    rules.write_text("from pl\nto en\ntag CAT: kot\nreplace CAT before ANY: xcat\n")
    second = Translator.create(tmp_path / "second", ("en", "cy"))
    (draft,) = guessing.stream("xa kot i xb\n", via=second, options={"rules": rules})
    assert draft.text == "guessxa guessxcat i guessxb\n"
    steps = [warning.message.partition(":")[0] for warning in draft.warnings]
    assert steps == ["First step", "First step", "Second step"]
    *firsts, last = draft.warnings
    assert [draft.text[slice(*own.target_span)] for own in firsts] == ["guessxa", "guessxb"]
    assert [draft.source[slice(*own.source_span)] for own in firsts] == ["xa", "xb"]
    assert (last.kind, last.target_span, last.source_span) == (WarningKind.GUESS, (8, 17), None)
