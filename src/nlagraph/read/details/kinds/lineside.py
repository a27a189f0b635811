"""Stations, level crossings, panels, signs, access points and portals; and entries that give no kind."""

import re

from nlagraph.read.assemble.things import DIRECTIONS
from nlagraph.read.details.entry import Entry, Kind, KmUse
from nlagraph.read.details.listing import Listing
from nlagraph.read.model.grammar import (
    DIRECTION,
    END,
    LINE,
    NAME,
    PLACE,
    SOFT,
    any_of,
    items_of,
    list_of,
    numbers_of,
    pattern,
)
from nlagraph.read.model.places import tidy_name
from nlagraph.vocabulary import NLA, slug

# Before a mark that is sure to end it, a name may hold any words.
_ANY_NAME = r"[^\W\d][\w'.-]{0,30}(?: (?!slip|signals|usually)[(\[]?[^\W\d][\w'.-]{0,30}[)\]]?){0,6}?"
_PLATFORM = rf"\d{{1,2}}[A-D]?(?:(?:[-/]| to )\d{{1,2}})?{END}(?! ?(?:x |km))"


def _read_station(entry: Entry, listing: Listing) -> None:
    name = tidy_name(entry["name"] or entry["plain_name"])
    station = listing.things.station(listing.builder.places.spelling(name) if "(" not in name else name)
    numbers = numbers_of(entry["platforms"].upper())
    platforms = [listing.things.platform(station, number) for number in numbers]
    listing.enter(station, entry, hasPlatform=platforms)
    if not numbers:
        listing.incomplete(entry, station, "it breaks off before its platform numbers")


STATION = Kind(
    pattern(
        rf"(?:(?P<name>{PLACE})[,:]? ?\.? ?|(?P<plain_name>{_ANY_NAME})\. )"
        rf"platforms?\b(?: (?P<platforms>{list_of(_PLATFORM)})|(?! [a-z]{{2}}))"
    ),
    _read_station,
    KmUse.EXPECTED,
)


def _read_crossing(entry: Entry, listing: Listing) -> None:
    crossing = listing.things.level_crossing(entry["name"])
    features = f"{entry['type']} {entry['switches']}".lower()
    switches = {
        "hasManualOperationSwitch": "manual operation" in features,
        "hasMasterEmergencySwitch": "master emergency" in features,
    }
    # An instruction may name the switches too, so the entry says which of them it gives.
    given = [NLA[name] for name, is_fitted in switches.items() if is_fitted]
    listing.facts.add(listing.facts.passage(entry.span), states=given)
    listing.enter(
        crossing,
        entry,
        isAutomatic="automatic" in features,
        isPedestrian="pedestrian" in features,
        **switches,
        keysKeptAt=[listing.things.place(name) for name in items_of(entry["keys"])],
    )


_TYPE = any_of(
    r"automatic|manual(?:ly (?:operated|controlled))?|passive",
    r"pedestrian|private|type [A-F]\b|(?:level )?crossing",
)
_SWITCH = r"(?:an? )?(?:single )?(?:manual operation|master emergency|emergency|test) switch(?:es)?"
LEVEL_CROSSING = Kind(
    pattern(
        rf"(?P<name>{_ANY_NAME})"
        rf"(?:(?: level crossing)? ?: ?(?P<type>{_TYPE}(?:,? {_TYPE}){{0,3}})| level crossing\b)"
        rf"(?:[;,.:]? (?:fitted )?with (?P<switches>{list_of(_SWITCH)}))?"
        rf"(?:[;,.:]? (?:but |and |with )?(?:no|without) {_SWITCH})?"
        rf"(?:[;,.]? keys? (?:(?:is|are) )?(?:kept |held )?at (?P<keys>{list_of(PLACE)}))?"
    ),
    _read_crossing,
)


def _read_panel(entry: Entry, listing: Listing) -> None:
    panel = listing.at_km(NLA.ControlPanel, entry, (entry["hut"] or "local control panel").capitalize())
    listing.enter(panel, entry, holdsKeys=entry["keys"].lower(), keyWhereabouts=entry["key"].lower())


