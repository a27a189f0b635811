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
    could_be_a_heading,
    heads_entries,
)
from nlagraph.read.model.content import (
    AnchoredWord,
    Cell,
    Content,
    Hidden,
    Paragraph,
    Table,
    TextBox,
    WordFile,
    leaves_of,
    paragraphs_in,
)
from nlagraph.read.model.line import EMPTY_PAGE, Doubt, Line, Loss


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
                yield replace(_block([part.paragraph]), hidden=part.cause)
            elif not self._is_under_diagram:
                yield Block([], loss=part)

    def _text_box(self, box: TextBox) -> Iterator[Block]:
        paragraphs, texts = paragraphs_in(box.content), _texts(box.content)
        if self._in_details and texts and all(map(is_only_a_label, texts)):
            yield from _labels(paragraphs)
        elif self._in_details and texts and (box.is_grouped or all(map(is_label_in_a_diagram, texts))):
            yield from map(_doubtful, paragraphs)
        else:
            yield from self.blocks(*box.content)

    def _paragraph(self, paragraph: Paragraph) -> Block:
        text = _text([paragraph])
        if paragraph.is_contents:
            return _labels([paragraph])[0]
        if LATER_HEADING.fullmatch(text):
            self._in_details, self._past_details = False, True
        elif _opens_details(text) or (not self._past_details and LOCATION_HEADING.fullmatch(text)):
            self._in_details = True
        self._is_under_diagram = bool(DIAGRAM_HEADING.fullmatch(text))
        if _is_heading(paragraph):
            return Block([text], paragraph.words, is_heading=True)
        lines = _labelled(paragraph).split("\n")
        # Among the details, a tab only parts an entry from its mark.
        return Block(
            [" ".join(line.split()) for line in lines] if self._in_details else lines, paragraph.words
        )

    def _table(self, table: Table) -> Iterator[Block]:
        data: list[list[Cell]] = []
        above: list[Cell] = []
        diagram: range | None = None
        has_headings = False
        for row in table.rows:
            diagram = _diagram_columns(row) or diagram
            has_headings = has_headings or heads_entries([_text(cell.content) for cell in row])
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
        if is_unnamed := is_unnamed and _is_unnamed_diagram(first := _by_line(row[0])):
            diagram, row = range(1), [first, *row[1:]]
        cells = []
        doubtful: list[Block] = []
        for index, cell in enumerate(row):
            is_in_use = self._in_details or not self._past_details
            if is_in_use and diagram and index in diagram and not _is_text(cell, row):
                beside = [text for other in row if other is not cell for text in _texts(other.content)]
                paragraphs = paragraphs_in(cell.content)
                # Only a heading over the column, and details beside it, make sure of every label.
                kept = [
                    p
                    for p in paragraphs
                    if (is_unnamed or not beside) and _may_be_an_entry(_text([p]), beside)
                ]
                yield from _labels([paragraph for paragraph in paragraphs if paragraph not in kept])
                doubtful += map(_doubtful, kept)
            elif cell.content:
                cells.append(cell.content)
        # What is kept belongs to the location that the row opens, if it opens one.
        opens_a_location = cells and LOCATION_HEADING.fullmatch("".join(_texts(cells[0])[:1]))
        yield from [] if opens_a_location else doubtful
        yield from self._cells(cells)
        yield from doubtful if opens_a_location else []

    def _cells(self, cells: list[list[Content]]) -> Iterator[Block]:
        # On whichever side the diagram stands, its heading comes first.
        cells.sort(key=lambda content: not DIAGRAM_HEADING.fullmatch(_text(content)))
        firsts = [content[0] for content in cells]
        is_entry = len(cells) > 1 and all(len(content) == 1 for content in cells[:-1])
        is_entry = is_entry and not (_has_a_side_heading(cells) and _text(cells[0])[0].isalpha())
        if self._in_details and is_entry and not any(_opens_details(_text([first])) for first in firsts):
            # An entry's mark, its km and its words may each have a cell.
            is_heading = all(isinstance(first, Paragraph) and _is_heading(first) for first in firsts)
            if isinstance(firsts[-1], Paragraph):
                cells = [
                    [Paragraph(_text(firsts), _words(firsts), is_heading), *_losses(firsts), *cells[-1][1:]]
                ]
        for content in cells:
            yield from self.blocks(*content)


def _data(rows: list[list[Cell]]) -> Iterator[Block]:
    content = [part for row in rows for cell in row for part in cell.content]
    lines = ["\t".join(_text(cell.content) for cell in row) for row in rows]
    if lines := [line for line in lines if line.strip()]:
        yield Block(lines, _words(content), is_table=True)
    yield from (Block([], loss=loss) for loss in _losses(content))


def _margin(content: list[Content]) -> Iterator[Block]:
    """Each text of the headers or footers, once. Their page numbers are only what Word last worked out."""
    seen = {""}
    for paragraph in paragraphs_in(content):
        for piece in re.split(r"[\t\n]", paragraph.text):
            text = " ".join(PAGE_NUMBER.sub("", piece).split())
            if text not in seen and not text.isdecimal():
                seen.add(text)
                yield Block([text], is_heading=_is_heading(paragraph), is_margin=True)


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


