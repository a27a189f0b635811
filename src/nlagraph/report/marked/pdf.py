"""Highlights in a PDF. Where it can be, the copy is the original's bytes with an update after them."""

import ctypes
from io import BytesIO
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from nlagraph.read.model.line import Box
from nlagraph.report.marked.mark import AUTHOR, Mark

_COLOURS = {"error": (255, 150, 150), "warning": (255, 220, 90), "info": (170, 210, 255)}
# PDFium converts from whole device units, so the page is taken to be this many of them wide and high.
_UNITS = 100_000
_SMALLEST = 0.01


def with_highlights(content: bytes, marks: list[Mark], stamp: bytes) -> bytes:
    document = pypdfium2.PdfDocument(content)
    # A copy that is marked again keeps the marks that it has.
    present = {note for page in document for note in _notes_on(page)}
    for mark in (each for each in marks if each.note not in present):
        boxes = [box for line, start, end in mark.stretches for box in line.boxes_in(start, end)]
        _highlight(document[boxes[0].page - 1], [box for box in boxes if box.page == boxes[0].page], mark)
    copy = BytesIO()
    # PDFium writes a faulty update to a file whose index is a stream.
    document.save(copy, flags=pdfium.FPDF_NO_INCREMENTAL if b"/XRef" in content else pdfium.FPDF_INCREMENTAL)
    start, keyword, end = copy.getvalue().rpartition(b"startxref")
    return start + b"%" + stamp + b"\n" + keyword + end


def _highlight(page: pypdfium2.PdfPage, boxes: list[Box], mark: Mark) -> None:
    annotation = pdfium.FPDFPage_CreateAnnot(page, pdfium.FPDF_ANNOT_HIGHLIGHT)
    corners = [_corners(page, box) for box in boxes]
    for quad in corners:
        pdfium.FPDFAnnot_AppendAttachmentPoints(annotation, pdfium.FS_QUADPOINTSF(*quad))
    xs, ys = ([value for quad in corners for value in quad[axis::2]] for axis in (0, 1))
    pdfium.FPDFAnnot_SetRect(annotation, pdfium.FS_RECTF(min(xs), max(ys), max(xs), min(ys)))
    pdfium.FPDFAnnot_SetColor(annotation, pdfium.FPDFANNOT_COLORTYPE_Color, *_COLOURS[mark.severity], 255)
    pdfium.FPDFAnnot_SetFlags(annotation, pdfium.FPDF_ANNOT_FLAG_PRINT)
    for key, text in ((b"T", AUTHOR), (b"Contents", mark.note)):
        wide = ctypes.create_string_buffer(f"{text}\0".encode("utf-16-le"))
        pdfium.FPDFAnnot_SetStringValue(annotation, key, ctypes.cast(wide, pdfium.FPDF_WIDESTRING))
    pdfium.FPDFPage_CloseAnnot(annotation)


def _corners(page: pypdfium2.PdfPage, box: Box) -> list[float]:
    """In the page's own space. Text that lies outside the page is marked at its edge."""
    left, top = (min(max(side, 0), 1 - _SMALLEST) for side in (box.left, box.top))
    right, bottom = (min(max(side, _SMALLEST), 1) for side in (box.right, box.bottom))
    x, y = ctypes.c_double(), ctypes.c_double()
    corners = []
    for across, down in ((left, top), (right, top), (left, bottom), (right, bottom)):
        pdfium.FPDF_DeviceToPage(
            page, 0, 0, _UNITS, _UNITS, 0, round(across * _UNITS), round(down * _UNITS), x, y
        )
        corners += [x.value, y.value]
    return corners


def _notes_on(page: pypdfium2.PdfPage) -> set[str]:
    return {_note_of(pdfium.FPDFPage_GetAnnot(page, n)) for n in range(pdfium.FPDFPage_GetAnnotCount(page))}


def _note_of(annotation: Any) -> str:
    size = pdfium.FPDFAnnot_GetStringValue(annotation, b"Contents", None, 0)
    wide = (ctypes.c_ushort * (size // 2))()
    pdfium.FPDFAnnot_GetStringValue(annotation, b"Contents", wide, size)
    pdfium.FPDFPage_CloseAnnot(annotation)
    return bytes(wide).decode("utf-16-le", "replace").rstrip("\0")
