"""What every file is read as first: lines in reading order, which know where their words are in the file."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple


class Box(NamedTuple):
    """A rectangle on a PDF's page as a viewer shows it, in shares of the page's size from its top left."""

    page: int
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        pages, lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        return cls(pages[0], min(lefts), min(tops), max(rights), max(bottoms))


class Anchor(NamedTuple):
    """A place in a Word file: an element of its main part, counted from 0, and an offset in its text."""

    element: int
    offset: int


class Place(NamedTuple):
    """Where in the file one word of a line stands. `start` and `end` are offsets in the line."""

    start: int
    end: int
    where: Box | Anchor


class Doubt(NamedTuple):
    """What the file leaves unsure about a line. Its kind is a class of damage in the ontology."""

    subject: str
    printed: str
    cause: str
    kind: str = "MalformedValue"


class Loss(NamedTuple):
    """Something that the file shows and that cannot be read, with the number of whole pages that it takes."""

    cause: str
    pages: int = 0


SCANNED_PAGE = Loss("a page holds no text: it may be a scan, which needs OCR", 1)
EMPTY_PAGE = Loss("page headers have nothing under them", 1)
PICTURE_OF_TEXT = Loss("a picture seems to hold text, which needs OCR or typing out")
# Why text in a file is no part of the document.
STRUCK_OUT, UNSEEN = "it is struck out", "it is in the file, but the page does not show it"


# With slots it would take several times as long to pass between processes.
@dataclass(frozen=True)
class Line:
    """One line in reading order. Table cells are separated by tabs; an empty line ends a paragraph."""

    text: str
    number: int
    page: int | None = None
    # Set where the format shows it, by a style or a larger or bolder font.
    is_heading: bool = False
    # A label on a diagram, or a watermark. It is not read.
    is_diagram: bool = False
    # Set where the format shows that the next line's first word had no room on this one.
    is_wrapped: bool = False
    # It stands in a header or a footer.
    is_margin: bool = False
    # Why the line is not read, if it is struck out or unseen.
    hidden: str = ""
    doubt: Doubt | None = None
    # An empty line may stand for what could not be read.
    loss: Loss | None = None
    places: tuple[Place, ...] = ()
    # It opens an item of a list that has no bullets, or whose bullets are drawn as shapes.
    is_item: bool = False

    @property
    def is_body(self) -> bool:
        return not (self.is_diagram or self.is_margin or self.hidden)

    def places_in(self, start: int, end: int) -> list[Place]:
        """Those of the words that have a character between these offsets."""
        return [place for place in self.places if place.start < end and start < place.end]

    def boxes_in(self, start: int, end: int) -> list[Box]:
        """A box for each printed line, since a table's row may have several."""
        boxes: list[Box] = []
        for box in (place.where for place in self.places_in(start, end) if isinstance(place.where, Box)):
            last = boxes[-1] if boxes else None
            if last and last.page == box.page and last.top < (box.top + box.bottom) / 2 < last.bottom:
                box = Box.around([boxes.pop(), box])
            boxes.append(box)
        return boxes