def _opens_details(text: str) -> bool:
    return bool(DIAGRAM_HEADING.fullmatch(text) or DETAILS_HEADING.fullmatch(text))


def _diagram_columns(row: list[Cell]) -> range | None:
    """The columns under "Diagram", if this row heads a diagram and its details."""
    texts = ["".join(_texts(cell.content)[:1]) for cell in row]
    start = next((i for i, text in enumerate(texts) if DIAGRAM_HEADING.fullmatch(text)), None)
    if start is None:
        return None
    return range(start, next((i for i in range(start + 1, len(texts)) if texts[i]), len(texts)))


def _has_a_side_heading(cells: list[list[Content]]) -> bool:
    """Bold type alone may be a key, with one value beside it."""
    first, text = map(paragraphs_in, cells) if len(cells) == 2 else ([], [])
    if not first or not all(map(_is_heading, first)) or (len(text) == 1 and _is_heading(text[0])):
        return False
    return first[0].has_heading_style or len(text) > 1 or bool(LOCATION_HEADING.fullmatch(_text(cells[0])))


def _is_layout(row: list[Cell]) -> bool:
    parts = [part for cell in row for part in cell.content]
    is_headed = any(map(heads_a_part, _texts(parts))) or _has_a_side_heading([cell.content for cell in row])
    return len(row) == 1 or is_headed or any(isinstance(part, Table) for part in parts)


def _is_a_km(cell: Cell, index: int, diagram: range | None) -> bool:
    text = _text(cell.content)
    return index not in (diagram or ()) and bool(KM.search(text)) and " " not in KM.sub("", text)


def _by_line(cell: Cell) -> Cell:
    """A diagram's labels may be the lines of one paragraph."""
    content: list[Content] = []
    for part in cell.content:
        content += (
            [replace(part, text=line) for line in part.text.split("\n") if line]
            if isinstance(part, Paragraph)
            else [part]
        )
    return replace(cell, content=content)


def _is_unnamed_diagram(cell: Cell) -> bool:
    """One line alone is the mark of the entry beside it, unless it says where the tracks lead."""
    texts = _texts(cell.content)
    is_one_mark = len(cell.content) == len(texts) == 1 and isinstance(cell.content[0], Paragraph)
    return (not is_one_mark or texts[0].lower().startswith("to ")) and _is_mostly_labels(cell.content)


def _is_text(cell: Cell, row: list[Cell]) -> bool:
    """Whether a cell in the diagram's column holds its heading, or a heading or note across the page."""
    is_alone = not any(other.content for other in row if other is not cell)
    texts = _texts(cell.content)
    if any(map(_opens_details, texts)):
        return len(texts) == 1
    if cell.columns == len(row):
        return bool(_losses(cell.content)) or not all(map(is_only_a_label, texts))
    return is_alone and not _is_mostly_labels(cell.content)


def _is_mostly_labels(content: list[Content]) -> bool:
    texts = _texts(content)
    if all(map(is_label_in_a_diagram, texts)):
        return True
    sure, odd = sum(map(is_only_a_label, texts)), sum(not is_label_in_a_diagram(text) for text in texts)
    return sure >= odd and not any(map(heads_a_part, texts))


def _may_be_an_entry(text: str, beside: list[str]) -> bool:
    """Nothing is lost with a label that the details beside it repeat."""
    return not is_label_in_a_diagram(text) and not any(f"{other} ".startswith(f"{text} ") for other in beside)


def _doubtful(paragraph: Paragraph) -> Block:
    """It stands where a diagram's label would, but may be an entry."""
    doubt = Doubt("An entry", _text([paragraph]), "it may be a label of the diagram")
    return replace(_block([paragraph]), doubt=doubt)


def _labels(paragraphs: list[Paragraph]) -> list[Block]:
    return [replace(_block([*paragraphs]), is_diagram=True)] if paragraphs else []


def _block(content: list[Content]) -> Block:
    return Block(_texts(content), _words(content))


def _is_heading(paragraph: Paragraph) -> bool:
    is_only_bold = not paragraph.has_heading_style
    is_prominent = paragraph.has_heading_style or (paragraph.is_bold and paragraph.label != "•")
    return is_prominent and could_be_a_heading(paragraph.text, is_only_bold=is_only_bold)


def _labelled(paragraph: Paragraph) -> str:
    """A heading's automatic number is no part of it."""
    is_shown = paragraph.label and not (_is_heading(paragraph) and paragraph.label[0].isdigit())
    return f"{paragraph.label} {paragraph.text}" if is_shown else paragraph.text


def _losses(content: list[Content]) -> list[Loss]:
    return [leaf for leaf in leaves_of(content) if isinstance(leaf, Loss)]


def _words(content: list[Content]) -> list[AnchoredWord]:
    return [word for paragraph in paragraphs_in(content) for word in paragraph.words]


def _text(content: list[Content]) -> str:
    return " ".join(_texts(content))


def _texts(content: list[Content]) -> list[str]:
    return [" ".join(_labelled(paragraph).split()) for paragraph in paragraphs_in(content)]
