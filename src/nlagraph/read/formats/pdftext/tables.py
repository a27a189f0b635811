"""Finds the tables whose cells came out of order, and writes each out again a row a line."""

import re
from collections.abc import Callable
from dataclasses import replace

from nlagraph.read.formats.pdftext import limits, sections
from nlagraph.read.formats.pdftext.furniture import FurnitureTest
from nlagraph.read.formats.pdftext.names import Names
from nlagraph.read.formats.pdftext.scraps import Row, Scraps, TangledError, gather
from nlagraph.read.model.line import Doubt, Line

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
_MOST_LINES = 8
_PIECED = "it came out in pieces, and its last signal may be another cell's"
_LOOSE = "its cells have lost their rows, and may be read as headings"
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


def with_whole_tables(lines: list[Line], is_furniture: FurnitureTest, names: Names) -> list[Line]:
    written: dict[int, list[Line]] = {}
    index, text = 0, "\n".join(line.text for line in lines)
    tables = [
        (first, second, limits.with_names(words, text, names) if first == "Line" else words, rows_from)
        for first, second, words, rows_from in _TABLES
    ]
    while index < len(lines):
        try:
            taken, rows = _table_at(lines, index, tables, is_furniture)
        except TangledError:
            cause = f"the table at line {lines[index].number} was converted a column at a time"
            raise TangledError(f"{cause}, so its cells have lost their rows") from None
        if rows:
            written |= {each: [] for each in taken} | {index: [*rows, replace(lines[index], text="")]}
        elif heading := _loose_heading([lines[each] for each in taken], lines[index : index + _MOST_LINES]):
            written[index] = [replace(lines[index], doubt=Doubt("A table's heading", heading, _LOOSE))]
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


def _loose_heading(taken: list[Line], following: list[Line]) -> str | None:
    """The first heading of a table among the instructions whose cells are left on lines of their own."""
    if _FORMS.fullmatch(following[0].text):
        rows = [line for line in following if line.text.strip()][:3]
        return None if all(_ROW_OF_FORMS.search(row.text) for row in rows) else "Activity"
    return "Line" if len(taken) > 2 and any(line.text == "Line" for line in taken) else None


def _written(row: Row, first: Line) -> Line:
    text = "\t".join(cell.text for cell in row)
    doubt = next((Doubt("A table's cell", cell.text, _PIECED) for cell in row[:-1] if cell.is_inferred), None)
    return replace(first, text=text, is_inferred=row[-1].is_inferred, doubt=doubt)
