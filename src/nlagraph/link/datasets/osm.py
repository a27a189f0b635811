"""Reads the stations, platforms and signals of a map: https://wiki.openstreetmap.org/wiki/Railways"""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from nlagraph.link.datasets.dataset import Dataset
from nlagraph.link.datasets.modes import mode_of_name
from nlagraph.link.datasets.naming import Naming
from nlagraph.link.datasets.osm_xml import OsmElements, Tags
from nlagraph.link.datasets.records import Mode, PlatformRecord, RailCertainty, SignalRecord, StationRecord
from nlagraph.link.geography import Point
from nlagraph.link.names import platform_in, platform_number, station_name
from nlagraph.link.options import About, is_date
from nlagraph.link.result import KINDS

_ABOUT = About(
    licence="https://opendatacommons.org/licenses/odbl/1-0/",
    credit="© OpenStreetMap contributors",
    url="https://www.openstreetmap.org/",
)
# A platform that no stop area or name gives to a station goes to the nearest one within this distance.
_PLATFORM_REACH_KM = 0.15
_MOST_CANDIDATES = 20
_OTHER_RAILWAYS = ("light_rail", "tram", "monorail", "funicular", "miniature")
# https://wiki.openstreetmap.org/wiki/Lifecycle_prefix
_NOT_YET = ("proposed", "planned", "construction")
_NOT_IN_USE = (*_NOT_YET, "disused", "abandoned", "demolished", "razed", "removed", "was")
_KINDS = {kind: kind for kind in KINDS} | {"halt": "station", "platform_edge": "platform"}
_POSITION = re.compile(r"(mi:)?\s*(-?\d{1,5}(?:[.,]\d{1,6})?)\s*(?:km)?")
_KM_IN_A_MILE = Decimal("1.609344")


def read_osm(name: str, content: bytes, dataset: Dataset, naming: Naming) -> None:
    osm = OsmElements(name, content, _kind)
    dataset.about = About(date=next(filter(is_date, [osm.taken, osm.edited]), None)).over(_ABOUT)
    points = {key: osm.point(key) for key, tags in osm.features.items() if _kind(tags) != "stop area"}
    found: dict[str | None, dict[str, Point]] = defaultdict(dict)
    for key, point in points.items():
        found[_kind(osm.features[key])] |= {key: point} if point else {}
    unplaced = [key for key, point in points.items() if not point]
    dataset.report(name, [f"{key} is left out, since the file has none of its nodes" for key in unplaced])
    for key, point in found["station"].items():
        tags = osm.features[key]
        station = StationRecord(**_fields(key, tags, point), mode=_mode(tags))
        for each in _values(tags, "name"):
            dataset.add_station(replace(station, name=each))
    for key, point in found["signal"].items():
        tags = osm.features[key]
        names = tuple(name for ref in _values(tags, "ref") for name in naming.signals(ref))
        if names and not _lifecycle(tags):
            dataset.add_signal(SignalRecord(**_fields(key, tags, point), names=names, kms=_kms(tags)))
    _add_platforms(osm, found["platform"], _Owners(osm, found["station"]), dataset)


def _add_platforms(
    osm: OsmElements, platforms: dict[str, Point], owners: "_Owners", dataset: Dataset
) -> None:
    # An edge seldom says what calls there, but it shares nodes with its platform.
    of_others = {node for key in platforms if _other_mode(osm.features[key]) for node in osm.nodes(key)}
    edges = {key for key in platforms if osm.features[key].get("railway") == "platform_edge"}
    # An island platform carries the numbers of both its edges, and the edge is the closer match.
    with_edges: set[tuple[str, str]] = set()
    for key in sorted(platforms, key=lambda key: key not in edges):
        dataset.kinds.add("platform")
        tags = osm.features[key]
        if _other_mode(tags) or (key in edges and not of_others.isdisjoint(osm.nodes(key))):
            continue
        if owner := owners.of(key, platforms[key]):
            numbers = tuple(n for n in _numbers(tags) if key in edges or (owner, n) not in with_edges)
            with_edges.update((owner, number) for number in numbers if key in edges)
            named = platform_in(tags.get("name", ""))
            station = (named and named[0]) or osm.features[owner]["name"].partition(";")[0]
            if numbers:
                record = PlatformRecord(**_fields(key, tags, platforms[key]), numbers=numbers)
                dataset.add_loose_platform(record, station)


class _Owners:
    """Finds a platform's station: the one in its stop area, the stop area itself, or else the nearest."""

    def __init__(self, osm: OsmElements, stations: dict[str, Point]) -> None:
        self._tags = tags = osm.features
        # A bus station or a wharf cannot own a railway platform, but a tram or subway station can.
        owners = {key for key in stations if _is_railway_station(tags[key]) or not _other_mode(tags[key])}
        self._of_trains = {key for key in tags if "name" in tags[key] and not _other_mode(tags[key])}
        self._by_latitude = sorted((stations[key], key) for key in owners)
        self._in_area: dict[str, list[str]] = {}
        for area in (key for key in tags if _kind(tags[key]) == "stop area"):
            members = osm.parts.get(area, [])
            within = [key for key in members if key in owners][:_MOST_CANDIDATES]
            self._in_area |= dict.fromkeys(members, within or [area] * ("name" in tags[area]))

    def of(self, platform: str, point: Point) -> str | None:
        """None where that station is not for trains."""
        at = bisect(self._by_latitude, (point, ""))
        around = self._by_latitude[max(0, at - _MOST_CANDIDATES) : at + _MOST_CANDIDATES]
        by_distance = sorted((point.km_to(place), key) for place, key in around)
        near = [key for km, key in by_distance if km <= _PLATFORM_REACH_KM]
        # A platform that says nothing of trains is taken to share the mode of its nearest station.
        says_trains = self._tags[platform].get("train") == "yes"
        candidates = self._in_area.get(platform) or (near if says_trains else near[:1])
        fallback = candidates[0] if candidates and says_trains else None
        return next((key for key in candidates if key in self._of_trains), fallback)


