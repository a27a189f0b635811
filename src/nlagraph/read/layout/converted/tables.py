"""Puts each row of a table in fixed-width text on one line.

Such text has neither the order of drawing nor the exact spacing that show a PDF's rows, and its headings
need not stand over their columns. So a row ends only where the wording of its cells allows.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

from nlagraph.read.layout.landmarks import FIRST_COLUMNS, LATER_HEADING, TABLE_HEADINGS
from nlagraph.read.layout.pdf.broken_words import is_one_word
from nlagraph.read.layout.pdf.cells import breaks_off, cell_text
from nlagraph.read.model.line import Line

_PHRASE = re.compile(r"\S+(?: \S+)*")
_PROSE = re.compile(r":|[a-z]{3}\.(?: |$)|\w\.$|^[^\w\-–—(](?: |$)")
_MOST_HEADING_LINES, _MOST_HEADING_LETTERS = 8, 100
# How many lines a table may take, and how many on each side of a line show its columns.
_MOST_LINES, _NEAR = 2000, 30
# In characters: how far the first column may be indented, and how far a column's edge may waver.
_INDENT, _WAVER = 8, 2
_HEADINGS = {"".join(sorted("".join(cells).replace(" ", "").lower())): cells for cells in TABLE_HEADINGS}


@dataclass
class Table:
    # The lines that it takes. Each row is given with the first of its own.
    lines: list[Line]
    rows: list[tuple[Line, str]]
    is_sure: bool


@dataclass
class _Band:
    """Lines that are in one row, and the texts that they have in each column."""

    lines: list[Line]
    cells: list[list[str]]

    @property
    def is_a_row(self) -> bool:
        return bool(self.cells[0]) and any(self.cells[1:])

    def joints(self, below: "_Band") -> list[tuple[int, str, str]]:
        pairs = enumerate(zip(self.cells, below.cells, strict=True))
        return [(column, before[-1], after[0]) for column, (before, after) in pairs if before and after]

    def add(self, below: "_Band") -> None:
        self.lines += below.lines
        for cell, rest in zip(self.cells, below.cells, strict=True):
            cell += rest


def tables_in(lines: list[Line], vocabulary: set[str]) -> Iterator[Table]:
    """The lines have text. The vocabulary has the document's words, and its pairs of neighbouring words."""
    index = 0
    while index < len(lines):
        heading, taken = _heading_at(lines, index)
        body, repeats = _body_at(lines, index + len(taken), heading) if heading else ([], [])
        bands, is_sure = _bands(body, len(heading), vocabulary)
        if rows := _rows(bands, vocabulary):
            is_sure = is_sure and all(row.is_a_row for row in rows)
            texts = [(r.lines[0], "\t".join(cell_text(cell, vocabulary) for cell in r.cells)) for r in rows]
            taken += [*repeats, *(line for row in rows for line in row.lines)]
            yield Table(taken, [(taken[0], "\t".join(heading)), *texts], is_sure)
        index += len(taken) or 1


def _heading_at(lines: list[Line], start: int) -> tuple[tuple[str, ...], list[Line]]:
    """A usual heading is known by its letters, however it is wrapped. Any other must be on one line."""
    letters = ""
    for end, line in enumerate(lines[start : start + _MOST_HEADING_LINES], start + 1):
        letters += line.text.replace(" ", "").lower()
        if len(letters) > _MOST_HEADING_LETTERS or "\t" in letters:
            break
        if heading := _HEADINGS.get("".join(sorted(letters))):
            return heading, lines[start:end]
    cells = tuple(_PHRASE.findall(lines[start].text))
    is_heading = len(cells) > 1 and cells[0] in FIRST_COLUMNS and "\t" not in lines[start].text
    return (cells, [lines[start]]) if is_heading else ((), [])


def _body_at(lines: list[Line], index: int, heading: tuple[str, ...]) -> tuple[list[Line], list[Line]]:
    """The lines up to the next sentence or table, and the headings that later pages repeat."""
    body: list[Line] = []
    repeats: list[Line] = []
    while index < len(lines) and len(body) < _MOST_LINES:
        line, (found, taken) = lines[index], _heading_at(lines, index)
        phrases = _PHRASE.findall(line.text)
        is_prose = indent(line) <= _INDENT and (_PROSE.search(phrases[0]) or LATER_HEADING.match(phrases[0]))
        is_titled = body and len(_PHRASE.findall(body[-1].text)) == 1 and indent(body[-1]) <= _INDENT
        if found == heading and line.page != lines[index - 1].page and not is_titled:
            repeats += taken
        elif found or is_prose or (is_titled and len(phrases) > len(heading)):
            break
        else:
            body.append(line)
        index += len(taken) or 1
    return body, repeats


def indent(line: Line) -> int:
    return len(line.text) - len(line.text.lstrip())


