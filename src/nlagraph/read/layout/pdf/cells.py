"""Groups the printed lines of a table into rows, and mends the text of wrapped cells."""

import re
from bisect import bisect, bisect_left
from collections import defaultdict
from itertools import accumulate, pairwise, takewhile
from math import inf

from nlagraph.read.layout.flow import is_open
from nlagraph.read.layout.pdf.broken_words import is_one_word
from nlagraph.read.layout.pdf.columns import Columns
from nlagraph.read.layout.pdf.geometry import Phrase, Row, is_same_size, phrases_in, pitch
from nlagraph.read.layout.pdf.paragraphs import unwrapped
from nlagraph.read.model.page import Rect

# Lines further apart than this, in ems, are in different rows. Those closer than the other overlap.
ROW_GAP, _OVERLAP = 1.7, 0.8
MOST_LINES_A_CELL = 10
_UNFINISHED = re.compile(r".[-–—/,]$|\band$|\bto Signal$")
_UNBEGUN = re.compile(r"[a-z]|[-–—/].")

# The printed lines of each cell in a row.
Cells = list[list[Phrase]]


def table_rows(lines: list[Row], columns: Columns, rules: list[Rect]) -> tuple[list[list[Row]], list[Cells]]:
    """The printed lines of each row, and its cells. A merged cell is in each of the rows that it spans."""
    groups, rows = _ruled(lines, columns, rules)
    rest = _grouped(lines[sum(map(len, groups)) :], columns)
    return groups + rest, rows + [_cells_of(group, columns) for group in rest]


def _ruled(lines: list[Row], columns: Columns, rules: list[Rect]) -> tuple[list[list[Row]], list[Cells]]:
    """The rows between the ruled lines, for as long as those part one row from the next."""
    if not lines or not rules:
        return [], []
    size = lines[0].size
    near = [rule for rule in rules if lines[0].baseline - 6 * size < rule.top < lines[-1].baseline + 6 * size]
    own = [
        sorted(rule.centre[1] for rule in near if _is_a_border(rule, *columns.extent(column)))
        for column in range(len(columns))
    ]
    every = sorted(level for levels in own for level in levels)
    levels = [level for level, below in pairwise([*every, inf]) if below - level > size / 2]
    borders = [{bisect_left(levels, level) for level in each} for each in own]
    bands = [bisect(levels, line.baseline - size / 4) for line in lines]
    shared = sorted(set.intersection(*borders))
    first = max((n for n in shared if n < bands[0]), default=None)
    if first is None:
        return [], []
    cells: dict[tuple[int, int], list[Phrase]] = defaultdict(list)

    def cell(band: int, column: int) -> list[Phrase]:
        return cells[max(n for n in borders[column] if n < band), column]

    inside = range(first + 1, shared[-1] + 1)
    for line, band in zip(lines, bands, strict=True):
        for phrase in line.phrases if band in inside else ():
            cell(band, columns.index(phrase)).append(phrase)
    groups = [
        [line for line, own_band in zip(lines, bands, strict=True) if own_band == band] for band in inside
    ]
    rows = [[list(cell(band, column)) for column in range(len(columns))] for band in inside]
    filled = [band - inside[0] for band, group in zip(inside, groups, strict=True) if group]
    if all(n in shared for n in range(first, shared[-1])):
        # With no merged cells to show a grid, only the heading and the foot may be ruled.
        filled = list(takewhile(lambda n: _is_one_row(groups[n], columns), filled))
        if all(len(groups[n]) == 1 for n in filled) and any(map(_breaks_off, rows, rows[1:])):
            return [], []
    return [groups[n] for n in filled], [rows[n] for n in filled]


def _is_one_row(lines: list[Row], columns: Columns) -> bool:
    return not any(_cells_of(group, columns)[0] for group in _drawn_together(lines)[1:])


def _is_a_border(rule: Rect, left: float, right: float) -> bool:
    """An underline keeps to its words. A border passes the column's text at one end, or at both."""
    return (rule.left < left - 1 and rule.right > (left + right) / 2) or (
        rule.left < left + 1 and rule.right > right + 1
    )


