"""The objects that a page draws, placed as a viewer shows them: in points from the top left corner."""

import ctypes
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium
from PIL import Image
from pypdfium2 import PdfMatrix

from nlagraph.read.model.line import Box
from nlagraph.read.model.page import Rect

# A line is at most this thick. Anything thicker could cover a letter.
_THIN = 2.5
# Out of 255. Any text that is not pale shows on a colour as light as this.
_LIGHT = 170
_MOST_SEGMENTS_OF_A_GRID = 400


class TextObject(NamedTuple):
    handle: Any
    rect: Rect
    is_in_a_form: bool
    # A form around it is clipped or transparent, which may hide any part of it.
    is_masked: bool
    # How many of the fills were painted before it.
    after: int


class Drawing:
    def __init__(self, page: pypdfium2.PdfPage, number: int) -> None:
        self.page, self.number = page, number
        self.area = Rect(0, 0, *page.get_size())
        self.view, self.rotation = view_of(page), page.get_rotation()
        self.texts: dict[int, TextObject] = {}
        self.pictures: list[Rect] = []
        # Whatever is painted over an area, in order, and those that dark text may not show on.
        self.fills: list[Rect] = []
        self.dark_fills: list[Rect] = []
        # Straight lines, alone or as the sides of cells, and those among them that are red.
        self.rules: list[Rect] = []
        self.red_rules: list[Rect] = []
        # The filled shapes that have enough corners and curves to be letters.
        self.outlines: list[Rect] = []
        # The small discs, rings and squares, which a browser draws for bullets.
        self.dots: list[Rect] = []
        count = pdfium.FPDFPage_CountObjects(page)
        self._collect((pdfium.FPDFPage_GetObject(page, n) for n in range(count)), self.view)

    def share(self, rect: Rect) -> float:
        return rect.width * rect.height / (self.area.width * self.area.height)

    def box(self, rect: Rect) -> Box:
        _, _, width, height = self.area
        return Box(
            self.number, rect.left / width, rect.top / height, rect.right / width, rect.bottom / height
        )

    def rendered(self, part: Rect, scale: float, without: Iterable[int]) -> Image.Image:
        """A part of the page in grey, with some of its text objects left out."""
        handles = [self.texts[key].handle for key in without]
        for handle in handles:
            pdfium.FPDFPageObj_SetIsActive(handle, False)
        size = int(part.width * scale) + 1, int(part.height * scale) + 1
        bitmap = pypdfium2.PdfBitmap.new_native(*size, pdfium.FPDFBitmap_Gray)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, *size)
        place = (round(length * scale) for length in (-part.left, -part.top, *self.area[2:]))
        pdfium.FPDF_RenderPageBitmap(bitmap, self.page, *place, 0, 0)
        for handle in handles:
            pdfium.FPDFPageObj_SetIsActive(handle, True)
        picture: Image.Image = bitmap.to_pil().copy()
        return picture

    def _collect(self, handles: Iterable[Any], matrix: PdfMatrix, *, is_masked: bool = False) -> None:
        bounds = [ctypes.c_float() for _ in range(4)]
        for handle in handles:
            kind = pdfium.FPDFPageObj_GetType(handle)
            pdfium.FPDFPageObj_GetBounds(handle, *bounds)
            rect = placed([side.value for side in bounds], matrix)
            if kind == pdfium.FPDF_PAGEOBJ_TEXT:
                self.texts[key_of(handle)] = TextObject(
                    handle, rect, matrix is not self.view, is_masked, len(self.fills)
                )
            elif kind == pdfium.FPDF_PAGEOBJ_FORM:
                count = pdfium.FPDFFormObj_CountObjects(handle)
                inside = (pdfium.FPDFFormObj_GetObject(handle, n) for n in range(count))
                masks = is_masked or is_clipped(handle) or bool(pdfium.FPDFPageObj_HasTransparency(handle))
                self._collect(inside, _matrix_of(handle).multiply(matrix), is_masked=masks)
            elif kind == pdfium.FPDF_PAGEOBJ_PATH:
                self._add_path(handle, rect, matrix)
            else:
                self.fills.append(rect)
                self.dark_fills.append(rect)
                self.pictures += [rect] * (kind == pdfium.FPDF_PAGEOBJ_IMAGE)

    def _add_path(self, handle: Any, rect: Rect, matrix: PdfMatrix) -> None:
        is_filled, is_stroked, width = ctypes.c_int(), ctypes.c_int(), ctypes.c_float()
        pdfium.FPDFPath_GetDrawMode(handle, is_filled, is_stroked)
        pdfium.FPDFPageObj_GetStrokeWidth(handle, width)
        count = pdfium.FPDFPath_CountSegments(handle)
        getter = pdfium.FPDFPageObj_GetFillColor if is_filled else pdfium.FPDFPageObj_GetStrokeColor
        red, green, blue, _ = colour_of(getter, handle)
        thickness = min(rect.width, rect.height)
        if thickness > _THIN and (is_filled or width.value > _THIN):
            self.fills.append(rect)
            self.dark_fills += [rect] * (min(red, green, blue) < _LIGHT)
        if thickness > 2 and max(rect.width, rect.height) < min(1.2 * thickness, 8):
            self.dots.append(rect)
        if is_filled and count > 8:
            self.outlines.append(rect)
        # The bounds of a stroke are twice as thick as it is.
        if thickness <= _THIN * (1 + is_stroked.value):
            self.rules.append(rect)
            self.red_rules += [rect] * (red > 100 + max(green, blue))
        elif is_stroked and count <= _MOST_SEGMENTS_OF_A_GRID and max(rect.width, rect.height) > 30:
            self.rules += _straight_sides(handle, count, _matrix_of(handle).multiply(matrix))


