"""Tells the line ends that wrapping made from those that end an entry or a heading."""

import re
from collections.abc import Iterator

from nlagraph.read.layout.text import CELL, ITEM, LINE_END, PARAGRAPH, SPACE, Edit, Text

_BULLET = re.compile(r"(?:(?:^|[\n\v])(?:[-–—*+!·§o](?:\s|$))|(?:^|\s)[•‣⁃](?:\s|$))(?:[•!§]\s){0,9}")
_LINE = re.compile(r"([^\n\v\r]+)([\n\v\r]|$)")
_FIRST_WORD = re.compile(r"[^\s-]{0,40}")
_UNFINISHED = re.compile(r"(?:\b(?:the|of|to|at|from|by|for|and|or|between|with|up|down)|[,/&-])$", re.I)
_FINISHES = re.compile(r"(?:lines?|sidings?|sections?|portal|km)\b(?!\t)", re.I)
_CLOSING_BRACKET = re.compile(r"[^()\n\v\r]{1,60}\)")
# Proportional type fits more or fewer letters on a line.
_FULL = 0.8


def flowed(text: Text, width: int | None = None) -> Text:
    """Bullets become item breaks, and wrapped lines are joined. The width is by default the longest line's."""
    width = width or width_of(text)
    text = text.replaced(_BULLET, ITEM).tidied()
    return text.edited(_wraps(text, width))


def width_of(text: Text) -> int:
    lines = (line[1] for line in _LINE.finditer(text.printed))
    return max((len(line) for line in lines if line.count(CELL) < 2), default=0)


def _wraps(text: Text, width: int) -> Iterator[Edit]:
    has_case = not text.original.is_caseless
    for line in _LINE.finditer(text.folded):
        if line[2] not in (LINE_END, PARAGRAPH):
            continue
        following = _FIRST_WORD.match(text.folded, line.end())
        word = following[0] if following else ""
        if has_case and word.isalpha() and word.islower() and len(word) > 1 and line[1][-1] not in ":.":
            is_wrap = (
                line[2] == LINE_END or len(line[1]) + len(word) >= width * _FULL or _is_unfinished(line[1])
            )
        elif line[2] == PARAGRAPH:
            is_wrap = line[1].endswith("/") or (
                line[1].count("(") > line[1].count(")") and _closes(text, line.end())
            )
        elif is_heading(text, line.start()) or is_heading(text, line.end()):
            is_wrap = is_heading(text, line.start()) == is_heading(text, line.end()) and (
                len(line[1]) + len(word) >= width * _FULL**2
            )
        else:
            is_full = len(line[1]) + len(word) >= width * _FULL
            is_wrap = is_full or _is_unfinished(line[1]) or bool(_FINISHES.match(text.folded, line.end()))
        if is_wrap:
            yield *line.span(2), SPACE


def _closes(text: Text, start: int) -> bool:
    return bool(_CLOSING_BRACKET.match(text.printed, start))


def _is_unfinished(line: str) -> bool:
    return bool(_UNFINISHED.search(line[-9:]))


def is_heading(text: Text, offset: int) -> bool:
    """Whether the format marks the line at this offset as a heading."""
    return text.locate(offset)[0].is_heading
