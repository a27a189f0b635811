"""Puts the headings and boxes that stand beside the text in their places in it."""

import re
from collections.abc import Iterator
from math import inf

from nlagraph.read.layout.blocks import Block
from nlagraph.read.layout.landmarks import (
    DIAGRAM_HEADING,
    KM,
    LOCATION_HEADING,
    PART_HEADING,
    could_be_a_heading,
    is_a_statement,
)
from nlagraph.read.layout.pdf.geometry import (
    Phrase,
    Row,
    Style,
    is_level,
    moved,
    nearest,
    phrases_in,
    rows_of,
    words_in,
)
from nlagraph.read.layout.pdf.margins import stacks, wraps
from nlagraph.read.layout.pdf.panels import SIDE_BY_SIDE, Panel
from nlagraph.read.layout.pdf.paragraphs import UNBEGUN, unwrapped
from nlagraph.read.layout.pdf.regions import Region
from nlagraph.read.model.line import Doubt

# A line of the text itself has this many words, and this share of the widest one's width.
_FEWEST_WORDS, _WIDE = 6, 0.6
# With more words than this, it may be another column.
_LONGEST_BOX = 50
_NAME = re.compile(r".*[^\W\d]{3}.*(?<!:)")


def under_side_headings(pages: list[list[Panel]]) -> list[list[Panel]]:
    """Each heading in the left margin becomes a panel, as if it stood over the text that is beside it."""
    phrases = [phrase for panels in pages for panel in panels for phrase in phrases_in(panel.rows)]
    style = Style.commonest(phrases)
    left, right = _extent(phrases, style)
    # Bold type alone may be a table's first column, unless a heading has stood in the same place.
    places: set[int] = set()
    last: list[Panel] = []

    def cut(panel: Panel) -> Iterator[Panel]:
        rest = phrases_in(panel.rows)
        prominent = [p for p in rest if p.left < left + 1.5 * style.size and style.is_outdone_by(p)]
        for stack in stacks(prominent, _goes_on):
            heading, end = Phrase(words_in(stack)), max(phrase.right for phrase in stack)
            top, foot = stack[0].baseline - 0.7 * heading.size, stack[-1].baseline + 0.5 * heading.size
            beside = [p for p in rest if top < p.baseline < foot and p not in stack and len(p.text) > 3]
            is_in_margin = beside and end < min(p.left for p in beside) < (left + right) / 2
            is_clear = end < left - style.size / 2 or round(heading.left) in places
            is_heading = is_in_margin and _heads(heading, beside, style, is_clear=is_clear)
            is_rest = round(heading.left) in places and UNBEGUN.match(heading.text) and top < rest[0].baseline
            if is_rest and not (KM.search(heading.text) and KM.search(last[0].rows[0].text)):
                # The end of a page has cut it in two.
                last[0].rows = rows_of([Phrase(words_in(last[0].rows) + heading.words)])
                rest = [p for p in rest if p not in stack]
            elif is_heading or (stack[1:] and not beside and PART_HEADING.fullmatch(heading.text)):
                places.add(round(heading.left))
                above = [p for p in rest if p.baseline <= top]
                rest = [p for p in rest if p.baseline > top and p not in stack]
                yield from [Panel(rows_of(above), panel.rules)] * bool(above)
                last[:] = [
                    Panel(rows_of([moved(heading, [*beside, heading][0].left - heading.left, inf)]), [])
                ]
                yield last[0]
        yield Panel(rows_of(rest), panel.rules)

    return [[part for panel in panels for part in cut(panel)] for panels in pages]


def _goes_on(above: Phrase, below: Phrase) -> bool:
    """A heading is drawn at one go. The next may stand just under it."""
    is_whole = KM.search(above.text) or PART_HEADING.fullmatch(above.text) or above.text.endswith(")")
    is_next = below.words[0].order == above.words[-1].order + 1 and not is_whole
    return wraps(above, below) and (is_next or bool(UNBEGUN.match(below.text)))


