import pytest

from corpora import CorpusError

TIMES = "00:00:01,000 --> 00:00:02,000 X1:5"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("cue", "expected"),
    [
        ("raz\ndwa", "RAZ DWA"),
        ("{\\an8}<i>raz\ndwa</i>", "{\\an8}<i>RAZ DWA</i>"),
        ("- raz\n- dwa", "- RAZ\n- DWA"),
        ("1984", "1984"),
        ("słowo " * 9 + "\nsłowo", "\n".join([" ".join(["SŁOWO"] * 5)] * 2)),
    ],
)
def test_cues(through, cue, expected, line_end):
    text = f"1\n{TIMES}\n{{0}}\n\n\n2\n{TIMES}\n\n3\n{TIMES}\n{{0}}\n4\n{TIMES}\n{{0}}"
    before, after = (text.format(it).replace("\n", line_end) for it in (cue, expected))
    assert through(before, "srt") == after


def test_other_text_is_refused(through):
    with pytest.raises(CorpusError, match="not SRT"):
        through("raz", "srt")
