import shutil
import subprocess

import docx
import openpyxl
import pytest

from corpora import CorpusError, open_corpora
from corpora.sample import sample_pairs
from corpora.twins.prose import DOUBTFUL, NO_COUNTERPART
from tests.shared import SHARED, needs_shared

PAIRS = [
    pair[:2]
    for pair in sample_pairs()
    if all(
        len(text) > 40
        and ". " not in text
        and text.endswith(".")
        and text[0].isupper()
        and text[:3].isalpha()
        for text in pair[:2]
    )
][:60]


def word(path, paragraphs):
    document = docx.Document()
    for text in paragraphs:
        document.add_paragraph(text)
    document.save(path)
    return path


def twins(folder, polish, english):
    [corpus] = open_corpora(
        [word(folder / "a.pl.docx", polish), word(folder / "a.en.docx", english)]
    )
    return corpus


def test_paragraphs_are_aligned_and_then_their_sentences(tmp_path):
    polish, english = zip(*PAIRS, strict=True)
    paragraphs = [" ".join(polish[at : at + 3]) for at in range(0, len(polish), 3)]
    others = [" ".join(english[at : at + 3]) for at in range(0, len(english), 3)]
    others[2:4] = [" ".join(others[2:4])]
    others.insert(5, "This note is only for those who translate, and must be removed.")
    corpus = twins(tmp_path, paragraphs, others)
    found = [pair[:2] for pair in corpus]
    assert set(found) <= set(PAIRS) and len(found) >= 0.9 * len(PAIRS)
    assert ("", others[5], NO_COUNTERPART) in [
        (*pair[:2], cause) for pair, cause in corpus.left_out
    ]
    assert next(iter(corpus)).origin == "a.{pl,en}.docx:1"


def test_a_pair_with_other_amounts_is_doubtful(tmp_path):
    changed = "Kupujący płaci w ciągu 30 dni.", "The buyer pays within 60 days."
    rewritten = (
        "Kwota wynosi 1 500 euro od 04.03.2020.",
        "The amount is EUR 1,500 from 4 March 2020.",
    )
    corpus = twins(tmp_path, *zip(*PAIRS[:5], changed, rewritten, *PAIRS[5:10], strict=True))
    assert [(pair[:2], cause) for pair, cause in corpus.left_out] == [(changed, DOUBTFUL)]


def test_unrelated_documents_are_refused(tmp_path):
    polish, english = zip(*PAIRS, strict=True)
    with pytest.raises(CorpusError, match="no text that surely goes together"):
        twins(tmp_path, polish, english[::-1])


def test_a_field_on_one_side_is_learnt_as_its_text(tmp_path):
    (tmp_path / "a.pl.html").write_text(
        "<p>Zobacz <img src=a> punkt 3.</p><p>Witaj {{ a }} znowu.</p>"
    )
    (tmp_path / "a.en.html").write_text("<p>See point 3.</p><p>Hello {{ a }} again.</p>")
    [corpus] = open_corpora([tmp_path], ("pl", "en"))
    assert [tuple(" ".join(text.split()) for text in pair[:2]) for pair in corpus] == [
        ("Zobacz punkt 3.", "See point 3."),
        ("Witaj <x1/> znowu.", "Hello <x1/> again."),
    ]


def test_workbooks_without_a_header_of_languages_are_twins(tmp_path):
    for side, code in enumerate(("pl", "en")):
        book = openpyxl.Workbook()
        for pair in PAIRS[:4]:
            book.active.append([pair[side], 5])
        book.save(tmp_path / f"a.{code}.xlsx")
    [corpus] = open_corpora([tmp_path], ("pl", "en"))
    assert [pair[:2] for pair in corpus] == PAIRS[:4]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_pdf_is_read_without_its_headers_and_line_breaks(tmp_path):
    polish, english = zip(*PAIRS, strict=True)
    document = docx.Document(word(tmp_path / "a.pl.docx", polish))
    document.sections[0].header.paragraphs[0].text = "Dziennik Urzędowy"
    document.save(tmp_path / "a.pl.docx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "a.pl.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    [corpus] = open_corpora([tmp_path / "a.pl.pdf", word(tmp_path / "a.en.docx", english)])
    found = {pair[:2] for pair in corpus}
    assert len(found & set(PAIRS)) >= 0.9 * len(PAIRS)
    assert not any("Dziennik Urzędowy" in pair[0] for pair in found - set(PAIRS))


def test_a_damaged_pdf_is_named(tmp_path):
    (tmp_path / "a.pl.pdf").write_bytes(b"%PDF-1.7 nothing")
    with pytest.raises(CorpusError, match=r"a\.pl\.pdf is damaged"):
        open_corpora([tmp_path / "a.pl.pdf", word(tmp_path / "a.en.docx", ["One."])])


@needs_shared
def test_real_twins():
    _, newer = open_corpora(sorted(SHARED.glob("formats/twins/*.docx")), ("en", "de"))
    found = {pair[:2] for pair in newer}
    assert ("Program scope", "Programmumfang") in found and len(found) > 150
    assert not any("<REF" in text for pair in found for text in pair)
