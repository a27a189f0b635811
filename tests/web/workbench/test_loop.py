"""The owner's whole loop, in a real browser."""

from playwright.sync_api import expect

from nlagraph.web.limits import Limits
from tests.support.browser import DESKTOP, PHONE, scrolls_sideways, watched_page
from tests.support.drafts import DRAFT, GARBLED, MEANT, RIGHT, SERVED, SLIP
from tests.support.typeset.copy import document_in
from tests.support.typeset.pdf import as_pdf

DRAGGED_FILE = """text => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "draft.md"));
    return transfer;
}"""


def bring(page, url, content=None, name="draft.md"):
    page.goto(url)
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content or DRAFT.encode()}
    page.get_by_label("Bring a document").set_input_files(file)


def wait_for_fixes(page):
    """They come after the page and may redraw it, which moves the focus and restarts its timers."""
    page.locator("[value=try]").first.wait_for(state="attached")
    page.wait_for_load_state()


def expect_state(page, verdict, count):
    expect(page.locator("#open-count")).to_have_text(f"{count} open item{'s' * (count != 1)}")
    expect(page.locator(".verdict")).to_contain_text(f"Verdict: {verdict}")


def test_the_whole_loop_in_two_tabs_with_a_restart(browser, workbench, tmp_path):
    files = {"waivers": tmp_path / "waivers.toml", "corrections": tmp_path / "corrections.toml"}
    context = browser.new_context(viewport=DESKTOP)
    with watched_page(context) as page, watched_page(context) as tab:
        with workbench(tmp_path, **files) as url:
            bring(page, url, b"Milk and eggs")
            expect(page.get_by_role("alert")).to_contain_text("draft.md: ")
            bring(page, url)
            wait_for_fixes(page)
            expect_state(page, "fail", 2)
            tab.goto(page.url)
            wait_for_fixes(tab)
            slip = tab.locator(".item.error")
            slip.get_by_text("Waive", exact=True).click()
            slip.get_by_label("Reason").last.fill("Resurveyed")

            page.keyboard.press("j")
            unread = page.locator(".item:focus")
            expect(unread).to_contain_text("not read")
            unread = page.locator(f"#{unread.get_attribute('id')}")
            unread.get_by_text("Correct the reading").press("Enter")
            unread.get_by_label("Read as").fill(MEANT)
            unread.get_by_role("button", name="Preview").click()
            expect(page.locator(".outcome:focus")).to_contain_text("24.310")
            page.get_by_role("button", name="Accept").click()
            expect_state(page, "fail", 1)

            wait_for_fixes(page)
            page.keyboard.press("j")
            page.locator(".item:focus").get_by_role("button", name="Try it").first.click()
            expect(page.locator(".outcome")).to_contain_text("The verdict would be pass")
            page.get_by_text("Undo the trial").click()
            expect(page.locator(".outcome")).to_have_count(0)

            # The other tab has followed, and has kept what was typed in it.
            expect_state(tab, "fail", 1)
            slip.get_by_label("Reason").last.press("Enter")
            expect_state(page, "pass", 0)

        with workbench(tmp_path, **files) as url:
            bring(page, url)
            expect_state(page, "pass", 0)
            page.wait_for_load_state()
            expect(page.locator(".item", has_text="Resurveyed")).to_have_count(1)
            page.locator(".item", has_text="Resurveyed").get_by_role("button", name="Undo").click()
            expect_state(page, "fail", 1)
            with page.expect_download() as download:
                page.get_by_role("link", name="Corrections file").click()
            assert download.value.path().read_bytes() == files["corrections"].read_bytes()


def test_a_citation_opens_the_document_which_follows_each_save(browser, workbench, tmp_path):
    file, text = tmp_path / SERVED[0].name, SERVED[0].read_text(encoding="utf-8")
    with workbench(tmp_path) as url, watched_page(browser, base_url=url) as page:
        page.goto("/query/where-is?thing=Pipit+Sands")
        page.locator("td[data-column=line] a").first.click()
        expect(page.locator(".lines :target")).to_contain_text("46.930km Pipit Sands")
        wait_for_fixes(page)
        count = page.locator(".item[data-open]").count()

        # As Word saves: to another file, which then takes the document's place.
        (tmp_path / "~new").write_text(text.replace(RIGHT, SLIP).replace(MEANT, GARBLED), encoding="utf-8")
        (tmp_path / "~new").replace(file)
        expect_state(page, "fail", count + 2)
        page.locator(".item", has_text="not read").get_by_text("Correct the reading").click()
        page.get_by_role("button", name="Ignore as debris").first.click()
        expect_state(page, "fail", count + 1)
        assert "Debris, with no meaning" in page.request.get("/report").text()

        file.write_bytes(b"PK\3\4 half")
        expect(page.locator("#unreadable")).to_contain_text("Its last good state is shown")
        expect(page.locator(".document")).to_contain_text(SLIP)


def test_a_mark_on_a_pdfs_page_leads_to_its_thing_and_the_diagram(browser, url):
    with watched_page(browser) as page:
        bring(page, url, as_pdf(document_in(DRAFT)), "draft.pdf")
        wait_for_fixes(page)
        mark, item = page.locator(".sheet a.unread rect").first, page.locator(".item.conversion").first
        page.locator(".sheet a", has_text="23.905km").locator("rect").first.click()
        sheet = page.locator(".sheet", has=page.locator("a.unread"))
        page.wait_for_function(
            "picture => picture.naturalWidth > 0", arg=sheet.locator("img").element_handle()
        )
        assert abs(mark.bounding_box()["y"] - item.bounding_box()["y"]) < 30
        panel = page.locator(".understood")
        expect(panel).to_contain_text("km23.905")
        panel.get_by_role("link", name="Quillon Hill", exact=True).click()
        expect(page.locator(".statements").first).to_contain_text("23.905")
        page.go_back()
        wait_for_fixes(page)
        page.locator(".sheet a", has_text="23.905km").locator("rect").first.click()
        panel.get_by_role("link", name="On the diagram").click()
        expect(page.locator(".row:has(.shown)").first).to_contain_text("Quillon Hill")


def test_on_a_phone_it_fits_and_warns_before_an_upload_is_dropped(browser, url):
    with watched_page(browser, viewport=PHONE) as page:
        page.clock.install()
        page.goto(url)
        dragged = page.evaluate_handle(DRAGGED_FILE, DRAFT)
        page.dispatch_event("[data-upload]", "drop", {"dataTransfer": dragged})
        wait_for_fixes(page)
        page.locator(".lines .mark", has_text="Slip detector 3").first.click()
        page.locator(".understood").get_by_role("link", name="Correct the reading").click()
        expect(page.locator("#correcting").get_by_label("Printed")).to_have_value("39.430km Slip detector 3")
        wait_for_fixes(page)
        assert not scrolls_sideways(page)
        page.clock.fast_forward(int(Limits().upload_seconds * 900))
        page.get_by_role("button", name="Keep it").click()
        expect(page.locator("#expiring")).to_be_hidden()
