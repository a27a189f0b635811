"""Tells the running header and footer of each page from its body."""

from collections import Counter
from dataclasses import dataclass, replace
from math import inf

from nlagraph.read.layout.furniture import is_furniture, is_split, running_form
from nlagraph.read.layout.landmarks import DETAILS_HEADING, DIAGRAM_HEADING, FIRST_COLUMNS, heads_entries
from nlagraph.read.layout.pdf.geometry import Phrase, Row, is_level, is_same_size, moved, pitch

_MOST_ROWS = 7
_MOST_STACKS_ABREAST = 7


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


def with_whole_furniture(phrases: list[Phrase]) -> list[Phrase]:
    """A footer that is too long for its line may wrap inside one of its texts, such as the page's number."""
    mended = phrases[:2]
    for phrase in phrases[2:]:
        before, last = mended[-2:]
        if is_level(before, last) and 0.8 < pitch(last, phrase) < 1.5 and is_split(last.text, phrase.text):
            rest = moved(phrase, last.right + phrase.size / 4 - phrase.left, inf).words
            mended[-1] = Phrase([*last.words, *(replace(word, baseline=last.baseline) for word in rest)])
        else:
            mended.append(phrase)
    return mended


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


def stacks(phrases: list[Phrase]) -> list[list[Phrase]]:
    """Each text by itself, so that a two-line masthead is not mixed with the title beside it."""
    found: list[list[Phrase]] = []
    for phrase in phrases:
        above = next((stack for stack in found[-_MOST_STACKS_ABREAST:] if _wraps(stack[-1], phrase)), None)
        if above:
            above.append(phrase)
        else:
            found.append([phrase])
    return found


def _wraps(above: Phrase, below: Phrase) -> bool:
    is_beneath = 0.8 < pitch(above, below) < 1.5 and below.left < above.right and above.left < below.right
    return is_beneath and is_same_size(above, below) and above.is_bold == below.is_bold
