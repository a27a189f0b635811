"""Finds the tables whose cells came out of order, and writes each out again a row a line."""

import re
from collections.abc import Callable
from dataclasses import replace

from nlagraph.errors import InputError
from nlagraph.read.formats.pdftext import limits, sections
from nlagraph.read.formats.pdftext.furniture import FurnitureTest
from nlagraph.read.formats.pdftext.scraps import REMEDY, Row, Scraps, TangledError, gather
from nlagraph.read.line import Line

_FIRST_HEADING = re.compile(r"\s*(Section|Line)(?:$| +(?:System|Worksite|Limits))")
# The first heading, a later one that tells the table from others, its words, and how its rows are made.
_Table = tuple[str, str, re.Pattern[str], Callable[[Scraps], list[Row]]]
_TABLES: tuple[_Table, ...] = (
    ("Section", "System", sections.WORDS, sections.section_rows),
    ("Line", "Worksite", limits.KEY_SWITCH_WORDS, limits.key_switch_rows),
    ("Line", "Limits", limits.BOUNDARY_WORDS, limits.boundary_rows),
)
_HEADINGS = {
    "System": ("Section", "System", "Details"),
    "Worksite": (
        "Line",
        "Worksite limit",
        "First affected signal",
        "Protecting signal fitted with a Key Switch",
    ),
    "Limits": ("Line", "Limits", "Network Controller/Signaller", "Network Rules"),
}


def with_whole_tables(lines: list[Line], is_furniture: FurnitureTest, source: object) -> list[Line]:
    written: dict[int, list[Line]] = {}
    index, text = 0, "\n".join(line.text for line in lines)
    tables = [
        (first, second, limits.with_line_names(words, text) if first == "Line" else words, rows_from)
        for first, second, words, rows_from in _TABLES
    ]
    while index < len(lines):
        try:
            taken, rows = _table_at(lines, index, tables, is_furniture)
        except TangledError:
            cause = f"the table at line {lines[index].number} was converted a column at a time"
            raise InputError(source, f"{cause}, so its cells have lost their rows. {REMEDY}") from None
        if rows:
            written |= {each: [] for each in taken} | {index: [*rows, replace(lines[index], text="")]}
        index = max([index, *taken]) + 1
    return [each for index, line in enumerate(lines) for each in written.get(index, [line])]


def _table_at(
    lines: list[Line], index: int, tables: list[_Table], is_furniture: FurnitureTest
) -> tuple[list[int], list[Line]]:
    """The indexes of the lines that the table takes, and its rows if it had to be rebuilt."""
    start = _FIRST_HEADING.match(lines[index].text)
    taken: list[int] = []
    for first, second, words, rows_from in tables:
        if not start or start[1] != first:
            continue
        scraps = gather(lines, index, words, is_furniture)
        taken = max(taken, scraps.lines, key=len)
        if any(heading.text == second for heading in scraps.of("heading")) and (rows := rows_from(scraps)):
            heading = replace(lines[index], text="\t".join(_HEADINGS[second][: len(rows[0])]))
            body = [_written(row, lines[row[0].place[0]]) for row in rows]
            return scraps.lines, [heading, *body]
    return taken, []


def _written(row: Row, first: Line) -> Line:
    return replace(first, text="\t".join(cell.text for cell in row), is_inferred=row[-1].is_inferred)