def view_of(page: pypdfium2.PdfPage) -> PdfMatrix:
    """The matrix from a page's own space to what a viewer shows, which is cropped and may be turned."""
    left, bottom, right, top = page.get_bbox()
    return {
        0: PdfMatrix(1, 0, 0, -1, -left, top),
        90: PdfMatrix(0, 1, 1, 0, -bottom, -left),
        180: PdfMatrix(-1, 0, 0, 1, right, -bottom),
        270: PdfMatrix(0, -1, -1, 0, top, right),
    }[page.get_rotation()]


def placed(sides: Sequence[float], matrix: PdfMatrix) -> Rect:
    """Where the matrix puts a rectangle, given by its left, bottom, right and top."""
    left, bottom, right, top = sides
    a, b, c, d, e, f = matrix.get()
    if not (b or c) and a > 0 > d:
        # Nearly every page is upright.
        return Rect(a * left + e, d * top + f, a * right + e, d * bottom + f)
    xs, ys = sorted((a * left, a * right)), sorted((b * left, b * right))
    across, down = sorted((c * bottom, c * top)), sorted((d * bottom, d * top))
    return Rect(xs[0] + across[0] + e, ys[0] + down[0] + f, xs[1] + across[1] + e, ys[1] + down[1] + f)


def is_clipped(handle: Any) -> bool:
    return bool(pdfium.FPDFClipPath_CountPaths(pdfium.FPDFPageObj_GetClipPath(handle)) > 0)


def key_of(handle: Any) -> int:
    return ctypes.addressof(handle.contents) if handle else 0


def colour_of(getter: Callable[..., bool], handle: Any) -> list[int]:
    """Red, green, blue and opacity."""
    parts = [ctypes.c_uint(value) for value in (0, 0, 0, 255)]
    getter(handle, *parts)
    return [part.value for part in parts]


def _matrix_of(handle: Any) -> PdfMatrix:
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFPageObj_GetMatrix(handle, matrix)
    return PdfMatrix.from_raw(matrix)


def _straight_sides(path: Any, count: int, matrix: PdfMatrix) -> Iterator[Rect]:
    x, y = ctypes.c_float(), ctypes.c_float()
    points = []
    for segment in (pdfium.FPDFPath_GetPathSegment(path, n) for n in range(count)):
        pdfium.FPDFPathSegment_GetPoint(segment, x, y)
        points.append((*matrix.on_point(x.value, y.value), pdfium.FPDFPathSegment_GetType(segment)))
    for (x1, y1, _), (x2, y2, kind) in pairwise(points):
        if kind == pdfium.FPDF_SEGMENT_LINETO and min(abs(x2 - x1), abs(y2 - y1)) < 0.5:
            yield Rect(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))
