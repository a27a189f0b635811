"""Compares a page's text with its rendering: what is in the one and not in the other, either way round."""

import ctypes
from collections import defaultdict

import pypdfium2
import pypdfium2.raw as pdfium
from PIL import Image, ImageChops

from nlagraph.read.formats.pdf.characters import Character, Pen
from nlagraph.read.formats.pdf.drawing import Drawing, is_clipped, placed
from nlagraph.read.formats.pictures import SCALE, pixels_of, writing_in
from nlagraph.read.model.line import UNSEEN
from nlagraph.read.model.page import CUT_OFF, Rect

_MOST_PIXELS_A_SIDE = 3000
_MOST_LAYERS = 4
_SMALLEST_TYPE = 2
_SHOWS = [0] * 12 + [255] * 244
_OPTIONAL_CONTENT = "OC\0".encode("utf-16-le")


class _Part:
    """The part of a page that holds some rectangles. Only that much is rendered."""

    def __init__(self, drawing: Drawing, rects: list[Rect]) -> None:
        left, top, right, bottom = Rect.around(rects).grown(2)
        left, top = (float(int(max(0, side))) for side in (left, top))
        right, bottom = min(right, drawing.area.right), min(bottom, drawing.area.bottom)
        self.rect = Rect(left, top, max(left, right), max(top, bottom))
        self.scale = min(SCALE, _MOST_PIXELS_A_SIDE / max(1, self.rect.width, self.rect.height))

    def inward(self, rect: Rect) -> Rect:
        return Rect(*((side - self.rect[n % 2]) * self.scale for n, side in enumerate(rect)))

    def outward(self, rect: Rect) -> Rect:
        return Rect(*(side / self.scale + self.rect[n % 2] for n, side in enumerate(rect)))


def mark_unseen(characters: list[Character], drawing: Drawing, text: pypdfium2.PdfTextPage) -> None:
    """A character is seen if drawing it changes the page, or if it transcribes a picture."""
    by_pen: dict[Pen, list[Character]] = defaultdict(list)
    for character in characters:
        by_pen[character.pen].append(character)
    for pen, own in by_pen.items():
        outside = [character for character in own if not drawing.area.holds(*character.rect.centre)]
        for character in own if pen.size < _SMALLEST_TYPE else outside:
            character.hidden = CUT_OFF if 0 < len(outside) < len(own) else UNSEEN
    drawn = [pen for pen in by_pen if pen.key in drawing.texts]
    doubtful = {pen for pen in drawn if _may_be_unseen(pen, drawing)}
    # A form may be in a layer that is turned off. PDFium does not say so, but then none of its text shows.
    pens = [pen for pen in drawn if pen in doubtful or drawing.texts[pen.key].is_in_a_form]
    if not pens:
        return
    part = _Part(drawing, [drawing.texts[pen.key].rect for pen in pens])
    # PDFium gives the characters of only one of two objects that are alike, so the other goes with it.
    twins = drawing.texts.keys() - {pen.key for pen in by_pen}
    keys = {pen.key for pen in pens}
    bare = drawing.rendered(part.rect, part.scale, keys | twins)
    for layer in _layers([pen for pen in pens if not pen.is_invisible], drawing, part, bare.size):
        shown = drawing.rendered(part.rect, part.scale, keys - {pen.key for pen in layer})
        ink = ImageChops.difference(bare, shown).point(_SHOWS)
        for pen in layer:
            first = part.inward(placed(text.get_charbox(by_pen[pen][0].index), drawing.view))
            if pen not in doubtful and first.width and first.height and _is_inked(ink, first):
                continue
            for before, character in zip([None, *by_pen[pen]], by_pen[pen], strict=False):
                # A stop or a dash is too small to judge.
                if before and not character.text.isalnum() and not character.spaces_before:
                    character.hidden = character.hidden or before.hidden
                elif not _is_inked(ink, part.inward(placed(text.get_charbox(character.index), drawing.view))):
                    character.hidden = character.hidden or UNSEEN
    unseen = [pen for pen in pens if pen.is_invisible or all(each.hidden for each in by_pen[pen])]
    # OCR leaves its text invisible over the scan, or under it.
    is_scan = sum(len(by_pen[pen]) for pen in unseen) > len(characters) / 2
    for pen in unseen:
        rect = Rect.around(character.rect for character in by_pen[pen])
        if (pen.is_invisible or is_scan) and any(picture.holds(*rect.centre) for picture in drawing.pictures):
            levels = bare.crop(pixels_of(part.inward(rect))).histogram()
            present = [level for level, count in enumerate(levels) if count]
            pen.is_transcript = present[-1] - present[0] > 40 and drawing.area.holds(*rect.centre)
        for character in by_pen[pen]:
            character.hidden = "" if pen.is_transcript else UNSEEN


def _may_be_unseen(pen: Pen, drawing: Drawing) -> bool:
    """Rendering is slow, and plain dark text with nothing over it or under it needs none."""
    handle, rect, _, is_masked, after = drawing.texts[pen.key]
    if (
        pen.is_pale
        or pen.is_invisible
        or is_masked
        or any(map(rect.overlaps, drawing.fills[after:] + drawing.dark_fills))
    ):
        return True
    name, length = (ctypes.c_ushort * 16)(), ctypes.c_ulong()
    for index in range(pdfium.FPDFPageObj_CountMarks(handle)):
        pdfium.FPDFPageObjMark_GetName(pdfium.FPDFPageObj_GetMark(handle, index), name, 32, length)
        if bytes(name).startswith(_OPTIONAL_CONTENT):
            return True
    return is_clipped(handle)


def _layers(pens: list[Pen], drawing: Drawing, part: _Part, size: tuple[int, int]) -> list[list[Pen]]:
    """Texts that overlap are rendered apart, so that one is not taken for the ink of the other."""
    layers: list[tuple[Image.Image, list[Pen]]] = []
    for pen in pens:
        rect = part.inward(drawing.texts[pen.key].rect)
        box = pixels_of(rect.grown(-min(rect.width, rect.height) / 4))
        free = next((layer for layer in layers if not layer[0].crop(box).getbbox()), None)
        if not free and len(layers) < _MOST_LAYERS:
            layers.append((Image.new("L", size), []))
        taken, members = free or layers[-1]
        taken.paste(1, box)
        members.append(pen)
    return [members for _, members in layers]


def _is_inked(ink: Image.Image, glyph: Rect) -> bool:
    """The tip of a letter, or the edge of its neighbour, is not enough."""
    left, top, right, bottom = ink.crop(pixels_of(glyph)).getbbox() or (0, 0, 0, 0)
    return (
        not (glyph.width and glyph.height)
        or min((right - left) / glyph.width, (bottom - top) / glyph.height) > 0.4
    )


def unread_writing(characters: list[Character], drawing: Drawing) -> list[Rect]:
    """The writing that is left when the text is taken away: it is pictured, or drawn as outlines."""
    if not (drawn := drawing.pictures + drawing.outlines):
        return []
    part = _Part(drawing, drawn)
    known = (part.inward(each.rect.grown(each.pen.size / 3)) for each in characters if each.pen.is_transcript)
    return list(map(part.outward, writing_in(drawing.rendered(part.rect, part.scale, drawing.texts), known)))
