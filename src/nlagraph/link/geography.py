"""Points on the earth, and the distance between them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import asin, cos, radians, sin, sqrt
from statistics import fmean

_EARTH_RADIUS_KM = 6371.0088
_DEGREES = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:E[-+]?\d+)?)\s*°?\s*([NSEW]?)")
_WKT = re.compile(r"POINT\s*Z?\s*\(\s*(\S+)\s+([^\s)]+)[^)]*\)", re.IGNORECASE)
_PAIR = re.compile(r"[(\[]?\s*(-?\d+\.\d+)\s*[,; ]\s*(-?\d+\.\d+)\s*[)\]]?")


@dataclass(frozen=True, order=True)
class Point:
    """WGS84 degrees."""

    lat: float
    lon: float

    def km_to(self, other: "Point") -> float:
        north, east = radians(other.lat - self.lat), radians(other.lon - self.lon)
        across = cos(radians(self.lat)) * cos(radians(other.lat)) * sin(east / 2) ** 2
        return 2 * _EARTH_RADIUS_KM * asin(min(1, sqrt(sin(north / 2) ** 2 + across)))

    def towards(self, other: "Point", share: float) -> "Point":
        return Point(self.lat + share * (other.lat - self.lat), self.lon + share * (other.lon - self.lon))


def point_from(lat: str, lon: str) -> Point | None:
    """None for anything but degrees, and for 0, 0, which datasets write for "unknown"."""
    north, east = _degrees(lat), _degrees(lon)
    if north is None or east is None or abs(north) > 90 or abs(east) > 180 or north == east == 0:
        return None
    return Point(north, east)


def point_in(text: str) -> Point | None:
    """Reads `POINT(lon lat)` or `lat, lon`."""
    if match := _WKT.search(text):
        return point_from(match[2], match[1])
    match = _PAIR.fullmatch(text)
    return point_from(match[1], match[2]) if match else None


def centre(points: Iterable[Point]) -> Point | None:
    distinct = set(points)
    if not distinct:
        return None
    return Point(round(fmean(p.lat for p in distinct), 7), round(fmean(p.lon for p in distinct), 7))


def _degrees(text: str) -> float | None:
    match = _DEGREES.fullmatch(text.strip().upper().replace("−", "-"))
    if not match:
        return None
    number = float(match[1].replace(",", "."))
    return -abs(number) if match[2] in ("S", "W") else number
