"""Tells the running header and footer of each page from its body."""

from collections.abc import Callable
from dataclasses import dataclass

from nlagraph.read.layout.furniture import is_furniture, running_form
from nlagraph.read.layout.landmarks import DETAILS_HEADING, DIAGRAM_HEADING, FIRST_COLUMNS, heads_entries
from nlagraph.read.layout.pdf.geometry import Phrase, Row, is_same_size, phrases_in, pitch, rows_of
from nlagraph.read.layout.repeats import recurring

_MOST_ROWS = 7
_MOST_STACKS_ABREAST = 7


@dataclass
class Sheet:
    header: list[Row]
    body: list[Row]
    footer: list[Row]


def split_margins(pages: list[list[Row]]) -> list[Sheet]:
    """A row belongs to a margin if it says so, or if it stands at the same edge of most pages."""
    running = recurring((map(_place, rows) for rows in pages), len(pages) / 2)
    sheets = []
    for rows in pages:
        top = _depth(rows, running)
        bottom = len(rows) - _depth(rows[top:][::-1], running)
        # A column may reach as high as a masthead that heads the next. It is drawn in the midst of the body.
        orders = [phrase.words[0].order for phrase in phrases_in(rows[top:bottom])]
        midst = range(min(orders, default=0), max(orders, default=0))
        loose = phrases_in(row for row in rows[:top] if _place(row) not in running)
        own = [phrase for phrase in loose if phrase.words[0].order in midst and not is_furniture(phrase.text)]
        header = rows_of(phrase for phrase in phrases_in(rows[:top]) if phrase not in own)
        sheets.append(Sheet(header, rows_of(own) + rows[top:bottom], rows[bottom:]))
    return sheets


def _place(row: Row) -> tuple[str, int]:
    return running_form(row.text), round(row.baseline / row.size)


def _depth(rows: list[Row], running: set[tuple[str, int]]) -> int:
    """How many rows the margin takes, counting from the edge of the page."""
    depth = 0
    for index, row in enumerate(rows[:_MOST_ROWS]):
        texts = [phrase.text for phrase in row.phrases]
        if any(DIAGRAM_HEADING.fullmatch(text) or DETAILS_HEADING.fullmatch(text) for text in texts):
            break
        if heads_entries(texts) or (texts[0] in FIRST_COLUMNS and len(texts) > 1):
            break
        is_near = index <= depth + 1 and (not index or abs(pitch(rows[index - 1], row)) < 5)
        if (is_near and any(map(is_furniture, texts))) or (index == depth and _place(row) in running):
            depth = index + 1
    return depth


def wraps(above: Phrase, below: Phrase) -> bool:
    is_beneath = 0.8 < pitch(above, below) < 1.6 and below.left < above.right and above.left < below.right
    return is_beneath and is_same_size(above, below) and above.is_bold == below.is_bold


def stacks(phrases: list[Phrase], goes_on: Callable[[Phrase, Phrase], bool] = wraps) -> list[list[Phrase]]:
    """Each text by itself, so that a two-line masthead is not mixed with the title beside it."""
    found: list[list[Phrase]] = []
    for phrase in phrases:
        above = next((stack for stack in found[-_MOST_STACKS_ABREAST:] if goes_on(stack[-1], phrase)), None)
        if above:
            above.append(phrase)
        else:
            found.append([phrase])
    return found
