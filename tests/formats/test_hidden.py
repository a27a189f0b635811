"""Only what the page shows is read, and the rest is reported."""

from io import BytesIO

import pypdfium2
import pypdfium2.raw as pdfium
import pytest

from nlagraph.read.model.line import STRUCK_OUT, UNSEEN
from nlagraph.vocabulary import Part
from tests.support.pages import ENTRY, laid_out, nla_pdf, nla_word, picture, pictured
from tests.support.reading import nla
from tests.support.typeset.sketch import HEIGHT, at, bold

EXTRA = "24.000km Access road"
TEXT = at(40, 200, EXTRA)


def box(colour, x=35, width=200, alpha=1):
    def draw(canvas):
        canvas.saveState()
        canvas.setFillColorRGB(*colour, alpha)
        canvas.rect(x, HEIGHT - 204, width, 15, stroke=0, fill=1)
        canvas.restoreState()

    return draw


def under(operators, *drawn):
    return [lambda canvas: canvas.addLiteral(f"q {operators}"), *drawn, lambda canvas: canvas.addLiteral("Q")]


def in_a_form(*drawn):
    def draw(canvas):
        canvas.beginForm("form")
        for each in drawn:
            each(canvas)
        canvas.endForm()
        canvas.doForm("form")

    return draw


def line(canvas):
    canvas.line(40, HEIGHT - 197, 144, HEIGHT - 197)


def details_and_hidden(data, name="nla.pdf"):
    document = laid_out(data, name)
    hidden = [(flaw.span.printed, flaw.cause) for flaw in document.flaws if flaw.kind == "HiddenText"]
    assert not document.page_gaps
    return document.parts[Part.DETAILS].printed.partition(ENTRY)[2].strip(), hidden


WHITE, BLACK = (1, 1, 1), (0, 0, 0)
UNSEEN_IN_A_PDF = {
    "under a white box": [TEXT, box(WHITE)],
    "under a black box": [TEXT, box(BLACK)],
    "black on black": [box(BLACK), TEXT],
    "under a picture": [TEXT, pictured(30, 180, picture())],
    "under a box in a form": [TEXT, in_a_form(box(WHITE))],
    "white": under("1 g", TEXT),
    "all but white": under("0.99 g", TEXT),
    "invisible": under("3 Tr", TEXT),
    "clipped": under("0 0 10 10 re W n", TEXT),
    "off the page": [at(700, 200, EXTRA)],
    "minute": [at(40, 200, EXTRA, 1)],
}
SEEN_IN_A_PDF = {
    "white on black": [box(BLACK), *under("1 g", TEXT)],
    "on a shading": [box((0.9, 0.9, 0.9)), TEXT],
    "under a highlight": [TEXT, box((1, 1, 0), alpha=0.4)],
    "grey": under("0.7 g", TEXT),
    "covered and written again": [TEXT, box(WHITE), TEXT],
    "in a form": [in_a_form(TEXT)],
}


@pytest.mark.parametrize("drawn", UNSEEN_IN_A_PDF.values(), ids=UNSEEN_IN_A_PDF)
def test_text_that_a_pdf_does_not_show_is_reported_and_not_read(drawn):
    assert details_and_hidden(nla_pdf(*drawn)) == ("", [(EXTRA, UNSEEN)])


@pytest.mark.parametrize("drawn", SEEN_IN_A_PDF.values(), ids=SEEN_IN_A_PDF)
def test_text_that_shows_is_read(drawn):
    assert details_and_hidden(nla_pdf(*drawn)) == (EXTRA, [])


def test_a_patch_is_read_in_the_place_of_the_figures_that_it_covers():
    patch = [TEXT, at(40, 220, "25.000km Hut"), box(WHITE, 53.8, 11.2), at(53.9, 200, "18")]
    assert details_and_hidden(nla_pdf(*patch)) == ("24.180km Access road 25.000km Hut", [("00", UNSEEN)])


def test_the_end_of_a_line_in_a_form_may_be_clipped_away():
    clipped = under(f"0 0 84 {HEIGHT} re W n", in_a_form(TEXT))
    assert details_and_hidden(nla_pdf(*clipped)) == ("24.000km", [("Access road", UNSEEN)])


