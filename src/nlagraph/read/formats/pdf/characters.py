"""The characters of a page, in the order of drawing."""

import ctypes
import math
import re
from collections import defaultdict
from dataclasses import dataclass
from statistics import median
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from nlagraph.read.formats.pdf.drawing import Drawing, colour_of, key_of
from nlagraph.read.formats.symbols import with_symbols
from nlagraph.read.model.page import Rect

_BOLD_FONT = re.compile(rb"bold|black|heavy|demi", re.IGNORECASE)
_SYMBOL_FONT = re.compile(rb"(?:Open)?Symbol|Wingdings(?! ?\d)")
# PDFium's code for a hyphen at the end of a line. Some versions of Ghostscript swap the bytes of a ligature.
_ODD_CODES = {2: "-"} | {ord(letter) << 8: letter for letter in "filt"}
_UNKNOWN = "\N{REPLACEMENT CHARACTER}"
_SOFT_HYPHEN = "\N{SOFT HYPHEN}"
# Out of 255.
_PALE = 140


@dataclass(frozen=True)
class Direction:
    degrees: int
    cos: float
    sin: float

    def upright(self, x: float, y: float) -> tuple[float, float]:
        return x * self.cos - y * self.sin, x * self.sin + y * self.cos

    def upright_rect(self, rect: Rect) -> Rect:
        if not self.sin:
            return rect
        xs, ys = zip(*(self.upright(x, y) for x in rect[::2] for y in rect[1::2]), strict=True)
        return Rect(min(xs), min(ys), max(xs), max(ys))


@dataclass(eq=False)
class Pen:
    """How the characters of one text object are drawn."""

    key: int
    angle: float
    size: float
    is_bold: bool
    is_pale: bool
    is_invisible: bool
    symbol_font: str
    direction: Direction = Direction(0, 1, 0)
    # Its words stand for those in a picture, as OCR leaves them.
    is_transcript: bool = False


@dataclass(slots=True, eq=False)
class Character:
    text: str
    index: int
    pen: Pen
    origin: tuple[float, float]
    # As high as the font, and as wide as the character's advance.
    rect: Rect
    spaces_before: int
    # Why it is not read.
    hidden: str = ""


def characters_of(text: pypdfium2.PdfTextPage, drawing: Drawing) -> list[Character]:
    characters: list[Character] = []
    pens: dict[int, Pen] = {}
    page, (a, b, c, d, e, f) = text.raw, drawing.view.get()
    box, x, y = pdfium.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    spaces = 0
    for index in range(text.count_chars()):
        code = pdfium.FPDFText_GetUnicode(page, index)
        is_text = 32 <= code <= 0x10FFFF or code in (9, 10, 13)
        letter = _ODD_CODES.get(code) or (chr(code) if is_text else _UNKNOWN)
        if letter.isspace():
            # PDFium adds spaces and line ends of its own, on a guess.
            is_drawn = not pdfium.FPDFText_IsGenerated(page, index)
            if is_drawn and not spaces and characters and (last := characters[-1]).pen.is_invisible:
                # Tesseract fits a word and the space after it into the room of the word.
                last.rect = last.rect._replace(right=last.rect.right + last.rect.width)
            spaces += is_drawn
            continue
        key = key_of(handle := pdfium.FPDFText_GetTextObject(page, index))
        pen = pens.get(key) or pens.setdefault(key, _pen(handle, text, index, drawing))
        pdfium.FPDFText_GetCharOrigin(page, index, x, y)
        pdfium.FPDFText_GetLooseCharBox(page, index, box)
        # The view turns by right angles only, so two corners give the rectangle.
        left, right = a * box.left + c * box.top + e, a * box.right + c * box.bottom + e
        top, bottom = b * box.left + d * box.top + f, b * box.right + d * box.bottom + f
        rect = Rect(min(left, right), min(top, bottom), max(left, right), max(top, bottom))
        if letter == _SOFT_HYPHEN and min(rect.width, rect.height) > 0.1 * pen.size:
            # Some fonts give a printed hyphen this code.
            letter = "-"
        origin = a * x.value + c * y.value + e, b * x.value + d * y.value + f
        characters.append(Character(with_symbols(letter, pen.symbol_font), index, pen, origin, rect, spaces))
        spaces = 0
    _set_directions(list(pens.values()))
    return characters


def _pen(handle: Any, text: pypdfium2.PdfTextPage, index: int, drawing: Drawing) -> Pen:
    matrix, name = pdfium.FS_MATRIX(), ctypes.create_string_buffer(256)
    pdfium.FPDFText_GetMatrix(text.raw, index, matrix)
    pdfium.FPDFText_GetFontInfo(text.raw, index, name, len(name), None)
    angle = math.atan2(matrix.b, matrix.a)
    height = matrix.d * math.cos(angle) - matrix.c * math.sin(angle)
    *colour, opacity = colour_of(pdfium.FPDFPageObj_GetFillColor, handle)
    mode = pdfium.FPDFTextObj_GetTextRenderMode(handle)
    return Pen(
        key_of(handle),
        (math.degrees(angle) - drawing.rotation + 45) % 360 - 45,
        max(round(abs(pdfium.FPDFText_GetFontSize(text.raw, index) * height), 2), 0.1),
        bool(_BOLD_FONT.search(name.value)) or pdfium.FPDFText_GetFontWeight(text.raw, index) >= 700,
        is_pale=(255 - min(colour)) * opacity / 255 < 255 - _PALE
        or mode == pdfium.FPDF_TEXTRENDERMODE_STROKE,
        is_invisible=mode in (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)
        or not opacity,
        symbol_font=font[0].decode() if (font := _SYMBOL_FONT.search(name.value)) else "",
    )


def _set_directions(pens: list[Pen]) -> None:
    """The lines of a scan are each a little askew, and are all turned upright by their usual angle."""
    alike = defaultdict(list)
    for pen in pens:
        alike[5 * round(pen.angle / 5) % 360].append(pen)
    for degrees, group in alike.items():
        angle = math.radians(median(pen.angle for pen in group))
        direction = Direction(degrees, math.cos(angle), math.sin(angle))
        for pen in group:
            pen.direction = direction
