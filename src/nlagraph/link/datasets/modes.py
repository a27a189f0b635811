"""Tells railway stations from wharves, bus stops and the like, by name or by a stated mode."""

import re
from collections.abc import Iterable

from nlagraph.link.datasets.records import Mode, RailCertainty
from nlagraph.link.names import StationName

UNSTATED = Mode(RailCertainty.UNKNOWN, "its mode is not stated")
REPLACEMENT_BUS = "replacement bus"

_OTHER = re.compile(
    r"\b(light ?rail(way)?|lrt|tram(way)?s?|monorail|funicular|miniature|bus(es)?|coach(es)?|stand|taxi"
    r"|ferry|ferries|wharf|jetty|pier|park|parking|entrance|exit|suburb|locality|town|village|museum"
    r"|fire|police|ambulance|power|petrol|charging|pumping|weather|radio|monitoring|polling"
    r"|tunnel|bridge|closed|former|disused|abandoned|demolished|proposed"
    r"|rail(way)? (line|yard|depot|workshop))\b"
)
# In a qualifier, the other words are as likely to be part of a district's name.
_OTHER_STOP = re.compile(
    r"\b(light ?rail|tram|bus|coach|stand|stop [a-z0-9]{1,2}|bay \w{1,2}|taxi|ferry|wharf|jetty|car ?park"
    r"|entrance|exit|closed|former|disused)\b"
)
_STREET = re.compile(
    r"\w (st|street|rd|road|dr|drive|av|ave|avenue|pde|parade|hwy|highway|ln|lane|cres|pl)\b"
)
_RAIL = re.compile(r"\b(rail|railway|railroad|trains?|intercity|suburban)\b")
_PERHAPS = re.compile(r"\b(metro|subway|underground)\b|^(stop|interchange|platform)$")
_SEPARATOR = re.compile(r"[,;|/+&]|\band\b")
# GTFS route types: the basic ones, then the extended ones by hundreds.
_ROUTE_TYPES = {0: "light rail", 1: "metro", 2: "train", 3: "bus", 4: "ferry", 11: "bus", 12: "monorail"}
_ROUTE_TYPES |= {400: "train", 403: "train", 404: "train", 405: "monorail", 714: REPLACEMENT_BUS}
_EXTENDED_TYPES = {1: "train", 2: "coach", 3: "train", 4: "metro", 5: "metro", 6: "metro", 7: "bus", 8: "bus"}
_EXTENDED_TYPES |= {9: "light rail", 10: "ferry", 12: "ferry"}


def mode_of_name(name: StationName) -> Mode:
    if other := other_stop_in(f"{name.aside} {name.qualifier}"):
        return Mode(RailCertainty.NO, f"its name says '{other}'")
    if name.says_railway:
        return Mode(RailCertainty.YES, "it is named as a railway station")
    if _STREET.search(name.qualifier.casefold()):
        return Mode(RailCertainty.NO, "it is named after a street, as a bus stop is")
    if name.qualifier:
        return Mode(RailCertainty.UNLIKELY, f"its name goes on, with '{name.qualifier}'")
    return Mode(RailCertainty.LIKELY, "it is named as a station") if name.says_station else UNSTATED


def other_stop_in(text: str) -> str | None:
    """The word that marks a stop of another mode."""
    match = _OTHER_STOP.search(text.casefold())
    return match[0] if match else None


def rail_in(modes: str) -> RailCertainty | None:
    """Reads a list such as `Train, Bus`. None where it has no word that is known."""
    found = [_rail_in_one(mode.strip()) for mode in _SEPARATOR.split(modes.casefold().replace("_", " "))]
    return max((rail for rail in found if rail is not None), default=None)


def with_stated(by_name: Mode, modes: Iterable[str]) -> Mode:
    """A stated mode outranks a name, except that a bus stand at a railway station is still a bus stand."""
    stated = ", ".join(sorted(set(modes) - {""}))
    rail = rail_in(stated)
    if not stated or rail == RailCertainty.UNKNOWN or by_name.rail == RailCertainty.NO:
        return by_name
    return Mode(rail or RailCertainty.NO, f"its mode is {stated}")


def mode_of_route_type(code: str) -> str:
    if not (code.isascii() and code.isdigit() and len(code) < 5):
        return ""
    return _ROUTE_TYPES.get(int(code)) or _EXTENDED_TYPES.get(int(code) // 100, "another")


def _rail_in_one(mode: str) -> RailCertainty | None:
    if _OTHER.search(mode):
        return RailCertainty.NO
    if _RAIL.search(mode):
        return RailCertainty.YES
    if mode in ("station", "halt"):
        return RailCertainty.LIKELY
    return RailCertainty.UNKNOWN if _PERHAPS.search(mode) else None