def test_a_line_that_runs_off_the_page_leaves_a_doubt():
    kinds = [flaw.kind for flaw in laid_out(nla_pdf(at(540, 200, EXTRA))).flaws]
    assert kinds == ["MalformedValue", "HiddenText"]


def edited(data, edit):
    document = pypdfium2.PdfDocument(data)
    edit(document[1])
    document.save(copy := BytesIO())
    return copy.getvalue()


def annotated(kind):
    def edit(page):
        annotation = pdfium.FPDFPage_CreateAnnot(page, kind)
        pdfium.FPDFAnnot_SetRect(annotation, pdfium.FS_RECTF(35, HEIGHT - 188, 200, HEIGHT - 205))
        for colour in (pdfium.FPDFANNOT_COLORTYPE_Color, pdfium.FPDFANNOT_COLORTYPE_InteriorColor):
            pdfium.FPDFAnnot_SetColor(annotation, colour, 255, 255, 255, 255)

    return edit


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (annotated(pdfium.FPDF_ANNOT_STRIKEOUT), STRUCK_OUT),
        (annotated(pdfium.FPDF_ANNOT_SQUARE), UNSEEN),
        (lambda page: page.set_cropbox(0, HEIGHT - 180, 595, HEIGHT), UNSEEN),
    ],
    ids=["struck", "covered", "cropped"],
)
def test_an_editor_may_hide_text_without_touching_it(edit, cause):
    assert details_and_hidden(edited(nla_pdf(TEXT), edit)) == ("", [(EXTRA, cause)])


def test_a_strike_inside_a_form_is_seen():
    assert details_and_hidden(nla_pdf(in_a_form(TEXT, line))) == ("", [(EXTRA, STRUCK_OUT)])


@pytest.mark.parametrize(("grey", "y"), [(0.85, 400), (0.85, 210), (0.3, 210)])
def test_a_level_watermark_is_left_out(grey, y):
    watermark = under(f"{grey} g", bold(60, y, "SUPERSEDED", 60))
    assert details_and_hidden(nla_pdf(*watermark, TEXT)) == (EXTRA, [])


def paragraph(run, own=""):
    return f"<w:p><w:pPr>{own}</w:pPr><w:r><w:rPr>{run}</w:rPr><w:t>{EXTRA}</w:t></w:r></w:p>"


@pytest.mark.parametrize(
    ("markup", "cause"),
    [
        (paragraph("<w:vanish/>"), UNSEEN),
        (paragraph('<w:color w:val="FFFFFF"/>'), UNSEEN),
        (paragraph('<w:color w:val="123456"/>', '<w:shd w:fill="123456"/>'), UNSEEN),
        (paragraph('<w:highlight w:val="black"/>'), UNSEEN),
        (paragraph('<w:sz w:val="2"/>'), UNSEEN),
        (paragraph("<w:strike/>"), STRUCK_OUT),
        (paragraph('<w:color w:val="FFFFFF"/>', '<w:shd w:fill="000080"/>'), None),
        (paragraph('<w:color w:val="FF0000"/>'), None),
    ],
)
def test_word(markup, cause):
    expected = ("", [(EXTRA, cause)]) if cause else (EXTRA, [])
    assert details_and_hidden(nla_word(markup), "nla.docx") == expected


@pytest.mark.parametrize(
    ("markup", "cause"),
    [
        ("~~{}~~", STRUCK_OUT),
        ("<del>{}</del>", STRUCK_OUT),
        ("<!-- {} -> gone -->", UNSEEN),
        ('<span style="display: none">{}</span>', UNSEEN),
        ("<style>p {{ border: double }}</style><!-- image -->", None),
    ],
)
def test_markdown(markup, cause):
    text = nla(details=f"{ENTRY}\n\n{markup.format(EXTRA)}", last="")
    expected = [(markup.format(EXTRA), cause)] if cause else []
    assert details_and_hidden(text.encode(), "nla.md") == ("", expected)
