"""The HTML audit report, as a reader meets it."""

from dataclasses import replace
from datetime import date

import pypdfium2
import pytest
from playwright.sync_api import expect

from nlagraph import Evidence, InputError, render_audit
from nlagraph.audit.finding import Blocker, Waiver
from tests.support.browser import DESKTOP, PHONE, scrolls_sideways

MARKUP = '</style></title><img src="x" onerror="throw 1">&amp;'


@pytest.fixture(scope="module")
def html(audit):
    return render_audit(audit, "html")


@pytest.fixture
def fault(audit):
    return next(each for each in audit.findings if each.rule == "signal-at-two-positions")


def shown_rules(page):
    return set(page.locator("[data-item]:visible").evaluate_all("all => all.map(each => each.dataset.rule)"))


def test_the_same_audit_gives_the_same_bytes_on_any_day(audit, html):
    assert render_audit(replace(audit, as_of=date(2031, 1, 1)), "html") == html


def test_the_first_screen_is_the_summary_and_the_faults(opened, html, audit):
    page = opened(html)
    faults = [each for each in audit.findings if each.is_fault and not each.superseded]
    assert page.locator(".tile strong").first.inner_text() == str(len(faults))
    assert page.locator("#faults .message").all_inner_texts() == [each.message for each in faults]
    first = page.locator("#finding-1").bounding_box()
    assert first["y"] + first["height"] < DESKTOP["height"]


def test_everything_is_there_once_and_superseded_editions_come_last(opened, html, audit):
    page = opened(html)
    ids = page.locator(".meta code")
    assert sorted(ids.all_text_contents()) == sorted(finding.id for finding in audit.findings)
    assert page.locator(".edition h2").all_text_contents() == [
        "NLA 810 Aldermoor–Eastmere",
        "NLA 820 Eastmere–Harrowgap",
        "NLA 810 Aldermoor–Eastmere superseded",
    ]
    assert html.count("never an authority") == 1
    broken = """() => [...document.querySelectorAll("a")].map(a => a.getAttribute("href"))
        .filter(href => document.querySelectorAll(`[id="${href.slice(1)}"]`).length != 1)"""
    assert page.evaluate(broken) == []


def test_a_fault_quotes_both_sides_and_gives_advice(opened, html, audit, fault):
    card = opened(html).locator(".finding", has_text=fault.id)
    assert card.locator("mark").all_inner_texts() == ["33.900", "34.400"]
    assert card.locator("figcaption").all_inner_texts() == [f"line {place.line}" for place in fault.evidence]
    assert audit.rules[fault.rule].advice in card.inner_text()


def test_filters_narrow_the_findings_and_a_pin_still_reaches_its_own(opened, html):
    page = opened(html)
    page.get_by_label("Filter by words").fill("kb339d 34.400")
    assert shown_rules(page) == {"signal-at-two-positions"}
    page.get_by_label("Severity").select_option("warning")
    assert shown_rules(page) == set()
    assert page.locator("output").inner_text().startswith("Filtered: showing 0 of ")
    page.locator(".row a[href='#finding-1']").first.click()
    expect(page.locator("#finding-1:target")).to_be_visible()


def test_a_lost_page_is_shown_once_with_the_checks_that_it_blocks(opened, audit, fault):
    lost = replace(
        fault, id="lost", finding_class="conversion", message="A page is lost.", subject_iri="x:lost"
    )
    blocked = replace(fault, finding_class="uncheckable", blocked_by=(Blocker("damage", "page", "x:lost"),))
    checks = [replace(blocked, id=f"check-{n}", message=f"Check {n}.") for n in (1, 2)]
    page = opened(render_audit(replace(audit, findings=(lost, *checks)), "html"))
    assert page.locator("#damage .finding .briefs code").all_text_contents() == ["check-1", "check-2"]
    assert page.locator(":is(#faults, #uncheckable) [data-item]").count() == 0
    assert "None was found, but not everything could be checked." in page.locator("#faults").inner_text()


def test_waivers_and_unread_inputs_are_not_hidden(opened, audit, fault):
    changed = replace(
        audit,
        findings=(replace(fault, waiver=Waiver(fault.id, "Being resignalled", date(2040, 6, 1))),),
        unused_waivers=(Waiver("gone-1234", "Old"),),
        errors=(InputError("scan.pdf", "holds no text"),),
    )
    page = opened(render_audit(changed, "html"))
    assert page.locator(".tile strong").all_inner_texts() == ["0", "0", "1"]
    assert "Waived until 1 June 2040 Being resignalled" in page.locator("#waived").inner_text()
    assert "gone-1234 is unused" in page.get_by_role("note").inner_text()
    alert = page.get_by_role("alert")
    assert "scan.pdf: holds no text" in alert.inner_text()
    assert alert.bounding_box()["y"] < page.locator(".tiles").bounding_box()["y"]


def test_users_text_stays_text(opened, audit, fault):
    quoted = Evidence(fault.edition, 1, quote=MARKUP, mark=(3, 20))
    changed = replace(
        audit,
        editions={name: replace(edition, title=MARKUP) for name, edition in audit.editions.items()},
        findings=(replace(fault, message=MARKUP, evidence=(quoted,)),),
        errors=(InputError("bad\udcff\u202e.txt", MARKUP),),
    )
    page = opened(render_audit(changed, "html"))
    assert page.locator("img").count() == 0
    assert page.locator("#finding-1 :is(.message, blockquote)").all_text_contents() == [MARKUP, MARKUP]
    assert page.locator(".row .pin").first.get_attribute("title") == MARKUP
    assert page.locator("[role=alert] code").inner_text() == "bad\\udcff\\u202e.txt"


def test_it_fits_a_phone_and_prints_what_is_folded(opened, html, audit):
    page = opened(html)
    page.set_viewport_size(PHONE)
    assert not scrolls_sideways(page)
    printed = "".join(sheet.get_textpage().get_text_range() for sheet in pypdfium2.PdfDocument(page.pdf()))
    squeezed = "".join(printed.replace("\ufffe", "-").split())
    assert [finding.id for finding in audit.findings if finding.id not in squeezed] == []
    assert "Tinker Hill portal" in printed
    assert "Filter by" not in printed
