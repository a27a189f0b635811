"""Finds tables, and makes each row whole again where its cells wrap or it runs over the page."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from nlagraph.read.formats.pdf.columns import Columns
from nlagraph.read.formats.pdf.geometry import Row, Style, phrases_in, pitch
from nlagraph.read.formats.pdf.paragraphs import unwrapped

_LIST_MARK = re.compile(r"\W{1,2}|\(?(?:\d{1,3}|[a-z]|[ivx]{2,4})[.)]?|[①-⑳]")
_UNFINISHED = re.compile(r"(?:[-–—/,]|\b(?:and|to|of|the|by|at))$")
_MOST_COLUMNS = 12
_MOST_LINES = 200
_MOST_LINES_A_CELL = 10
# Lines further apart than this, in ems, are in different tables or in different rows.
_TABLE_GAP, _ROW_GAP = 6, 1.7

# The printed lines of each cell in a row.
Cells = list[list[str]]


@dataclass
class Table:
    columns: Columns
    rows: list[Cells]

    def lines(self, vocabulary: set[str]) -> list[str]:
        return ["\t".join(_cell_text(cell, vocabulary) for cell in row) for row in self.rows]


class TableFinder:
    """Takes the pages in order, since a table at the foot of one may go on at the head of the next."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._open: Table | None = None
        self._heading: Cells = []

    def split(self, lines: list[Row]) -> Iterator[Table | list[Row]]:
        """The tables among the lines, and the stretches of text between them."""
        table, done = self._continued(lines)
        if table:
            yield table
        index = done
        while index < len(lines):
            start, end, found = self._table_at(lines, index, done)
            if found:
                yield from (lines[done:start], found)
                table, done, self._heading = found, end, found.rows[0]
            index = max(end, index + 1)
        yield lines[done:]
        self._open = table if done == len(lines) else None

    def _continued(self, lines: list[Row]) -> tuple[Table | None, int]:
        if not self._open or not self._open.rows or not lines:
            return None, 0
        columns = self._open.columns.copy()
        groups = _grouped(_admitted(lines, 0, columns), columns)
        if not groups or len(columns) != len(self._open.columns):
            return None, 0
        rows = [_cells(group, columns) for group in groups]
        skipped = int(rows[0] == self._heading)
        if skipped < len(rows) and self._is_remainder(groups[skipped][0], rows[skipped], self._open.rows[-1]):
            for cell, rest in zip(self._open.rows[-1], rows[skipped], strict=True):
                cell += rest
            skipped += 1
        end = skipped + _count_rows(rows[skipped:])
        return Table(columns, rows[skipped:end]), sum(map(len, groups[:end]))

    def _is_remainder(self, first: Row, cells: Cells, above: Cells) -> bool:
        if any(cells[1:]):
            return _continues(above, cells)
        is_sentence = len(first.words) > 3 or first.text.endswith((".", ":")) or len(first.phrases) > 1
        return not is_sentence and not self._style.is_outdone_by(first)

    def _table_at(self, lines: list[Row], index: int, earliest: int) -> tuple[int, int, Table | None]:
        first = lines[index].phrases
        if not 2 <= len(first) <= _MOST_COLUMNS or _LIST_MARK.fullmatch(first[0].text):
            return index, index, None
        columns = Columns()
        admitted = _admitted(lines, index, columns)
        # Headings that are set at the middle or the bottom of their cells begin higher up.
        while index > earliest and pitch(above := lines[index - 1], lines[index]) < _ROW_GAP:
            if columns.index(above.phrases[0]) == 0 or not columns.admit(above):
                break
            admitted.insert(0, above)
            index -= 1
        groups = _grouped(admitted, columns)
        rows = [_cells(group, columns) for group in groups]
        count = _count_rows(rows)
        end = index + sum(map(len, groups[:count]))
        # A heading row may be all of a table that the page has room for.
        if count < (1 if end == len(lines) else 2):
            return index, index, None
        return index, end, Table(columns, _under_their_headings(rows[:count]))


