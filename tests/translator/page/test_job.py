"""From no index to a delivered file. With LOCUTION_PICTURES set to a folder, each step is shown."""

import os
from pathlib import Path

import docx
import pytest
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

from corpora.export import as_tmx
from corpora.sample import SAMPLE_LANGUAGES, sample_pairs
from tests.translator.documents.office import run, word_file
from tests.translator.page.conftest import served
from tests.translator.page.test_page import Page

EDIT = "The tenant bears the costs of sphering."


@pytest.fixture
def page(browser, tmp_path):
    with served("--data", tmp_path / "data") as address:
        browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)}
        )
        yield Page(browser, address, "#memory-title", "Make an index")


def picture(page, name):
    if folder := os.environ.get("LOCUTION_PICTURES"):
        for kind, width in (("narrow", 420), ("wide", 1200)):
            page.browser.set_window_size(width, 800)
            page.browser.save_screenshot(Path(folder, f"{name}-{kind}.png"))


def until(page, condition):
    return WebDriverWait(page.browser, 30, 0.05).until(lambda _: condition())


def texts(page):
    page.wait_for(".lines[aria-busy=false]")
    return [own.get_property("value") for own in page.all(".row textarea")]


def retype(page, *keys):
    page.type(Keys.CONTROL, "a")
    page.type(*keys)


def add_memory(page, folder):
    tmx = "".join(as_tmx(sample_pairs(), SAMPLE_LANGUAGES, "1", []))
    (folder / "old.tmx").write_text(tmx, encoding="utf-8")
    page.all("#sources")[0].send_keys(str(folder / "old.tmx"))
    page.wait_for("#status", "Added")


def open_job(page, path):
    page.wait_for("[data-view=draft]").click()
    page.all("#file")[0].send_keys(str(path))
    page.wait_for("#status", "rows confirmed")


def test_from_no_index_to_a_delivered_word_file(page, tmp_path):
    picture(page, "1-empty")
    add_memory(page, tmp_path)
    page.wait_for(".items li", "old.tmx")
    picture(page, "2-memory")

    first = run("Najemca ponosi koszty zorbingu. Wykonawca ponosi ") + run("koszty", "<w:b/>")
    paragraphs = first + run(" transportu."), run("Koszty zorbingu są wysokie.")
    (tmp_path / "lease.docx").write_bytes(
        word_file("".join(f"<w:p>{it}</w:p>" for it in paragraphs))
    )
    open_job(page, tmp_path / "lease.docx")
    assert "zorbingu" in texts(page)[2]
    page.wait_for("#row-1 .lacking", "zorbingu")
    page.wait_for(".analyze").click()
    assert page.wait_for(".bands tr:last-child").text.split() == ["total", "3", "12"]
    picture(page, "3-job")

    page.all(".row textarea")[0].click()
    retype(page, EDIT, Keys.ENTER)
    page.wait_for("#status", "1 of 3 rows confirmed")
    assert page.browser.switch_to.active_element == page.all(".row textarea")[1]
    until(page, lambda: "sphering" in texts(page)[2])
    retype(page, "No tags", Keys.ENTER)
    page.wait_for("#status.error", "lacks <g1>")
    picture(page, "4-refused")

    retype(page, Keys.BACKSPACE, Keys.SHIFT, Keys.TAB)
    until(page, lambda: "costs</g1>" in texts(page)[1])
    page.all(".row textarea")[1].click()
    retype(page, "The builder pays the <g1>costs</g1>")
    page.browser.refresh()
    page.wait_for("#status", "1 of 3 rows confirmed")
    shown = texts(page)
    assert shown[:2] == [EDIT, "The builder pays the <g1>costs</g1>"]
    page.wait_for(".deliver").click()
    until(page, (tmp_path / "lease.translated.docx").exists)
    page.wait_for("#status", "Downloaded")
    picture(page, "5-delivered")
    edited, later = docx.Document(tmp_path / "lease.translated.docx").paragraphs
    assert edited.text == f"{EDIT} The builder pays the costs"
    assert [own.text for own in edited.runs if own.bold] == ["costs"]
    assert "sphering" in later.text and later.text == shown[2]

    page.wait_for("[data-view=draft]").click()
    page.wait_for(".items li", "1 of 3 rows confirmed")
    page.wait_for("[data-view=memory]").click()
    page.wait_for(".export").click()
    until(page, (tmp_path / "memory.tmx").exists)
    assert EDIT in (tmp_path / "memory.tmx").read_text(encoding="utf-8")
    page.wait_for(".remove").click()
    page.browser.switch_to.alert.accept()
    page.wait_for("#status", "Removed")
    assert [own.text for own in page.all(".items bdi")] == ["corrections"]


def test_a_long_job_has_pages_and_shows_its_doubtful_rows_first(page, tmp_path):
    add_memory(page, tmp_path)
    lines = [f"Najemca ponosi {number} kosztów." for number in range(120)]
    lines[110] = "Zorb <script>x</script> nie glorbuje frobów."
    (tmp_path / "long.txt").write_text("\n".join(lines), encoding="utf-8")
    open_job(page, tmp_path / "long.txt")
    assert len(texts(page)) == 50
    page.all(".row textarea")[49].send_keys(Keys.ENTER)
    page.wait_for("#row-51 textarea:focus")
    page.browser.execute_script("scrollTo(0, 0)")
    page.wait_for("#doubtful").click()
    page.wait_for(".row:first-child#row-111", "<script>")
    page.browser.refresh()
    page.wait_for(".row:first-child#row-111", "<script>")
    picture(page, "6-doubtful")
