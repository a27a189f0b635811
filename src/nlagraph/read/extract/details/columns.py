"""Gives the cells of a table, and the fields of a record, the words that their headings stand for.

Under "Reports to", the cell "Ash" becomes "reports to Ash". The frames then read a row as they do a sentence.
"""

import re
from collections.abc import Iterator

from nlagraph.read.model.text import CELL, ITEM, Edit, Span, Text
from nlagraph.read.wordings import Wordings

_LINE = re.compile(r"[^\n\v]+")
_CELL = re.compile(r"[^\t]+")
_FIELD = re.compile(r"\n(?<=[^:].)(?:[-*•] )?([A-Za-z ]{2,20}):[ \t]([^\n\v]+)", re.DOTALL)
_FIGURE = re.compile(r"\d[\d.,]*")


def with_headings_in_cells(wordings: Wordings, text: Text) -> Text:
    edits = list(_in_tables(wordings, text)) if CELL in text.printed else []
    for field in _FIELD.finditer(text.folded):
        if wordings.pattern("@field").fullmatch(field[1]):
            edits.append((field.start(), field.start(2), CELL))
            edits += _in_full(wordings, field[1], text.span(*field.span(2)))
    return text.reworded(sorted(edits))


def _in_tables(wordings: Wordings, text: Text) -> Iterator[Edit]:
    headings: list[str] = []
    title = ""
    for row in map(text.span().at, _LINE.finditer(text.folded)):
        cells = list(map(row.at, row.find_all(_CELL)))
        if len(cells) < 2:
            headings, title = [], row.plain.rstrip(":")
        elif not (headings or row.has_digit):
            # The names or numbers in a table are those of the things that its title gives.
            is_name, is_kind = (wordings.pattern(term).fullmatch for term in ("@column_of_names", "@column"))
            headings = [title if is_name(cell.plain) and is_kind(title) else cell.plain for cell in cells]
        elif len(filled := _of_filled_cells(headings, row)) == len(cells):
            yield row.start - 1, row.start, ITEM
            for heading, cell in zip(filled, cells, strict=True):
                # A km that opens its row is read as it is.
                if cell.start > row.start or wordings.value("column", heading) != "at":
                    yield from _in_full(wordings, heading, cell)


def _of_filled_cells(headings: list[str], row: Span) -> list[str]:
    """Only the line as it was printed shows which cells are empty."""
    line = row.text.locate(row.start)[0].text
    cells = line.strip().strip("|").split("|") if "|" in line else line.split(CELL)
    if len(cells) != len(headings):
        return headings
    return [heading for heading, cell in zip(headings, cells, strict=True) if cell.strip()]


def _in_full(wordings: Wordings, heading: str, cell: Span) -> Iterator[Edit]:
    if not wordings.pattern("@column").fullmatch(heading) or cell.find(wordings.pattern("@empty_cell")):
        return
    words, unit = wordings.value("column", heading).lower(), wordings.pattern("@unit").search(heading)
    # A cell may say for itself what it is.
    is_said = re.search(rf"\b{words.split()[-1].rstrip('s:.')}|\b{words.split()[0][:6]}", cell.plain.lower())
    after = wordings.value("unit", unit[0].strip()) if unit and _FIGURE.fullmatch(cell.plain) else ""
    words = words.capitalize() if cell.text.is_break_before(cell.start) else words
    first, last = cell.text.printed[cell.start], cell.text.printed[cell.end - 1]
    yield cell.start, cell.start + 1, f"{words} " * (not is_said) + first + after * (len(cell) == 1)
    if len(cell) > 1:
        yield cell.end - 1, cell.end, last + after
