"""CSV that Excel opens rightly."""

import csv
import io
import re
from collections.abc import Iterable

# Without it, Excel misreads UTF-8.
BYTE_ORDER_MARK = "\ufeff"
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
