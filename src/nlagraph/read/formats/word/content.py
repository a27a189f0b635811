"""The paragraphs and tables of a Word document as they would print, with tracked changes accepted."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from nlagraph.read.formats.blocks import could_be_a_heading
from nlagraph.read.formats.word.markup import Element, W, accepted, find, number, value
from nlagraph.read.formats.word.raised import Piece, without_note_marks
from nlagraph.read.formats.word.styles import Numbering, Styles

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Where the circled numbers from one to ten start in each symbol font, white and then black.
_CIRCLED_ONES = {"Wingdings": (0x81, 0x8C), "Wingdings 2": (0x6A, 0x75)}
_SYMBOL_DASHES = (0x2D, 0xBE)
_NOTES = {"footnoteReference": "footnote", "endnoteReference": "endnote"}
_MOST_COLUMNS = 63


@dataclass
class Paragraph:
    text: str
    is_heading: bool = False
    # An entry in a table of contents, which repeats a heading.
    is_contents: bool = False


@dataclass
class TextBox:
    content: "list[Content]"


@dataclass
class Cell:
    content: "list[Content]" = field(default_factory=list)
    # It is merged with the cell above.
    continues: bool = False
    columns: int = 1


@dataclass
class Table:
    # A cell that spans columns is followed by empty ones.
    rows: list[list[Cell]]


Content = Paragraph | TextBox | Table


def paragraphs_in(content: list[Content]) -> Iterator[Paragraph]:
    for part in content:
        if isinstance(part, Paragraph):
            yield part
        elif isinstance(part, TextBox):
            yield from paragraphs_in(part.content)
        else:
            yield from (each for row in part.rows for cell in row for each in paragraphs_in(cell.content))


class ContentReader:
    def __init__(self, styles: Styles, numbering: Numbering, notes: list[Element]) -> None:
        self._styles, self._numbering = styles, numbering
        self._notes = {(note.tag, note.get(f"{W}id")): note for note in notes}

    def read(self, container: Element) -> list[Content]:
        content: list[Content] = []
        # The words of paragraphs whose ends were deleted, which run on into the next.
        carried: list[str] = []
        for element in accepted(container, "p", "tbl"):
            if element.tag == f"{W}tbl":
                content += [Paragraph("".join(carried)), self._table(element)]
                carried = []
                continue
            text, attached = self._inline(element)
            carried.append(text)
            if all(find(element, f"pPr/rPr/{change}") is None for change in ("del", "moveFrom")):
                content.append(self._paragraph(element, "".join(carried)))
                carried = []
            content += attached
        content.append(Paragraph("".join(carried)))
        return [each for each in content if not isinstance(each, Paragraph) or each.text.strip()]

    def _paragraph(self, element: Element, text: str) -> Paragraph:
        text = text.strip()
        if not text and self._styles.is_hidden(find(element, "pPr"), element):
            # A hidden paragraph takes no number in its list.
            return Paragraph("")
        label = self._numbering.next_label(element)
        is_heading = self._styles.is_heading(element) and could_be_a_heading(text)
        if label and text and not (is_heading and label[0].isdigit()):
            text = f"{label} {text}"
        return Paragraph(text, is_heading, self._styles.is_contents(element))

    def _inline(self, paragraph: Element) -> tuple[str, list[Content]]:
        """The paragraph's words, and the text boxes and notes that hang on it."""
        pieces = []
        attached: list[Content] = []
        for run in accepted(paragraph, "r"):
            if self._styles.is_hidden(run, paragraph):
                continue
            is_struck, is_raised = (
                self._styles.is_struck(run, paragraph),
                self._styles.is_raised(run, paragraph),
            )
            for element in accepted(run, "t", "sym", "txbxContent", *_CHARACTERS, *_NOTES):
                name = element.tag.removeprefix(W)
                if name == "txbxContent":
                    # Striking out the place where a box is anchored leaves its words standing.
                    attached.append(TextBox(self.read(element)))
                elif is_struck:
                    continue
                elif name in _NOTES:
                    note = self._notes.pop((W + _NOTES[name], element.get(f"{W}id")), None)
                    attached += [] if note is None else self.read(note)
                elif name == "sym":
                    pieces.append(
                        Piece(_symbol(element.get(f"{W}font", ""), element.get(f"{W}char", "")), False)
                    )
                else:
                    pieces.append(Piece(_CHARACTERS.get(name) or element.text or "", is_raised))
        return without_note_marks(pieces), attached

    def _table(self, table: Element) -> Table:
        rows = []
        for row in accepted(table, "tr"):
            if find(row, "trPr/del") is not None:
                continue
            cells = _empty_cells(number(row, "trPr/gridBefore") or 0)
            for cell in accepted(row, "tc"):
                if find(cell, "tcPr/cellDel") is None:
                    columns = number(cell, "tcPr/gridSpan") or 1
                    continues = value(cell, "tcPr/vMerge") in ("", "continue")
                    cells += [Cell(self.read(cell), continues, columns), *_empty_cells(columns - 1)]
            rows.append(cells)
        return Table(rows)


def _symbol(font: str, digits: str) -> str:
    """Any symbol but a legend's number or a dash is an icon."""
    code = int(digits[-2:], 16) if re.fullmatch(r"[0-9A-Fa-f]{2,4}", digits) else 0
    for one in _CIRCLED_ONES.get(font, ()):
        if one <= code < one + 10:
            return chr(ord("①") + code - one)
    return "–" if font == "Symbol" and code in _SYMBOL_DASHES else "•"


def _empty_cells(count: int) -> list[Cell]:
    return [Cell() for _ in range(min(count, _MOST_COLUMNS))]
