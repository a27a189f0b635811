"""Reads a delimited file as people save it, and reports the rows that are malformed."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from nlagraph.errors import InputError
from nlagraph.files import decoded

Row = dict[str, str]

_DELIMITERS = ",;\t|"
_SAMPLE_LINES = 50
_MOST_LINES_IN_A_ROW = 50
_MOST_COLUMNS = 1000
_PREAMBLE = re.compile(r"[\s,;|]*$|#(?: [^,;\t|]|#|$)|sep=.\s*$")
_NUMBER = re.compile(r"[-+−]?[\d.,]+$|.*\d[.,]\d{3}")
# The W3C's tab-separated query results write each cell as an RDF term.
_TERM = re.compile(r'<(.*)>|"(.*)"(?:@[\w-]+|\^\^<.*>)?')


class Table:
    def __init__(self, name: str, content: bytes, is_heading: Callable[[str], bool] = bool) -> None:
        """`is_heading` knows the usual headings, by which their row is told from a title above it."""
        self.name = name
        self._is_heading = is_heading
        # What is wrong with each malformed row, by line.
        self.faults: dict[int, str] = {}
        # The text of the rows that could not be read at all.
        self.skipped: dict[int, str] = {}
        self._lines = io.StringIO(decoded(content, name), None).readlines()
        start = next((n for n, line in enumerate(self._lines) if not _PREAMBLE.match(line)), None)
        if start is None:
            raise InputError(name, "is empty")
        first = self._lines[start]
        if re.search(r"[\x00-\x08]", first) or max(map(len, self._lines)) > csv.field_size_limit():
            raise InputError(name, "is not a table of text with a row of headings")
        self._holds_terms = first.startswith("?") and "\t" in first
        self._dialect: dict[str, Any] = {
            "skipinitialspace": True,
            "quoting": csv.QUOTE_NONE if self._holds_terms else csv.QUOTE_MINIMAL,
        }
        self._body_start, cells = self._find_header(start)
        self.header = [cell.strip().removeprefix("?") for cell in cells]
        if len(self.header) > _MOST_COLUMNS:
            raise InputError(name, f"has more than the limit of {_MOST_COLUMNS:,} columns")

    def fold_header(self) -> "Table":
        self.header = [heading.casefold() for heading in self.header]
        return self

    def rows(self) -> Iterator[tuple[int, Row]]:
        """Each row with its line. One with the wrong number of cells is left out: they may have shifted."""
        at, width = self._body_start, len(self.header)
        while at < len(self._lines):
            cells, length = self._record(at)
            line = at + 1
            if cells is None or (any(cells) and len(cells) != width):
                # A stray quotation mark swallows the lines after it, so this one is read by itself.
                cells, length = self._lenient(at), 1
                self.faults[line] = "a quotation mark is out of place; the row is read without it"
                if len(cells) != width:
                    self.faults[line] = f"the row has {len(cells)} cells, not {width}, and is left out"
                    self.skipped[line], cells = self._lines[at], []
            if any(cells):
                values = map(_plain_term if self._holds_terms else str.strip, cells)
                yield line, dict(zip(self.header, values, strict=True))
            at += length

    def _find_header(self, start: int) -> tuple[int, list[str]]:
        """Sets the delimiter, and gives the line after the headings and their cells.

        The headings are the row with most that are known, and then with most words and fewest numbers.
        """
        sample = [n for n in range(start, len(self._lines))[:_SAMPLE_LINES] if self._lines[n].strip()]

        def usual_width(delimiter: str) -> tuple[int, int]:
            self._dialect["delimiter"] = delimiter
            widths = Counter(len(self._lenient(n)) for n in sample)
            return max(((width - 1) * count, width) for width, count in widths.items())

        _, width = usual_width(max(_DELIMITERS, key=usual_width))

        def likeness(n: int) -> tuple[int, int]:
            cells = [cell.strip() for cell in self._record(n)[0] or self._lenient(n) if cell.strip()]
            numbers = sum(bool(_NUMBER.match(cell)) for cell in cells)
            if len(cells) > width or _PREAMBLE.match(self._lines[n]):
                return 0, 0
            known = sum(map(self._is_heading, cells[:_MOST_COLUMNS])) - 3 * numbers
            return known if known > 1 else 0, len(cells) - 3 * numbers

        scores = {n: likeness(n) for n in sample}
        # Rows of data come after the headings, however wordy they are.
        end = next((n for n in sample[1:] if self._has_coordinates(n)), len(self._lines))
        best = max((n for n in sample if n < end), key=scores.__getitem__)
        cells, length = self._record(best)
        cells = cells or self._lenient(best)
        # Some programs end every row but the first with a delimiter.
        is_padded = not any("".join(self._lenient(n)[len(cells) :]).strip() for n in sample if n > best)
        return best + length, cells + [""] * (width - len(cells) if is_padded else 0)

    def _has_coordinates(self, at: int) -> bool:
        return len(re.findall(r"(?<![\d.])\d{1,3}[.,]\d{4}", self._lines[at])) > 1

    def _record(self, at: int) -> tuple[list[str] | None, int]:
        """The cells of the row that starts there, unless it is malformed, and the number of its lines."""
        reader = csv.reader(self._lines[at : at + _MOST_LINES_IN_A_ROW], strict=True, **self._dialect)
        with suppress(csv.Error):
            cells = next(reader)
            return [] if self._lines[at].isspace() else cells, reader.line_num
        return None, 1

    def _lenient(self, at: int) -> list[str]:
        return next(csv.reader([self._lines[at].rstrip("\n")], **self._dialect), [])


def _plain_term(cell: str) -> str:
    match = _TERM.fullmatch(cell)
    return match[1] or match[2] or "" if match else cell
