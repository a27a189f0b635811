"""Reads the stations, platforms and signals of an OpenStreetMap XML file."""

import re
from collections.abc import Iterator, Set
from dataclasses import dataclass
from typing import Any
from xml.etree.ElementTree import Element, ParseError, iterparse

from nlagraph.errors import InputError
from nlagraph.link.datasets.dataset import Dataset
from nlagraph.link.datasets.modes import mode_of_name
from nlagraph.link.datasets.naming import Naming
from nlagraph.link.datasets.records import Mode, PlatformRecord, Rail, SignalRecord, StationRecord
from nlagraph.link.datasets.table import Opener
from nlagraph.link.geography import Point, centre, point_from
from nlagraph.link.names import platform_in, platform_number, station_name
from nlagraph.link.options import About, is_date

_ABOUT = About(
    licence="https://opendatacommons.org/licenses/odbl/1-0/",
    credit="© OpenStreetMap contributors",
    url="https://www.openstreetmap.org/",
)
# A platform seldom names its station, so it goes to the nearest one within this distance.
_PLATFORM_REACH_KM = 0.15
_NOT_TRAINS = ("light_rail", "tram", "monorail", "funicular", "miniature", "bus", "ferry")

Tags = dict[str, str]


@dataclass
class _Shape:
    """An element's own coordinates, or else the elements of which it is made."""

    points: list[Point]
    parts: list[str]

    @classmethod
    def of(cls, element: Element) -> "_Shape":
        found = (point_from(each.get("lat", ""), each.get("lon", "")) for each in element.iter())
        points = list(filter(None, found))
        nodes = [f"node/{node.get('ref')}" for node in element.iter("nd")]
        members = [f"{member.get('type')}/{member.get('ref')}" for member in element.iter("member")]
        return cls(points, [] if points else nodes + members)


def read_osm(name: str, opener: Opener, dataset: Dataset, naming: Naming) -> None:
    features: dict[str, Tags] = {}
    shapes = {}
    edited = ""
    for key, element in _elements(name, opener):
        edited = max(edited, element.get("timestamp", "")[:10])
        tags = {tag.get("k", ""): tag.get("v", "") for tag in element.iter("tag")}
        if _kind(tags):
            features[key], shapes[key] = tags, _Shape.of(element)
    points = _points(name, opener, shapes)
    dataset.fingerprint(opener)
    dataset.about = About(date=edited if is_date(edited) else None).over(_ABOUT)
    stations = []
    for key, tags in features.items():
        if key not in points:
            dataset.caveats.append(f"{name}: {key} is left out, since the file has none of its nodes")
        elif _kind(tags) == "station":
            stations.append(StationRecord(**_fields(key, tags, points[key]), mode=_mode(tags)))
            dataset.add_station(stations[-1])
        elif _kind(tags) == "signal" and (names := naming.signals(tags["ref"])):
            dataset.add_signal(SignalRecord(**_fields(key, tags, points[key]), names=names))
    railway = [station for station in stations if station.mode.rail > Rail.NO]
    wanted = [station for station in railway if station_name(station.name).key in dataset.wanted_keys]
    for key, tags in features.items():
        if key in points and _kind(tags) == "platform" and _nearest(points[key], wanted):
            _add_platform(
                PlatformRecord(**_fields(key, tags, points[key]), numbers=_numbers(tags)), railway, dataset
            )


def _add_platform(platform: PlatformRecord, stations: list[StationRecord], dataset: Dataset) -> None:
    named = platform_in(platform.name)
    if platform.numbers and (nearest := _nearest(platform.point, stations)):
        dataset.add_loose_platform(platform, named[0] if named and named[0] else nearest.name)


def _nearest(point: Point, stations: list[StationRecord]) -> StationRecord | None:
    near = [station for station in stations if station.point.km_to(point) <= _PLATFORM_REACH_KM]
    return min(near, key=lambda station: station.point.km_to(point), default=None)


