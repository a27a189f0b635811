"""A strip across the page and true to scale, to show at a glance where things and findings lie."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from nlagraph.report.diagram.model import Pin, Stop, Stretch, Strip

# In pixels.
_LEFT, _RIGHT = 32, 760
_DOT = 9
_TICK_ROOM = 44
_LONGEST_NAME = 32
_NARROW = " abcdefghijklnopqrstuvxyz"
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
    names: list[tuple[str, int, int]]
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
    rooms = [(_RIGHT - _LEFT - _width(name), km) for name, km in names if km > first]
    scale = min(room / float(km - first) for room, km in [(_RIGHT - _LEFT - 30, last), *rooms])

    def x(km: Decimal | int) -> int:
        """A blind range with an open end runs to the edge."""
        if math.isinf(km):
            return 0 if km < 0 else _RIGHT
        return _LEFT + round(float(min(max(km, first), last) - first) * scale)

    stretches = [*strip.shaded, *strip.tracks, *_without_track(strip, first, last)]
    step = next(n for n in (1, 2, 5, 10, 20, 50, 100, 10**6) if n * scale >= _TICK_ROOM)
    return Profile(
        bands=[(each.kind, x(each.start), x(each.end)) for each in stretches],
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


def _name(stop: Stop) -> str:
    name = stop.phrases[0].text
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _width(name: str) -> float:
    """No common font is wider, at the size that diagram.css gives."""
    return sum(7.5 if letter in _NARROW else 13 for letter in name)


def _in_lanes(names: Sequence[tuple[str, int]]) -> list[tuple[str, int, int]]:
    """A name goes below all those that it would reach, so that it crosses neither them nor their lines."""
    placed: list[tuple[str, int, int]] = []
    for name, x in reversed(names):
        reached = (lane for _, other, lane in placed if other <= x + _width(name) + _DOT)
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
