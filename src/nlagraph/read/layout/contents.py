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
    """It names several parts, in lines that end in page numbers or wrap to one that does."""
    body = [
        (n, line.text) for n, line in enumerate(lines[:_MOST_LINES]) if line.text.strip() and line.is_body
    ]
    start = next((n for n, (_, text) in enumerate(body) if PART.search(text)), 0)
    end = start
    for index, (_, text) in enumerate(body[start:], start):
        if len(text) < _LONGEST_LINE and _PAGE.search(text[-20:]):
            end = index + 1
        elif index > end + 1 or PART.search(text):
            break
    if sum(bool(PART.search(text)) for _, text in body[start:end]) < _FEWEST_PARTS:
        return lines
    start = next((n for n in range(max(0, start - 3), start) if _TITLE.fullmatch(body[n][1])), start)
    listed = {n for n, _ in body[start:end]}
    return [replace(line, is_diagram=True) if n in listed else line for n, line in enumerate(lines)]