def _kind(tags: Tags) -> str | None:
    railway = tags.get("railway")
    if railway == "signal":
        return "signal" if "ref" in tags else None
    if railway == "platform" or (tags.get("public_transport") == "platform" and tags.get("train") == "yes"):
        return None if _other_mode(tags) else "platform"
    is_station = (
        railway in ("station", "halt")
        or tags.get("public_transport") == "station"
        or tags.get("building") == "train_station"
    )
    return "station" if is_station and "name" in tags else None


def _mode(tags: Tags) -> Mode:
    if other := _other_mode(tags):
        return Mode(Rail.NO, f"it is tagged {other}")
    if (by_name := mode_of_name(station_name(tags["name"]))).rail == Rail.NO:
        return by_name
    if tags.get("railway") in ("station", "halt"):
        is_metro = tags.get("station") == "subway" and tags.get("train") != "yes"
        return Mode(Rail.LIKELY if is_metro else Rail.YES, f"it is tagged railway={tags['railway']}")
    if tags.get("train") == "yes":
        return Mode(Rail.LIKELY, "it is tagged train=yes")
    return Mode(Rail.UNLIKELY, "it is not tagged as a railway station in use")


def _other_mode(tags: Tags) -> str | None:
    """The tag by which an element is not for trains."""
    marks = [key for key in ("disused", "abandoned") if tags.get(key) == "yes"]
    if tags.get("train") != "yes":
        marks += ["station"] if tags.get("station") in _NOT_TRAINS else []
        marks += ["amenity"] if tags.get("amenity") in ("bus_station", "ferry_terminal") else []
        # Many railway stations are also tagged for the buses and ferries that meet their trains.
        modes = _NOT_TRAINS[:-2] if tags.get("railway") in ("station", "halt") else _NOT_TRAINS
        marks += [mode for mode in modes if tags.get(mode) == "yes"]
    return f"{marks[0]}={tags[marks[0]]}" if marks else None


def _numbers(tags: Tags) -> tuple[str, ...]:
    codes = re.split(r"[;,/&]", tags.get("local_ref") or tags.get("ref", ""))
    named = platform_in(tags.get("name", ""))
    return tuple(filter(None, map(platform_number, codes))) or (named[1:] if named else ())


def _fields(key: str, tags: Tags, point: Point) -> dict[str, Any]:
    item = tags.get("wikidata", "")
    return {
        "id": key,
        "name": tags.get("name") or tags.get("ref", ""),
        "point": point,
        "wikidata": item if re.fullmatch(r"Q[0-9]+", item) else None,
        "url": f"{_ABOUT.url}{key}" if re.fullmatch(r"\w+/[0-9]+", key) else None,
    }


def _points(name: str, opener: Opener, features: dict[str, _Shape]) -> dict[str, Point]:
    """The file is read again for a relation's ways and again for their nodes, so that no others are held."""
    shapes = dict(features)
    sought: set[str] = set()
    for _ in ("ways", "nodes"):
        if missing := {part for shape in shapes.values() for part in shape.parts} - shapes.keys() - sought:
            shapes |= {key: _Shape.of(element) for key, element in _elements(name, opener) if key in missing}
            sought |= missing

    def points(key: str, seen: Set[str] = frozenset()) -> list[Point]:
        if key not in shapes or key in seen or len(seen) > 2:
            return []
        return shapes[key].points + [
            point for part in shapes[key].parts for point in points(part, {*seen, key})
        ]

    return {key: point for key in features if (point := centre(points(key)))}


def _elements(name: str, opener: Opener) -> Iterator[tuple[str, Element]]:
    """Each node, way and relation with its id, such as `node/12`."""
    try:
        with opener() as stream:
            events = iterparse(stream, events=("start", "end"))
            _, root = next(events)
            if root.tag != "osm":
                raise InputError(
                    name, f"is XML, but not OpenStreetMap's: its root is <{root.tag}>, not <osm>"
                )
            for event, element in events:
                if event == "end" and element.tag in ("node", "way", "relation"):
                    if element.get("visible") != "false" and element.get("action") != "delete":
                        yield f"{element.tag}/{element.get('id')}", element
                    root.clear()
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(name, f"is not well-formed XML: {error}") from error