PANEL = Kind(
    pattern(
        r"(?:(?P<hut>traffic hut|signal box|relay (?:room|hut))\b"
        r"(?: ?: ?(?:local )?control panel)?|(?:local )?control panel)"
        r"(?:(?: ?: ?|, | and )(?P<keys>emergency release keys?))?"
        r"(?:\. keys? (?:to (?:the )?\w+ \w+ )?(?:is |are )?(?:kept )?(?:in|at) (?:the )?"
        rf"(?P<key>(?:[a-z']+ ){{0,3}}?(?:office|room|box|hut|cabinet)\b|{PLACE}))?"
    ),
    _read_panel,
)


def _read_sign(entry: Entry, listing: Listing) -> None:
    words = re.sub(r"(?i)\b(?:stop|shunt limit)\b", lambda word: word[0].upper(), entry["words"].lower())
    direction = entry["direction"].capitalize()
    sign = listing.at_km(NLA.Sign, entry, tidy_name(f"{direction} {words} sign"))
    count = int(entry["count"]) if entry["count"] else None
    lines = (
        [listing.line(entry["line"])]
        if {"and", "&"}.isdisjoint(entry["line"].split())
        else listing.things.lines(entry["line"])
    )
    listing.enter(sign, entry, signText=words, count=count, direction=DIRECTIONS.get(direction.lower()))
    listing.facts.state(sign, entry.span, onLine=list(filter(None, lines)))


SIGN = Kind(
    pattern(
        rf"(?:(?P<count>\d{{1,2}}) ?x )?(?:up and down |(?P<direction>{DIRECTION}) )?"
        rf"(?P<words>(?:[\w-]{{1,20}}{SOFT}){{0,5}}?[a-z]{{2,20}})"
        rf" (?:sign|board)s?\b(?: (?:on|for) (?:the )?(?P<line>{LINE}))?"
    ),
    _read_sign,
)


def _read_access(entry: Entry, listing: Listing) -> None:
    listing.enter(
        listing.at_km(NLA.AccessPoint, entry, tidy_name(f"{entry['road']} {entry['name'].lower()}")), entry
    )


ACCESS = Kind(
    pattern(
        rf"(?:(?P<road>{NAME}) )??"
        r"(?P<name>(?:(?:emergency(?: services| vehicle)?|network"
        r"|maintenance|vehicle|pedestrian|hi~rail|road) )?"
        r"access(?: (?:road|gate|point|track|pad))?)\b"
    ),
    _read_access,
)


def _read_portal(entry: Entry, listing: Listing) -> None:
    name = f"{tidy_name(entry['name'])} portal"
    assert entry.km
    listing.enter(listing.new(NLA.Portal, name, name, f"{entry.km.value:.3f}"), entry)


PORTAL = Kind(pattern(rf"(?P<name>{NAME}(?: tunnel)?) portals?\b"), _read_portal)


def _read_on_a_line(entry: Entry, listing: Listing) -> None:
    line = listing.line(entry["line"])
    assert line and entry.km
    name = listing.facts.label(line)
    listing.enter(
        listing.new(NLA.UnidentifiedFeature, f"Entry on {name}", f"{entry.km.value:.3f}", name),
        entry,
        onLine=line,
    )


ON_A_LINE = Kind(pattern(rf"(?P<line>{LINE})"), _read_on_a_line, is_loose=True)


def _read_name(entry: Entry, listing: Listing) -> None:
    name = tidy_name(entry["name"])
    assert entry.km
    listing.enter(listing.new(NLA.UnidentifiedFeature, name, f"{entry.km.value:.3f}", slug(name)), entry)


NAME_ONLY = Kind(
    pattern(rf"(?P<name>{PLACE}(?:{SOFT}(?:tunnel|viaduct|bridge)\b)?)"), _read_name, is_loose=True
)
