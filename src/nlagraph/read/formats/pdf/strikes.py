"""Finds the characters that are struck out. A PDF has no such style: it draws a line over them."""

import math
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

# In heights of a character's box, from the font's descent to its ascent. An underline is well outside.
_MIDDLE = (0.3, 0.7)
_MOST_THICKNESS = 0.25
# A struck space may come before the first letter or after the last.
_MOST_OVERHANG = 0.6
_MOST_LINES_THROUGH_A_CHARACTER = 50


class _Box(NamedTuple):
    start: float
    end: float
    low: float
    high: float

    @classmethod
    def of(cls, left: float, bottom: float, right: float, top: float, *, is_sideways: bool) -> "_Box":
        return cls(bottom, top, left, right) if is_sideways else cls(left, right, bottom, top)

    @property
    def height(self) -> float:
        return self.high - self.low

    def level(self, share: float = 0.5) -> float:
        return self.low + share * self.height


def struck_characters(page: pypdfium2.PdfPage, text: pypdfium2.PdfTextPage) -> set[int]:
    """The line must begin and end with them, which a rule or a diagram's track does not."""
    paths = [path.get_bounds() for path in page.get_objects([pdfium.FPDF_PAGEOBJ_PATH], max_depth=1)]
    lines = {}
    for is_sideways in (False, True):
        boxes = (_Box.of(*path, is_sideways=is_sideways) for path in paths)
        lines[is_sideways] = sorted(
            (box for box in boxes if box.end - box.start > box.height), key=_Box.level
        )
    crossed: dict[_Box, dict[int, _Box]] = defaultdict(dict)
    for index, is_sideways, box in _characters(text) if paths else ():
        first, last = (bisect(lines[is_sideways], box.level(share), key=_Box.level) for share in _MIDDLE)
        for line in lines[is_sideways][first : min(last, first + _MOST_LINES_THROUGH_A_CHARACTER)]:
            if (
                line.start < (box.start + box.end) / 2 < line.end
                and line.height < _MOST_THICKNESS * box.height
            ):
                crossed[line][index] = box
    return {index for line, boxes in crossed.items() if _fits(line, list(boxes.values())) for index in boxes}


def _characters(text: pypdfium2.PdfTextPage) -> Iterator[tuple[int, bool, _Box]]:
    box = pdfium.FS_RECTF()
    for index in range(text.count_chars()):
        pdfium.FPDFText_GetLooseCharBox(text.raw, index, box)
        is_sideways = abs(math.sin(pdfium.FPDFText_GetCharAngle(text.raw, index))) > 0.7
        yield index, is_sideways, _Box.of(box.left, box.bottom, box.right, box.top, is_sideways=is_sideways)


def _fits(line: _Box, characters: list[_Box]) -> bool:
    start, end = min(box.start for box in characters), max(box.end for box in characters)
    return max(start - line.start, line.end - end) < _MOST_OVERHANG * characters[0].height
