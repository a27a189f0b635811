"""A dataset as it is read. Only the records with a wanted name are kept."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace

from nlagraph.link.datasets.limits import TooLarge
from nlagraph.link.datasets.records import Mode, PlatformRecord, RailCertainty, SignalRecord, StationRecord
from nlagraph.link.datasets.table import Table
from nlagraph.link.geography import centre
from nlagraph.link.names import station_name
from nlagraph.link.options import About

# Two records of one name that are closer than this are at the same station.
SAME_SITE_KM = 0.5

_FAULTS_SHOWN = 10
# Namesakes are compared in pairs.
_MOST_NAMESAKES = 500
_HAS_PLATFORMS = Mode(RailCertainty.LIKELY, "it has numbered platforms")


class Dataset:
    def __init__(self, name: str, wanted_keys: Set[str], wanted_numbers: Set[str]) -> None:
        self.name = name
        self.wanted_keys = wanted_keys
        self.wanted_numbers = wanted_numbers
        self.about = About()
        self.caveats: list[str] = []
        # Which of `station`, `platform` and `signal` it has records of, wanted or not.
        self.kinds: set[str] = set()
        # How many railway stations it has whose names are not wanted.
        self.other_stations = 0
        # Whether it says that it lists stations or stops, as opposed to suburbs.
        self.lists_stations = False
        # In GTFS, a station with no parent row is known only by its platforms' ids.
        self.platform_can_stand_for_station = False
        self.signals: dict[str, list[SignalRecord]] = defaultdict(list)
        self._stations: dict[str, list[StationRecord]] = defaultdict(list)
        self._loose_platforms: dict[str, list[PlatformRecord]] = defaultdict(list)
        self._assembled: dict[str, list[StationRecord]] = {}
        self._namesakes: Counter[str] = Counter()
        self.hash = hashlib.sha256()

    def count(self, namesakes: str) -> None:
        self._namesakes[namesakes] += 1
        if self._namesakes[namesakes] > _MOST_NAMESAKES:
            cause = f"has more than the limit of {_MOST_NAMESAKES} {namesakes}; cut it down to the region"
            raise TooLarge(self.name, cause)

    def add_station(self, station: StationRecord) -> None:
        self.kinds.add("station")
        if (key := station_name(station.name).key) in self.wanted_keys:
            self.count(f"records named {key}")
            self._stations[key].append(station)
        elif station.mode.rail >= RailCertainty.LIKELY:
            self.other_stations += 1

    def add_loose_platform(self, platform: PlatformRecord, station: str) -> None:
        """A platform that knows its station only by name."""
        self.kinds.add("platform")
        if (key := station_name(station).key) in self.wanted_keys:
            self.count(f"records named {key}")
            self._loose_platforms[key].append(platform)

    def add_signal(self, signal: SignalRecord) -> None:
        self.kinds.add("signal")
        for number in {name.number for name in signal.names} & self.wanted_numbers:
            self.count(f"signals numbered {number}")
            self.signals[number].append(signal)

    def report_faults(self, table: Table) -> None:
        self.report(table.name, [f"line {line}: {fault}" for line, fault in sorted(table.faults.items())])

    def report(self, file: str, faults: Sequence[str]) -> None:
        self.caveats += [f"{file}: {fault}" for fault in faults[:_FAULTS_SHOWN]]
        if more := len(faults[_FAULTS_SHOWN:]):
            self.caveats.append(f"{file}: {more:,} more records have faults")

    def stations(self, key: str) -> list[StationRecord]:
        """The records of that name, each with the loose platforms that lie at it. Call it after reading."""
        if key not in self._assembled:
            loose = sorted(self._loose_platforms.get(key, ()), key=lambda platform: platform.id)
            stations = [_with_platforms(station, loose) for station in self._stations.get(key, ())]
            placed = {platform for station in stations for platform in station.platforms}
            stations += self._implied([platform for platform in loose if platform not in placed])
            self._assembled[key] = sorted(stations, key=lambda station: (station.id, station.point))
        return self._assembled[key]

    def _implied(self, platforms: list[PlatformRecord]) -> Iterator[StationRecord]:
        while platforms:
            first = platforms[0]
            site = tuple(each for each in platforms if each.point.km_to(first.point) <= SAME_SITE_KM)
            yield StationRecord(
                id=first.id if self.platform_can_stand_for_station else "",
                name=first.name,
                point=centre(platform.point for platform in site) or first.point,
                mode=_HAS_PLATFORMS,
                platforms=site,
            )
            platforms = [each for each in platforms if each.point.km_to(first.point) > SAME_SITE_KM]


def _with_platforms(station: StationRecord, loose: list[PlatformRecord]) -> StationRecord:
    near = tuple(platform for platform in loose if platform.point.km_to(station.point) <= SAME_SITE_KM)
    if not near or station.platforms or station.mode.rail < RailCertainty.UNKNOWN:
        return station
    mode = _HAS_PLATFORMS if station.mode.rail == RailCertainty.UNKNOWN else station.mode
    return replace(station, platforms=near, mode=mode)
