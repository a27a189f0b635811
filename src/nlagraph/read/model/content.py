"""What a Word file would print: paragraphs, tables, text boxes and pictures."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from nlagraph.read.model.line import Anchor, Loss


class AnchoredWord(NamedTuple):
    text: str
    # None outside the main part, as in a header or a footnote.
    where: Anchor | None


@dataclass(frozen=True)
class Paragraph:
    text: str
    words: list[AnchoredWord] = field(default_factory=list)
    has_heading_style: bool = False
    is_bold: bool = False
    # Its automatic number or bullet.
    label: str = ""
    # An entry in a table of contents, which repeats a heading.
    is_contents: bool = False


@dataclass(frozen=True)
class Hidden:
    """Words that are struck out or unseen."""

    cause: str
    paragraph: Paragraph


@dataclass(frozen=True)
class TextBox:
    content: "list[Content]"
    # It is one shape of a drawing.
    is_grouped: bool = False


@dataclass(frozen=True)
class Cell:
    content: "list[Content]" = field(default_factory=list)
    # It is merged with the cell above.
    continues: bool = False
    columns: int = 1


@dataclass(frozen=True)
class Table:
    # A cell that spans columns is followed by empty ones.
    rows: list[list[Cell]]


# A picture is there only if it may hold text, as a loss.
Content = Paragraph | TextBox | Table | Loss


@dataclass(frozen=True)
class WordFile:
    headers: list[Content]
    # What is hidden in a paragraph or a table follows it.
    body: list[Content | Hidden]
    footers: list[Content]


def leaves_of(content: list[Content]) -> Iterator[Paragraph | Loss]:
    for part in content:
        if isinstance(part, TextBox):
            yield from leaves_of(part.content)
        elif isinstance(part, Table):
            yield from (leaf for row in part.rows for cell in row for leaf in leaves_of(cell.content))
        else:
            yield part


def paragraphs_in(content: list[Content]) -> list[Paragraph]:
    return [leaf for leaf in leaves_of(content) if isinstance(leaf, Paragraph)]
