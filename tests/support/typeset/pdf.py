"""An NLA as a PDF made by ReportLab."""

import unicodedata
from io import BytesIO
from random import Random
from xml.sax.saxutils import escape

import pypdfium2
from reportlab import platypus
from reportlab.lib.enums import TA_JUSTIFY, TA_LEFT
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas

from tests.support.blocks import BANNER, MASTHEAD, Heading, Item, Table
from tests.support.typeset.design import PLAIN, icon, stray_labels

_FONTS = {
    "sans": ("Helvetica", "Helvetica-Bold"),
    "serif": ("Times-Roman", "Times-Bold"),
    "mono": ("Courier", "Courier-Bold"),
}
_HEADER, _FOOTER, _COLUMN_HEADINGS = 70, 30, 26


def as_pdf(document, design=PLAIN):
    data = _Typesetter(document, design).build()
    return _turned(data, design.rotation) if design.rotation else data


class _Typesetter:
    def __init__(self, document, design):
        self.document, self.design = document, design
        self.plain, self.bold = _FONTS[design.font]
        self.top = design.page[1] - design.margin
        left = design.margin
        self.right = right = left + design.width
        # Where each column starts and ends.
        if design.is_mirrored:
            divide = right - design.diagram * design.width
            self.diagram, self.details = (divide + 8, right), (left, divide)
        else:
            divide = left + design.diagram * design.width
            self.diagram, self.details = (left, divide), (divide, right)

    def build(self):
        design, file = self.design, BytesIO()
        pages = platypus.BaseDocTemplate(file, pagesize=design.page, invariant=True)
        follows = "details" if design.repeated_headings else "more details"
        pages.addPageTemplates(
            [
                self._template("prose", design.margin, self.right),
                self._template("details", *self.details, autoNextPageTemplate=follows),
                self._template("more details", *self.details),
            ]
        )
        story = [self._flowable(block) for block in self.document.front]
        for blocks in self.document.details:
            story += [platypus.NextPageTemplate("details"), platypus.PageBreak(), platypus.Spacer(1, 1)]
            story += [self._flowable(block, in_details=True) for block in blocks]
        story += [platypus.NextPageTemplate("prose"), platypus.PageBreak()]
        story += [self._flowable(block) for block in self.document.back]
        pages.build(story, canvasmaker=_CountingCanvas)
        return file.getvalue()

    def _template(self, name, left, right, **options):
        bottom = self.design.margin + _FOOTER
        top = self.top - _HEADER - _COLUMN_HEADINGS * (name == "details")
        frame = platypus.Frame(left, bottom, right - left, top - bottom, 0, 0, 0, 0)

        def decorate(canvas, _):
            self._furniture(canvas)
            if name == "details":
                self._column_headings(canvas)
            if name != "prose":
                self._diagram(canvas, bottom, top)

        return platypus.PageTemplate(name, [frame], onPage=decorate, **options)

    def _furniture(self, canvas):
        design, document = self.design, self.document
        if design.watermark:
            _draw(canvas, 150, 150, design.watermark, (self.bold, 70), degrees=45, grey=0.9)
        _draw(canvas, design.margin, self.top, BANNER, (self.plain, 5))
        if document.number:
            _draw(canvas, self.right - 45, self.top - 12, f"NLA {document.number}", (self.bold, 9))
        first, second = MASTHEAD.rsplit(" ", 1)
        _draw(canvas, design.margin, self.top - 30, first, (self.bold, 11))
        _draw(canvas, design.margin, self.top - 43, second, (self.bold, 11))
        canvas.setFont(self.bold, 14)
        canvas.drawRightString(self.right, self.top - 36, document.title)
        footer = f"{MASTHEAD.upper()} {document.issue} © Sydney Trains"
        _draw(canvas, design.margin, design.margin, footer, (self.plain, 7))
        canvas.number_at = (self.right, design.margin)

    def _column_headings(self, canvas):
        canvas.setFont(self.bold, self.design.size + 2)
        y = self.top - _HEADER - 12
        for text, (left, right) in (("Diagram", self.diagram), ("Location details", self.details)):
            if self.design.centred_headings:
                canvas.drawCentredString((left + right) / 2, y, text)
            else:
                canvas.drawString(left, y, text)

    def _diagram(self, canvas, bottom, top):
        random, font = Random(canvas.getPageNumber()), (self.plain, self.design.label_size)
        left, right = self.diagram
        middle = (left + right) / 2
        for x in (middle - 8, middle + 8):
            canvas.line(x, bottom, x, top)
        for label in stray_labels(canvas.getPageNumber()):
            x = random.uniform(left, right - canvas.stringWidth(label, *font) - 8)
            # Some are level with the first entry.
            y = random.choice((top - 1 - self.design.details_size, random.uniform(bottom, top - 60)))
            _draw(canvas, x, y, label, font)
        _draw(canvas, middle - 14, bottom + 20, "Down Main line", font, degrees=90)

    def _flowable(self, block, *, in_details=False):
        design = self.design
        if isinstance(block, Table):
            return self._table(block)
        if isinstance(block, Heading):
            size = design.heading_size(block.level, in_details=in_details)
            return self._paragraph(
                block.text, size, self.bold, spaceBefore=6, spaceAfter=4, keepWithNext=True
            )
        size = design.details_size if in_details else design.size
        style = {"spaceAfter": design.paragraph_gap, "alignment": TA_JUSTIFY if design.justified else TA_LEFT}
        mark = None
        if isinstance(block, Item):
            mark = block.label or (design.marked and (icon(block) if in_details else "•")) or None
            style |= {"leftIndent": 3.2 * size, "bulletFontName": self.plain, "bulletFontSize": size}
        # The standard fonts have no circled numbers.
        mark = mark and unicodedata.normalize("NFKC", mark)
        return self._paragraph(block.text, size, self.plain, mark, **style)

    def _paragraph(self, text, size, font, mark=None, **options):
        style = ParagraphStyle(
            "", fontName=font, fontSize=size, leading=size * self.design.leading, **options
        )
        return platypus.Paragraph(escape(text), style, mark)

    def _table(self, table):
        design = self.design
        rows = [
            [self._paragraph(cell, design.size, self.plain if index else self.bold) for cell in row]
            for index, row in enumerate(table.rows)
        ]
        everywhere = ((0, 0), (-1, -1))
        style = [
            ("VALIGN", *everywhere, design.cell_alignment.upper()),
            ("TOPPADDING", *everywhere, design.cell_padding),
            ("BOTTOMPADDING", *everywhere, design.cell_padding),
            *[("GRID", *everywhere, 0.5, "grey")] * design.ruled,
        ]
        options = {"repeatRows": int(design.repeated_headings), "hAlign": "LEFT", "spaceAfter": 8}
        return platypus.Table(rows, design.column_widths(len(rows[0])), style=style, **options)


