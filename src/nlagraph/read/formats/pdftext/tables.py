"""Finds the tables whose cells came out of order, and writes each out again a row a line."""

import re
from collections.abc import Callable
from dataclasses import replace

from nlagraph.errors import InputError
from nlagraph.read.formats.pdftext import limits, sections
from nlagraph.read.formats.pdftext.furniture import FurnitureTest
from nlagraph.read.formats.pdftext.scraps import Row, Scraps, TangledError, gather
from nlagraph.read.line import Doubt, Line

# Headings that wrap may begin above the first column's.
_HEADING_LINE = re.compile(
    r"\s*(?:(?:Section|Line|Worksite|First|Protecting|Network)\b|Limits$)[A-Za-z/\s]{0,300}$"
)
# The first heading, a later one that tells the table from others, its words, and how its rows are made.
_Table = tuple[str, str, re.Pattern[str], Callable[[Scraps], list[Row]]]
_TABLES: tuple[_Table, ...] = (
    ("Section", "System", sections.WORDS, sections.section_rows),
    ("Line", "Worksite", limits.KEY_SWITCH_WORDS, limits.key_switch_rows),
    ("Line", "Limits", limits.BOUNDARY_WORDS, limits.boundary_rows),
)
_FORMS = re.compile(r"\s*Activity(?:\s+Form)?\s*")
_ROW_OF_FORMS = re.compile(r"\S(?:\t| {3}).*\bform\s*$", re.IGNORECASE)
_MOST_LINES_OF_FORMS = 8
_FORMS_DOUBT = Doubt(
    "A table's heading", "Activity", "its cells have lost their rows, and may be read as headings"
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


def with_whole_tables(
    lines: list[Line], is_furniture: FurnitureTest, source: object, remedy: str
) -> list[Line]:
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
            raise InputError(source, f"{cause}, so its cells have lost their rows. {remedy}") from None
        if rows:
            written |= {each: [] for each in taken} | {index: [*rows, replace(lines[index], text="")]}
        elif _opens_wrapped_forms(lines[index : index + _MOST_LINES_OF_FORMS]):
            written[index] = [replace(lines[index], doubt=_FORMS_DOUBT)]
        index = max([index, *taken]) + 1
    return [each for index, line in enumerate(lines) for each in written.get(index, [line])]


def _table_at(
    lines: list[Line], index: int, tables: list[_Table], is_furniture: FurnitureTest
) -> tuple[list[int], list[Line]]:
    """The indexes of the lines that the table takes, and its rows if it had to be rebuilt."""
    taken: list[int] = []
    if not _HEADING_LINE.match(lines[index].text):
        return taken, []
    for first, second, words, rows_from in tables:
        if any(word.lastgroup != "heading" for word in words.finditer(lines[index].text)):
            continue
        scraps = gather(lines, index, words, is_furniture)
        taken = max(taken, scraps.lines, key=len)
        if {first, second} <= {heading.text for heading in scraps.of("heading")} and (
            rows := rows_from(scraps)
        ):
            heading = replace(lines[index], text="\t".join(_HEADINGS[second][: len(rows[0])]))
            body = [_written(row, lines[row[0].place[0]]) for row in rows]
            return scraps.lines, [heading, *body]
    return taken, []


def _opens_wrapped_forms(lines: list[Line]) -> bool:
    """The table of forms is in free words, so a line of a cell cannot be told from a heading."""
    if not _FORMS.fullmatch(lines[0].text):
        return False
    return not all(_ROW_OF_FORMS.search(line.text) for line in [x for x in lines if x.text.strip()][:3])


def _written(row: Row, first: Line) -> Line:
    return replace(first, text="\t".join(cell.text for cell in row), is_inferred=row[-1].is_inferred)
