"""Finds the characters that are struck out. A PDF has no such style: a line or an annotation is over them."""

from bisect import bisect
from collections import defaultdict

import pypdfium2
import pypdfium2.raw as pdfium

from nlagraph.read.formats.pdf.characters import Character
from nlagraph.read.formats.pdf.drawing import Drawing, placed
from nlagraph.read.model.line import STRUCK_OUT
from nlagraph.read.model.page import Rect

# In heights of a character's box, from the font's ascent to its descent. An underline is well outside.
_MIDDLE = (0.3, 0.7)
_MOST_THICKNESS = 0.3
# A struck space may come before the first letter or after the last.
_MOST_OVERHANG = 0.6
_MOST_LINES_THROUGH_A_CHARACTER = 50
# A rule may happen to be as long as a word of this size.
_WATERMARK_SIZE = 30
# The annotations that comment on a page, and leave what it says as it was.
_REMARKS = {
    getattr(pdfium, f"FPDF_ANNOT_{kind}")
    for kind in ("TEXT", "LINK", "HIGHLIGHT", "UNDERLINE", "SQUIGGLY", "POPUP", "FILEATTACHMENT", "STRIKEOUT")
}


def take_annotations(
    document: pypdfium2.PdfDocument, index: int
) -> tuple[pypdfium2.PdfPage, list[tuple[float, ...]]]:
    """The page with its stamps, shapes and fields drawn in, and the areas that annotations strike out."""
    page = document[index]
    struck: list[tuple[float, ...]] = []
    for number in reversed(range(pdfium.FPDFPage_GetAnnotCount(page))):
        annotation = pdfium.FPDFPage_GetAnnot(page, number)
        kind, quad, rect = pdfium.FPDFAnnot_GetSubtype(annotation), pdfium.FS_QUADPOINTSF(), pdfium.FS_RECTF()
        if (
            kind == pdfium.FPDF_ANNOT_STRIKEOUT
            and not pdfium.FPDFAnnot_GetFlags(annotation) & pdfium.FPDF_ANNOT_FLAG_HIDDEN
        ):
            count = pdfium.FPDFAnnot_CountAttachmentPoints(annotation)
            for each in range(count):
                pdfium.FPDFAnnot_GetAttachmentPoints(annotation, each, quad)
                xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
                struck.append((min(xs), min(ys), max(xs), max(ys)))
            if not count and pdfium.FPDFAnnot_GetRect(annotation, rect):
                struck.append((rect.left, rect.bottom, rect.right, rect.top))
        pdfium.FPDFPage_CloseAnnot(annotation)
        if kind in _REMARKS:
            pdfium.FPDFPage_RemoveAnnot(page, number)
    if pdfium.FPDFPage_GetAnnotCount(page):
        # Rendering gives an appearance to the annotations that have none.
        page.render(scale=8 / max(page.get_size()))
        pdfium.FPDFPage_Flatten(page, pdfium.FLAT_NORMALDISPLAY)
        page.close()
        page = document[index]
    return page, struck


def mark_struck(characters: list[Character], drawing: Drawing, annotated: list[tuple[float, ...]]) -> None:
    shown = [character for character in characters if not character.hidden]
    areas = [placed(area, drawing.view) for area in annotated]
    struck = [each for each in shown if any(area.holds(*each.rect.centre) for area in areas)] if areas else []
    for way in {character.pen.direction for character in shown} if drawing.rules else ():
        lines = sorted((r for r in map(way.upright_rect, drawing.rules) if r.width > r.height), key=_level)
        levels, red = list(map(_level, lines)), set(map(way.upright_rect, drawing.red_rules))
        crossed: dict[Rect, dict[Character, Rect]] = defaultdict(dict)
        for character in (
            each for each in shown if each.pen.direction is way and each.pen.size < _WATERMARK_SIZE
        ):
            box = way.upright_rect(character.rect)
            height = box.height
            first = bisect(levels, box.top + _MIDDLE[0] * height)
            last = min(bisect(levels, box.top + _MIDDLE[1] * height), first + _MOST_LINES_THROUGH_A_CHARACTER)
            for line in lines[first:last]:
                if line.left < box.centre[0] < line.right and line.height < _MOST_THICKNESS * height:
                    crossed[line][character] = box
        for line, boxes in crossed.items():
            struck += boxes if line in red or _fits(line, Rect.around(boxes.values())) else ()
    for character in struck:
        character.hidden = STRUCK_OUT


def _level(line: Rect) -> float:
    return line.centre[1]


def _fits(line: Rect, characters: Rect) -> bool:
    """The line must begin and end with them, which a table's rule or a diagram's track does not."""
    return (
        max(characters.left - line.left, line.right - characters.right) < _MOST_OVERHANG * characters.height
    )
