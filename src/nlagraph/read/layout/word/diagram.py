"""Tells the cells of a Word table that hold a diagram's labels from those that hold details."""

from dataclasses import replace

from nlagraph.read.layout.blocks import Block
from nlagraph.read.layout.labels import heads_a_part, is_label_in_a_diagram, is_only_a_label
from nlagraph.read.layout.landmarks import DIAGRAM_HEADING
from nlagraph.read.layout.word.paragraphs import block_of, losses_in, opens_details, text_of, texts_in
from nlagraph.read.model.content import Cell, Content, Paragraph, paragraphs_in
from nlagraph.read.model.line import Doubt


def diagram_columns(row: list[Cell]) -> range | None:
    """The columns under "Diagram", if this row heads a diagram and its details."""
    texts = ["".join(texts_in(cell.content)[:1]) for cell in row]
    start = next((i for i, text in enumerate(texts) if DIAGRAM_HEADING.fullmatch(text)), None)
    if start is None:
        return None
    return range(start, next((i for i in range(start + 1, len(texts)) if texts[i]), len(texts)))


def by_line(cell: Cell) -> Cell:
    """A diagram's labels may be the lines of one paragraph."""
    content: list[Content] = []
    for part in cell.content:
        content += (
            [replace(part, text=line) for line in part.text.split("\n") if line]
            if isinstance(part, Paragraph)
            else [part]
        )
    return replace(cell, content=content)


def is_unnamed_diagram(cell: Cell) -> bool:
    """One line alone is the mark of the entry beside it, unless it says where the tracks lead."""
    texts = texts_in(cell.content)
    is_one_mark = len(cell.content) == len(texts) == 1 and isinstance(cell.content[0], Paragraph)
    return (not is_one_mark or texts[0].lower().startswith("to ")) and _is_mostly_labels(cell.content)


def is_text(cell: Cell, row: list[Cell]) -> bool:
    """Whether a cell in the diagram's column holds its heading, or a heading or note across the page."""
    is_alone = not any(other.content for other in row if other is not cell)
    texts = texts_in(cell.content)
    if any(map(opens_details, texts)):
        return len(texts) == 1
    if cell.columns == len(row):
        return bool(losses_in(cell.content)) or not all(map(is_only_a_label, texts))
    return is_alone and not _is_mostly_labels(cell.content)


def split_labels(cell: Cell, row: list[Cell], *, is_unnamed: bool) -> tuple[list[Paragraph], list[Paragraph]]:
    """The sure and the unsure. Only a heading over the column, and details beside it, make sure of all."""
    beside = [text for other in row if other is not cell for text in texts_in(other.content)]
    paragraphs = paragraphs_in(cell.content)
    unsure = [p for p in paragraphs if (is_unnamed or not beside) and _may_be_an_entry(text_of([p]), beside)]
    return [paragraph for paragraph in paragraphs if paragraph not in unsure], unsure


def _is_mostly_labels(content: list[Content]) -> bool:
    texts = texts_in(content)
    if all(map(is_label_in_a_diagram, texts)):
        return True
    sure, odd = sum(map(is_only_a_label, texts)), sum(not is_label_in_a_diagram(text) for text in texts)
    return sure >= odd and not any(map(heads_a_part, texts))


def _may_be_an_entry(text: str, beside: list[str]) -> bool:
    """Nothing is lost with a label that the details beside it repeat."""
    return not is_label_in_a_diagram(text) and not any(f"{other} ".startswith(f"{text} ") for other in beside)


def doubtful(paragraph: Paragraph) -> Block:
    """It stands where a diagram's label would, but may be an entry."""
    doubt = Doubt("An entry", text_of([paragraph]), "it may be a label of the diagram")
    return replace(block_of([paragraph]), doubt=doubt)


def labels(paragraphs: list[Paragraph]) -> list[Block]:
    return [replace(block_of([*paragraphs]), is_diagram=True)] if paragraphs else []
