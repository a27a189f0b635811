"""The brief in a browser: its form, and its printout."""

from playwright.sync_api import expect

from tests.support.browser import PHONE, scrolls_sideways, sheets_of, watched_page
from tests.support.serving import serving


def test_a_planner_fills_in_the_form_picks_a_route_and_prints_the_brief(shipped, browser):
    with serving(shipped) as site, watched_page(browser, viewport=PHONE) as page:
        page.goto(f"{site}/brief")
        page.get_by_label("From").fill("1")
        page.get_by_label("To", exact=True).fill("2")
        page.get_by_role("button", name="Show").click()
        page.get_by_role("link", name="City Circle").click()
        expect(page.locator("h1")).to_have_text("City Circle route, 1.000 to 2.000 km")

        page.goto(f"{site}/brief?from=58&to=59&line=Up")
        assert "Slip detector 12" in page.locator("svg[role=img]").text_content()
        assert not scrolls_sideways(page)
        sheets = sheets_of(page.pdf(format="A4"))
        assert len(sheets) <= 2
        assert "no authority" in sheets[0]

        with page.expect_download() as download:
            page.get_by_role("link", name="Download as one page").click()
        assert "Slip detector 12" in download.value.path().read_text(encoding="utf-8")
