"""Finds text that is set in columns, as in a newspaper, and gives each column as if it were a page.

A column is drawn to its foot before the next begins, so the drawing jumps up and to the right between them.
It does so between the cells of a table too, but those are ruled, short or narrow.
"""

import re
from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import takewhile
from math import inf

from nlagraph.read.layout.landmarks import DIAGRAM_HEADING, PART_HEADING
from nlagraph.read.layout.pdf.geometry import Phrase, Row, is_ruled_across, moved, phrases_in, pitch, rows_of
from nlagraph.read.model.line import Doubt
from nlagraph.read.model.page import Rect

# Prose takes this many lines of a column and of the next, before it is sure that they are columns.
_FEWEST_LINES = (7, 4)
# The narrower of two columns has at least this share of the other's width.
_LIKE_WIDTH = 0.6
_TALLEST_CELL = 25
# How far, in ems, all the text of a column may be indented.
_DRIFT = 4
_PROSE = re.compile(r"(?=.*[a-z]{3})\S+ \S+ \S")
SIDE_BY_SIDE = Doubt(
    "The order of the text",
    "",
    "the page has texts side by side that cannot be told apart, so give the Word file or a PDF in one column",
    "ScrambledText",
)


@dataclass
class Panel:
    """A page's body, or one of its columns."""

    rows: list[Row]
    rules: list[Rect]


@dataclass
class _Turn:
    """The end of one column and the start of the next."""

    before: list[Phrase]
    after: list[Phrase]

    @property
    def parts_prose(self) -> bool:
        sides = self.before, self.after
        widths = sorted(max(phrase.right - phrase.left for phrase in side) for side in sides)
        is_long = all(_lines_of_prose(side) >= n for side, n in zip(sides, _FEWEST_LINES, strict=True))
        return is_long and widths[0] > _LIKE_WIDTH * widths[1]

    @property
    def parts_entries(self) -> bool:
        """However short the lines are, only in a column does a part begin halfway down another text."""
        is_long = all(sum(not p.is_bold for p in s) >= _FEWEST_LINES[0] for s in (self.before, self.after))
        opens = any(PART_HEADING.fullmatch(p.text) and pitch(self.after[0], p) > 2 for p in self.before)
        return is_long and opens and _area(self.before).width > _LIKE_WIDTH * _area(self.after).width

    @cached_property
    def left(self) -> float:
        return _area(self.after).left

    def is_like(self, other: "_Turn") -> bool:
        return abs(self.left - other.left) < _DRIFT * self.after[0].size


def panels_of(pages: list[Panel]) -> list[list[Panel]]:
    """A short column counts where the document has a long one in the same place."""
    found = [list(_turns(page)) for page in pages]
    sure = [turn for turns in found for turn in turns if turn.parts_prose or turn.parts_entries][:20]
    if not sure:
        return [[page] for page in pages]
    found = [[turn for turn in turns if any(map(turn.is_like, sure))] for turns in found]
    second = min(sure, key=lambda turn: turn.left)
    lines = [phrase for turn in sure if turn.is_like(second) for phrase in turn.before]
    # A table may stand out beyond its column.
    first = _area(lines)._replace(right=_area(list(filter(is_prose, lines)) or lines).right)
    lefts = sorted({turn.left for turns in found for turn in turns})
    return [list(_split(page, turns, first, lefts)) for page, turns in zip(pages, found, strict=True)]


def _turns(page: Panel) -> Iterator[_Turn]:
    drawn = sorted(phrases_in(page.rows), key=lambda phrase: phrase.words[0].order)
    end = min((p.baseline for p in drawn if DIAGRAM_HEADING.fullmatch(p.text)), default=inf)
    start = 0
    for index, first in enumerate(drawn[1:], 1):
        if pitch(drawn[index - 1], first) > 0.4 or first.baseline >= end:
            continue
        before = list(takewhile(partial(_is_left_of, first), reversed(drawn[start:index])))
        if not _lines_of_prose(before) and len(before) < _FEWEST_LINES[0]:
            continue
        left = _area(before)
        after = list(takewhile(partial(_starts_past, left.right), drawn[index:]))
        top, foot = first.baseline - 2 * first.size, left.bottom + first.size
        gutter = Rect(left.right - 3, top, _area(after).left + 3, foot)
        if not is_ruled_across(page.rules, gutter) or len(before) > _TALLEST_CELL:
            start = index
            yield _Turn(before, after)


def _is_left_of(first: Phrase, phrase: Phrase) -> bool:
    return phrase.right < first.left and pitch(phrase, first) < 2


def _starts_past(edge: float, phrase: Phrase) -> bool:
    return phrase.left > edge


def _split(page: Panel, turns: list[_Turn], first: Rect, lefts: list[float]) -> Iterator[Panel]:
    """Each column is moved to where the first stands, so that their indents can be compared."""
    # What follows one turn may take in a third column.
    column_of = {phrase: turn for turn in turns for phrase in turn.after}
    rest = [phrase for phrase in phrases_in(page.rows) if phrase not in column_of]
    for turn in turns:
        across = first.left - lefts[bisect(lefts, turn.left - _DRIFT * turn.after[0].size)]
        top, foot = _area(turn.before).top, _area(turn.before + turn.after).bottom
        above = [moved(p, 0, first.right) if p.baseline >= top else p for p in rest if p.baseline <= foot]
        rest = [phrase for phrase in rest if phrase.baseline > foot]
        own = [moved(phrase, across, first.right) for phrase in turn.after if column_of[phrase] is turn]
        rules = [r._replace(left=r.left + across, right=r.right + across) for r in page.rules]
        yield from (Panel(rows_of(p), r) for p, r in ((above, page.rules), (own, rules)) if p)
    if rest or not turns:
        # The text may end before it reaches a second column, and a box may stand out beyond the first.
        is_narrow = sum(phrase.right >= lefts[0] for phrase in rest) <= len(rest) / 10
        yield Panel(rows_of(moved(p, 0, first.right if is_narrow else inf) for p in rest), page.rules)


def is_prose(phrase: Phrase) -> bool:
    return bool(_PROSE.match(phrase.text))


def _lines_of_prose(phrases: list[Phrase]) -> int:
    """None are counted among a diagram's labels or a table's cells, of which few are so long."""
    prose = list(filter(is_prose, phrases))
    return len(prose) * (2 * sum(len(p.text) for p in prose) > sum(len(p.text) for p in phrases))


def _area(phrases: list[Phrase]) -> Rect:
    return Rect.around(Rect(p.left, p.baseline, p.right, p.baseline) for p in phrases)
