"""Gives the cells of a table, and the fields of a record, the words that their headings stand for.

Under "Reports to", the cell "Ash" becomes "reports to Ash". The frames then read a row as they do a sentence.
"""

import re
from collections.abc import Iterator

from nlagraph.read.model.km import BARE_KM
from nlagraph.read.model.text import CELL, ITEM, PARAGRAPH, Edit, Span, Text
from nlagraph.read.wordings import Wordings

_FIELD = re.compile(r"\n(?<=[^:].)(?:[-*•] )?([A-Za-z ]{2,20}):[ \t]([^\n\v]+)", re.DOTALL)
_ITEM = re.compile(r"([\n\v][-*•] )([^\n\v]+)")
_KM_LAST = re.compile(r"(?:[A-Z]\w+,? ){1,3}\(?[\d.]+ ?km\)?")
_FIGURE = re.compile(r"\d[\d.,]*")


def with_headings_in_cells(wordings: Wordings, text: Text) -> Text:
    edits = list(_in_tables(wordings, text)) if CELL in text.printed else []
    for field in _FIELD.finditer(text.folded):
        # A line with a km of its own is another entry.
        is_an_entry = BARE_KM.search(field[2]) and len(field[2].split()) > 3
        if wordings.pattern("@field").fullmatch(field[1]) and not is_an_entry:
            edits.append((field.start(), field.start(2), CELL))
            edits += _in_full(wordings, field[1], text.span(*field.span(2)))
    text = text.reworded(sorted(edits))
    return text.edited(_sub_items(text))


def indent_of(text: Text, offset: int) -> int:
    line = text.locate(offset)[0].text
    return len(line) - len(line.lstrip())


def _sub_items(text: Text) -> Iterator[Edit]:
    """Items with no km that are indented below an entry say more of it, as the cells of its row would."""
    depth = None
    for item in _ITEM.finditer(text.folded):
        own, is_placed = indent_of(text, item.start(2)), BARE_KM.search(item[2])
        if depth is not None and own > depth and not (is_placed or "stop" in item[2].lower()):
            yield *item.span(1), ", " if item[2][0] == '"' else CELL
        else:
            is_a_heading = _KM_LAST.fullmatch(item[2])
            depth = own if (is_placed and not is_a_heading) or " section" in item[2] else None


def _in_tables(wordings: Wordings, text: Text) -> Iterator[Edit]:
    headings: list[str] = []
    title = ""
    for row, cells in text.rows():
        if len(cells) < 2:
            headings, title = [], row.plain.rstrip(":")
        elif not row.has_digit and (not headings or text.gap_before(row.start) == PARAGRAPH):
            # The names or numbers in a table are those of the things that its title gives.
            is_name, is_kind = (wordings.pattern(term).fullmatch for term in ("@column_of_names", "@column"))
            yield from [(row.start - 1, row.start, ITEM)] * (row.start > 0)
            headings = [title if is_name(cell.plain) and is_kind(title) else cell.plain for cell in cells]
        elif len(filled := _of_filled_cells(headings, row)) == len(cells):
            yield row.start - 1, row.start, ITEM
            for heading, cell in zip(filled, cells, strict=True):
                if cell.start == row.start and wordings.pattern("@row_numbers").fullmatch(heading):
                    yield cell.start, cell.end + 1, ""
                # A km that opens its row is read as it is.
                elif cell.start > row.start or not wordings.pattern("@km").match(cell.plain):
                    yield from _in_full(wordings, heading, cell)


def _of_filled_cells(headings: list[str], row: Span) -> list[str]:
    """Only the line as it was printed shows which cells are empty."""
    line = row.text.locate(row.start)[0].text
    cells = line.strip().strip("|").split("|") if "|" in line else line.split(CELL)
    if len(cells) != len(headings):
        return headings
    return [heading for heading, cell in zip(headings, cells, strict=True) if cell.strip()]


def _in_full(wordings: Wordings, heading: str, cell: Span) -> Iterator[Edit]:
    # A column headed "Location" may hold names or km.
    if wordings.pattern("@km_word").fullmatch(heading) and wordings.pattern("@km").fullmatch(cell.plain):
        heading = "km"
    if not wordings.pattern("@column").fullmatch(heading) or cell.find(wordings.pattern("@empty_cell")):
        return
    words, unit = wordings.value("column", heading).lower(), wordings.pattern("@unit").search(heading)
    if answer := wordings.pattern("{yes}|no|n").fullmatch(cell.plain):
        yield cell.start, cell.end, words.rstrip("?") if answer[1] else "-"
        return
    # A cell may say for itself what it is.
    is_said = re.search(rf"\b{words.split()[-1].rstrip('s:.')}|\b{words.split()[0][:6]}", cell.plain.lower())
    after = wordings.value("unit", unit[0].strip()) if unit and _FIGURE.fullmatch(cell.plain) else ""
    words = words.capitalize() if cell.text.is_break_before(cell.start) else words
    first, last = cell.text.printed[cell.start], cell.text.printed[cell.end - 1]
    yield cell.start, cell.start + 1, f"{words} " * (not is_said) + first + after * (len(cell) == 1)
    if len(cell) > 1:
        yield cell.end - 1, cell.end, last + after
