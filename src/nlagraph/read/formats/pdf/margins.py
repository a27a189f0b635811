"""Tells the running header and footer of each page from its body."""

import re
from collections import Counter
from dataclasses import dataclass

from nlagraph.read.formats.blocks import DETAILS_HEADING, DIAGRAM_HEADING, FURNITURE
from nlagraph.read.formats.pdf.geometry import Row, pitch

_MOST_ROWS = 7
_PAGE = re.compile(r"(?<![\d.])\d{1,3}(?![\d.])(?= of | ?[/|]| ?[-–]$|$)|(?<=[Pp]age )\d+")


@dataclass
class Sheet:
    header: list[Row]
    body: list[Row]
    footer: list[Row]


def split_margins(pages: list[list[Row]]) -> list[Sheet]:
    """A row belongs to a margin if it says so, or if it stands at the same edge of most pages."""
    places = Counter(key for rows in pages for key in set(map(_place, rows)))
    often = max(2, len(pages) / 2)
    running = {key for key, count in places.items() if count >= often}
    sheets = []
    for rows in pages:
        top = _depth(rows, running)
        bottom = len(rows) - _depth(rows[top:][::-1], running)
        sheets.append(Sheet(rows[:top], rows[top:bottom], rows[bottom:]))
    return sheets


def _place(row: Row) -> tuple[str, int]:
    return _PAGE.sub("#", row.text), round(row.baseline / row.size)


def _depth(rows: list[Row], running: set[tuple[str, int]]) -> int:
    """How many rows the margin takes, counting from the edge of the page."""
    depth = 0
    for index, row in enumerate(rows[:_MOST_ROWS]):
        texts = [phrase.text for phrase in row.phrases]
        if any(DIAGRAM_HEADING.fullmatch(text) or DETAILS_HEADING.fullmatch(text) for text in texts):
            break
        is_near = index <= depth + 1 and (not index or abs(pitch(rows[index - 1], row)) < 5)
        if (is_near and any(map(FURNITURE.search, texts))) or (index == depth and _place(row) in running):
            depth = index + 1
    return depth
