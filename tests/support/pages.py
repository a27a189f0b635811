"""One small NLA as a PDF or a Word file, with room for whatever a test puts on its pages."""

from io import BytesIO
from pathlib import Path

import docx
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader

from nlagraph.read.layout import lay_out, lines_in
from tests.support.typeset.sketch import HEIGHT, across, at, bold, sketch
from tests.support.typeset.word import markup, saved

ENTRY = "23.000km Slip detector 1: reports to Ash"
_X = (40, 200, 380)
_ROWS = [("Section", "System", "Details"), ("Ash–Birch", "RVD single-line", "Half-staffs available")]
_INTRO = "All of the Coast line is Rail Vehicle Detection (RVD) territory:"


def nla_pdf(*drawn, pages=(), margin=lambda number: []):
    """What is drawn goes on the page of details, which has room from 160 points down."""
    front = [
        bold(40, 80, "Ash–Birch", 16),
        bold(40, 110, "Network Control"),
        at(40, 130, "Signallers at Ash"),
    ]
    front += [bold(40, 160, "Systems of Safeworking"), at(40, 180, _INTRO)]
    front += [text for n, row in enumerate(_ROWS) for text in across(200 + 20 * n, _X, *row)]
    details = [bold(40, 80, "Location details"), bold(40, 110, "Ash 20.000km"), at(40, 130, ENTRY), *drawn]
    back = [bold(40, 80, "Effective date"), at(40, 100, "5 May 2024")]
    return sketch(*([*page, *margin(n)] for n, page in enumerate([front, details, *pages, back], 1)))


def nla_word(*details):
    """Each of the details is markup, or a function that adds to the file."""
    file = docx.Document()
    for heading, text in (
        ("Ash–Birch", ""),
        ("Network Control", "Signallers at Ash"),
        ("Systems of Safeworking", _INTRO),
    ):
        file.add_heading(heading)
        file.add_paragraph(text)
    table = file.add_table(0, 3)
    for row in _ROWS:
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    file.add_heading("Location details")
    file.add_heading("Ash 20.000km")
    file.add_paragraph(ENTRY)
    for each in details:
        each(file) if callable(each) else file.element.body.sectPr.addprevious(markup(each))
    file.add_heading("Effective date")
    file.add_paragraph("5 May 2024")
    return saved(file)


def laid_out(data, name="nla.pdf"):
    return lay_out(lines_in(data, Path(name)), name)


def picture(*lines, size=(800, 200)):
    """Writing beside two tracks with their sleepers, at two pixels to the point."""
    image = Image.new("L", size, 255)
    draw = ImageDraw.Draw(image)
    for y in (size[1] - 40, size[1] - 20):
        draw.line((0, y, size[0], y), 0, 2)
    for x in range(0, size[0], 8):
        draw.line((x, size[1] - 44, x, size[1] - 16), 0, 2)
    for index, line in enumerate(lines):
        draw.text((10, 10 + 28 * index), line, 0, ImageFont.load_default(20))
    return image


def pictured(x, y, image):
    return lambda canvas: canvas.drawImage(
        ImageReader(image), x, HEIGHT - y - image.height / 2, image.width / 2, image.height / 2
    )


def inserted(image):
    image.save(data := BytesIO(), "PNG")
    return lambda file: file.add_picture(data, width=image.width // 2 * 12700)
