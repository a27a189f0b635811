"""Sorts the words of a table into columns by what they say, since their order no longer shows it."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate, pairwise

from nlagraph.read.formats.blocks import DIAGRAM_HEADING
from nlagraph.read.formats.pdftext.furniture import FurnitureTest
from nlagraph.read.model.line import Line

_MOST_LINES, _LONGEST_LINE = 600, 400


@dataclass
class Scrap:
    """A few words of a cell, or a whole one."""

    text: str
    # Where it starts: the index of its line, and the column.
    place: tuple[int, int]
    # How many more lines down it ends.
    depth: int = 0
    # Whether only its sense shows which row it is in.
    is_inferred: bool = False

    def is_level_with(self, other: "Scrap") -> bool:
        return -other.depth <= other.place[0] - self.place[0] <= self.depth


@dataclass
class Scraps:
    by_kind: dict[str, list[Scrap]]
    # The indexes of the lines that the table takes.
    lines: list[int]

    def of(self, *kinds: str) -> list[Scrap]:
        return sorted(
            (scrap for kind in kinds for scrap in self.by_kind[kind]), key=lambda scrap: scrap.place
        )


Row = list[Scrap]


class TangledError(Exception):
    """The text is out of order, and nothing shows what belongs where."""


def gather(lines: list[Line], start: int, words: re.Pattern[str], is_furniture: FurnitureTest) -> Scraps:
    """The table ends at the first line that is not made wholly of its words."""
    scraps = Scraps(defaultdict(list), [])
    for index in range(start, min(start + _MOST_LINES, len(lines))):
        line = lines[index]
        if not line.text.strip() or line.is_diagram or (index > start and is_furniture(line)):
            continue
        if DIAGRAM_HEADING.fullmatch(line.text):
            # It may come out before the table's last column.
            continue
        if len(line.text) > _LONGEST_LINE or words.sub("", line.text).strip():
            break
        scraps.lines.append(index)
        for match in words.finditer(line.text):
            scraps.by_kind[match.lastgroup or ""].append(Scrap(match[0], (index, match.start())))
    return scraps


def cells(scraps: list[Scrap], start: str) -> list[Scrap]:
    """Join each scrap to the cell before it, unless it matches the pattern of a cell's start."""
    joined: list[Scrap] = []
    for scrap in scraps:
        if not joined or re.match(start, scrap.text):
            joined.append(Scrap(scrap.text, scrap.place))
        else:
            joined[-1].text += scrap.text if joined[-1].text.endswith("-") else f" {scrap.text}"
            joined[-1].depth = scrap.place[0] - joined[-1].place[0]
    return joined


def order_of(**columns: list[Scrap]) -> str:
    """The cells in the order that they came, each as the name of its column."""
    placed = sorted((cell.place, name) for name, column in columns.items() for cell in column)
    return "".join(name for _, name in placed)


def rows_of(*columns: list[Scrap]) -> list[Row]:
    """No rows, where the columns differ in length but can still be read in the order that they came."""
    if len(set(map(len, columns))) == 1:
        return list(map(list, zip(*columns, strict=True)))
    if is_tangled(*columns[:2]):
        raise TangledError
    return []


def is_in_order(rows: list[Row]) -> bool:
    return all(max(c.place for c in row) < min(c.place for c in later) for row, later in pairwise(rows))


def is_tangled(first: list[Scrap], second: list[Scrap]) -> bool:
    """Whether one column runs two or more cells ahead of the other."""
    leads = accumulate(1 if name == "a" else -1 for name in order_of(a=first, b=second))
    return bool(first and second) and any(abs(lead) > 1 for lead in leads)
