"""Puts the headings and boxes that stand beside the text in their places in it."""

from collections.abc import Iterator

from nlagraph.read.layout.blocks import Block
from nlagraph.read.layout.landmarks import KM, LOCATION_HEADING, could_be_a_heading, is_a_statement
from nlagraph.read.layout.pdf.geometry import (
    Phrase,
    Row,
    Style,
    is_level,
    nearest,
    phrases_in,
    rows_of,
    words_in,
)
from nlagraph.read.layout.pdf.margins import stacks
from nlagraph.read.layout.pdf.panels import SIDE_BY_SIDE
from nlagraph.read.layout.pdf.paragraphs import unwrapped
from nlagraph.read.layout.pdf.regions import Region
from nlagraph.read.model.line import Doubt

# A line of the text itself has this many words, and this share of the widest one's width.
_FEWEST_WORDS, _WIDE = 6, 0.6
# With more words than this, it may be another column.
_LONGEST_BOX = 50


def separate_asides(prose: list[Region]) -> None:
    """Take what stands wholly to one side of the text out of its rows."""
    phrases = [phrase for region in prose for phrase in phrases_in(region.rows)]
    style = Style.commonest(phrases)
    long = [p for p in phrases if len(p.words) >= _FEWEST_WORDS and not style.is_outdone_by(p)]
    if not long:
        return
    widest = max(phrase.right - phrase.left for phrase in long)
    long = [phrase for phrase in long if phrase.right - phrase.left > _WIDE * widest]
    left, right = min(p.left for p in long), max(p.right for p in long)
    for region in prose:
        outside = [p for p in phrases_in(region.rows) if p.right < left - p.size / 2 or p.left > right]
        region.asides = [stack for stack in stacks(outside) if _is_an_aside(stack, region.rows, style)]
        if taken := {phrase for stack in region.asides for phrase in stack}:
            region.rows = rows_of(phrase for phrase in phrases_in(region.rows) if phrase not in taken)


def _is_an_aside(stack: list[Phrase], rows: list[Row], style: Style) -> bool:
    """A table's column may stand out from the text too, but it has a heading like those beside it."""
    first, text = stack[0], " ".join(phrase.text for phrase in stack)
    beside = [p for p in nearest(rows, first).phrases if p is not first and len(p.text) > 3]
    if any(style.is_outdone_by(p) and p.size > 0.97 * first.size for p in beside) and len(beside) > 1:
        return False
    if style.is_outdone_by(first):
        return len(text) > 3 and any(map(str.isalpha, text)) and all(p.left > first.left for p in beside)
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
        if len(words_in(stack)) > _LONGEST_BOX or (is_heading and len(LOCATION_HEADING.findall(text)) > 1):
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