def _bands(lines: list[Line], count: int, vocabulary: set[str]) -> tuple[list[_Band], bool]:
    """The lines, joined where a cell runs on, and whether every text's column is known."""
    bands: list[_Band] = []
    is_sure = True
    # Each page is set out to a scale of its own.
    for page in (list(page) for _, page in groupby(lines, lambda line: line.page)):
        placed = [_phrases(page, index, count) for index in range(len(page))]
        for index, line in enumerate(page):
            band = _Band([line], [[] for _ in range(count)])
            for start, text in placed[index].items():
                column = _column(
                    start, min(index, _NEAR), placed[max(0, index - _NEAR) : index + _NEAR], count
                )
                is_sure = is_sure and column is not None
                band.cells[count - 1 if column is None else column].append(text)
            for _ in range(_reach(band, bands, vocabulary)):
                bands[-1].add(band)
                band = bands.pop()
            bands.append(band)
    return bands, is_sure


def _reach(band: _Band, bands: list[_Band], vocabulary: set[str]) -> int:
    """How many of the bands above are in this one's row. Cells that are centred in a row interleave."""
    if bands and any(_runs_on(*joint, vocabulary) for joint in bands[-1].joints(band)):
        return 1
    if len(bands) < 2 or (bands[-2].is_a_row and bands[-1].is_a_row):
        return 0
    past = (joint for joint in bands[-2].joints(band) if not bands[-1].cells[joint[0]])
    return 2 * any(_runs_on(*joint, vocabulary) for joint in past)


def _phrases(page: list[Line], index: int, count: int) -> dict[int, str]:
    """The texts by where they start. A full cell may end just one space short of the next column."""
    text = page[index].text
    found = list(_PHRASE.finditer(text))
    above, below = (
        [line.text for line in lines if len(_PHRASE.findall(line.text)) > 1]
        for lines in (page[max(0, index - 2) : index], page[index + 1 : index + 3])
    )
    is_short = len(found) < count and (len(found) > 1 or below)
    starts = {phrase.start() for phrase in found}
    edges = {phrase.start() for each in above + below for phrase in _PHRASE.finditer(each)}
    for word in re.finditer(r"(?<=\S )[A-Z]", text) if is_short else ():
        if {word.start(), word.start() + 1} & edges:
            starts.add(word.start())
    return {start: text[start:end].strip() for start, end in pairwise([*sorted(starts), len(text)])}


def _column(start: int, index: int, placed: list[dict[int, str]], count: int) -> int | None:
    """The nearest line that fills every column shows it, or else the order of the columns' edges."""
    if start <= _INDENT:
        return 0
    every = sorted({each for line in placed for each in line if each > _INDENT})
    edges = [edge for before, edge in pairwise([0, *every]) if edge - before > _WAVER]
    most = min(count, len(edges) + 1)
    full = [
        (abs(n - index), column)
        for n, line in enumerate(placed)
        if len(line) == most
        for column, each in enumerate(line)
        if abs(each - start) <= _WAVER
    ]
    if full:
        return min(full)[1]
    return sum(edge <= start for edge in edges) if len(edges) + 1 == count else None


def _runs_on(column: int, before: str, after: str, vocabulary: set[str]) -> bool:
    return breaks_off(before, after) or (column == 0 and _is_one_name(before, after, vocabulary))


def _is_one_name(before: str, after: str, vocabulary: set[str]) -> bool:
    pair = " ".join([re.split(r"\W", before)[-1], re.split(r"\W", after)[0]])
    return pair in vocabulary or is_one_word(before, after, vocabulary)


def _rows(bands: list[_Band], vocabulary: set[str]) -> list[_Band]:
    """A band that is not a whole row joins the one neighbour whose cell it can be a part of, if any."""

    def fits(above: _Band, below: _Band) -> bool:
        return any(_is_one_name(before, after, vocabulary) for _, before, after in above.joints(below))

    def touches(above: _Band, below: _Band) -> bool:
        return bool(above.joints(below)) and below.lines[0].number - above.lines[-1].number == 1

    def is_apart(above: _Band, below: _Band) -> bool:
        return (
            above.lines[-1].page == below.lines[0].page and below.lines[0].number - above.lines[-1].number > 1
        )

    # Text that stands in the first column alone is what follows the table.
    while bands and not any(bands[-1].cells[1:]):
        bands.pop()
    rows: list[_Band] = []
    for band, below in zip(bands, [*bands[1:], None], strict=False):
        above = rows[-1] if rows else None
        goes_up = above and (
            fits(above, band) or (touches(above, band) and (not below or is_apart(band, below)))
        )
        goes_down = below and (
            fits(band, below) or (touches(band, below) and above and is_apart(above, band))
        )
        if band.is_a_row or bool(goes_up) == bool(goes_down):
            rows.append(band)
        elif above and goes_up:
            above.add(band)
        elif below:
            band.add(below)
            below.lines, below.cells = band.lines, band.cells
    return rows
