"""Chooses a station's record by name, mode and geography together, and then its platforms'."""

from collections.abc import Iterator, Sequence

from nlagraph.link.corridor import LOOSE_KM, TIGHT_KM, Corridor
from nlagraph.link.datasets.dataset import SAME_SITE_KM, Dataset
from nlagraph.link.datasets.records import RailCertainty, StationRecord
from nlagraph.link.result import Verdict
from nlagraph.link.things import Place, Stretch
from nlagraph.link.tracing import Tracer

# A dataset with this many other stations should have some of a station's neighbours too.
_MANY_STATIONS = 10


class StationMatcher:
    def __init__(self, dataset: Dataset, tracer: Tracer) -> None:
        self._dataset = dataset
        self._tracer = tracer
        namesakes = filter(None, map(dataset.stations, dataset.wanted_keys))
        best = [max(record.mode.rail for record in each) for each in namesakes]
        marked = sum(rail >= RailCertainty.LIKELY for rail in best)
        # Where most railway stations are marked as such, an unmarked namesake is more likely a suburb.
        self._marks_stations = marked > best.count(RailCertainty.UNKNOWN)
        self._may_be_suburbs = tracer.may_be_suburbs()

    def judge(self, station: Place, stretch: Stretch) -> Verdict:
        named = self._dataset.stations(station.key)
        if not named:
            return station.unlinked("no station in the dataset has its name")
        railway = [record for record in named if record.mode.rail > RailCertainty.NO]
        if not railway:
            return station.unlinked(f"{_shown(named[0])} is not a railway station: {named[0].mode.basis}")
        corridor = self._tracer.for_stations(stretch)
        corridor = corridor.without(station.key) or corridor
        placed, where = _placed(station, stretch, railway, corridor) if corridor else (railway, "")
        if not placed:
            nearest = min(railway, key=lambda record: corridor.km_from(record.point))
            distance = corridor.distance_words(nearest.point)
            return station.unlinked(f"{_shown(nearest)} is a namesake elsewhere, {distance}")
        best = _best(placed)
        if len(best) > 1:
            return station.unlinked(f"{len(best)} records have its name, and nothing tells them apart", best)
        [record] = best
        if doubt := self._doubt(station, stretch, record, corridor):
            return station.unlinked(f"{_shown(record)} has its name, but {doubt}", best)
        where = where or "no other record could be it, though no neighbour confirms where it lies"
        return station.linked(record, f"same name; {record.mode.basis}; {where}")

    def _doubt(
        self, station: Place, stretch: Stretch, record: StationRecord, corridor: Corridor
    ) -> str | None:
        if record.mode.rail == RailCertainty.UNLIKELY:
            return record.mode.basis
        if record.mode.rail == RailCertainty.UNKNOWN and self._marks_stations:
            return "the dataset does not mark it as a railway station, as it does others"
        if record.mode.rail == RailCertainty.UNKNOWN and self._may_be_suburbs:
            return "it could be a suburb; add a column of modes, or head the names 'station'"
        if (station.key, record.point) in corridor.disputed:
            return "it is too far from a neighbour's record for both to be right"
        if corridor:
            return None
        if record.mode.rail == RailCertainty.UNKNOWN:
            return "neither a mode nor a neighbour confirms it"
        if any(anchor.key != station.key for anchor in self._tracer.namesakes(stretch)):
            return "its distance from its neighbours' records does not suit their km"
        others = [place for place in stretch.places if place.key != station.key and place.km is not None]
        are_missed = len(others) > 1 or any(place.is_station for place in others)
        if are_missed and self._dataset.other_stations >= _MANY_STATIONS:
            return "none of its neighbours is among the dataset's stations"
        return None


def judge_platforms(station: Place, record: StationRecord | None) -> Iterator[Verdict]:
    """Pairs the platforms of a linked station by number."""
    theirs = record.platforms if record else ()
    ours = {platform.number for platform in station.platforms}
    numbers = {number for each in theirs for number in each.numbers}
    # Platforms may have been renumbered, so a like number is then less sure.
    is_shifted = record and record.lists_every_platform and ours - numbers and numbers - ours
    for platform in station.platforms:
        alike = tuple({each.id: each for each in theirs if platform.number in each.numbers}.values())
        if record is None:
            yield platform.unlinked("its station is not linked")
        elif not alike:
            yield platform.unlinked("the dataset has no platform of that number at the station")
        elif len(alike) > 1:
            yield platform.unlinked(f"{len(alike)} records at the station have its number", alike)
        else:
            but = ", though the two sides number its platforms differently" if is_shifted else ""
            yield platform.linked(alike[0], f"same number at {station.label}{but}")


def _placed(
    station: Place, stretch: Stretch, records: Sequence[StationRecord], corridor: Corridor
) -> tuple[list[StationRecord], str]:
    """The records that lie where the station should, and the words for that."""
    km = station.km
    if km is not None and (fitting := [r for r in records if corridor.admits(r.point, km, km, TIGHT_KM)]):
        [anchor] = corridor.around(km, 1)
        straight = anchor.point.km_to(_best(fitting)[0].point)
        neighbour = f"{anchor.label}, which is {abs(anchor.km - km):.1f} km by rail"
        origin = "where an earlier link puts it" if anchor.key == station.key else neighbour
        return fitting, f"{straight:.1f} km from {origin}"
    ends = min(stretch.kms, default=0), max(stretch.kms, default=0)
    beside = [record for record in records if corridor.admits(record.point, *ends, LOOSE_KM)]
    if not beside:
        return [], ""
    but = "" if km is None else f", though not where {km:.3f} km would put it"
    return beside, f"on the line, {corridor.distance_words(_best(beside)[0].point)}{but}"


def _best(records: Sequence[StationRecord]) -> list[StationRecord]:
    """Records at two sites are rivals. At one site they are duplicates, of which the fullest is taken."""
    floor = min(RailCertainty.LIKELY, max(record.mode.rail for record in records))
    likely = [record for record in records if record.mode.rail >= floor]
    if all(record.point.km_to(likely[0].point) <= SAME_SITE_KM for record in likely):
        fullest = max(map(_fullness, likely))
        likely = [record for record in likely if _fullness(record) == fullest]
    return likely[:1] if likely[0].id and len({record.id for record in likely}) == 1 else likely


def _fullness(record: StationRecord) -> tuple[object, ...]:
    return bool(record.id), record.mode.rail, bool(record.wikidata), bool(record.platforms)


def _shown(record: StationRecord) -> str:
    return f"'{record.name}' ({record.id})" if record.id else f"'{record.name}'"
