"""What a PDF's page shows. Lengths are in points, and the y axis points down."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from nlagraph.read.model.line import Box

# The gap between two letters of a word is at most this, in ems.
LETTER_GAP = 0.13
# Why the end of a line is unseen, where the rest of it is on the page.
CUT_OFF = "the line runs off the page, so its end is not read"


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, rects: Iterable["Rect"]) -> "Rect":
        lefts, tops, rights, bottoms = zip(*rects, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def grown(self, by: float) -> "Rect":
        return Rect(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def overlaps(self, other: "Rect") -> bool:
        is_abreast = self.top < other.bottom and other.top < self.bottom
        return is_abreast and self.left < other.right and other.left < self.right


@dataclass(slots=True)
class Word:
    """It is placed as if the page were turned to make it upright."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    is_bold: bool
    # Its place in the order of drawing.
    order: int
    spaces_before: int = 0
    is_pale: bool = False
    # It is what OCR made of a picture.
    is_transcript: bool = False
    where: Box | None = None
    # The raised marks after it, and the words of the notes that they cite.
    cites: str = ""
    note: str = ""
    # The right edge of its column, where the page has several.
    margin: float = inf

    @property
    def letter_width(self) -> float:
        return (self.right - self.left) / len(self.text) / self.size


@dataclass(frozen=True)
class Page:
    number: int
    # The words that run the way most of the page's do, and those that run at each other angle to them.
    words: list[Word] = field(default_factory=list)
    turned: dict[int, list[Word]] = field(default_factory=dict)
    # The words that are struck out or unseen, by cause.
    hidden: dict[str, list[Word]] = field(default_factory=dict)
    # The level lines, such as those between a table's rows.
    rules: list[Rect] = field(default_factory=list)
    # The large pictures, and the lines of writing that are drawn or pictured and are not text.
    pictures: list[Rect] = field(default_factory=list)
    writing: list[Rect] = field(default_factory=list)
    # The upright lines, such as those between a table's columns.
    walls: list[Rect] = field(default_factory=list)