def _kind(tags: Tags) -> str | None:
    kind = next((_KINDS[value] for value in _values(tags, "railway") if value in _KINDS), None)
    transport = tags.get("public_transport")
    if transport == "stop_area":
        return "stop area"
    if not kind and transport == "platform" and tags.get("train") == "yes":
        return "platform"
    if not kind and (transport == "station" or tags.get("building") == "train_station"):
        kind = "station"
    is_nameless = (kind == "station" and not tags.get("name")) or (kind == "signal" and "ref" not in tags)
    return None if is_nameless else kind


def _mode(tags: Tags) -> Mode:
    if other := _other_mode(tags):
        # Some railways' underground stations are mapped as a subway's, so one may serve if there is no other.
        may_serve = "subway" in other and tags.get("train") != "no" and _is_railway_station(tags)
        return Mode(RailCertainty.LIKELY if may_serve else RailCertainty.NO, f"it is tagged {other}")
    if (by_name := mode_of_name(station_name(tags["name"]))).rail == RailCertainty.NO:
        return by_name
    if _is_railway_station(tags):
        return Mode(RailCertainty.YES, f"it is tagged railway={tags['railway']}")
    if tags.get("train") == "yes":
        return Mode(RailCertainty.LIKELY, "it is tagged train=yes")
    return Mode(RailCertainty.UNLIKELY, "it is not tagged as a railway station in use")


def _is_railway_station(tags: Tags) -> bool:
    return not {"station", "halt"}.isdisjoint(_values(tags, "railway"))


def _other_mode(tags: Tags) -> str | None:
    """The tag by which an element is not for today's trains."""
    marks = list(_lifecycle(tags))
    if tags.get("train") != "yes":
        marks += ["train"] if tags.get("train") == "no" else []
        stated = set(_values(tags, "station"))
        if "train" not in stated and stated & {*_OTHER_RAILWAYS, "subway", "bus", "ferry"}:
            marks.append("station")
        marks += ["amenity"] if tags.get("amenity") in ("bus_station", "ferry_terminal") else []
        # Many railway stations are also tagged for the buses and ferries that meet their trains.
        modes = (*_OTHER_RAILWAYS, *(() if _is_railway_station(tags) else ("bus", "ferry")), "subway")
        marks += [mode for mode in modes if tags.get(mode) == "yes" and "train" not in stated]
    return f"{marks[0]}={tags[marks[0]]}" if marks else None


def _lifecycle(tags: Tags) -> list[str]:
    """The keys that say it is not in use. A halt in use may also be tagged as the station that it was."""
    marks = [stage for stage in _NOT_IN_USE if tags.get(stage) in ("yes", *_KINDS)]
    if _KINDS.keys().isdisjoint(_values(tags, "railway")):
        marks += ["railway"] if tags.get("railway") in _NOT_IN_USE else []
        marks += [key for stage in _NOT_IN_USE if (key := f"{stage}:railway") in tags]
    return marks


def _values(tags: Tags, key: str) -> list[str]:
    """https://wiki.openstreetmap.org/wiki/Semi-colon_value_separator"""
    return [value.strip() for value in tags[key].split(";", 10)[:10] if value.strip()] if key in tags else []


def _numbers(tags: Tags) -> tuple[str, ...]:
    codes = re.split(r"[;,/&]", (tags.get("local_ref") or tags.get("ref", ""))[:255])
    named = platform_in(tags.get("name", ""))
    return tuple(filter(None, map(platform_number, codes))) or (named[1:] if named else ())


def _kms(tags: Tags) -> tuple[tuple[Decimal, Decimal], ...]:
    """Each km with the step to which it is rounded: https://wiki.openstreetmap.org/wiki/Key:railway:position"""

    def under(prefix: str) -> Iterator[tuple[Decimal, Decimal]]:
        for value in (value for key in tags if key.startswith(prefix) for value in _values(tags, key)):
            if match := _POSITION.fullmatch(value):
                number, unit = Decimal(match[2].replace(",", ".")), _KM_IN_A_MILE if match[1] else 1
                yield round(number * unit, 3), Decimal(1).scaleb(int(number.as_tuple().exponent)) * unit

    return tuple(under("railway:position:exact")) or tuple(under("railway:position"))


def _fields(key: str, tags: Tags, point: Point) -> dict[str, Any]:
    item = tags.get("wikidata", "")
    return {
        "id": key,
        "name": tags.get("name") or tags.get("ref", ""),
        "point": point,
        "wikidata": item if re.fullmatch(r"Q[0-9]+", item) else None,
        "url": f"{_ABOUT.url}{key}" if re.fullmatch(r"\w+/[0-9]+", key) else None,
    }
