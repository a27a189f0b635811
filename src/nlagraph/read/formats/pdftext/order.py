"""Notices where the blocks of a page came out in such an order that entries stand under the wrong heading."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from nlagraph.read.formats.blocks import DETAILS_HEADING, DIAGRAM_HEADING, LOCATION_HEADING
from nlagraph.read.formats.pdftext.gutter import Paragraph
from nlagraph.read.formats.pdftext.scraps import TangledError
from nlagraph.read.model.line import Doubt, Line

_KM = re.compile(r"(\d{1,4}\.\d{3}) ?km", re.IGNORECASE)
_ASTRAY = (
    "it lies beyond the neighbouring locations, and the converter may have put it under the wrong heading"
)
_CONTROL = re.compile(r"(?:Usually c|C)ontrolled from")
_LATE_CONTROL = Doubt(
    "An entry", "controlled from", "it follows other entries, so the converter may have put its heading later"
)
_YARD_LIMIT = re.compile(r"YL: (Up|Down) signal")


@dataclass
class _Location:
    heading: Line
    km: float
    # Each line that has a km, and that km.
    entries: list[tuple[Line, str]] = field(default_factory=list)
    # The direction of each yard limit's signal, and its km.
    limits: list[tuple[str, float]] = field(default_factory=list)
    # Who controls a location is said first, so one of these opens the entries of another.
    late_controls: list[Line] = field(default_factory=list)


def checked_for_order(lines: list[Line], paragraphs: list[Paragraph]) -> list[Line]:
    """One entry out of place may be a misprint, and carries a doubt. Any more are refused."""
    locations = _locations(paragraphs)
    strangers = list(_strangers(locations))
    mixed = (
        location.heading
        for location, found in zip(locations, strangers, strict=True)
        if len(found) > 1 or _holds_two_yards(location)
    )
    if heading := _before_its_part(lines) or next(mixed, None):
        raise TangledError(
            f"page {heading.page} was converted out of order, so its entries have lost their headings"
        )
    doubts = {line.number: Doubt("An entry's km", km, _ASTRAY) for found in strangers for line, km in found}
    doubts |= {line.number: _LATE_CONTROL for location in locations for line in location.late_controls}
    return [replace(line, doubt=doubts[line.number]) if line.number in doubts else line for line in lines]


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
            locations[-1].entries.append((line, km[1]))
            locations[-1].limits += [(each, float(km[1])) for each in _YARD_LIMIT.findall(line.text)]
        elif locations and locations[-1].entries and _CONTROL.match(line.text):
            locations[-1].late_controls.append(line)
    return locations


def _strangers(locations: list[_Location]) -> Iterator[list[tuple[Line, str]]]:
    """For each location, the entries that do not lie between the headings before and after its own."""
    kms = [0.0, *(location.km for location in locations), float("inf")]
    for index, location in enumerate(locations):
        low, own, high = kms[index : index + 3]
        yield [
            entry for entry in location.entries if low <= own <= high and not low <= float(entry[1]) <= high
        ]


def _holds_two_yards(location: _Location) -> bool:
    """A yard's Down limits come first, and its Up ones lie beyond its km. This starts with another's end."""
    ends = "".join(direction[0] for direction, _ in location.limits)
    return bool(re.match("U+D+U", ends)) or (ends[:1] == "U" and location.limits[0][1] < location.km)