def _draw(canvas, x, y, text, font, degrees=0, grey=0):
    canvas.saveState()
    canvas.translate(x, y)
    canvas.rotate(degrees)
    canvas.setFont(*font)
    canvas.setFillGray(grey)
    canvas.drawString(0, 0, text)
    canvas.restoreState()


class _CountingCanvas(Canvas):
    """Leaves room on each page for "page n of m", and fills it once m is known."""

    def showPage(self):
        self.doForm(f"number{self.getPageNumber()}")
        super().showPage()

    def save(self):
        count = self.getPageNumber() - 1
        for number in range(1, count + 1):
            self.beginForm(f"number{number}")
            self.setFont("Helvetica", 7)
            self.drawRightString(*self.number_at, f"PAGE {number} OF {count}")
            self.endForm()
        super().save()


def _turned(data, degrees):
    upright, turned, file = pypdfium2.PdfDocument(data), pypdfium2.PdfDocument.new(), BytesIO()
    for index in range(len(upright)):
        width, height = upright.get_page_size(index)
        drawing = upright.page_as_xobject(index, turned).as_pageobject()
        shift = {90: (height, 0), 180: (width, height), 270: (0, width)}[degrees]
        drawing.transform(pypdfium2.PdfMatrix().rotate(degrees, ccw=True).translate(*shift))
        page = turned.new_page(*((width, height) if degrees == 180 else (height, width)))
        page.insert_obj(drawing)
        page.gen_content()
        page.set_rotation(degrees)
    turned.save(file)
    return file.getvalue()
