import pytest
from selenium.common import StaleElementReferenceException
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from tests.translator.page.conftest import HOSTILE

SENTENCE = "Wykonawca ponosi koszty transportu."


class Page:
    def __init__(self, browser, address, selector="#status", text="pairs in law"):
        self.browser = browser
        self.root = address.partition("#")[0]
        browser.set_window_size(1200, 800)
        browser.get("about:blank")
        browser.get(address)
        self.wait_for(selector, text)

    def drop_token(self):
        self.browser.execute_script("sessionStorage.clear()")

    def visit(self, query):
        self.browser.get(self.root + query)

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def wait_for(self, selector, text=""):
        wait = WebDriverWait(self.browser, 30, 0.05, [StaleElementReferenceException])
        return wait.until(
            lambda _: next(
                (it for it in self.all(selector) if it.is_displayed() and text in it.text), None
            ),
            f"no {selector} with {text!r}",
        )

    def type(self, *keys):
        self.browser.switch_to.active_element.send_keys(*keys)

    def draft(self, text):
        self.wait_for("[data-view=draft]").click()
        self.type(text, Keys.CONTROL, Keys.ENTER)


@pytest.fixture
def page(browser, address):
    return Page(browser, address)


def test_a_lookup_has_a_url_that_can_be_shared(page):
    page.wait_for("#query").send_keys("panstwa czlonkowskie", Keys.ENTER)
    assert page.wait_for(".translation h2").text == "Member States"
    assert [it.text.lower() for it in page.all(".pair mark")[:2]] == [
        "państwa członkowskie",
        "member states",
    ]
    assert page.all(".bar span")[0].size["width"] > 100
    shared = page.browser.current_url
    assert "token" not in shared
    page.browser.get("about:blank")
    page.browser.get(shared)
    assert page.wait_for(".translation h2").text == "Member States"


def test_a_misspelt_phrase_offers_another(page):
    page.visit("?q=transprotu")
    page.wait_for(".offers button", "transportu").click()
    page.wait_for(".translation h2", "transport")
    page.browser.back()
    page.wait_for("#status", "does not occur")


def test_the_concordance_highlights_both_sides_and_explains_bad_syntax(page):
    page.visit('?view=search&q="koszty transportu"')
    page.wait_for(".pair [lang=en] mark", "transport")
    page.visit("?view=search&q=(koszty")
    page.wait_for("#status.error", "brackets")


def test_a_draft_marks_matches_and_unknown_words(page):
    page.draft("Kupujący ponosi koszty transportu.\nGdzie jest Xqzwy?")
    page.wait_for("#status", "1 exact")
    assert page.all(".match")[0].text == "100%"
    assert [it.text for it in page.all(".unknown")] == ["Xqzwy", "Xqzwy"]


def test_a_phrase_shows_its_alternatives_by_keyboard(page):
    page.draft(SENTENCE)
    phrase = page.wait_for(".phrase", "contractor")
    phrase.send_keys(Keys.ENTER)
    page.wait_for("#evidence .use", "ontractor")
    page.wait_for("#evidence .pair", "Wykonawca")
    page.type(Keys.ESCAPE)
    assert page.browser.switch_to.active_element == phrase
    phrase.click()
    page.wait_for("#evidence .use").click()
    assert "costs of transport" in page.wait_for(".line textarea").get_property("value")


def test_the_next_draft_uses_a_saved_correction(page):
    page.draft("Najemca ponosi koszty umowy.")
    page.wait_for(".correct").click()
    page.wait_for(".line textarea").clear()
    page.wait_for(".line textarea").send_keys(
        "The lessee foots the bill.", Keys.CONTROL, Keys.ENTER
    )
    page.wait_for("#status", "Saved")
    page.wait_for("#draft-form .primary").click()
    page.wait_for("#status", "1 exact")
    assert page.wait_for(".target .passage").text == "The lessee foots the bill."


def test_without_the_token_a_chosen_file_comes_back_translated(page, tmp_path):
    page.drop_token()
    (tmp_path / "film.srt").write_text(f"1\n00:00:01,000 --> 00:00:02,000\n{SENTENCE}\n")
    page.all("#file")[0].send_keys(str(tmp_path / "film.srt"))
    assert page.wait_for(".download").get_attribute("download") == "film.translated.srt"


def test_without_the_token_a_dropped_text_file_is_drafted(page):
    page.drop_token()
    page.browser.execute_script(
        """const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[0]], "note.txt"));
        dispatchEvent(new DragEvent("drop", { dataTransfer }));""",
        SENTENCE,
    )
    page.wait_for(".target", "costs of transport")


@pytest.mark.parametrize("view", ["lookup", "search"])
def test_stored_markup_is_shown_as_text(page, view):
    page.visit(f"?view={view}&q=pułapka")
    page.wait_for(".pair")
    assert tuple(it.text for it in page.all(".pair .passage")[:2]) == HOSTILE
    assert page.all(".pair mark")[0].text == "pułapka"
    assert not page.all("main script, main img")


def test_right_to_left_text_on_a_narrow_dark_screen(page):
    page.browser.set_window_size(400, 700)
    dark = {"features": [{"name": "prefers-color-scheme", "value": "dark"}]}
    page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", dark)
    page.visit("?index=arabic&view=search&q=كتاب")
    assert page.wait_for(".pair [lang=ar]").value_of_css_property("direction") == "rtl"
    assert page.all(".pair [lang=en]")[0].value_of_css_property("direction") == "ltr"
    assert page.all("body")[0].value_of_css_property("background-color") == "rgba(21, 24, 28, 1)"
    assert page.browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")
    loaded = page.browser.execute_script(
        "return performance.getEntriesByType('resource').map(it => it.name)"
    )
    assert loaded
    assert all(it.startswith(page.root) for it in loaded)
