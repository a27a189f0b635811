"""What browsers do each in their own way: printing, jumping to an anchor and sending a file."""

import re
from urllib.parse import urlencode

import pytest
from marionette_driver import Wait

from tests.support.browser import (
    PATIENCE_SECONDS,
    firefox,
    printed_by_firefox,
    sheets_of,
)
from tests.support.drafts import DRAFT
from tests.support.serving import text_of

WIDE = "SELECT * { ?signal a nla:Signal ; rdfs:label 'KB339D' ; nla:statedIn ?edition BIND (STR(?signal) AS ?a) BIND (STR(?edition) AS ?b) BIND (MD5(?a) AS ?c) BIND ('Z' AS ?z) }"  # noqa: E501


class InChromium:
    def __init__(self, page):
        self.open, self.print = page.goto, lambda: page.pdf(format="A4")
        self.click = lambda selector: page.locator(selector).first.click()
        self.choose = lambda name, value: page.select_option(f"select[name={name}]", value)
        self.type = page.fill
        self.wait_until = lambda condition: page.wait_for_function(f"() => {condition}")


class InFirefox:
    def __init__(self, browser):
        self.open, self.print = browser.navigate, lambda: printed_by_firefox(browser)
        self.click = lambda selector: browser.find_element("css selector", selector).click()
        self.choose = lambda name, value: self.click(f"select[name={name}] option[value={value}]")
        self.type = lambda selector, text: browser.find_element("css selector", selector).send_keys(text)
        self.wait_until = lambda condition: Wait(browser, PATIENCE_SECONDS).until(
            lambda _: browser.execute_script(f"return {condition}"), message=condition
        )


@pytest.fixture(scope="module")
def in_firefox(tmp_path_factory):
    with firefox(tmp_path_factory.mktemp("firefox")) as browser:
        yield InFirefox(browser)


@pytest.fixture(scope="module")
def in_chromium(page):
    return InChromium(page)


@pytest.fixture(params=["chromium", "firefox"])
def either(request):
    return request.getfixturevalue(f"in_{request.param}")


def test_a_report_filtered_to_errors_prints_just_those(either, url, client):
    findings = client.get("/report?download=json").json()["findings"]
    either.open(f"{url}/report")
    either.choose("severity", "error")
    sheets = sheets_of(either.print())
    printed = "".join(sheets).replace(" ", "")
    errors = {each["id"] for each in findings if each["severity"] == "error"}
    assert {each["id"] for each in findings if each["id"] in printed} == errors
    assert "Verdict: fail" in sheets[0] and re.search(r"showing \d+ of \d+, for Error", sheets[0])
    assert "Linediagram" not in printed and len(sheets) <= 2


def test_a_printed_answer_says_what_was_asked_with_its_warnings(either, url, client):
    remarks = client.get("/query/at-km?km=37.8&download=json").json()["remarks"]
    warnings = [each.removeprefix("warning: ") for each in remarks if each.startswith("warning: ")]
    either.open(f"{url}/query/at-km?km=37.8")
    (sheet,) = sheets_of(either.print())
    assert "Asked km 37.8, within 0.250, as of 1 January 2025" in sheet
    assert warnings and all(each.replace(" ", "") in sheet.replace(" ", "") for each in warnings)


def test_a_wide_answer_fits_the_paper(either, url):
    either.open(f"{url}/query?{urlencode({'query': WIDE})}")
    (sheet,) = sheets_of(either.print())
    query, _, answer = sheet.partition("?z) }")
    assert "SELECT * { ?signal a nla:Signal" in query
    assert re.search(r"\bZ\b", answer)


def test_an_answer_with_many_columns_keeps_its_names_whole(either, url, client):
    path = "/query/between?from=28&to=36&route=Estuary"
    either.open(url + path)
    printed = " ".join(sheets_of(either.print()))
    assert printed.count("Brackenby") == text_of(client.get(path)).count("Brackenby") > 9
    assert re.search(r"edition line", printed)


def test_a_link_to_a_term_works_under_a_filter(either, url):
    either.open(f"{url}/def")
    either.type(".filters input", "nla:SlipDetector")
    either.wait_until("document.getElementById('Detector').hidden")
    either.click("#SlipDetector a[href$='#Detector']")
    either.wait_until(
        "Math.abs(document.querySelector('#Detector:target').getBoundingClientRect().top - 100) < 100"
    )
    either.wait_until("!document.getElementById('Detector').hidden")


def test_firefox_brings_a_document_and_settles_an_item(in_firefox, url, tmp_path):
    (tmp_path / "draft.md").write_text(DRAFT, encoding="utf-8")
    in_firefox.open(url)
    in_firefox.type("input[type=file]", str(tmp_path / "draft.md"))
    in_firefox.wait_until("document.readyState == 'complete' && !!document.querySelector('[value=try]')")
    in_firefox.click("[id^=fold-correct-item-unread] summary")
    in_firefox.click("[id^=correct-item-unread] [value=ignore]")
    in_firefox.wait_until("/ignored/i.test(document.querySelector('[id^=corrected-]')?.innerText)")
    in_firefox.wait_until("document.querySelector('.verdict').innerText.includes('Verdict: fail')")
