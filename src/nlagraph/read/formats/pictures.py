"""Finds lines of writing in a picture without reading them, so that their loss can be reported."""

import re
from collections.abc import Iterable, Iterator

from PIL import Image, ImageChops, ImageFilter

from nlagraph.read.model.page import Rect

# Pictures are judged at this many pixels to the point.
SCALE = 2

# A row of pixels through three or four words crosses this many strokes. A diagram's labels are shorter.
_STROKES = re.compile(rb"\x01(?<!\x01\x01)\x01{0,15}+(?:\x00{1,20}+\x01{1,16}+){25,}+")
_GAP = re.compile(rb"\x00+")
# The gaps of a dashed line or of hatching have fewer widths than this.
_FEWEST_WIDTHS = 6
_FEWEST_ROWS = 4
_INK = [0] * 20 + [1] * 236


def writing_in(picture: Image.Image, known: Iterable[Rect] = ()) -> list[Rect]:
    """Where a grey picture has writing, upright or on its side, other than in the known places."""
    ink = ImageChops.subtract(picture.filter(ImageFilter.BoxBlur(6)), picture).point(_INK)
    for rect in known:
        ink.paste(0, pixels_of(rect))
    sideways = _lines(ink.transpose(Image.Transpose.TRANSPOSE))
    return [*_lines(ink), *(Rect(top, left, bottom, right) for left, top, right, bottom in sideways)]


def pixels_of(rect: Rect) -> tuple[int, int, int, int]:
    return int(rect.left), int(rect.top), int(rect.right) + 1, int(rect.bottom) + 1


def _lines(ink: Image.Image) -> Iterator[Rect]:
    pixels, width = ink.tobytes(), ink.width
    begun: list[Rect] = []
    for y in range(ink.height + 1):
        rows = [
            Rect(strokes.start(), y - 1, strokes.end(), y + 1)
            for strokes in _STROKES.finditer(pixels[y * width : (y + 1) * width])
            if len(set(_GAP.findall(strokes[0]))) >= _FEWEST_WIDTHS
        ]
        yield from (
            line for line in begun if line.height > _FEWEST_ROWS and not any(map(line.overlaps, rows))
        )
        begun = [Rect.around([row, *filter(row.overlaps, begun)]) for row in rows]
