"""Puts a Word document's content in reading order, telling tables of data from those that lay out a page."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from nlagraph.read.layout.blocks import Block, numbered
from nlagraph.read.layout.furniture import PAGE_NUMBER
from nlagraph.read.layout.labels import heads_a_part, is_label_in_a_diagram, is_only_a_label
from nlagraph.read.layout.landmarks import (
    DETAILS_HEADING,
    DIAGRAM_HEADING,
    KM,
    LATER_HEADING,
    LOCATION_HEADING,
    heads_entries,
)
from nlagraph.read.layout.word.diagram import (
    by_line,
    diagram_columns,
    doubtful,
    is_text,
    is_unnamed_diagram,
    labels,
    split_labels,
)
from nlagraph.read.layout.word.paragraphs import (
    block_of,
    is_a_heading,
    labelled,
    losses_in,
    opens_details,
    text_of,
    texts_in,
    words_in,
)
from nlagraph.read.model.content import (
    Cell,
    Content,
    Hidden,
    Paragraph,
    Table,
    TextBox,
    WordFile,
    paragraphs_in,
)
from nlagraph.read.model.line import EMPTY_PAGE, Line


def lines_of_word(file: WordFile) -> list[Line]:
    """The headers, the body and the footers, a line a paragraph or table row. Word files fix no pages."""
    layout = _Layout()
    body = [block for part in file.body for block in layout.blocks(part)]
    blocks = [*_margin(file.headers), *_with_empty_pages(body), *_margin(file.footers)]
    return numbered((None, block) for block in blocks)


class _Layout:
    def __init__(self) -> None:
        self._in_details = False
        self._past_details = False
        self._is_under_diagram = False

    def blocks(self, *content: Content | Hidden) -> Iterator[Block]:
        for part in content:
            if isinstance(part, Paragraph):
                yield self._paragraph(part)
            elif isinstance(part, TextBox):
                yield from self._text_box(part)
            elif isinstance(part, Table):
                yield from self._table(part)
            elif isinstance(part, Hidden):
                yield replace(block_of([part.paragraph]), hidden=part.cause)
            elif not self._is_under_diagram:
                yield Block([], loss=part)

    def _text_box(self, box: TextBox) -> Iterator[Block]:
        paragraphs, texts = paragraphs_in(box.content), texts_in(box.content)
        if self._in_details and texts and all(map(is_only_a_label, texts)):
            yield from labels(paragraphs)
        elif self._in_details and texts and (box.is_grouped or all(map(is_label_in_a_diagram, texts))):
            yield from map(doubtful, paragraphs)
        else:
            yield from self.blocks(*box.content)

    def _paragraph(self, paragraph: Paragraph) -> Block:
        text = text_of([paragraph])
        if paragraph.is_contents:
            return labels([paragraph])[0]
        if LATER_HEADING.fullmatch(text):
            self._in_details, self._past_details = False, True
        elif opens_details(text) or (not self._past_details and LOCATION_HEADING.fullmatch(text)):
            self._in_details = True
        self._is_under_diagram = bool(DIAGRAM_HEADING.fullmatch(text))
        if is_a_heading(paragraph):
            return Block([text], paragraph.words, is_heading=True)
        lines = labelled(paragraph).split("\n")
        # Among the details, a tab only parts an entry from its mark.
        return Block(
            [" ".join(line.split()) for line in lines] if self._in_details else lines, paragraph.words
        )

    def _table(self, table: Table) -> Iterator[Block]:
        data: list[list[Cell]] = []
        above: list[Cell] = []
        diagram: range | None = None
        has_headings = any(map(_names_columns, table.rows[:1]))
        for row in table.rows:
            diagram = diagram_columns(row) or diagram
            has_headings = has_headings or heads_entries([text_of(cell.content) for cell in row])
            is_data = diagram is None and (has_headings or not self._in_details) and not _is_layout(row)
            is_data = is_data and not (self._in_details and row[0].columns == len(row))
            # A merged cell holds for each of its rows. Among the details, that is so only of a km.
            row = above = [
                above[i]
                if cell.continues and i < len(above) and (is_data or _is_a_km(above[i], i, diagram))
                else cell
                for i, cell in enumerate(row)
            ]
            if is_data:
                data.append(row)
                continue
            yield from _data(data)
            data = []
            yield from self._layout_row(row, diagram)
        yield from _data(data)

    def _layout_row(self, row: list[Cell], diagram: range | None) -> Iterator[Block]:
        is_unnamed = diagram is None and self._in_details and len(row) > 1
        if is_unnamed := is_unnamed and is_unnamed_diagram(first := by_line(row[0])):
            diagram, row = range(1), [first, *row[1:]]
        cells = []
        in_doubt: list[Block] = []
        for index, cell in enumerate(row):
            is_in_use = self._in_details or not self._past_details
            if is_in_use and diagram and index in diagram and not is_text(cell, row):
                sure, unsure = split_labels(cell, row, is_unnamed=is_unnamed)
                yield from labels(sure)
                in_doubt += map(doubtful, unsure)
            elif cell.content:
                cells.append(cell.content)
        # What is kept belongs to the location that the row opens, if it opens one.
        opens_a_location = cells and LOCATION_HEADING.fullmatch("".join(texts_in(cells[0])[:1]))
        yield from [] if opens_a_location else in_doubt
        yield from self._cells(cells)
        yield from in_doubt if opens_a_location else []

    def _cells(self, cells: list[list[Content]]) -> Iterator[Block]:
        # On whichever side the diagram stands, its heading comes first.
        cells.sort(key=lambda content: not DIAGRAM_HEADING.fullmatch(text_of(content)))
        firsts = [content[0] for content in cells]
        is_entry = len(cells) > 1 and all(len(content) == 1 for content in cells[:-1])
        is_entry = is_entry and not (_has_a_side_heading(cells) and text_of(cells[0])[0].isalpha())
        if self._in_details and is_entry and not any(opens_details(text_of([first])) for first in firsts):
            # An entry's mark, its km and its words may each have a cell.
            is_heading = all(isinstance(first, Paragraph) and is_a_heading(first) for first in firsts)
            if isinstance(firsts[-1], Paragraph):
                cells = [
                    [
                        Paragraph(text_of(firsts), words_in(firsts), is_heading),
                        *losses_in(firsts),
                        *cells[-1][1:],
                    ]
                ]
        for content in cells:
            yield from self.blocks(*content)


def _data(rows: list[list[Cell]]) -> Iterator[Block]:
    content = [part for row in rows for cell in row for part in cell.content]
    lines = ["\t".join(text_of(cell.content) for cell in row) for row in rows]
    if lines := [line for line in lines if line.strip()]:
        yield Block(lines, words_in(content), is_table=True)
    yield from (Block([], loss=loss) for loss in losses_in(content))


def _margin(content: list[Content]) -> Iterator[Block]:
    """Each text of the headers or footers, once. Their page numbers are only what Word last worked out."""
    seen = {""}
    for paragraph in paragraphs_in(content):
        for piece in re.split(r"[\t\n]", paragraph.text):
            text = " ".join(PAGE_NUMBER.sub("", piece).split())
            if text not in seen and not text.isdecimal():
                seen.add(text)
                yield Block([text], is_heading=is_a_heading(paragraph), is_margin=True)


def _with_empty_pages(body: list[Block]) -> Iterator[Block]:
    """Details that have their column headings and no text are a lost page, as they would be in print."""
    texts = [
        (n, "".join(block.lines[:1]))
        for n, block in enumerate(body)
        if not (block.is_diagram or block.hidden)
    ]
    empty = {
        index
        for (index, text), (_, after) in pairwise(texts)
        if DETAILS_HEADING.fullmatch(text)
        and (DIAGRAM_HEADING.fullmatch(after) or LATER_HEADING.fullmatch(after))
        # A part's heading may stand over a table that repeats it.
        if index and DIAGRAM_HEADING.fullmatch("".join(body[index - 1].lines))
    }
    return (replace(block, loss=EMPTY_PAGE) if index in empty else block for index, block in enumerate(body))


def _has_a_side_heading(cells: list[list[Content]]) -> bool:
    """Bold type alone may be a key, with one value beside it."""
    first, text = map(paragraphs_in, cells) if len(cells) == 2 else ([], [])
    if not first or not all(map(is_a_heading, first)) or (len(text) == 1 and is_a_heading(text[0])):
        return False
    return first[0].has_heading_style or len(text) > 1 or bool(LOCATION_HEADING.fullmatch(text_of(cells[0])))


def _names_columns(row: list[Cell]) -> bool:
    """An entry or a heading may be laid out in two or three cells too, but it has figures."""
    are_headings = all(texts_in(c.content) and all(map(is_a_heading, paragraphs_in(c.content))) for c in row)
    return len(row) > 2 and are_headings and not any(re.search(r"\d", text_of(c.content)) for c in row)


def _is_layout(row: list[Cell]) -> bool:
    parts = [part for cell in row for part in cell.content]
    is_headed = any(map(heads_a_part, texts_in(parts))) or _has_a_side_heading([cell.content for cell in row])
    return len(row) == 1 or is_headed or any(isinstance(part, Table) for part in parts)


def _is_a_km(cell: Cell, index: int, diagram: range | None) -> bool:
    text = text_of(cell.content)
    return index not in (diagram or ()) and bool(KM.search(text)) and " " not in KM.sub("", text)
