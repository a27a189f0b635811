"""An answer as a table for the terminal."""

import shutil
import sys
from textwrap import wrap

from pyoxigraph import Literal, NamedNode
from rich.cells import cell_len

from nlagraph.graph.view import Term, as_number
from nlagraph.query.answer import Answer
from nlagraph.report.terminal import Painter, printable
from nlagraph.vocabulary import XSD, abbreviated

_WORDS: dict[Term, str] = {Literal(True): "yes", Literal(False): "no"}
_GAP = "  "
_NARROWEST = 20
_WIDTH_OF_A_FILE = 180


def cell_text(answer: Answer, term: Term | None) -> str:
    """A thing's name where the answer has it. A decimal has at least three places, as a km does."""
    if term is None:
        return ""
    if term in answer.labels:
        return answer.labels[term]
    if answer.question and term in _WORDS:
        return _WORDS[term]
    if isinstance(term, Literal) and term.datatype == XSD.decimal and (number := as_number(term)) is not None:
        return f"{number:.3f}" if len(term.value.partition(".")[2]) < 3 else term.value
    return term.value if isinstance(term, Literal | NamedNode) else str(term)


def answer_as_table(answer: Answer, *, colour: bool = False) -> str:
    """A question's empty columns are left out, and its long cells are wrapped."""
    if answer.boolean is not None:
        return f"{str(answer.boolean).lower()}\n"
    paint = Painter(colour)
    filled = {name for row in answer.rows for name in row}
    names = [name for name in answer.variables if name in filled or not (answer.question and filled)]
    columns = [_cells(answer, name) for name in names]
    # Plain SPARQL keeps each row on one line, for other programs.
    limit = _widest_cell(columns) if answer.question else sys.maxsize
    wrapped = [[_wrapped(cell, limit) for cell in column] for column in columns]
    heights = [max(map(len, row)) for row in zip(*wrapped, strict=True)]
    padded = (_padded(answer, name, column, heights) for name, column in zip(names, wrapped, strict=True))
    lines = [_GAP.join(cells).rstrip() for cells in zip(*padded, strict=True)]
    styled = [paint(line, *style) for line, style in zip(lines, (["bold"], ["dim"]), strict=False)]
    return "".join(f"{line}\n" for line in styled + lines[2:])


def _cells(answer: Answer, name: str) -> list[str]:
    """The heading, then a cell for each row."""
    terms = (row.get(name) for row in answer.rows)
    texts = ((cell_text(answer, term), isinstance(term, NamedNode)) for term in terms)
    return [name, *(printable(abbreviated(text) if is_named else text) for text, is_named in texts)]


def _widest_cell(columns: list[list[str]]) -> int:
    """The widest columns give way until the table fits, but none so far that it cannot be read."""
    widths = [max(map(cell_len, column)) for column in columns]
    room = len(_GAP) + (shutil.get_terminal_size().columns if sys.stdout.isatty() else _WIDTH_OF_A_FILE)
    limits = range(room, _NARROWEST, -1)
    fitting = (each for each in limits if sum(min(each, one) + len(_GAP) for one in widths) <= room)
    return next(fitting, _NARROWEST)


def _wrapped(cell: str, limit: int) -> list[str]:
    return [cell] if len(cell) <= limit else wrap(cell, limit, break_long_words=False, break_on_hyphens=False)


def _padded(answer: Answer, name: str, cells: list[list[str]], heights: list[int]) -> list[str]:
    """The lines of a column, all of one width, with a rule under the heading. Numbers go to the right."""
    lines = [
        line for cell, height in zip(cells, heights, strict=True) for line in (cell + [""] * height)[:height]
    ]
    width = max(map(cell_len, lines))
    lines.insert(1, "-" * width)
    terms = [row.get(name) for row in answer.rows]
    is_numeric = any(terms) and all(term is None or as_number(term) is not None for term in terms)
    spaced = ((line, " " * (width - cell_len(line))) for line in lines)
    return [space + line if is_numeric else line + space for line, space in spaced]
