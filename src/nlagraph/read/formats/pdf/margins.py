"""Tells the running header and footer of each page from its body."""

import re
from collections import Counter
from dataclasses import dataclass

from nlagraph.read.formats.blocks import DETAILS_HEADING, DIAGRAM_HEADING, FURNITURE, Block
from nlagraph.read.formats.extras import extras_test
from nlagraph.read.formats.pdf.geometry import Phrase, Row, Style, is_same_size, phrases_in, pitch

_MOST_ROWS = 7


@dataclass
class Sheet:
    header: list[Row]
    body: list[Row]
    footer: list[Row]


def split_margins(pages: list[list[Row]]) -> list[Sheet]:
    """A row belongs to a margin if it says so, or if it stands at the same edge of most pages."""
    places = Counter(key for rows in pages for key in set(map(_place, rows)))
    often = max(2, len(pages) / 2)
    running = {key for key, count in places.items() if count >= often}
    sheets = []
    for rows in pages:
        top = _depth(rows, running)
        bottom = len(rows) - _depth(rows[top:][::-1], running)
        sheets.append(Sheet(rows[:top], rows[top:bottom], rows[bottom:]))
    return sheets


def running_extras(sheets: list[Sheet]) -> set[str]:
    """The texts in the margins of nearly every page that are no part of an NLA."""
    margins = [{phrase.text for phrase in phrases_in([*sheet.header, *sheet.footer])} for sheet in sheets]
    counts = Counter(text for texts in margins for text in texts)
    is_extra = extras_test(row.text for sheet in sheets for row in sheet.body)
    return {text for text, count in counts.items() if count >= max(2, 0.8 * len(sheets)) and is_extra(text)}


def margin_blocks(rows: list[Row], body: Style, extras: set[str]) -> list[Block]:
    """Each text of a margin by itself, so that a two-line masthead is not mixed with the title beside it."""
    stacks: list[list[Phrase]] = []
    for phrase in (phrase for phrase in phrases_in(rows) if phrase.text not in extras):
        above = next((stack for stack in stacks[-_MOST_ROWS:] if _wraps(stack[-1], phrase)), None)
        if above:
            above.append(phrase)
        else:
            stacks.append([phrase])
    return [Block([phrase.text for phrase in stack], body.is_outdone_by(stack[0])) for stack in stacks]


def _place(row: Row) -> tuple[str, int]:
    return re.sub(r"(?<![\d.])\d{1,3}(?![\d.])(?= of |/|$)", "#", row.text), round(row.baseline / row.size)


def _depth(rows: list[Row], running: set[tuple[str, int]]) -> int:
    """How many rows the margin takes, counting from the edge of the page."""
    depth = 0
    for index, row in enumerate(rows[:_MOST_ROWS]):
        texts = [phrase.text for phrase in row.phrases]
        if any(DIAGRAM_HEADING.fullmatch(text) or DETAILS_HEADING.fullmatch(text) for text in texts):
            break
        is_near = index <= depth + 1 and (not index or abs(pitch(rows[index - 1], row)) < 5)
        if (is_near and any(map(FURNITURE.search, texts))) or (index == depth and _place(row) in running):
            depth = index + 1
    return depth


def _wraps(above: Phrase, below: Phrase) -> bool:
    is_beneath = 0.8 < pitch(above, below) < 1.5 and below.left < above.right and above.left < below.right
    return is_beneath and is_same_size(above, below) and above.is_bold == below.is_bold
