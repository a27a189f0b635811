"""Gives the numbers of the gutter back to their entries, where that is sure."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, product

from nlagraph.read.formats.blocks import LOCATION_HEADING
from nlagraph.read.model.line import Line

_MARK = re.compile(r"(\d{1,4}[A-E]{0,2}[-–]?|[①-⑳㉑-㉟])|\W|[A-Z]{1,3}")
_OF_THE_GUTTER = re.compile(r"[^\w\s]|[①-⑳㉑-㉟]")
# The entries that have a number in the gutter: a line of a legend, and points.
_NUMBERED = re.compile(r"(?!The |Signal)[A-Z][^\d:.]{0,60}?\b(?:line|siding|Dive)\b(?! ends)")
_UNFINISHED = re.compile(r"(?:\b(?:to|the|on|and|Up|Down)|[.,])$")
_LINE_NAME = re.compile(r"(?:[A-Z][a-z]+ ){1,4}line")


@dataclass
class Paragraph:
    lines: list[Line]
    is_scrap: bool

    @property
    def is_a_line_name(self) -> bool:
        """It may be an entry of the legend, or a label on the diagram."""
        return len(self.lines) == 1 and bool(_LINE_NAME.fullmatch(self.lines[0].text))


def gutter_numbers(paragraphs: list[Paragraph]) -> dict[Line, str]:
    return {entry: number for stretch in _stretches(paragraphs) for entry, number in _numbers(stretch)}


def _stretches(paragraphs: list[Paragraph]) -> list[list[Paragraph]]:
    """Cut at each heading and each page."""
    stretches: list[list[Paragraph]] = []
    for paragraph in paragraphs:
        first = paragraph.lines[0]
        is_new_page = not stretches or stretches[-1][0].lines[0].page != first.page
        if is_new_page or LOCATION_HEADING.fullmatch(first.text):
            stretches.append([])
        stretches[-1].append(paragraph)
    return stretches


def _numbers(stretch: list[Paragraph]) -> Iterator[tuple[Line, str]]:
    """A number stands just before its entry, or in a column of marks with as many numbers as are wanted."""
    wanting: list[Line] = []
    for before, paragraph in pairwise([Paragraph([], False), *stretch]):
        if paragraph.is_scrap:
            continue
        first, *_ = lines = paragraph.lines
        starts = [first, *(line for above, line in pairwise(lines) if not _UNFINISHED.search(above.text))]
        entries = [line for line in starts if _NUMBERED.match(line.text)]
        own = _numbers_in(before) if before.is_scrap and len(before.lines) == 1 else []
        if first in entries and own and _fits(first, own[0]):
            yield entries.pop(0), own[0]
        wanting += entries
    names = {paragraph.lines[0] for paragraph in stretch if paragraph.is_a_line_name}
    for column, entries in product(_columns(stretch), (wanting, [x for x in wanting if x not in names])):
        if column and len(column) == len(entries) and all(map(_fits, entries, column)):
            yield from zip(entries, column, strict=True)
            return


def _fits(entry: Line, number: str) -> bool:
    """A legend is too short for the numbers that points have."""
    return len(number.rstrip("-–")) < 3 or not _LINE_NAME.fullmatch(entry.text)


def _columns(stretch: list[Paragraph]) -> Iterator[list[str]]:
    """The numbers that may be the gutter's. A diagram has numbers too, but no bullets or circled ones."""
    blocks = [paragraph for paragraph in stretch if paragraph.is_scrap and len(paragraph.lines) > 1]
    marks = [
        (_numbers_in(block), any(_OF_THE_GUTTER.fullmatch(x.text) for x in block.lines)) for block in blocks
    ]
    yield [number for numbers, is_sure in marks if is_sure for number in numbers]
    yield [number for numbers, is_sure in marks if is_sure or len(numbers) > 1 for number in numbers]


def _numbers_in(paragraph: Paragraph) -> list[str]:
    marks = [_MARK.fullmatch(line.text.strip()) for line in paragraph.lines]
    return [mark[1] for mark in marks if mark and mark[1]] if all(marks) else []
