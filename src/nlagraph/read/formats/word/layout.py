"""Puts a Word document's content in reading order, telling tables of data from those that lay out a page."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from nlagraph.read.formats.blocks import (
    DETAILS_HEADING,
    DIAGRAM_HEADING,
    LATER_HEADING,
    LOCATION_HEADING,
    Block,
)
from nlagraph.read.formats.word.content import Cell, Content, Paragraph, Table, TextBox, paragraphs_in
from nlagraph.read.formats.word.labels import heads_a_part, is_label_in_a_diagram, is_only_a_label
from nlagraph.read.model.line import Doubt


class Layout:
    def __init__(self) -> None:
        self._in_details = False
        self._past_details = False

    def blocks(self, content: list[Content]) -> Iterator[Block]:
        for part in content:
            if isinstance(part, Paragraph):
                yield self._paragraph(part)
            elif isinstance(part, TextBox):
                yield from self._text_box(part)
            else:
                yield from self._table(part)

    def _text_box(self, box: TextBox) -> Iterator[Block]:
        texts = list(_texts(box.content))
        if self._in_details and all(map(is_only_a_label, texts)):
            yield from _labels(texts)
        elif self._in_details and all(map(is_label_in_a_diagram, texts)):
            yield from map(_doubtful, texts)
        else:
            yield from self.blocks(box.content)

    def _paragraph(self, paragraph: Paragraph) -> Block:
        text = " ".join(paragraph.text.split())
        if paragraph.is_contents:
            return Block([text], is_diagram=True)
        if LATER_HEADING.fullmatch(text):
            self._in_details, self._past_details = False, True
        elif _opens_details(text) or (not self._past_details and LOCATION_HEADING.fullmatch(text)):
            self._in_details = True
        if paragraph.is_heading:
            return Block([text], is_heading=True)
        lines = paragraph.text.split("\n")
        # Among the details, a tab only parts an entry from its mark.
        return Block([" ".join(line.split()) for line in lines] if self._in_details else lines)

    def _table(self, table: Table) -> Iterator[Block]:
        data: list[str] = []
        above: dict[int, str] = {}
        diagram: range | None = None
        for row in table.rows:
            texts = [_text(cell.content) for cell in row]
            diagram = _diagram_columns(row) or diagram
            if diagram is None and not self._in_details and not _is_layout(row):
                texts = [
                    text or (above.get(i, "") if row[i].continues else "") for i, text in enumerate(texts)
                ]
                above = dict(enumerate(texts))
                data += ["\t".join(texts)] if any(texts) else []
                continue
            if data:
                yield Block(data)
                data = []
            yield from self._layout_row(row, diagram)
        if data:
            yield Block(data)

    def _layout_row(self, row: list[Cell], diagram: range | None) -> Iterator[Block]:
        is_unnamed = diagram is None and self._in_details and len(row) > 1 and _is_unnamed_diagram(row[0])
        diagram = range(1) if is_unnamed else diagram
        cells = []
        doubtful: list[Block] = []
        for index, cell in enumerate(row):
            is_in_use = self._in_details or not self._past_details
            if is_in_use and diagram and index in diagram and not _is_text(cell, row):
                beside = [text for other in row if other is not cell for text in _texts(other.content)]
                texts = list(_texts(cell.content))
                # Only a heading over the column, and details beside it, make sure of every label.
                kept = [
                    text for text in texts if (is_unnamed or not beside) and _may_be_an_entry(text, beside)
                ]
                yield from _labels(text for text in texts if text not in kept)
                doubtful += map(_doubtful, kept)
            elif cell.content:
                cells.append(cell.content)
        # What is kept belongs to the location that the row opens, if it opens one.
        opens_a_location = cells and LOCATION_HEADING.fullmatch(next(_texts(cells[0]), ""))
        yield from [] if opens_a_location else doubtful
        yield from self._cells(cells)
        yield from doubtful if opens_a_location else []

    def _cells(self, cells: list[list[Content]]) -> Iterator[Block]:
        # On whichever side the diagram stands, its heading comes first.
        cells.sort(key=lambda content: not DIAGRAM_HEADING.fullmatch(_text(content)))
        firsts = [content[0] for content in cells]
        is_entry = len(cells) > 1 and all(len(content) == 1 for content in cells[:-1])
        if self._in_details and is_entry and not any(_opens_details(_text([first])) for first in firsts):
            # An entry's mark, its km and its words may each have a cell.
            is_heading = all(isinstance(first, Paragraph) and first.is_heading for first in firsts)
            if isinstance(firsts[-1], Paragraph):
                cells = [[Paragraph(_text(firsts), is_heading), *cells[-1][1:]]]
        for content in cells:
            yield from self.blocks(content)


def with_empty_pages(body: list[Block], header: list[Block]) -> Iterator[Block]:
    """Put the running header round details that have no text, as in print, so that the loss shows."""
    texts = [(index, block.lines[0]) for index, block in enumerate(body) if not block.is_diagram]
    turns = set()
    for (index, text), (following, after) in pairwise(texts):
        is_empty = DIAGRAM_HEADING.fullmatch(after) or LATER_HEADING.fullmatch(after)
        # A part's heading may stand over a table that repeats it.
        is_page = index and DIAGRAM_HEADING.fullmatch(body[index - 1].lines[0])
        if DETAILS_HEADING.fullmatch(text) and is_page and is_empty:
            turns |= {index - 1, following}
    for index, block in enumerate(body):
        yield from [*header, block] if index in turns else [block]


def _opens_details(text: str) -> bool:
    return bool(DIAGRAM_HEADING.fullmatch(text) or DETAILS_HEADING.fullmatch(text))


def _diagram_columns(row: list[Cell]) -> range | None:
    """The columns under "Diagram", if this row heads a diagram and its details."""
    texts = [next(_texts(cell.content), "") for cell in row]
    start = next((i for i, text in enumerate(texts) if DIAGRAM_HEADING.fullmatch(text)), None)
    if start is None:
        return None
    return range(start, next((i for i in range(start + 1, len(texts)) if texts[i]), len(texts)))


def _is_layout(row: list[Cell]) -> bool:
    parts = [part for cell in row for part in cell.content]
    return (
        len(row) == 1
        or any(map(heads_a_part, _texts(parts)))
        or any(isinstance(part, Table) for part in parts)
    )


def _is_unnamed_diagram(cell: Cell) -> bool:
    is_one_mark = len(cell.content) == 1 and isinstance(cell.content[0], Paragraph)
    return not is_one_mark and _is_mostly_labels(cell.content)


def _is_text(cell: Cell, row: list[Cell]) -> bool:
    """Whether a cell in the diagram's column holds its heading, or a heading or note across the page."""
    is_alone = not any(other.content for other in row if other is not cell)
    texts = list(_texts(cell.content))
    if any(map(_opens_details, texts)):
        return len(texts) == 1
    if cell.columns == len(row):
        return not all(map(is_only_a_label, texts))
    return is_alone and not _is_mostly_labels(cell.content)


def _is_mostly_labels(content: list[Content]) -> bool:
    texts = list(_texts(content))
    if all(map(is_label_in_a_diagram, texts)):
        return True
    sure, odd = sum(map(is_only_a_label, texts)), sum(not is_label_in_a_diagram(text) for text in texts)
    return sure >= odd and not any(map(heads_a_part, texts))


def _may_be_an_entry(text: str, beside: list[str]) -> bool:
    """Nothing is lost with a label that the details beside it repeat."""
    return not is_label_in_a_diagram(text) and not any(f"{other} ".startswith(f"{text} ") for other in beside)


def _doubtful(text: str) -> Block:
    """It stands where a diagram's label would, but may be an entry."""
    return Block([text], doubt=Doubt("An entry", text, "it may be a label of the diagram"))


def _labels(texts: Iterable[str]) -> list[Block]:
    return [Block(lines, is_diagram=True)] if (lines := list(texts)) else []


def _text(content: list[Content]) -> str:
    return " ".join(_texts(content))


def _texts(content: list[Content]) -> Iterator[str]:
    return (" ".join(paragraph.text.split()) for paragraph in paragraphs_in(content))
