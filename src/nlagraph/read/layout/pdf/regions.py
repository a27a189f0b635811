"""Cuts each page into the stretches that hold location details and those that do not."""

import re
from collections import Counter
from dataclasses import dataclass, field

from nlagraph.read.layout.contents import contents_in
from nlagraph.read.layout.landmarks import (
    DETAILS_HEADING,
    DIAGRAM_HEADING,
    LATER_HEADING,
    LOCATION_HEADING,
    heads_entries,
)
from nlagraph.read.layout.pdf.geometry import Phrase, Row, phrases_in, rows_of

_CELLS_OF_AN_ENTRY = re.compile(r"\d{1,4}\.\d{3}(?: ?km)?\t(?!to )[^\t]*[a-z]{3}[^\t]*\t")


@dataclass
class Region:
    """A stretch of a page, from one side to the other."""

    rows: list[Row]
    is_details: bool = False
    # The headings "Diagram" and "Location details", where they stand above it.
    diagram: Phrase | None = None
    details: Phrase | None = None
    # Whether the diagram is on the right, as the latest pair of headings showed.
    is_mirrored: bool = False
    labels: list[Phrase] = field(default_factory=list)
    # The icons, bullets and numbers in the gutter.
    marks: list[Phrase] = field(default_factory=list)
    # The headings and boxes that stand beside its rows, each as its printed lines.
    asides: list[list[Phrase]] = field(default_factory=list)

    @property
    def headings(self) -> list[Phrase]:
        return [heading for heading in (self.diagram, self.details) if heading]


class RegionFinder:
    """Takes the pages in order, since the details run on over pages that do not repeat their heading."""

    def __init__(self) -> None:
        self._in_details = False
        self._past_details = False
        # The entries are the rows of a table, which is read as any other.
        self._in_table = False
        self._is_mirrored = False
        self._has_diagrams = False

    def regions(self, body: list[Row]) -> list[Region]:
        regions = [self._begun()]
        cited = {phrase.words[-1].order + 1 for phrase in phrases_in(body) if _ends_in_see(phrase)}
        tabular = _rows_of_a_table(body)
        # A list of contents names the parts, but opens none.
        contents = set(body[contents_in([row.text for row in body])])
        for row in body:
            if row in contents:
                regions[-1].rows.append(row)
                continue
            if opened := self._opened_by(row):
                self._in_details, self._in_table = True, False
                self._has_diagrams = self._has_diagrams or bool(opened.diagram)
                regions.append(opened)
                continue
            if any(LATER_HEADING.fullmatch(p.text) and p.words[0].order not in cited for p in row.phrases):
                self._in_details, self._past_details = False, True
            elif not self._past_details and any(LOCATION_HEADING.fullmatch(p.text) for p in row.phrases):
                self._in_details, self._in_table = True, False
            elif not self._has_diagrams and (heads_entries([p.text for p in row.phrases]) or row in tabular):
                self._in_table = self._in_details
            if regions[-1].is_details != self._in_listed_details:
                regions.append(self._begun())
            regions[-1].rows.append(row)
        _move_location_headings_down(regions)
        return [region for region in regions if region.rows or region.headings] or regions[:1]

    @property
    def _in_listed_details(self) -> bool:
        return self._in_details and not self._in_table

    def _begun(self) -> Region:
        return Region([], self._in_listed_details, is_mirrored=self._is_mirrored)

    def _opened_by(self, row: Row) -> Region | None:
        diagram = next((phrase for phrase in row.phrases if DIAGRAM_HEADING.fullmatch(phrase.text)), None)
        details = next((phrase for phrase in row.phrases if DETAILS_HEADING.fullmatch(phrase.text)), None)
        if not details and not (diagram and not self._past_details):
            return None
        rest = [phrase for phrase in row.phrases if phrase not in (diagram, details)]
        if diagram and details:
            self._is_mirrored = diagram.left > details.left
        return Region(rows_of(rest), True, diagram, details, self._is_mirrored)


def _rows_of_a_table(body: list[Row]) -> set[Row]:
    """Those that have a km and two more cells, in line with another's. A diagram's labels are scattered."""
    rows = [row for row in body if _CELLS_OF_AN_ENTRY.match("\t".join(p.text for p in row.phrases))]
    edges = {row: tuple(round(phrase.left) for phrase in row.phrases[1:3]) for row in rows}
    counts = Counter(edges.values())
    return {row for row in rows if counts[edges[row]] > 1}


def _move_location_headings_down(regions: list[Region]) -> None:
    """A location may be named above "Location details", but belongs to the part which that heading opens."""
    for index, region in enumerate(regions):
        if region.details:
            # The first region has no headings, so there is always one more above.
            above = regions[index - 1]
            if above.diagram and not above.details:
                above = regions[index - 2]
            if _ends_in_a_location(above):
                region.rows.insert(0, above.rows.pop())


def _ends_in_a_location(region: Region) -> bool:
    return bool(region.is_details and region.rows and LOCATION_HEADING.fullmatch(region.rows[-1].text))


def _ends_in_see(phrase: Phrase) -> bool:
    return phrase.words[-1].text.lstrip("(").lower() == "see"