def _cells_of(lines: list[Row], columns: Columns) -> Cells:
    cells: Cells = [[] for _ in range(len(columns))]
    for phrase in phrases_in(lines):
        cells[columns.index(phrase)].append(phrase)
    return cells


def _grouped(lines: list[Row], columns: Columns) -> list[list[Row]]:
    """The lines of each row: by the order of drawing if that shows it, else by spacing or wording."""
    groups = _drawn_together(lines)
    is_drawn_by_cell = 1 < len(groups) < len(lines)
    if not is_drawn_by_cell:
        groups = [[line] for line in lines]
    steps = [step for step in map(pitch, lines, lines[1:]) if step > _OVERLAP]
    # A browser rounds each baseline to a pixel, so even spacing varies a little.
    even = min(steps, default=ROW_GAP) + 0.12
    tight = min(ROW_GAP, even)
    between_rows = [pitch(above, below) for above, below in pairwise(lines) if len(below.phrases) > 1]
    is_padded = sum(step > even for step in between_rows) > 1
    rows = groups[:1]
    for group in groups[1:]:
        step = pitch(rows[-1][-1], group[0])
        above, cells = _cells_of(rows[-1][-MOST_LINES_A_CELL:], columns), _cells_of(group, columns)
        # A cell that is taller than its neighbours may begin above them, or end below them.
        is_begun = not any(above[1:]) and _is_alike(rows[-1][-1], group[0])
        if is_drawn_by_cell:
            runs_on = is_begun or not cells[0]
        elif step < _OVERLAP or (is_begun and not columns.has_room(rows[-1][-1], group[0].words[0])):
            runs_on = True
        elif not above[0] and group[0].words[0].order < rows[-1][0].words[0].order:
            # The first cell is set lower than the rest, but was drawn before them.
            runs_on = True
        elif is_padded or not any(cells[1:]):
            is_worded_so = continues(above, cells) if is_padded else _breaks_off(above, cells)
            runs_on = is_worded_so or _is_wrapped(rows[-1][-1], group[0], columns)
        else:
            runs_on = continues(above, cells)
        if runs_on and step <= tight:
            rows[-1] = rows[-1] + group
        else:
            rows.append(group)
    return rows


def _is_alike(above: Row, line: Row) -> bool:
    """A bold line with a bold row under it is a heading over the next table, unless both start in line."""
    if above.is_bold and line.is_bold:
        return is_same_size(above, line) and abs(above.left - line.left) < 0.15 * line.size
    return above.is_bold == line.is_bold


def continues(above: Cells, cells: Cells) -> bool:
    """Whether these cells read as the rest of the row above."""
    if not cells[0] or _breaks_off(above, cells):
        return True
    # A row of its own would have a second cell, or at least name a section in its first.
    is_beneath = all(before for before, after in zip(above, cells, strict=True) if after)
    return any(cells[2:]) and not cells[1] and is_beneath and not re.search(r"\w ?[-–] ?\w", cells[0][0].text)


def _breaks_off(above: Cells, cells: Cells) -> bool:
    pairs = zip(above, cells, strict=True)
    return any(breaks_off(before[-1].text, after[0].text) for before, after in pairs if before and after)


def breaks_off(before: str, after: str) -> bool:
    """Whether the wording shows that two lines are in one cell."""
    return bool(is_open(before) or _UNFINISHED.search(before) or _UNBEGUN.match(after))


def _is_wrapped(above: Row, line: Row, columns: Columns) -> bool:
    """Whether each of the line's texts stands under one that had filled its column."""
    full = {columns.index(phrase): phrase for phrase in above.phrases}
    pairs = [(full.get(columns.index(phrase)), phrase.words[0]) for phrase in line.phrases]
    return all(before and not columns.has_room(before, word) for before, word in pairs)


def cell_text(lines: list[str], vocabulary: set[str]) -> str:
    mended = lines[:1]
    for line in lines[1:]:
        if is_one_word(mended[-1], line, vocabulary):
            mended[-1] += line
        else:
            mended.append(line)
    return unwrapped(mended)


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
