"""Puts the headings and boxes that stand beside the text in their places in it."""

import re
from collections.abc import Iterator

from nlagraph.read.layout.blocks import Block
from nlagraph.read.layout.labels import is_label_in_a_diagram
from nlagraph.read.layout.landmarks import (
    KM,
    LATER_HEADING,
    LOCATION_HEADING,
    could_be_a_heading,
    is_a_statement,
)
from nlagraph.read.layout.pdf.diagram import SENTENCE_WORDS
from nlagraph.read.layout.pdf.geometry import (
    Phrase,
    Row,
    Style,
    is_level,
    nearest,
    phrases_in,
    rows_of,
    text_extent,
    words_in,
)
from nlagraph.read.layout.pdf.margins import stacks
from nlagraph.read.layout.pdf.panels import SIDE_BY_SIDE
from nlagraph.read.layout.pdf.paragraphs import unwrapped
from nlagraph.read.layout.pdf.regions import Region
from nlagraph.read.model.line import Doubt

# With more words than this, it may be another column.
_LONGEST_BOX = 50
_FEWEST_LABELS = 3


def separate_asides(regions: list[Region]) -> None:
    """Take them from among the labels beside the details, and from the rows of any other text."""
    prose = [phrase for region in regions if not region.is_details for phrase in phrases_in(region.rows)]
    left, right = text_extent(prose, Style.commonest(prose))
    has_diagrams = any(region.diagram for region in regions)
    for region in regions:
        phrases = phrases_in(region.rows)
        if region.is_details:
            region.asides = list(_among_labels(region.labels, phrases, has_diagrams=has_diagrams))
        else:
            outside = [p for p in phrases if p.right < left - p.size / 2 or p.left > right]
            region.asides = [stack for stack in stacks(outside) if _is_a_box(stack, region.rows)]
        if taken := {phrase for stack in region.asides for phrase in stack}:
            region.labels = [phrase for phrase in region.labels if phrase not in taken]
            region.rows = region.rows if region.is_details else rows_of(p for p in phrases if p not in taken)


def _is_a_box(stack: list[Phrase], rows: list[Row]) -> bool:
    """A table's column may stand out from the text too, but it has other cells beside it."""
    text = " ".join(phrase.text for phrase in stack)
    beside = [p for p in nearest(rows, stack[0]).phrases if p is not stack[0] and len(p.text) > 3]
    return len(beside) < 2 and (is_a_statement(text) or (text.endswith(".") and text.count(" ") > 2))


def _among_labels(
    labels: list[Phrase], details: list[Phrase], *, has_diagrams: bool
) -> Iterator[list[Phrase]]:
    """Headings, sentences and boxed entries may stand where labels do."""
    style, beside = Style.commonest(details), " ".join(phrase.text for phrase in details)
    found = stacks(sorted(labels, key=lambda phrase: phrase.baseline))
    for stack in found:
        text = " ".join(phrase.text for phrase in stack)
        is_large, is_prominent = stack[0].size > 0.95 * style.size, style.is_outdone_by(stack[0])
        if LOCATION_HEADING.fullmatch(text) or LATER_HEADING.fullmatch(text):
            is_text = is_large and (is_prominent or text not in beside)
        elif is_a_statement(text) or (is_large and any(len(p.words) >= SENTENCE_WORDS for p in stack)):
            is_text = True
        else:
            # Only a heading over a diagram, or other labels, make sure of a label.
            is_sure = has_diagrams or (len(found) >= _FEWEST_LABELS and not KM.search(text))
            is_an_entry = text not in beside and any(map(_reads_as_an_entry, stack))
            is_text = not is_sure and (is_prominent or is_an_entry)
        if is_text:
            yield stack


def _reads_as_an_entry(phrase: Phrase) -> bool:
    return bool(re.search(r"[a-z]{3}", phrase.text)) and not is_label_in_a_diagram(phrase.text)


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
