"""What the PDF and Word decoders find, and the few words of an NLA's form that they steer by."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from nlagraph.read.model.line import Doubt, Line

DIAGRAM_HEADING = re.compile(r"diagrams?:?", re.IGNORECASE)
DETAILS_HEADING = re.compile(r"location details(?: \(?cont\w*\.?\)?)?:?", re.IGNORECASE)
LATER_HEADING = re.compile(
    r"(?:\d{1,2}\.? )?(?:special instructions?|related documents?|effective date):?", re.IGNORECASE
)
_NAME = r"[A-Z][^\d\s:;]*(?: (?:[A-Z(\[][^\d\s:;]*|of|the|and)){0,5}"
LOCATION_HEADING = re.compile(rf"{_NAME} \d{{1,4}}\.\d{{3}} ?(?i:km)(?: \(NLA ?\d+\))?")
KM = re.compile(r"\d\.\d{3} ?km", re.IGNORECASE)
PAGE_NUMBER = re.compile(r"\bpage \d+ ?(?:of|/) ?\d+", re.IGNORECASE)
FURNITURE = re.compile(
    rf"uncontrolled copy|^network local( appendi\w+|$)|^appendices$|^©|{PAGE_NUMBER.pattern}", re.IGNORECASE
)
ISSUE = re.compile(r"NLA \d{3}|[A-Z]\w+ \d{4} V\d+\.\d+|by visiting .*")
_SENTENCE = re.compile(r"[,;]$|^\S+(?: \S+)?\.$|\b(?:must|will|shall|may|can|is|are|not|never)\b.*\.$", re.I)


@dataclass
class Block:
    """A paragraph, a table or a diagram's labels."""

    lines: list[str]
    is_heading: bool = False
    is_diagram: bool = False
    # The indexes of the lines that were too full for the next word.
    wrapped: frozenset[int] = frozenset()
    doubt: Doubt | None = None


def could_be_a_heading(text: str) -> bool:
    """A sentence may be in bold too, and some headings end in a full stop."""
    return len(text) < 300 and not _SENTENCE.search(text)


def numbered(blocks: Iterable[tuple[int | None, Block]]) -> list[Line]:
    """The lines of blocks, each given with its page. The empty line after a block takes no number."""
    lines = []
    number = 0
    for page, block in blocks:
        for index, text in enumerate(block.lines):
            number += 1
            is_wrapped = index in block.wrapped
            lines.append(
                Line(text, number, page, block.is_heading, block.is_diagram, is_wrapped, doubt=block.doubt)
            )
        lines.append(Line("", max(number, 1), page))
    return lines
