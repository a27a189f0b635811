"""Lays out the diagram of a brief: its stretch to scale across the page, with km rising to the right."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from textwrap import shorten

from nlagraph.brief.result import Brief, Item

_LEFT, _RIGHT = 40, 860
# The least distance between slanted labels, and the rough width of a letter.
_PITCH, _LETTER = 19, 6
_MOST_RANGES = 10
# By kind or else by group. The first ones keep their labels when there is no room for all.
_SYMBOLS = {
    "yard": "location",
    "location": "location",
    "station": "station",
    "Level crossings": "crossing",
    "Signals": "signal",
    "slip detector": "slip",
    "rainfall monitor": "rainfall",
    "Detectors": "detector",
    "Worksite plans": "worksite",
    "Keys and staffs": "keys",
}


@dataclass(frozen=True)
class Mark:
    """The things at one km."""

    x: float
    symbol: str
    label: str
    # Where its label starts. None if there is no room for one.
    label_x: float | None


@dataclass(frozen=True)
class Bar:
    start: float
    end: float
    kind: str
    label: str


@dataclass(frozen=True)
class Strip:
    ticks: list[tuple[float, Decimal]]
    marks: list[Mark]
    # Sections, yards and lost pages, which are drawn on the track.
    bands: list[Bar]
    # Stated ranges and inferred bounds, which are drawn in a row each.
    ranges: list[Bar]
    # How many more ranges there are than rows.
    left_out: int


def strip_of(brief: Brief) -> Strip:
    # A single km is drawn with some line either side.
    margin = Decimal("0.1") if brief.from_km == brief.to_km else 0
    start, end = brief.from_km - margin, brief.to_km + margin

    def x_of(km: Decimal) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * float((min(max(km, start), end) - start) / (end - start)), 1)

    bands = [Bar(x_of(first), x_of(last), "lost", "pages lost") for first, last in brief.lost]
    placed, ranged = defaultdict(list), defaultdict(list)
    for item in brief.items:
        first, last = (
            (item.km_at_least, item.km_at_most) if item.is_approximate else (item.from_km, item.to_km)
        )
        if item.km is not None and start <= item.km <= end:
            placed[x_of(item.km)].append(item)
        elif first is None or last is None or last <= start or end <= first:
            continue
        elif item.kind in ("section", "yard") and not item.is_approximate:
            label = f"{item.label} {item.kind}"
            bands.append(Bar(x_of(first), x_of(last), item.kind, _fitted(label, x_of(last) - x_of(first))))
        elif item.group in ("Signals", "Points and sidings", "Worksite plans", "Instructions"):
            ranged[item.is_approximate, last - first, x_of(first), x_of(last)].append(item)
    ranges = []
    for (is_approximate, _, left, right), items in sorted(ranged.items()):
        label = _fitted(_names(items), _RIGHT + 100 - left)
        ranges.append(Bar(left, right, "inferred" if is_approximate else "stated", label))
    shown = sorted(ranges[:_MOST_RANGES], key=lambda bar: (bar.start, bar.end))
    ticks = [(x_of(km), km) for km in _round_numbers(start, end)]
    return Strip(ticks, _marks(placed), bands, shown, len(ranges) - len(shown))


def _marks(placed: dict[float, list[Item]]) -> list[Mark]:
    """Labels are pushed apart to the right, and then back from the right edge."""
    ranks = list(_SYMBOLS)

    def rank(item: Item) -> int:
        return next((ranks.index(key) for key in (item.kind, item.group) if key in ranks), len(ranks))

    by_importance = sorted(placed, key=lambda x: (min(map(rank, placed[x])), x))
    labelled = sorted(by_importance[: (_RIGHT - _LEFT) // _PITCH])
    starts: dict[float, float] = {}
    edge = float(_LEFT - _PITCH)
    for x in labelled:
        edge = starts[x] = max(x, edge + _PITCH)
    edge = _RIGHT + _PITCH
    for x in reversed(labelled):
        edge = starts[x] = min(starts[x], edge - _PITCH)
    symbols = [*_SYMBOLS.values(), "other"]
    return [
        Mark(x, symbols[min(map(rank, items))], _fitted(_names(sorted(items, key=rank)), 170), starts.get(x))
        for x, items in sorted(placed.items())
    ]


def _names(items: list[Item]) -> str:
    return "; ".join(dict.fromkeys(item.label.partition(" at " if item.km else "\n")[0] for item in items))


def _fitted(text: str, width: float) -> str:
    return shorten(text, max(int(width / _LETTER), 2), placeholder="…")


def _round_numbers(start: Decimal, end: Decimal) -> list[Decimal]:
    """Up to about ten, a step of 1, 2 or 5 times a power of ten apart."""
    power = Decimal(10) ** ((end - start).adjusted() - 1)
    step = next(power * times for times in (1, 2, 5, 10) if (end - start) / (power * times) <= 10)
    return [km for count in range(12) if start <= (km := (start // step + count) * step) <= end]
