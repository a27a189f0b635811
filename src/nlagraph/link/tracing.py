"""Traces each stretch of line through a dataset."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import median

from nlagraph.link.corridor import Anchor, Corridor
from nlagraph.link.datasets.dataset import Dataset
from nlagraph.link.datasets.records import RailCertainty
from nlagraph.link.geography import Point
from nlagraph.link.things import Stretch

_BORROWED = 3
# A suburb's centre seldom lies this close to where a station should be, and several in one file hardly ever.
_EXACT_KM = 0.1
_ENOUGH_EXACT = 3


class Tracer:
    def __init__(self, stretches: Sequence[Stretch], dataset: Dataset, known: Mapping[str, Point]) -> None:
        self._dataset = dataset
        self._known = known
        self._stretches = stretches
        self._traced = {stretch: Corridor.through(self.namesakes(stretch)) for stretch in stretches}
        anchors: dict[str, set[Anchor]] = defaultdict(set)
        for stretch, corridor in self._traced.items():
            anchors[stretch.route].update(corridor.anchors)
        self._routes = {route: Corridor(tuple(sorted(each))) for route, each in anchors.items()}

    def namesakes(self, stretch: Stretch) -> list[Anchor]:
        """Each record that may be a railway station, at the km of our place of that name."""
        return [
            Anchor(place.km, place.key, place.label, record.point)
            for place in stretch.places
            for record in self._dataset.stations(place.key)
            if place.km is not None and record.mode.rail >= RailCertainty.UNKNOWN
        ]

    def for_stations(self, stretch: Stretch) -> Corridor:
        """The dataset's own word comes first, so that earlier links settle only what it cannot."""
        return self._traced[stretch] or Corridor(tuple(self._earlier(stretch))) or self._borrowed(stretch)

    def may_be_suburbs(self) -> bool:
        """Whether the records that have a station's name and no mode could be something else of that name."""
        is_exact = _is_exact(self._misses_of_km()) or _is_exact(self._misses_of_links())
        return not (self._dataset.lists_stations or is_exact)

    def _misses_of_km(self) -> list[float]:
        """How far each step from one record to the next is from its km, once the usual winding is allowed."""
        steps = {
            (a.key, b.key): (b.km - a.km, a.point.km_to(b.point))
            for corridor in self._traced.values()
            for a, b in pairwise(corridor.anchors)
            if b.km > a.km
        }.values()
        winding = min(1, median([straight / along for along, straight in steps] or [1]))
        return [abs(straight - winding * along) for along, straight in steps]

    def _misses_of_links(self) -> list[float]:
        """How far each station's nearest record is from where earlier links put it."""
        stations = {each.iri: each for stretch in self._stretches for each in stretch.stations}
        return [
            min(record.point.km_to(self._known[iri]) for record in records)
            for iri, station in stations.items()
            if iri in self._known and (records := self._dataset.stations(station.key))
        ]

    def for_signals(self, stretch: Stretch, located: Mapping[str, Point]) -> Corridor:
        """`located` is where this dataset puts our stations."""
        here = [*self._traced[stretch].anchors, *_anchors(stretch, located)]
        keys = {anchor.key for anchor in here}
        every = here + [anchor for anchor in self._earlier(stretch) if anchor.key not in keys]
        return Corridor.through(every) or Corridor(tuple(here or every)) or self._borrowed(stretch)

    def _earlier(self, stretch: Stretch) -> list[Anchor]:
        return _anchors(stretch, self._known)

    def _borrowed(self, stretch: Stretch) -> Corridor:
        """The nearest places that other editions put on the same route."""
        if not stretch.kms:
            return Corridor()
        middle = (min(stretch.kms) + max(stretch.kms)) / 2
        return Corridor(tuple(self._routes[stretch.route].around(middle, _BORROWED)))


def _is_exact(misses: Sequence[float]) -> bool:
    return sum(miss <= _EXACT_KM for miss in misses) >= max(_ENOUGH_EXACT, len(misses) * 0.6)


def _anchors(stretch: Stretch, points: Mapping[str, Point]) -> list[Anchor]:
    return [
        Anchor(station.km, station.key, station.label, points[station.iri])
        for station in stretch.stations
        if station.km is not None and station.iri in points
    ]
