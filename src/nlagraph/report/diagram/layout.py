"""Gives each stop a row, which also holds the line on to the next stop. The browser wraps the words."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from nlagraph.report.diagram.model import LOCATION_RANK, Stop, Strip

# In pixels: the least distance between two stops, by the kind of either, and between two km marks.
_LINE, _ROOM, _TICK_ROOM = 20, {"location": 25, "blind": 40}, 16
# The height that a strip would have if nothing crowded it, within these bounds on the height of a km.
_UNCROWDED = 640
_LEAST_KM, _MOST_KM = 20, 130
# An empty stretch is cut short beyond this, so that one wild km cannot squash the rest.
_LONGEST_GAP_KM = 8
_LONGEST_GAP, _CUT_GAP, _SCHEMATIC_GAP = 150, 56, 44


@dataclass(frozen=True)
class Row:
    stop: Stop
    # Its words and pins may need more.
    least_height: int
    # `yard` and `blind` where the stop lies in one.
    shades: frozenset[str]
    # What lies on the way to the next stop: a kind of track, a `yard`, or a `cut` in the axis.
    onward: frozenset[str]
    # Each whole km that is marked, with its share of the way to the next stop.
    ticks: dict[int, float]


def rows_of(strip: Strip) -> Iterator[Row]:
    gaps = [float(after.km - before.km) for before, after in pairwise(strip.stops)]
    scale = _UNCROWDED / (sum(gap for gap in gaps if gap <= _LONGEST_GAP_KM) or 1)
    scale = min(max(scale, _LEAST_KM), _MOST_KM)
    top, last_tick = 0, -math.inf
    for (stop, after), gap in zip(pairwise(strip.stops), gaps, strict=True):
        is_cut = gap > _LONGEST_GAP_KM
        wanted = _CUT_GAP if is_cut else round(min(gap * scale, _LONGEST_GAP))
        room = max(_ROOM.get(each.kind, _LINE) for each in (stop, after))
        height = max(wanted if strip.has_km else _SCHEMATIC_GAP, room)
        ticks = {}
        for km in range(math.ceil(stop.km), math.ceil(after.km)) if strip.has_km and not is_cut else ():
            share = float(km - stop.km) / gap
            if top + share * height - last_tick >= _TICK_ROOM:
                ticks[km], last_tick = share, top + share * height
        onward = {*_between(strip, stop, after), *(["cut"] if is_cut else [])}
        yield Row(stop, height, _shades(strip, stop), frozenset(onward), ticks)
        top += height
    yield Row(strip.stops[-1], _LINE, _shades(strip, strip.stops[-1]), frozenset(), {})


def _shades(strip: Strip, stop: Stop) -> frozenset[str]:
    return frozenset(each.kind for each in strip.shaded if each.covers(stop) or each.kind == stop.kind)


def _between(strip: Strip, stop: Stop, after: Stop) -> Iterator[str]:
    """The shortest section wins, since one with a wrong km would cover its neighbours."""
    # A section may end at a station, which comes after the location of its km.
    reached = replace(after, rank=LOCATION_RANK) if stop.km < after.km else after
    tracks = [each for each in strip.tracks if each.covers(stop) and each.covers(reached)]
    if tracks:
        yield min(tracks, key=lambda track: track.end - track.start).kind
    elif strip.has_km:
        yield "unstated"
    yield from (each.kind for each in strip.shaded if each.covers(stop) and each.covers(after))
