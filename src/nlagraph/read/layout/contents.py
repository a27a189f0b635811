"""Leaves out a list of contents, which repeats the headings and states nothing."""

import re
from dataclasses import replace

from nlagraph.read.layout.landmarks import PART
from nlagraph.read.model.line import Line

_PAGE = re.compile(r"[\s.…·_|]\d{1,3}[\s|]{0,9}$")
_TITLE = re.compile(r"\W*(?:table of )?contents\W*", re.IGNORECASE)
_FEWEST_PARTS = 3
_MOST_LINES, _LONGEST_LINE = 300, 250


def without_contents(lines: list[Line]) -> list[Line]:
    body = [n for n, line in enumerate(lines[:_MOST_LINES]) if line.text.strip() and line.is_body]
    listed = set(body[contents_in([lines[n].text for n in body])])
    return [replace(line, is_diagram=True) if n in listed else line for n, line in enumerate(lines)]


def contents_in(lines: list[str]) -> slice:
    """It names several parts, in lines that end in page numbers or wrap to one that does."""
    start = end = next((n for n, line in enumerate(lines) if PART.search(line)), 0)
    for index, line in enumerate(lines[start:], start):
        if len(line) < _LONGEST_LINE and _PAGE.search(line[-20:]):
            end = index + 1
        elif index > end + 1 or PART.search(line):
            break
    if sum(bool(PART.search(line)) for line in lines[start:end]) < _FEWEST_PARTS:
        return slice(0)
    return slice(next((n for n in range(max(0, start - 3), start) if _TITLE.fullmatch(lines[n])), start), end)
