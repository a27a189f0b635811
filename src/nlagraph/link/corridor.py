"""Where a line runs, as far as places with both a km and coordinates show it.

An NLA has no coordinates. But no two things are further apart in a straight line than along the track, so
each such place limits where the others can be.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from nlagraph.link.datasets.dataset import SAME_SITE_KM
from nlagraph.link.geography import Point

# An NLA gives the km of a platform's end, and a dataset the middle of the station.
TIGHT_KM = 0.5
# Enough for a mistyped km or a misplaced record, which is for the audit to report.
LOOSE_KM = 3.0
# Track is seldom more than this many times as long as the straight line.
_MOST_WINDING = 4
_LOOK_BACK = 40


@dataclass(frozen=True, order=True)
class Anchor:
    km: float
    key: str
    label: str
    point: Point

    def fits(self, other: "Anchor", slack: float) -> bool:
        along, straight = abs(self.km - other.km), self.point.km_to(other.point)
        return self.key != other.key and along / _MOST_WINDING - LOOSE_KM <= straight <= along + slack

    def is_same_as(self, other: "Anchor") -> bool:
        return self.key == other.key and self.point.km_to(other.point) <= SAME_SITE_KM

    def rules_out(self, other: "Anchor") -> bool:
        return self.key != other.key and not self.fits(other, LOOSE_KM)


@dataclass(frozen=True)
class Corridor:
    anchors: tuple[Anchor, ...] = ()
    # Candidates that suit the anchors, but rule out another place's candidate that suits them as well.
    disputed: frozenset[tuple[str, Point]] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.anchors)

    @classmethod
    def through(cls, candidates: Iterable[Anchor]) -> "Corridor":
        """Picks the candidates that agree. Namesakes elsewhere fit no neighbour, and so fall out."""
        ordered = sorted(set(candidates))
        steps = _longest_chains(ordered, TIGHT_KM) or _longest_chains(ordered, LOOSE_KM)
        agreed = (step[0] for step in steps if all(map(step[0].is_same_as, step)))
        disputed = (each for step in steps for each in step if any(map(each.rules_out, step)))
        return cls(tuple(agreed), frozenset((each.key, each.point) for each in disputed))

    def without(self, key: str) -> "Corridor":
        return replace(self, anchors=tuple(anchor for anchor in self.anchors if anchor.key != key))

    def admits(self, point: Point, from_km: float, to_km: float, slack: float) -> bool:
        """Whether the point could lie at some km in the range."""
        too_close = []
        for anchor in self.anchors:
            reach = anchor.point.km_to(point) - slack
            if anchor.km - reach < from_km and to_km < anchor.km + reach:
                return False
            too_close.append((anchor.km - reach, anchor.km + reach))
        km = from_km
        for start, end in sorted(too_close):
            km = end if start < km < end else km
        return bool(self) and km <= to_km

    def km_from(self, point: Point) -> float:
        return min(anchor.point.km_to(point) for anchor in self.anchors)

    def around(self, km: float, count: int) -> list[Anchor]:
        return sorted(self.anchors, key=lambda anchor: abs(anchor.km - km))[:count]

    def distance_words(self, point: Point) -> str:
        """Such as `1.2 km from Ash`."""
        anchor = min(self.anchors, key=lambda anchor: anchor.point.km_to(point))
        return f"{anchor.point.km_to(point):,.1f} km from {anchor.label}"


def _longest_chains(ordered: Sequence[Anchor], slack: float) -> list[list[Anchor]]:
    """For each step of the longest chains of fitting candidates, those that can take it."""
    before, after = _chain_lengths(ordered, slack), _chain_lengths(ordered[::-1], slack)[::-1]
    longest = max(before, default=0)
    steps: list[list[Anchor]] = [[] for _ in range(longest)]
    for anchor, up, down in zip(ordered, before, after, strict=True):
        if up + down > longest:
            steps[up - 1].append(anchor)
    return steps if longest > 1 else []


def _chain_lengths(ordered: Sequence[Anchor], slack: float) -> list[int]:
    """The length of the longest chain that ends at each candidate."""
    lengths: list[int] = []
    for index, anchor in enumerate(ordered):
        earlier = range(max(0, index - _LOOK_BACK), index)
        lengths.append(1 + max((lengths[i] for i in earlier if ordered[i].fits(anchor, slack)), default=0))
    return lengths
