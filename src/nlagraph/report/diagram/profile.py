"""A strip across the page and true to scale, to show at a glance where things and findings lie."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

from nlagraph.report.diagram.model import Phrase, Pin, Stop, Stretch, Strip
from nlagraph.report.diagram.wrapping import shortened, width_of

# In pixels.
_LEFT, _RIGHT = 32, 760
_NAME_ROOM = 200
_DOT = 9
_TICK_ROOM = 44
# Names and dots beyond these are left to the rows, which have them all.
_LANES, _DOTS_HIGH = 5, 8
# Things further than this from the rest have a wrong km, and would squash the others.
_APART_KM = 40
_SHOWN = ("station", "crossing", "slip", "rainfall", "detector", "worksite")


@dataclass(frozen=True)
class Profile:
    # Each has its kind, and its left and right edges.
    bands: list[tuple[str, int, int]]
    symbols: list[tuple[str, int]]
    # Each has its distance from the left, and its lane or its height in a stack.
    names: list[tuple[Phrase, int, int]]
    dots: list[tuple[Pin, int, int]]
    ticks: dict[int, int]


def profile_of(strip: Strip) -> Profile | None:
    """None where there is no length to show."""
    stops = _main_run(strip.stops)
    first, last = stops[0].km, stops[-1].km
    if not strip.has_km or last - first < 1:
        return None
    names = [(_name(stop), stop.km) for stop in stops if stop.kind == "location"]
    # Each name runs to the right of its place, and must fit.
    rooms = [(_RIGHT - _LEFT - width_of(name), km) for name, km in names if km > first]
    scale = min(room / float(km - first) for room, km in [(_RIGHT - _LEFT - 30, last), *rooms])

    def x(km: Decimal | int) -> int:
        return _LEFT + round(float(min(max(km, first), last) - first) * scale)

    blind = (
        ("blind", 0 if each.start is None else x(each.start), _RIGHT if each.end is None else x(each.end))
        for each in strip.blind
    )
    stretches = [*strip.yards, *strip.tracks, *_without_track(strip, first, last)]
    step = next(n for n in (1, 2, 5, 10, 20, 50, 100, 10**6) if n * scale >= _TICK_ROOM)
    return Profile(
        bands=[*blind, *((s.kind, x(s.start), x(s.end)) for s in stretches)],
        symbols=[
            (stop.kind, x(stop.km)) for kind in (*_SHOWN, "location") for stop in stops if stop.kind == kind
        ],
        names=_in_lanes([(name, x(km)) for name, km in names]),
        dots=list(_stacked([(pin, x(stop.km)) for stop in stops for pin in stop.pins])),
        ticks={km: x(km) for km in range(math.ceil(first / step) * step, math.floor(last) + 1, step)},
    )


def _main_run(stops: Sequence[Stop]) -> list[Stop]:
    runs = [[stops[0]]]
    for before, after in pairwise(stops):
        if after.km - before.km > _APART_KM:
            runs.append([])
        runs[-1].append(after)
    return max(runs, key=len)


def _without_track(strip: Strip, first: Decimal, last: Decimal) -> Iterator[Stretch]:
    for track in sorted([*strip.tracks, Stretch("", last, last)], key=lambda track: track.start):
        if track.start > first:
            yield Stretch("unstated", first, track.start)
        first = max(first, track.end)


def _name(stop: Stop) -> Phrase:
    return shortened(replace(stop.phrases[0], style="note"), _NAME_ROOM)


def _in_lanes(names: Sequence[tuple[Phrase, int]]) -> list[tuple[Phrase, int, int]]:
    """A name goes below all those that it would reach, so that it crosses neither them nor their lines."""
    placed: list[tuple[Phrase, int, int]] = []
    for name, x in reversed(names):
        reached = (lane for _, other, lane in placed if other <= x + width_of(name) + _DOT)
        if (lane := max(reached, default=-1) + 1) < _LANES:
            placed.append((name, x, lane))
    return placed[::-1]


def _stacked(pins: Sequence[tuple[Pin, int]]) -> Iterator[tuple[Pin, int, int]]:
    heights: Counter[int] = Counter()
    columns = dict.fromkeys((pin, round(x / _DOT) * _DOT) for pin, x in pins)
    for pin, x in sorted(columns, key=lambda each: each[0].number):
        if heights[x] < _DOTS_HIGH:
            yield pin, x, heights[x]
        heights[x] += 1
