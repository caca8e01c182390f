from tests.translator.page.test_page import Page


def test_an_entry_lists_its_forms(browser, address):
    page = Page(browser, address)
    page.visit("?index=law&from=en&q=agreement")
    assert page.wait_for(".translation h2").text == "umowa"
    forms = page.all(".translation:first-child .forms bdi")
    assert {"umowa", "umowy"} <= {form.text.lower() for form in forms}


def test_a_phrase_found_through_its_inflections_says_so(browser, address):
    page = Page(browser, address)
    page.visit("?index=law&from=pl&q=pułapkami")
    page.wait_for("#status", "through its inflections")
    page.wait_for(".offers button", "pułapka").click()
    page.wait_for("#status", "occurs 1 time")
