"""`nla diff --format html`."""

from nlagraph import Evidence, render_comparison
from nlagraph.compare.result import Change, Comparison, NotCompared, Words
from tests.support.browser import PHONE, scrolls_sideways


def comparison_as_html(comparison):
    return render_comparison(comparison, "html")


def test_certain_doubtful_and_uncompared_things_stand_apart(opened, audit):
    old, new = audit.holdings.editions[:2]
    place = (Evidence(old.id, 12, quote="1.200km Slip detector 9"),)
    words = (Words("same", "Run at"), Words("removed", "20"), Words("added", "<25>"), Words("same", "km/h"))
    changes = (
        Change("changed", "Slip detector 9", "km 1.200", "km 1.282", place),
        Change("reworded", "Slow running", "Run at 20 km/h", "Run at <25> km/h", words=words),
        Change("removed", "Gate Lane", "km 3.000", None, doubt="The entry is cut short."),
    )
    unseen = tuple(NotCompared(name, "km 5.000", "a page is lost", place) for name in ("Ash", "Birch"))
    page = opened(comparison_as_html(Comparison(old, new, changes, unseen, audit.findings[:1], ())))

    assert page.locator(".tile strong").all_inner_texts() == ["2", "1", "2", "1"]
    assert page.locator("#changes .sides p").all_inner_texts()[:2] == ["Old km 1.200", "New km 1.282"]
    assert page.locator(".words").inner_text() == "Run at 20 <25> km/h"
    assert (page.locator("del").inner_text(), page.locator("ins").inner_text()) == ("20", "<25>")
    assert "Not certain The entry is cut short." in page.locator("#doubtful").inner_text()
    assert page.locator("#not-compared summary").all_inner_texts() == ["A page is lost 2 things"]
    assert audit.findings[0].message in page.locator("#findings").inner_text()

    assert not page.locator(".signatures").is_visible()
    page.emulate_media(media="print")
    assert page.locator(".change .number b").all_inner_texts() == ["1", "2", "3"]
    assert "Approved by" in page.locator(".signatures:visible").inner_text()
    page.emulate_media(media="screen")

    page.get_by_label("Kind").select_option("reworded")
    assert page.locator("[data-item]:visible h3").all_text_contents() == ["reworded Slow running"]
    page.set_viewport_size(PHONE)
    assert not scrolls_sideways(page)


def test_no_change_is_not_an_all_clear_where_something_was_not_compared(audit):
    old, new = audit.holdings.editions[:2]
    html = comparison_as_html(Comparison(old, new, (), (NotCompared("Ash", "", "a page is lost"),), (), ()))
    assert "None was found in what could be compared." in html