def _admitted(lines: list[Row], start: int, columns: Columns) -> list[Row]:
    admitted: list[Row] = []
    alone = 0
    for line in lines[start : start + _MOST_LINES]:
        alone = alone + 1 if len(line.phrases) == 1 else 0
        is_item = len(line.phrases) > 1 and re.fullmatch(r"[^\w\-–—]", line.phrases[0].text)
        is_far = admitted and pitch(admitted[-1], line) > _TABLE_GAP
        is_too_big = alone > _MOST_LINES_A_CELL or max(len(columns), len(line.phrases)) > _MOST_COLUMNS
        if is_item or is_far or is_too_big or not columns.admit(line):
            break
        admitted.append(line)
    return admitted


def _count_rows(rows: list[Cells]) -> int:
    """The table ends at text that stands in the first column alone, such as the next heading."""
    return next((index for index, cells in enumerate(rows) if not any(cells[1:])), len(rows))


def _cells(lines: list[Row], columns: Columns) -> Cells:
    cells: Cells = [[] for _ in range(len(columns))]
    for phrase in phrases_in(lines):
        cells[columns.index(phrase)].append(phrase.text)
    return cells


def _grouped(lines: list[Row], columns: Columns) -> list[list[Row]]:
    """The lines of each row: by the order of drawing if that shows it, else by spacing or wording."""
    groups = _drawn_together(lines)
    is_drawn_by_cell = 1 < len(groups) < len(lines)
    if not is_drawn_by_cell and not (len(groups) == 1 and len(lines) <= 3):
        groups = [[line] for line in lines]
    in_rows = [(above, below) for above, below in pairwise(lines) if len(below.phrases) > 1]
    tight = min([_ROW_GAP, *(step for step in map(pitch, lines, lines[1:]) if step > 0.8)]) + 0.12
    is_padded = any(pitch(above, below) > tight for above, below in in_rows[1:])
    rows = groups[:1]
    for group in groups[1:]:
        step = pitch(rows[-1][-1], group[0])
        above, cells = _cells(rows[-1], columns), _cells(group, columns)
        if is_drawn_by_cell:
            runs_on = not cells[0]
        else:
            runs_on = step < 0.8 or (is_padded and len(rows) > 1) or _continues(above, cells)
        if runs_on and step <= min(tight, _ROW_GAP):
            rows[-1] = rows[-1] + group
        else:
            rows.append(group)
    return rows


def _drawn_together(lines: list[Row]) -> list[list[Row]]:
    """Most producers finish one cell before they begin the next, so a row's lines are drawn interleaved."""
    orders = [[word.order for word in line.words] for line in lines]
    earliest_below = list(accumulate(map(min, orders[::-1]), min))[::-1]
    groups: list[list[Row]] = []
    latest = -1
    for line, own, earliest in zip(lines, orders, earliest_below, strict=True):
        if earliest > latest:
            groups.append([])
        groups[-1].append(line)
        latest = max(latest, *own)
    return groups


def _continues(above: Cells, cells: Cells) -> bool:
    """Whether these cells read as the rest of the row above."""
    if not all(cells[:2]) or not above[0]:
        return True
    pairs = [(before[-1], after[0]) for before, after in zip(above, cells, strict=True) if before and after]
    return any(
        after[0].islower() or (len(before) > 1 and _UNFINISHED.search(before)) for before, after in pairs
    )


def _under_their_headings(rows: list[Cells]) -> list[Cells]:
    """A centred heading may stand clear of the short texts in its column."""
    heading, *body = rows
    for index in range(len(heading) - 2, -1, -1):
        pair = (index, index + 1)
        headed = [column for column in pair if heading[column]]
        if body and len(headed) == 1 and not any(row[headed[0]] for row in body):
            for row in rows:
                row[index : index + 2] = [row[index] + row[index + 1]]
    return rows


def _cell_text(lines: list[str], vocabulary: set[str]) -> str:
    """A word too long for its cell is broken anywhere. Mend it if the document has it whole elsewhere."""
    mended = lines[:1]
    for line in lines[1:]:
        end, start = re.search(r"\w*$", mended[-1][-40:]), re.match(r"\w*", line)
        if (
            end
            and start
            and end[0]
            and start[0].islower()
            and " " not in mended[-1]
            and end[0] + start[0] in vocabulary
        ):
            mended[-1] += line
        else:
            mended.append(line)
    return unwrapped(mended)
