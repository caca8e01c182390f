import pytest
from selenium.webdriver import Keys

from tests.translator.page.test_page import Page
from tests.translator.server.serving import serving


@pytest.fixture
def page(browser, translator_of, guessing):
    with serving({"law": translator_of([("Kot je 2 ryby.", "a"), ("pies", "dog")])}) as client:
        yield Page(browser, client.url)


def draft(page, text):
    page.wait_for("[data-view=draft]").click()
    # The driver cannot type an emoji.
    page.browser.execute_script("document.activeElement.value = arguments[0]", text)
    page.type(Keys.CONTROL, Keys.ENTER)


def test_both_texts_are_marked_and_numbered_as_the_messages_are(page):
    draft(page, "🙂🙂 xa kot 🙂 xb")
    page.wait_for("#status", "2 warnings: 2 guess")
    marks = [(mark.text, mark.get_attribute("data-numbers")) for mark in page.all(".warned")]
    assert marks == [("xa", "1"), ("xb", "2"), ("guessxa", "1"), ("guessxb", "2")]
    assert page.all(".warnings li")[1].text == "2. guess: “guessxb” is a guess."
    assert page.all(".target .passage")[0].text == "🙂🙂 guessxa kot 🙂 guessxb"


def test_a_correction_clears_the_warnings(page):
    draft(page, "kot xa")
    page.wait_for(".correct").click()
    page.wait_for(".line textarea").clear()
    page.wait_for(".line textarea").send_keys("cat xa", Keys.CONTROL, Keys.ENTER)
    page.wait_for(".target .passage", "cat xa")
    assert not page.all(".warned, .warnings")


def test_a_stored_sentence_says_how_it_differs(page):
    draft(page, "Kot je 3 ryby.")
    page.wait_for(".phrase", "Kot").send_keys(Keys.ENTER)
    page.wait_for("#evidence .warnings", "“2” where yours has “3”")


def test_a_file_lists_its_warnings_by_line(page, tmp_path):
    page.drop_token()
    (tmp_path / "film.srt").write_text("1\n00:00:01,000 --> 00:00:02,000\nkot xa\n")
    page.all("#file")[0].send_keys(str(tmp_path / "film.srt"))
    page.wait_for(".warnings li", "Line 3, guess:")
