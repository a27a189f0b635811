"""Finds the tables among a page's lines, and follows each over the end of the page."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from nlagraph.read.layout.blocks import Block
from nlagraph.read.layout.landmarks import FIRST_COLUMNS
from nlagraph.read.layout.pdf.cells import (
    MOST_LINES_A_CELL,
    ROW_GAP,
    Cells,
    breaks_off,
    cell_text,
    continues,
    table_rows,
)
from nlagraph.read.layout.pdf.columns import Columns
from nlagraph.read.layout.pdf.geometry import Row, Style, is_ruled_across, pitch, words_in
from nlagraph.read.layout.pdf.panels import SIDE_BY_SIDE, is_prose
from nlagraph.read.model.line import Doubt
from nlagraph.read.model.page import Rect, Word

_BULLET = re.compile(r"[^\w\-–—]")
_LIST_MARK = re.compile(r"\W{1,2}|\(?(?:\d{1,3}|[a-z]|[ivx]{2,4})[.)]?|[①-⑳]")
_MOST_COLUMNS = 12
_MOST_LINES = 200
# Lines further apart than this, in ems, are not in one table.
_TABLE_GAP = 6


@dataclass
class Table:
    """As much of a table as one page holds."""

    columns: Columns
    # The printed lines of its first row, which a later page may repeat.
    heading: list[str]
    rows: list[Cells]
    doubt: Doubt | None = None

    @property
    def words(self) -> list[Word]:
        return words_in(phrase for row in self.rows for cell in row for phrase in cell)

    def block(self, vocabulary: set[str]) -> Block:
        rows = [[[phrase.text for phrase in cell] for cell in row] for row in self.rows]
        lines = ["\t".join(cell_text(cell, vocabulary) for cell in row) for row in rows]
        return Block(lines, self.words, is_table=True, doubt=self.doubt)


class TableFinder:
    """Takes the pages in order, since a table at the foot of one may go on at the head of the next."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._open: Table | None = None

    def split(self, lines: list[Row], rules: list[Rect]) -> Iterator[Table | list[Row]]:
        """The tables among the lines, and the stretches of text between them."""
        table, done = self._continued(self._open, lines, rules) if self._open else (None, 0)
        if table:
            yield table
        index = done
        while index < len(lines):
            start, end, found = _table_at(lines, index, done, rules)
            if found:
                yield from (lines[done:start], found)
                table, done = found, end
            index = max(end, index + 1)
        yield lines[done:]
        self._open = table if done == len(lines) else None

    def _continued(self, table: Table, lines: list[Row], rules: list[Rect]) -> tuple[Table | None, int]:
        """The rest of the table, and how many lines it takes. A split row is finished on the earlier page."""
        is_repeated = [line.text for line in lines[: len(table.heading)]] == table.heading
        start = len(table.heading) if is_repeated else 0
        columns = table.columns.copy()
        groups, rows = table_rows(_admitted(lines, start, columns), columns, rules)
        if is_repeated and not groups:
            # The heading row may be repeated although the table had ended.
            return Table(columns, table.heading, []), start
        if not groups or not table.rows or len(columns) != len(table.columns):
            return None, 0
        is_split = self._is_remainder(groups[0][0], rows[0], table.rows[-1], columns)
        if is_split:
            for cell, rest in zip(table.rows[-1], rows[0], strict=True):
                cell += rest
        end = is_split + _count_rows(rows[is_split:])
        return Table(columns, table.heading, rows[is_split:end]), start + sum(map(len, groups[:end]))

    def _is_remainder(self, first: Row, cells: Cells, above: Cells, columns: Columns) -> bool:
        if not cells[0]:
            # A row may have no first cell, as an entry may have no km.
            pairs = [(a[-1], b[0]) for a, b in zip(above, cells, strict=True) if a and b]
            may_open = len(cells) == 2 and len(first.words) > 1 and first.words[0].text.istitle()
            is_full = not may_open and any(not columns.has_room(a, b.words[0]) for a, b in pairs)
            return not pairs or is_full or any(breaks_off(a.text, b.text) for a, b in pairs)
        if any(cells[1:]):
            return continues(above, cells)
        is_sentence = len(first.words) > 3 or first.text.endswith((".", ":")) or len(first.phrases) > 1
        return not is_sentence and not self._style.is_outdone_by(first)


def _table_at(
    lines: list[Row], index: int, earliest: int, rules: list[Rect]
) -> tuple[int, int, Table | None]:
    """The table that has this line in its first row, if any, and where it starts and ends."""
    first = lines[index].phrases
    if not 2 <= len(first) <= _MOST_COLUMNS or _LIST_MARK.fullmatch(first[0].text):
        return index, index, None
    columns = Columns()
    admitted = _admitted(lines, index, columns)
    columns.join_to_headings(lines[index])
    start = index
    # Headings that are set at the middle or the bottom of their cells begin higher up.
    while start > earliest and pitch(above := lines[start - 1], lines[start]) < ROW_GAP:
        if columns.index(above.phrases[0]) == 0 or not columns.admit(above):
            break
        admitted.insert(0, above)
        start -= 1
    groups, rows = table_rows(admitted, columns, rules)
    count = _count_rows(rows)
    end = start + sum(map(len, groups[:count]))
    # A heading row may be all of a table that the page has room for.
    if count < (1 if end == len(lines) else 2):
        # Lines that run on and on are no table, and trying again from each would take quadratic time.
        return index, start + len(groups[0]) - MOST_LINES_A_CELL, None
    doubt = SIDE_BY_SIDE if _may_be_prose(lines[start:end], rules) else None
    return start, end, Table(columns, [line.text for line in groups[0]], rows[:count], doubt)


def _may_be_prose(lines: list[Row], rules: list[Rect]) -> bool:
    """With neither headings nor rules, two texts that are side by side may have no rows in common."""
    mixed = [[phrase for phrase in line.phrases if is_prose(phrase)] for line in lines]
    mixed = [phrases for phrases in mixed if len(phrases) > 1]
    first = lines[0].phrases
    is_headed = first[0].text in FIRST_COLUMNS or all(p.is_bold or not is_prose(p) for p in first)
    if len(mixed) < 2 or (is_headed and first[0].is_bold == first[-1].is_bold):
        return False
    room = 2 * lines[0].size
    gutter = Rect(mixed[0][0].right, lines[0].baseline - room, mixed[0][1].left, lines[-1].baseline + room)
    return not is_ruled_across(rules, gutter)


def _admitted(lines: list[Row], start: int, columns: Columns) -> list[Row]:
    admitted: list[Row] = []
    alone = 0
    for line in lines[start : start + _MOST_LINES]:
        alone = alone + 1 if len(line.phrases) == 1 and not columns.index(line) else 0
        is_item = len(line.phrases) > 1 and _BULLET.fullmatch(line.phrases[0].text)
        is_far = admitted and pitch(admitted[-1], line) > _TABLE_GAP
        is_too_big = alone > MOST_LINES_A_CELL or max(len(columns), len(line.phrases)) > _MOST_COLUMNS
        if is_item or is_far or is_too_big or not columns.admit(line):
            break
        admitted.append(line)
    return admitted


def _count_rows(rows: list[Cells]) -> int:
    """The table ends at text that stands in the first column alone, such as the next heading."""
    return next((index for index, cells in enumerate(rows) if not any(cells[1:])), len(rows))
