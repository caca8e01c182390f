from pathlib import Path


def test_prints_tsv(locution):
    Path("a.pl").write_text("Umowa wygasa w 2030 roku. Kupujący\tpłaci 50 euro.\n", "utf-8")
    Path("a.en").write_text("The contract ends in 2030.\n\nThe buyer pays 50 euros.\n")
    assert locution("align", "sentences", "a.pl", "a.en") == (
        0,
        "Umowa wygasa w 2030 roku.\tThe contract ends in 2030.\n"
        "Kupujący płaci 50 euro.\tThe buyer pays 50 euros.\n",
        "",
    )


def test_an_empty_document_is_refused(locution):
    Path("a.pl").write_text("Tak.\n")
    Path("a.en").write_text("\n")
    status, _, errors = locution("align", "sentences", "a.pl", "a.en")
    assert status == 1
    assert "a.en holds no text" in errors
