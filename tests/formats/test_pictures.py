"""A picture of text is a loss. A diagram, a logo or a blank page is not."""

import pytest

from nlagraph.read.model.line import EMPTY_PAGE, PICTURE_OF_TEXT, SCANNED_PAGE
from nlagraph.vocabulary import Part
from tests.support.pages import ENTRY, inserted, laid_out, nla_pdf, nla_word, picture, pictured
from tests.support.reading import nla
from tests.support.typeset.sketch import at, bold

WRITING = picture("24.000km Access road to the Down Coast line", "See Special instructions")
DIAGRAM = picture("AB11D", "To Elm", "456m")


def losses(data, name="nla.pdf"):
    return [(gap.cause, gap.count) for gap in laid_out(data, name).page_gaps]


def footer(form="Page {} of 4", skip=0):
    return lambda number: [at(40, 810, form.format(number + skip * (number > 2)))]


@pytest.mark.parametrize(
    ("image", "lost"), [(WRITING, True), (WRITING.rotate(90, expand=True), True), (DIAGRAM, False)]
)
def test_a_picture_among_the_entries(image, lost):
    expected = [(PICTURE_OF_TEXT.cause, None)] * lost
    assert losses(nla_pdf(pictured(40, 200, image))) == expected
    assert losses(nla_word(inserted(image)), "nla.docx") == expected


def test_a_scanned_page_that_has_a_footer_of_text():
    data = nla_pdf(pages=[[pictured(40, 200, WRITING)]], margin=footer("Rules and Procedures, sheet {}"))
    assert losses(data) == [(SCANNED_PAGE.cause, 1)]


def test_a_picture_in_the_column_of_the_diagram_is_the_diagram():
    columns = [bold(40, 80, "Diagram"), bold(300, 80, "Location details")]
    entries = [at(300, 120 + 20 * n, f"2{n}.500km Access road to the hut") for n in range(3)]
    labelled = picture("Down Coast line to Eastern Grain siding", size=(480, 600))
    assert losses(nla_pdf(pages=[[*columns, pictured(20, 100, labelled), *entries]])) == []


def test_a_banner_on_every_page_is_no_loss():
    assert losses(nla_pdf(margin=lambda _: [pictured(40, 700, WRITING)])) == []


def test_a_page_of_details_with_only_its_footer_is_no_loss():
    assert losses(nla_pdf(pages=[[]], margin=footer())) == []
    breaks = [lambda file: file.add_page_break()] * 2
    assert losses(nla_word(*breaks), "nla.docx") == []


def test_a_page_that_holds_only_the_end_of_a_list_of_signals_is_no_loss():
    opening = at(40, 200, "Signals set at STOP by slip detector 1: AB11D and")
    assert losses(nla_pdf(opening, pages=[[at(40, 80, "AB13U")]], margin=footer())) == []


def test_the_headings_of_details_with_nothing_under_them_are_a_loss():
    columns = [bold(40, 80, "Diagram"), bold(300, 80, "Location details")]
    assert losses(nla_pdf(pages=[columns], margin=footer())) == [(EMPTY_PAGE.cause, 1)]


def test_a_page_that_says_it_is_blank_is_no_loss():
    blank = [at(200, 400, "This page is intentionally left blank")]
    assert losses(nla_pdf(pages=[blank], margin=footer())) == []


@pytest.mark.parametrize("form", ["Page {} of 4", "{}/4", "{} of 4", "Page {}", "{}", "- {} -"])
def test_any_page_number_shows_a_missing_page(form):
    assert losses(nla_pdf(margin=footer(form, skip=1))) == [("page 2 is followed by page 4", 1)]


@pytest.mark.parametrize(
    ("old", "new", "count"), [("Cedar Point 30", "\f\f\fCedar Point 30", 2), ("2024\n", "2024\n\f\f", 1)]
)
def test_converted_text_keeps_a_form_feed_for_each_scanned_page(old, new, count):
    assert losses(nla().replace(old, new).encode(), "nla.txt") == [(SCANNED_PAGE.cause, count)]


def transcript(*lines):
    """Invisible words over the picture of them, with the bullets and the uneven sizes that OCR gives."""
    words = [at(45, 214.5 + 14 * n, line, size) for n, (line, size) in enumerate(lines)]
    return [lambda canvas: canvas.addLiteral("3 Tr"), *words]


def test_what_ocr_made_of_a_picture_is_read_and_what_it_missed_is_lost():
    first, second = (
        "e 24.000km Access road to the Down Coast line",
        "¢ 25.000km Access road to the Up Coast line",
    )
    scan = pictured(40, 200, picture(first[2:], second[2:]))
    document = laid_out(nla_pdf(scan, *transcript((first, 10), (second, 11))))
    assert document.parts[Part.DETAILS].printed.endswith(f"{ENTRY} • {first[2:]} • {second[2:]}")
    assert not document.page_gaps
    assert losses(nla_pdf(scan, *transcript((first, 10)))) == [(PICTURE_OF_TEXT.cause, None)]


@pytest.mark.parametrize(
    ("parts", "is_lost"),
    [
        ({"instructions": "### Fog\n\n![](3.png)\n\n### Floods\n\nStop."}, True),
        ({"details": "19.000km Hut\n\n![Page 3](3.png)"}, True),
        ({"details": "### Elm 25.000km\n\n![](3.png)\n\n### Fen 26.000km"}, False),
        ({"instructions": "### Fog\n\nStop at this sign.\n\n![](sign.png)"}, False),
    ],
)
def test_a_picture_that_markdown_links_to(parts, is_lost):
    assert losses(nla(**parts).encode(), "nla.md") == [(PICTURE_OF_TEXT.cause, None)] * is_lost
