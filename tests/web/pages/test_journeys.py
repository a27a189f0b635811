"""The pages in Chromium, as people use them."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import DESKTOP, PHONE, scrolls_sideways, watched_page


@pytest.fixture(scope="module")
def page(browser, url):
    requests = []
    with watched_page(browser, base_url=url) as page:
        page.on("request", lambda request: requests.append(request.url))
        yield page
    assert [address for address in requests if not address.startswith((url, "data:"))] == []


def test_from_a_search_to_an_explanation_by_keyboard(page):
    page.goto("/")
    # Skip to the content, then pass the field that brings a document.
    for key in ("Tab", "Enter", "Tab", "Tab"):
        page.keyboard.press(key)
    assert page.evaluate("document.activeElement.name") == "q"
    page.keyboard.type("slip detector 1\n")
    page.get_by_role("link", name="Slip detector 1", exact=True).first.press("Enter")
    page.wait_for_url("**/slip-detector/**")
    yard = page.locator(".statements > div", has=page.locator("dt", has_text="within yard of"))
    yard.locator("summary").press("Enter")
    why = yard.locator(".derivation").first.inner_text()
    assert all(words in why for words in ("29.180", "27.350", "29.620", "line "))
    assert any("27.350" in quote for quote in yard.locator("blockquote").all_inner_texts())


def test_the_diagram_leads_to_findings_and_things(page):
    page.goto("/")
    page.get_by_role("link", name="NLA 810").last.click()
    page.locator(".row", has_text="yard begins KB339D").locator(".pin").first.click()
    expect(page.locator(".finding:target")).to_contain_text("KB339D is placed at")
    page.locator(".row a", has_text="Ferry Street").first.click()
    page.wait_for_url("**/level-crossing/**")
    expect(page.locator("h1")).to_have_text("Ferry Street")


def test_a_question_is_asked_put_right_dated_and_shared_without_script(browser, url):
    with watched_page(browser, base_url=url, java_script_enabled=False) as page:
        page.goto("/query/in-yard")
        page.get_by_label("Location").fill("Brakenby")
        page.get_by_label("As of").fill("2023-01-01")
        page.get_by_role("button", name="Ask").click()
        page.get_by_role("alert").get_by_role("link", name="Brackenby").click()
        page.wait_for_url("**Brackenby**")
        page.goto(page.get_by_role("link", name="Link to this answer").get_attribute("href"))
        assert "29.105" in page.locator("tr", has_text="Slip detector 1").inner_text()
        page.get_by_role("link", name="Edit as SPARQL").click()
        expect(page.get_by_role("textbox", name="SPARQL")).to_be_visible()
        expect(page.locator("#answer").get_by_role("link", name="Slip detector 1").first).to_be_visible()
        expect(page.get_by_label("As of")).to_have_value("2023-01-01")


def test_the_editor_runs_its_sample_and_downloads_the_answer(page):
    page.goto("/query")
    page.get_by_role("textbox", name="SPARQL").press("Control+Enter")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download CSV").click()
    lines = download.value.path().read_text(encoding="utf-8-sig").splitlines()
    assert lines[0] == "detector,km,signal"
    assert lines.index("") > 1
    expect(page.locator("#answer tr")).to_have_count(lines.index(""))


def test_on_a_phone_an_answer_and_its_warning_are_in_view(browser, url):
    with watched_page(browser, base_url=url, viewport=PHONE) as page:
        page.goto("/query/at-km?km=37.8")
        for part in (
            page.locator("#answer .warning"),
            *page.locator(".answer tbody tr").first.locator("td:visible").all()[:2],
        ):
            box = part.bounding_box()
            assert box["x"] + box["width"] <= PHONE["width"] and box["y"] + box["height"] <= PHONE["height"]


def test_every_kind_of_page_fits_a_phone_and_labels_its_fields(page, request):
    page.set_viewport_size(PHONE)
    request.addfinalizer(lambda: page.set_viewport_size(DESKTOP))
    unlabelled = """() => [...document.querySelectorAll("input:not([type=hidden]), select, textarea")]
        .filter(field => !field.labels.length && !field.ariaLabel).map(field => field.name)"""
    for path in (
        *("/", "/search?kind=Signal", "/query/at-km?km=29.2", "/query", "/compare", "/def", "/rules"),
        *("/id/edition/aldermoor-eastmere/2024-05-05", "/id/station/dunlin"),
    ):
        assert page.goto(path).ok, path
        assert (path, scrolls_sideways(page), page.evaluate(unlabelled)) == (path, False, [])
