"""Places a strip's rows, bands and km marks down the page."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from nlagraph.report.diagram.model import Phrase, Stop, Strip
from nlagraph.report.diagram.profile import Profile, profile_of
from nlagraph.report.diagram.wrapping import wrapped

# In pixels. templates/diagram.html sets out the columns.
LINE = 20
PINS_IN_LINE = 2
_LABEL_ROOM = 556
_MARGIN = 14
_PADDING = {"location": 5, "blind": 20}
# The height that a strip would have if nothing crowded it, within these bounds on the height of a km.
_UNCROWDED = 640
_LEAST_KM, _MOST_KM = 20, 130
# An empty stretch is cut short beyond this, so that one wild km cannot squash the rest.
_LONGEST_GAP_KM = 8
_LONGEST_GAP = 150
_CUT_GAP = 56
_SCHEMATIC_GAP = 44
_TICK_ROOM = 16
_PANEL = 150


@dataclass(frozen=True)
class Row:
    stop: Stop
    top: int
    # The middle of its first line.
    y: int
    bottom: int
    lines: tuple[tuple[Phrase, ...], ...]


@dataclass(frozen=True)
class Band:
    """A yard, a blind range, a length of track, or a `cut` in the axis."""

    kind: str
    top: int
    bottom: int


@dataclass(frozen=True)
class Panel:
    """A slice that ends between rows. Slices join up on a screen, and let a printer break the page."""

    top: int
    bottom: int
    rows: tuple[Row, ...]
    bands: tuple[Band, ...]
    # The height of each whole km that is marked.
    ticks: dict[int, int]


@dataclass(frozen=True)
class Drawing:
    title: str
    has_km: bool
    profile: Profile | None
    panels: tuple[Panel, ...]


def lay_out(strip: Strip) -> Drawing:
    rows = _rows(strip)
    height = rows[-1].bottom + _MARGIN
    bands = [*_yards(strip, rows), *_blind(strip, rows, height), *_tracks(strip, rows), *_cuts(rows)]
    ticks = _ticks(rows) if strip.has_km else {}
    panels = (
        Panel(
            top,
            bottom,
            tuple(row for row in rows if top <= row.top < bottom),
            tuple(band for band in bands if band.top < bottom and top < band.bottom),
            {km: y for km, y in ticks.items() if top <= y < bottom},
        )
        for top, bottom in pairwise([*_edges(rows, ticks.values()), height])
    )
    return Drawing(strip.title, strip.has_km, profile_of(strip), tuple(panels))


def _rows(strip: Strip) -> list[Row]:
    gaps = [float(after.km - before.km) for before, after in pairwise(strip.stops)]
    scale = _UNCROWDED / (sum(gap for gap in gaps if gap <= _LONGEST_GAP_KM) or 1)
    scale = min(max(scale, _LEAST_KM), _MOST_KM)
    rows: list[Row] = []
    for stop, gap in zip(strip.stops, [0.0, *gaps], strict=True):
        lines = wrapped(stop.phrases, _LABEL_ROOM)
        padding = _PADDING.get(stop.kind, 0)
        lead = padding + LINE // 2
        wanted = _CUT_GAP if gap > _LONGEST_GAP_KM else round(min(gap * scale, _LONGEST_GAP))
        wanted = wanted if strip.has_km else _SCHEMATIC_GAP
        top = max(rows[-1].bottom, rows[-1].y + wanted - lead) if rows else _MARGIN
        height = LINE * max(len(lines), math.ceil(len(stop.pins) / PINS_IN_LINE)) + 2 * padding
        rows.append(Row(stop, top, top + lead, top + height, tuple(lines)))
    return rows


def _yards(strip: Strip, rows: Sequence[Row]) -> Iterator[Band]:
    limits = [row for row in rows if row.stop.kind == "limit"]
    for yard in strip.yards:
        # Where two yards meet, the ends share a km and each has its own row.
        first = [row for row in limits if row.stop.km == yard.start and row.stop.rank < 0]
        last = [row for row in limits if row.stop.km == yard.end and row.stop.rank > 0]
        if first and last:
            yield Band("yard", first[0].top, last[-1].bottom)


def _blind(strip: Strip, rows: Sequence[Row], height: int) -> Iterator[Band]:
    for blind in strip.blind:
        own = next(row for row in rows if blind.iri in row.stop.things)
        beyond = (row.top for row in rows if blind.end is not None and row.stop.km >= blind.end)
        yield Band("blind", 0 if blind.start is None else own.top, max(own.bottom, next(beyond, height)))


def _tracks(strip: Strip, rows: Sequence[Row]) -> list[Band]:
    """The shortest section wins, since one with a wrong km would cover its neighbours."""
    shortest_first = sorted(strip.tracks, key=lambda track: track.end - track.start)
    places = {row.stop.km: row.stop.order for row in rows if row.stop.kind == "location"}
    spans = [
        (track.kind, places.get(track.start, (track.start, 0)), places.get(track.end, (track.end, 0)))
        for track in shortest_first
    ]
    bands: list[Band] = []
    for before, after in pairwise(rows):
        covering = (
            kind for kind, start, end in spans if start <= before.stop.order <= after.stop.order <= end
        )
        kind = next(covering, "unstated" if strip.has_km else None)
        is_longer = bands and (bands[-1].kind, bands[-1].bottom) == (kind, before.y)
        if kind:
            bands.append(Band(kind, bands.pop().top if is_longer else before.y, after.y))
    return bands


def _cuts(rows: Sequence[Row]) -> Iterator[Band]:
    for before, after in pairwise(rows):
        if after.stop.km - before.stop.km > _LONGEST_GAP_KM:
            middle = (before.y + after.y) // 2
            yield Band("cut", middle - 6, middle + 6)


def _ticks(rows: Sequence[Row]) -> dict[int, int]:
    placed = [row for row in rows if row.stop.kind != "blind"]
    ticks: dict[int, int] = {}
    last = -_TICK_ROOM
    for before, after in pairwise(placed):
        start, end = before.stop.km, after.stop.km
        if not 0 < end - start <= _LONGEST_GAP_KM:
            continue
        for km in range(math.ceil(start), math.floor(end) + 1):
            y = round(before.y + (after.y - before.y) * (Decimal(km) - start) / (end - start))
            if y - last >= _TICK_ROOM and km not in ticks:
                ticks[km] = last = y
    return ticks


def _edges(rows: Sequence[Row], ticks: Iterable[int]) -> list[int]:
    """The top of each panel, clear of the rows and of the axis's numbers."""
    taken = {y + offset for y in ticks for offset in range(1 - _TICK_ROOM // 2, _TICK_ROOM // 2)}
    edges = [0]
    for before, after in pairwise(rows):
        clear = [y for y in range(before.bottom, after.top + 1) if y not in taken]
        if clear and clear[-1] - edges[-1] >= _PANEL:
            edges.append(clear[-1])
    return edges
