"""PDFs drawn a string at a time, for tests of one arrangement of text."""

from io import BytesIO

from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph

HEIGHT = 842


def at(x, y, text, size=10, font="Helvetica", degrees=0):
    """Text whose baseline starts x points from the left of the page and y from its top."""

    def draw(canvas):
        canvas.saveState()
        canvas.translate(x, HEIGHT - y)
        canvas.rotate(degrees)
        canvas.setFont(font, size)
        canvas.drawString(0, 0, text)
        canvas.restoreState()

    return draw


def bold(x, y, text, size=12):
    return at(x, y, text, size, "Helvetica-Bold")


def marked_up(x, y, markup, degrees=0):
    """A paragraph in ReportLab's markup, such as <super> and <strike>."""

    def draw(canvas):
        paragraph = Paragraph(markup)
        paragraph.wrap(400, 100)
        canvas.saveState()
        canvas.translate(x, HEIGHT - y)
        canvas.rotate(degrees)
        paragraph.drawOn(canvas, 0, 0)
        canvas.restoreState()

    return draw


def across(y, columns, *texts):
    """One printed line of a table."""
    return [at(x, y, text) for x, text in zip(columns, texts, strict=False) if text]


def sketch(*pages, **options):
    """Each page is a list of things to draw, in the order of drawing."""
    file = BytesIO()
    canvas = Canvas(file, invariant=True, **options)
    for page in pages:
        for draw in page:
            draw(canvas)
        canvas.showPage()
    canvas.save()
    return file.getvalue()
