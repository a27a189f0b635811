"""Streams the rows of a delimited file, in any usual encoding, and reports those that are malformed."""

import csv
import io
import re
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from operator import itemgetter
from typing import IO, Any

from nlagraph.errors import InputError
from nlagraph.files import encoding_of

Opener = Callable[[], IO[bytes]]
Row = dict[str, str]

_DELIMITERS = ",;\t|"
_LONGEST_LINE = 2**20
_SAMPLE_BYTES = 2**24
_PREAMBLE = re.compile(r"[\s,;|]*$|#(?: [^,;\t|]|#|$)|sep=.\s*$")
# The W3C's tab-separated query results write each cell as an RDF term.
_TERM = re.compile(r'<(.*)>|"(.*)"(?:@[\w-]+|\^\^<.*>)?')


class Table:
    def __init__(self, name: str, opener: Opener) -> None:
        self.name = name
        self._opener = opener
        with opener() as stream:
            self._encoding = encoding_of(stream.read(_SAMPLE_BYTES), name)
        # What is wrong with each malformed row, by line.
        self.faults: dict[int, str] = {}
        # The text of the rows that could not be read at all.
        self.skipped: dict[int, str] = {}
        with self._lines() as lines:
            headings = ((n, line) for n, line in enumerate(lines, 1) if not _PREAMBLE.match(line))
            self._header_line, first = next(headings, (0, ""))
        if not first:
            raise InputError(name, "is empty")
        if re.search(r"[\x00-\x08]", first) or len(first) > csv.field_size_limit():
            raise InputError(name, "is not a table of text with a row of headings")
        delimiter = max(_DELIMITERS, key=lambda each: len(next(csv.reader([first], delimiter=each))))
        self._holds_terms = delimiter == "\t" and first.startswith("?")
        self._dialect: dict[str, Any] = {
            "delimiter": delimiter,
            "skipinitialspace": True,
            "quoting": csv.QUOTE_NONE if self._holds_terms else csv.QUOTE_MINIMAL,
        }
        self.header = [heading.strip().removeprefix("?") for heading in self._lenient(first)]

    def fold_header(self) -> None:
        self.header = [heading.casefold() for heading in self.header]

    def rows(self) -> Iterator[tuple[int, Row]]:
        """Each row with its line. One with the wrong number of cells is left out: they may have shifted."""
        with self._body() as lines:
            for line, cells in self._records(lines):
                values = map(_plain_term if self._holds_terms else str.strip, cells)
                yield line, dict(zip(self.header, values, strict=True))

    def pairs(self, first: str, second: str) -> Iterator[tuple[str, str]]:
        """Two columns of a file that may have millions of rows, with no report of malformed ones."""
        if missing := [heading for heading in (first, second) if heading not in self.header]:
            raise InputError(self.name, f"has no {missing[0]} column")
        places = self.header.index(first), self.header.index(second)
        last = max(places)
        with self._body() as lines:
            rows = (cells for cells in csv.reader(lines, **self._dialect) if len(cells) > last)
            try:
                yield from map(itemgetter(*places), rows)
            except csv.Error as error:
                raise InputError(self.name, f"is malformed: {error}") from error

    def _records(self, lines: Iterator[str]) -> Iterator[tuple[int, list[str]]]:
        taken: list[str] = []
        returned: deque[str] = deque()

        def feed() -> Iterator[str]:
            while line := returned.popleft() if returned else next(lines, ""):
                taken.append(line)
                yield line

        number = self._header_line + 1
        while True:
            try:
                for cells in csv.reader(feed(), strict=True, **self._dialect):
                    if any(cells):
                        if len(cells) != len(self.header):
                            break
                        yield number, cells
                    number += len(taken)
                    taken.clear()
            except csv.Error:
                pass
            if not taken:
                return
            # A stray quotation mark swallows the lines after it, so those are read again.
            returned.extendleft(reversed(taken[1:]))
            yield from self._salvaged(number, taken[0])
            number += 1
            taken.clear()

    def _salvaged(self, number: int, line: str) -> Iterator[tuple[int, list[str]]]:
        cells = self._lenient(line)
        if len(cells) == len(self.header):
            self.faults[number] = "a quotation mark is out of place; the row is read without it"
            yield number, cells
        elif line.strip():
            self.faults[number] = f"the row has {len(cells)} cells, not {len(self.header)}, and is left out"
            self.skipped[number] = line

    def _lenient(self, line: str) -> list[str]:
        return next(csv.reader([line[: csv.field_size_limit()].rstrip("\r\n")], **self._dialect), [])

    @contextmanager
    def _body(self) -> Iterator[Iterator[str]]:
        with self._lines() as lines:
            for _ in range(self._header_line):
                next(lines)
            yield lines

    @contextmanager
    def _lines(self) -> Iterator[Iterator[str]]:
        with io.TextIOWrapper(self._opener(), self._encoding, "replace", newline="") as text:
            yield iter(partial(text.readline, _LONGEST_LINE), "")


def _plain_term(cell: str) -> str:
    match = _TERM.fullmatch(cell)
    return match[1] or match[2] or "" if match else cell
