"""Reads the stations and platforms of a GTFS feed: https://gtfs.org/documentation/schedule/reference/"""

import re
from dataclasses import dataclass, field

from nlagraph.errors import InputError
from nlagraph.link.datasets.dataset import Dataset
from nlagraph.link.datasets.feed import Feed
from nlagraph.link.datasets.modes import (
    REPLACEMENT_BUS,
    mode_of_name,
    mode_of_route_type,
    other_stop_in,
    with_stated,
)
from nlagraph.link.datasets.records import Mode, PlatformRecord, RailCertainty, StationRecord
from nlagraph.link.datasets.table import Row, Table
from nlagraph.link.geography import Point, centre, point_from
from nlagraph.link.names import platform_in, platform_number, station_name

REQUIRED = ("stop_id", "stop_name", "stop_lat", "stop_lon")


@dataclass
class _Stop:
    line: int
    id: str
    name: str
    point: Point | None
    is_parent: bool
    number: str | None
    modes: set[str]
    children: list["_Stop"] = field(default_factory=list)

    @classmethod
    def of(cls, line: int, row: Row) -> "_Stop":
        named = platform_in(row["stop_name"])
        return cls(
            line,
            row["stop_id"],
            row["stop_name"],
            point_from(row["stop_lat"], row["stop_lon"]),
            is_parent=row.get("location_type") == "1",
            number=platform_number(row.get("platform_code", "")) or (named[1] if named else None),
            # A common extension of the standard.
            modes={mode_of_route_type(row.get("vehicle_type", ""))} - {""},
        )


def read_gtfs(table: Table, feed: Feed, dataset: Dataset) -> None:
    """`table` is the feed's stops.txt."""
    table.fold_header()
    if missing := [heading for heading in REQUIRED if heading not in table.header]:
        raise InputError(table.name, f"is not a GTFS stops file: it has no {' or '.join(missing)} column")
    dataset.about = feed.about()
    dataset.lists_stations = dataset.platform_can_stand_for_station = True
    stops, has_parents = _wanted_stops(table, dataset)
    everything = [each for stop in stops for each in (stop, *stop.children)]
    modes = feed.modes_at({stop.id for stop in everything if not stop.children})
    for stop in everything:
        stop.modes |= modes.get(stop.id, set())
    doubt = _doubt_of_single_stops(stops, has_parents)
    ids = {stop.id for stop in stops}
    damaged = {cell for row in table.skipped.values() for cell in re.split(r'[\s",;|]+', row) if cell in ids}
    for stop in stops:
        if point := stop.point or centre(child.point for child in stop.children if child.point):
            _add(stop, point, dataset, doubt, has_lost_rows=stop.id in damaged)
        else:
            table.faults[stop.line] = f"{stop.name} has no usable coordinates, and is left out"
    dataset.report_faults(table)
    dataset.caveats += feed.caveats


def _wanted_stops(table: Table, dataset: Dataset) -> tuple[list[_Stop], bool]:
    """The wanted stops that have no parent, and whether the feed has parent stations at all."""
    stops = []
    counts = {"0": 0, "1": 0}
    for line, row in table.rows():
        kind = row.get("location_type") or "0"
        if kind not in counts or (kind == "0" and row.get("parent_station")) or not row["stop_id"]:
            continue
        dataset.kinds.add("station")
        if (key := station_name(_station_in(row["stop_name"])).key) in dataset.wanted_keys:
            dataset.count(f"stops named {key}")
            stops.append(_Stop.of(line, row))
        else:
            counts[kind] += 1
    if not dataset.kinds:
        raise InputError(table.name, "has no station or stop that can be read")
    parents = {stop.id: stop for stop in stops if stop.is_parent}
    for line, row in table.rows() if parents else ():
        if (parent := parents.get(row.get("parent_station", ""))) and row.get("location_type", "") in "0":
            dataset.count(f"stops named {station_name(parent.name).key}")
            parent.children.append(_Stop.of(line, row))
    has_parents = bool(counts["1"] or parents)
    dataset.other_stations = counts["1" if has_parents else "0"]
    return stops, has_parents


