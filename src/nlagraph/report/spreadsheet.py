"""CSV that Excel opens rightly."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

# Without it, Excel misreads UTF-8.
BYTE_ORDER_MARK = "\ufeff"
# The most characters that Excel keeps in a cell.
CELL_LENGTH = 32_000
# Excel skips leading blanks before it looks for a formula, and knows the full-width signs too.
_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r"-\d+(\.\d+)?")


def as_text_cell(text: str) -> str:
    """An apostrophe before anything that a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text


def as_spreadsheet(rows: Iterable[Iterable[object]]) -> str:
    buffer = io.StringIO()
    cells = (["" if cell is None else as_text_cell(str(cell)) for cell in row] for row in rows)
    csv.writer(buffer).writerows(cells)
    return BYTE_ORDER_MARK + buffer.getvalue()


def as_table(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> str:
    """A row need not fill every column. A list shares one cell, and a km has three decimals."""
    return as_spreadsheet([columns, *([_cell(row.get(name)) for name in columns] for row in rows)])


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list | tuple):
        return "; ".join(dict.fromkeys(map(_cell, value)))[:CELL_LENGTH]
    return "" if value is None else f"{value:.3f}" if isinstance(value, Decimal) else str(value)[:CELL_LENGTH]
