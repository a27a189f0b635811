"""Sets a document out in blocks, each with its marks and the items that stand in its margin."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import NamedTuple

from nlagraph.read import Line
from nlagraph.read.model.line import Box
from nlagraph.web.workbench.items import Item, marks_by_line
from nlagraph.web.workbench.marks import CORRECTED, UNREAD, Mark, Stretch

# The colours of style/workbench.css.
_HUES = 6
# Every sentence of an instruction is a claim, and only what is read from it is coloured.
_OWN_STYLES = {UNREAD: UNREAD, CORRECTED: CORRECTED, "sentence": "plain"}
# The most lines that are underlined for one item.
_UNDERLINED_LINES = 12


class Run(NamedTuple):
    """Words of one line that have the same mark, and the same open item if any."""

    start: int
    end: int
    mark: Mark | None
    item: Item | None

    def classes(self, styles: dict[str, str]) -> str:
        marked = f"mark {styles[self.mark.kind]}" if self.mark else ""
        return f"{marked} flagged {self.item.tone}" if self.item else marked


class Note(NamedTuple):
    """What stands in the margin beside a line: an item, or a mark that is corrected or being corrected."""

    line: int
    about: Item | Mark


@dataclass
class Block:
    rows: list[tuple[Line, list[Run]]] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def text_blocks(lines: Sequence[Line], marks: Sequence[Mark], notes: Sequence[Note]) -> list[Block]:
    """A block begins at each line that has notes. Those with no line come first."""
    waiting = sorted(notes, key=lambda note: note.line)[::-1]
    blocks = [Block()]
    for line, runs in _rows(lines, marks, notes):
        while waiting and waiting[-1].line <= line.number:
            if blocks[-1].rows:
                blocks.append(Block())
            blocks[-1].notes.append(waiting.pop())
        blocks[-1].rows.append((line, runs))
    blocks[-1].notes += waiting[::-1]
    return blocks


def page_blocks(
    lines: Sequence[Line], marks: Sequence[Mark], notes: Sequence[Note], pages: int
) -> list[Block]:
    """A block for each page of a PDF."""
    blocks = [Block() for _ in range(pages)]
    page_of = {line.number: min(line.page or 1, pages) - 1 for line in lines}
    for line, runs in _rows(lines, marks, notes):
        blocks[page_of[line.number]].rows.append((line, runs))
    for note in sorted(notes, key=lambda note: note.line):
        blocks[page_of.get(note.line, 0)].notes.append(note)
    return blocks


def box_of(line: Line) -> Box:
    """A line that stands for a lost page has no words, and takes the top of its page."""
    return Box.around(line.boxes_in(0, len(line.text)) or [Box(line.page or 1, 0, 0, 1, 0)])


def styles_of(marks: Sequence[Mark]) -> dict[str, str]:
    """The class of each kind of mark, the commonest first. Colours come round again among the rare ones."""
    kinds = Counter(mark.kind for mark in marks if mark.kind not in _OWN_STYLES)
    hues = {kind: f"hue{index % _HUES}" for index, (kind, _) in enumerate(kinds.most_common())}
    return _OWN_STYLES | hues


def _rows(
    lines: Sequence[Line], marks: Sequence[Mark], notes: Sequence[Note]
) -> Iterator[tuple[Line, list[Run]]]:
    marked, flagged = marks_by_line(marks), defaultdict(list)
    for item in (note.about for note in notes if isinstance(note.about, Item) and note.about.open):
        for stretch in _stretches(item):
            flagged[stretch.line].append((stretch, item))
    # In a PDF or Word file, the empty line that ends a paragraph has that paragraph's number.
    worded = {line.number for line in lines if line.text}
    for line in (line for line in lines if line.text or line.loss or line.number not in worded):
        own = [(at, mark) for mark in marked[line.number] for at in mark.stretches if at.line == line.number]
        yield line, list(_runs(line, own, flagged[line.number]))


def _stretches(item: Item) -> Iterator[Stretch]:
    place = item.place
    first, last = place.line or 0, place.end_line or place.line or 0
    for number in range(first, last + 1)[:_UNDERLINED_LINES]:
        start = (place.column or 1) - 1 if number == first else 0
        yield Stretch(number, start, place.end_column if number == last and place.end_column else 2**31)


def _runs(line: Line, marks: list[tuple[Stretch, Mark]], items: list[tuple[Stretch, Item]]) -> Iterator[Run]:
    size = len(line.text)
    edges = sorted({0, size, *(min(edge, size) for at, _ in (*marks, *items) for edge in at[1:])})

    def over(piece: tuple[int, int]) -> tuple[Mark | None, Item | None]:
        mark = next((mark for at, mark in marks if at.start <= piece[0] < at.end), None)
        return mark, next((item for at, item in items if at.start <= piece[0] < at.end), None)

    for (mark, item), group in groupby(pairwise(edges), over):
        pieces = list(group)
        yield Run(pieces[0][0], pieces[-1][1], mark, item)