def _doubt_of_single_stops(stops: list[_Stop], has_parents: bool) -> str | None:
    """Why a stop with no parent is likely to be a bus stop, even when it is named as a station."""
    if has_parents:
        return "it is a single stop, in a feed whose stations are parent stations"
    by_name = [mode_of_name(station_name(_station_in(stop.name))).rail for stop in stops]
    if by_name.count(RailCertainty.NO) > 2 * sum(rail >= RailCertainty.UNKNOWN for rail in by_name):
        return "it is a single stop, in a feed mostly of other modes"
    return None


def _add(stop: _Stop, point: Point, dataset: Dataset, doubt: str | None, *, has_lost_rows: bool) -> None:
    name = _station_in(stop.name)
    if any(each.number for each in (stop, *stop.children)):
        dataset.kinds.add("platform")
    # A bus stop's platform_code may be a number too.
    is_platform = name != stop.name or "train" in stop.modes or not (doubt or station_name(name).qualifier)
    if stop.number and not stop.is_parent and is_platform and _is_for_trains(stop, name):
        dataset.add_loose_platform(_platform(stop, point), name)
    elif name == stop.name:
        for_trains = [child for child in stop.children if _is_for_trains(child, name)]
        # A replacement bus may call at a platform, or at a stand that has a platform's number.
        served = {child.number for child in for_trains if "train" in child.modes}
        platforms = tuple(
            _platform(child, point)
            for child in for_trains
            if child.number and ("train" in child.modes or not child.modes or child.number not in served)
        )
        unnumbered = (
            c for c in for_trains if not c.number and (c.modes or not station_name(c.name).qualifier)
        )
        by_bus = (c for c in stop.children if c.modes == {"bus"} and c.number and c.number not in served)
        is_whole = not (has_lost_rows or any(unnumbered) or any(not _other_mode(c, name) for c in by_bus))
        station = StationRecord(
            id=stop.id,
            name=name,
            point=point,
            mode=_mode(stop, bool(platforms), doubt),
            platforms=platforms,
            lists_every_platform=bool(platforms) and is_whole,
        )
        dataset.add_station(station)


def _mode(stop: _Stop, has_platforms: bool, doubt: str | None) -> Mode:
    mode = mode_of_name(station_name(stop.name))
    others = [_other_mode(child, stop.name) for child in stop.children]
    modes = stop.modes.union(*(child.modes for child in stop.children))
    # Trains may be replaced for the whole period of a feed.
    if modes and not (has_platforms and REPLACEMENT_BUS in modes and "train" not in modes):
        return with_stated(mode, modes)
    if mode.rail == RailCertainty.NO:
        return mode
    if others and all(others):
        return Mode(RailCertainty.NO, f"its stops' names say '{others[0]}'")
    if has_platforms:
        return Mode(max(mode.rail, RailCertainty.LIKELY), "it is a parent station with numbered platforms")
    if doubt and not stop.is_parent:
        return Mode(RailCertainty.UNLIKELY, doubt)
    return mode


def _station_in(name: str) -> str:
    """The name less any platform."""
    return named[0] if (named := platform_in(name)) else name


def _is_for_trains(stop: _Stop, station: str) -> bool:
    may_have_trains = not stop.modes or bool(stop.modes & {"train", REPLACEMENT_BUS})
    return may_have_trains and not _other_mode(stop, station)


def _other_mode(stop: _Stop, station: str) -> str | None:
    """A word in the station's own name proves nothing: trains may call at `Ash Wharf`."""
    word = other_stop_in(stop.name)
    return None if word is None or word in station_name(station).key else word


def _platform(stop: _Stop, station: Point) -> PlatformRecord:
    return PlatformRecord(
        id=stop.id, name=stop.name, point=stop.point or station, numbers=(stop.number or "",)
    )