def _heads(heading: Phrase, beside: list[Phrase], style: Style, *, is_clear: bool) -> bool:
    first, *cells = (phrase for phrase in beside if is_level(phrase, beside[0]))
    if first.size < 0.9 * style.size or DIAGRAM_HEADING.fullmatch(heading.text):
        return False
    if PART_HEADING.fullmatch(heading.text) or LOCATION_HEADING.fullmatch(heading.text):
        return True
    is_a_row = cells or (style.is_outdone_by(first) and first.size > 0.97 * heading.size)
    is_a_name = _NAME.fullmatch(heading.text) and could_be_a_heading(heading.text, is_only_bold=True)
    return bool(is_a_name) and not is_a_row and (is_clear or heading.size > 1.12 * style.size)


def _extent(phrases: list[Phrase], style: Style) -> tuple[float, float]:
    """The left and right of the text itself."""
    long = [p for p in phrases if len(p.words) >= _FEWEST_WORDS and not style.is_outdone_by(p)]
    widest = max((phrase.right - phrase.left for phrase in long), default=0)
    long = [phrase for phrase in long if phrase.right - phrase.left > _WIDE * widest]
    return min((p.left for p in long), default=-inf), max((p.right for p in long), default=inf)


def separate_boxes(prose: list[Region]) -> None:
    """Take the sentences that stand wholly to one side of the text out of its rows."""
    phrases = [phrase for region in prose for phrase in phrases_in(region.rows)]
    left, right = _extent(phrases, Style.commonest(phrases))
    for region in prose:
        outside = [p for p in phrases_in(region.rows) if p.right < left - p.size / 2 or p.left > right]
        region.asides = [stack for stack in stacks(outside) if _is_a_box(stack, region.rows)]
        if taken := {phrase for stack in region.asides for phrase in stack}:
            region.rows = rows_of(phrase for phrase in phrases_in(region.rows) if phrase not in taken)


def _is_a_box(stack: list[Phrase], rows: list[Row]) -> bool:
    """A table's column may stand out from the text too, but it has other cells beside it."""
    text = " ".join(phrase.text for phrase in stack)
    beside = [p for p in nearest(rows, stack[0]).phrases if p is not stack[0] and len(p.text) > 3]
    return len(beside) < 2 and (is_a_statement(text) or (text.endswith(".") and text.count(" ") > 2))


def in_order(region: Region, style: Style) -> Iterator[list[Row] | Block]:
    """The region's rows, with each heading before the text beside it and each box between two sentences."""
    rows, done = region.rows, 0
    for stack in sorted(region.asides, key=lambda stack: stack[0].baseline):
        text = unwrapped([phrase.text for phrase in stack])
        is_heading = style.is_outdone_by(stack[0]) and could_be_a_heading(text, is_only_bold=True)
        # A box among entries has its place in the order of km. Among sentences, it remarks on one.
        top = stack[0].baseline + (-0.7 if is_heading or region.is_details else 0.5) * stack[0].size
        below = (n for n in range(done, len(rows)) if rows[n].baseline > top)
        cut = next((n for n in below if is_heading or _opens(rows, n, region, style, stack[0])), len(rows))
        is_in_doubt = region.labels and not is_heading
        doubt = Doubt("An entry", text, "it may be a label of the diagram") if is_in_doubt else None
        if len(words_in(stack)) > _LONGEST_BOX:
            doubt = SIDE_BY_SIDE
        yield from (rows[done:cut], Block([text], words_in(stack), is_heading, doubt=doubt))
        done = cut
    yield rows[done:]


def _opens(rows: list[Row], index: int, region: Region, style: Style, box: Phrase) -> bool:
    """Whether a sentence or an entry begins with this row, other than a heading that the box stands under."""
    row = rows[index]
    if style.is_outdone_by(row):
        return not is_level(row, box)
    if region.is_details and (len(row.phrases) > 1 or KM.search(row.words[0].text) or row.text[0] == "•"):
        return True
    return index > 0 and rows[index - 1].text.endswith(".")
