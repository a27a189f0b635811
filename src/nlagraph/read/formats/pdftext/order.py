"""Notices where the blocks of a page came out in such an order that entries stand under the wrong heading."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from nlagraph.errors import InputError
from nlagraph.read.formats.blocks import DETAILS_HEADING, DIAGRAM_HEADING, LOCATION_HEADING
from nlagraph.read.formats.pdftext.scraps import REMEDY
from nlagraph.read.formats.pdftext.strays import Paragraph
from nlagraph.read.line import Line

_KM = re.compile(r"(\d{1,4}\.\d{3}) ?km", re.IGNORECASE)
_YARD_LIMIT = re.compile(r"YL: (Up|Down) signal")


@dataclass
class _Location:
    heading: Line
    km: float
    entries: list[float] = field(default_factory=list)
    # The direction of each yard limit's signal.
    limits: list[str] = field(default_factory=list)


def check_order(lines: list[Line], paragraphs: list[Paragraph], source: object) -> None:
    if heading := _before_its_part(lines) or next(_with_strangers(_locations(paragraphs)), None):
        cause = f"page {heading.page} was converted out of order, so its entries have lost their headings"
        raise InputError(source, f"{cause}. {REMEDY}")


def _before_its_part(lines: list[Line]) -> Line | None:
    first = None
    for line in lines:
        text = line.text.strip()
        if DETAILS_HEADING.fullmatch(text) or DIAGRAM_HEADING.fullmatch(text):
            return first if first and first.page == line.page else None
        first = first or (line if LOCATION_HEADING.fullmatch(text) else None)
    return None


def _locations(paragraphs: list[Paragraph]) -> list[_Location]:
    locations: list[_Location] = []
    for line in (line for paragraph in paragraphs if not paragraph.is_scrap for line in paragraph.lines):
        km = _KM.search(line.text)
        if km and LOCATION_HEADING.fullmatch(line.text.strip()):
            locations.append(_Location(line, float(km[1])))
        elif km and locations:
            locations[-1].entries.append(float(km[1]))
            locations[-1].limits += _YARD_LIMIT.findall(line.text)
    return locations


def _with_strangers(locations: list[_Location]) -> Iterator[Line]:
    """An entry lies between the headings before and after its own, though one may be misprinted."""
    kms = [0.0, *(location.km for location in locations), float("inf")]
    for index, location in enumerate(locations):
        low, own, high = kms[index : index + 3]
        is_astray = low <= own <= high and sum(not low <= km <= high for km in location.entries) > 1
        ends = "".join(direction[0] for direction in location.limits)
        # A yard's Down limits come before its Up ones. This is the end of one yard and the whole of another.
        if is_astray or re.match("U+D+U", ends):
            yield location.heading
