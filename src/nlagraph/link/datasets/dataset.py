"""A dataset as it is read. Only records with a wanted name are kept, so a big file needs little memory."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Set
from dataclasses import replace

from nlagraph.link.datasets.records import Mode, PlatformRecord, Rail, SignalRecord, StationRecord
from nlagraph.link.datasets.table import Opener, Table
from nlagraph.link.geography import centre
from nlagraph.link.names import station_name
from nlagraph.link.options import About

# Two records of one name that are closer than this are at the same station.
SAME_SITE_KM = 0.5

_FAULTS_SHOWN = 10
_HAS_PLATFORMS = Mode(Rail.LIKELY, "it has numbered platforms")


class Dataset:
    def __init__(self, wanted_keys: Set[str], wanted_numbers: Set[str]) -> None:
        self.wanted_keys = wanted_keys
        self.wanted_numbers = wanted_numbers
        self.about = About()
        self.caveats: list[str] = []
        # Which of `station`, `platform` and `signal` it has records of, wanted or not.
        self.kinds: set[str] = set()
        # How many railway stations it has whose names are not wanted.
        self.other_stations = 0
        self.signals: dict[str, list[SignalRecord]] = defaultdict(list)
        self._stations: dict[str, list[StationRecord]] = defaultdict(list)
        self._loose_platforms: dict[str, list[PlatformRecord]] = defaultdict(list)
        self._hash = hashlib.sha256()

    @property
    def digest(self) -> str:
        return self._hash.hexdigest()[:12]

    def fingerprint(self, opener: Opener) -> None:
        with opener() as stream:
            while block := stream.read(2**20):
                self._hash.update(block)

    def add_station(self, station: StationRecord) -> None:
        self.kinds.add("station")
        if (key := station_name(station.name).key) in self.wanted_keys:
            self._stations[key].append(station)
        elif station.mode.rail >= Rail.LIKELY:
            self.other_stations += 1

    def add_loose_platform(self, platform: PlatformRecord, station: str) -> None:
        """A platform that knows its station only by name."""
        self.kinds.add("platform")
        if (key := station_name(station).key) in self.wanted_keys:
            self._loose_platforms[key].append(platform)

    def add_signal(self, signal: SignalRecord) -> None:
        self.kinds.add("signal")
        for number in {name.number for name in signal.names} & self.wanted_numbers:
            self.signals[number].append(signal)

    def report_faults(self, table: Table) -> None:
        faults = sorted(table.faults.items())
        self.caveats += [f"{table.name}: line {line}: {fault}" for line, fault in faults[:_FAULTS_SHOWN]]
        if more := len(faults[_FAULTS_SHOWN:]):
            self.caveats.append(f"{table.name}: {more:,} more rows have faults")

    def stations(self, key: str) -> list[StationRecord]:
        """The records of that name, each with the loose platforms that lie at it."""
        loose = sorted(self._loose_platforms.get(key, ()), key=lambda platform: platform.id)
        stations = [_with_platforms(station, loose) for station in self._stations.get(key, ())]
        housed = {platform for station in stations for platform in station.platforms}
        stations += _implied([platform for platform in loose if platform not in housed])
        return sorted(stations, key=lambda station: (station.id, station.point))


def _with_platforms(station: StationRecord, loose: list[PlatformRecord]) -> StationRecord:
    near = tuple(platform for platform in loose if platform.point.km_to(station.point) <= SAME_SITE_KM)
    if not near or station.platforms or station.mode.rail < Rail.UNKNOWN:
        return station
    mode = _HAS_PLATFORMS if station.mode.rail == Rail.UNKNOWN else station.mode
    return replace(station, platforms=near, mode=mode)


def _implied(platforms: list[PlatformRecord]) -> Iterator[StationRecord]:
    while platforms:
        first = platforms[0]
        site = tuple(platform for platform in platforms if platform.point.km_to(first.point) <= SAME_SITE_KM)
        point = centre(platform.point for platform in site) or first.point
        yield StationRecord(id="", name=first.name, point=point, mode=_HAS_PLATFORMS, platforms=site)
        platforms = [platform for platform in platforms if platform not in site]
