"""Judges whether a picture in a Word file may hold text that is lost to the reader."""

import re
from io import BytesIO

from PIL import Image

from nlagraph.read.formats.pictures import SCALE, writing_in
from nlagraph.read.formats.word.markup import Element
from nlagraph.read.model.line import PICTURE_OF_TEXT, SCANNED_PAGE, Loss

_UNITS_A_POINT = 12700
_TEXT_WIDTH, _MOST_PIXELS_A_SIDE = 450, 3000
# In square points: about half of a page.
_PAGE_AREA = 230_000
# Four words in a metafile, a chart or a drawing, which keep their text as text.
_WORDS = re.compile(rb"(?<![\w.])(?:[\w.,:/-]{2,20} ){3}[a-z]{3}")
_TAG = re.compile(rb"<[^<>]*>")


def loss_in(data: bytes, element: Element) -> Loss | None:
    """`element` is the one that shows the picture."""
    frame = next(element.iterancestors("{*}inline", "{*}anchor"), None)
    extent = None if frame is None else frame.find("{*}extent")
    width, height = (
        (0, 0) if extent is None else (int(extent.get(side, 0)) / _UNITS_A_POINT for side in ("cx", "cy"))
    )
    if width * height > _PAGE_AREA and frame is not None and frame.tag.endswith("inline"):
        return SCANNED_PAGE
    try:
        picture = Image.open(BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP"))
        scale = min(
            max(width or _TEXT_WIDTH, 1) * SCALE / picture.width, _MOST_PIXELS_A_SIDE / max(picture.size)
        )
        size = max(1, round(picture.width * scale)), max(1, round(picture.height * scale))
        picture.draft("L", size)
        shaded = picture.convert("LA").resize(size)
    except (OSError, ValueError, Image.DecompressionBombError):
        return PICTURE_OF_TEXT if _WORDS.search(_TAG.sub(b"|", data.replace(b"\0", b""))) else None
    paper = Image.new("L", size, 255)
    paper.paste(shaded.getchannel("L"), mask=shaded.getchannel("A"))
    return PICTURE_OF_TEXT if writing_in(paper) else None
