"""Yard limits, time-release buttons and the emergency release key."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.km import km_text
from nlagraph.read.assemble.signals import (
    SIGNAL,
    SIGNAL_LIST,
    cite_for_line,
    in_list,
    mention,
    report_spoilt,
    spoilt_in_list,
)
from nlagraph.read.assemble.things import DIRECTIONS
from nlagraph.read.details.entry import Entry, Kind, KmUse
from nlagraph.read.details.listing import Listing
from nlagraph.read.model.grammar import (
    AND,
    DIRECTION,
    LINE,
    POINTS_NUMBER,
    items_of,
    joined,
    list_of,
    pattern,
)
from nlagraph.vocabulary import NLA

_FACE = r"[A-Z]?[YV][LI1]\b"
_SIGNS = rf"(?:{_FACE}(?: ?/ ?\w{{1,3}}\b)?|\w{{1,3}} ?/ ?{_FACE})"
SET_AT_STOP = r"(?P<automatic>automatic )?signals? (?:set|placed|held|returned|put) (?:at|to) stop by"
SET_AT_STOP_OPENING = r"(?:automatic )?signals? (?:set|placed|held|returned|put) (?:at|to) stop"
_NONE = r"(?:none|nil|n/a|TB[ACD]|to be (?:advised|confirmed|determined))\b"
HELD_SIGNALS = rf" ?:?(?: ?(?P<signals>{SIGNAL_LIST})(?P<unfinished>,? and\b)?| {_NONE})?"


def _read_yard_limit(entry: Entry, listing: Listing) -> None:
    builder, where = listing.builder, listing.under.name
    named = in_list(entry.part("signals"))
    names = [signal.name for signal in named]
    at = joined(names) if names else km_text(entry.km.value) if entry.km else "an unknown km"
    limit = listing.new(
        NLA.YardLimit, f"{where} yard limit at {at}" if where else f"Yard limit at {at}", where, at
    )
    line = listing.line(entry["line"] or entry["later_line"])
    signals = [mention(builder, signal, entry.span, limit) for signal in named]
    direction = DIRECTIONS.get((entry["direction"] or entry["bare_direction"]).lower())
    listing.enter(
        limit, entry, markedBy=signals, limitOf=listing.under.location, onLine=line, direction=direction
    )
    listing.facts.add(
        limit,
        signText="/".join(
            _read_face(face, entry, limit, listing) for face in entry["signs"].split("/") if face
        ),
    )
    for signal, name in zip(signals, named, strict=True):
        cite_for_line(builder, name, line)
        if entry.km and not (listing.is_second_copy and entry.km.value in listing.facts.values(signal, "km")):
            position = builder.position(signal, entry.km, entry.span)
            listing.facts.add(position, takenFrom=limit, isDoubtful=listing.doubts_km(entry))
    if entry["unnamed"]:
        listing.incomplete(entry, limit, "it breaks off before naming its signal")


def _read_face(printed: str, entry: Entry, limit: NamedNode, listing: Listing) -> str:
    face = printed.strip().upper()
    if face in ("YL", "EYL"):
        return face
    likely = {2: "YL", 3: "EYL"}.get(len(face), "")
    is_clear = bool(likely) and sum(a != b for a, b in zip(face, likely, strict=True)) == 1
    kind, label = (
        NLA.Repair if is_clear else NLA.MalformedValue,
        f"Sign {face} of {listing.facts.label(limit)}",
    )
    cause = "a yard limit sign reads YL or EYL"
    listing.builder.damage(
        kind, label, entry.span, cause, printed=face, readAs=likely * is_clear, concerns=limit
    )
    return likely if is_clear else face


YARD_LIMIT = Kind(
    pattern(
        rf"(?:(?P<line>{LINE}):? )?(?:(?P<signs>{_SIGNS})|(?:end )?yard limits?(?= ?:))"
        rf"(?: signs?)?(?: on (?:the )?(?P<later_line>{LINE}))?"
        rf"(?: ?[-:,]? ?(?P<signals>(?:(?P<direction>{DIRECTION}) )?"
        rf"(?:\w+ ){{0,2}}?signals? {list_of(SIGNAL)})"
        rf"|(?P<unnamed> ?:(?: (?P<bare_direction>{DIRECTION})(?! \w+ line))?(?: signal\b)?))?"
    ),
    _read_yard_limit,
    KmUse.EXPECTED,
    opening=r"E?YL ?/ ?E?YL",
)


def read_held_signals(entry: Entry, listing: Listing, holders: list[NamedNode]) -> None:
    """The list of signals that some equipment sets at STOP."""
    builder, listed = listing.builder, entry.part("signals")
    named = in_list(listed, "automatic" if entry["automatic"] else "")
    signals = [mention(builder, signal, entry.span, *holders) for signal in named]
    for holder in holders:
        listing.facts.state(holder, entry.span, setsAtStop=signals)
        if entry["unfinished"]:
            listing.incomplete(entry, holder, "its list of signals breaks off")
    for spoilt in spoilt_in_list(listed):
        report_spoilt(builder, spoilt, entry.span, holders)


def _read_release_key(entry: Entry, listing: Listing) -> None:
    key = listing.new(
        NLA.EmergencyReleaseKey, f"Emergency release key at {listing.where}", listing.under.name
    )
    listing.enter(key, entry)
    read_held_signals(entry, listing, [key])


RELEASE_KEY_SIGNALS = Kind(
    pattern(
        rf"{SET_AT_STOP} (?:(?:taking|removing|operating) )?"
        rf"(?:the |an? )?emergency release keys?{HELD_SIGNALS}"
    ),
    _read_release_key,
    KmUse.NEVER,
    opening=SET_AT_STOP_OPENING,
)


def _read_time_release(entry: Entry, listing: Listing) -> None:
    numbers, where = items_of(entry["points"]), listing.under.name
    label = f"Time-release buttons at {listing.where}" + (f" for points {joined(numbers)}" if numbers else "")
    buttons = listing.new(NLA.TimeRelease, label, where, *numbers[:1])
    points = [listing.things.points(where, number) for number in numbers]
    count = int(entry["count"]) if entry["count"] else None
    listing.enter(buttons, entry, count=count, releases=points, atLocation=listing.under.location)
    if entry["unfinished"] or (entry["for"] and not numbers):
        listing.incomplete(entry, buttons, "its list of points breaks off")


_BUTTONS = r"(?:driver'?s'? )?time~release (?:push~)?buttons?"
TIME_RELEASE = Kind(
    pattern(
        rf"(?:(?P<count>\d{{1,2}}) ?x )?{_BUTTONS}(?P<for> for(?: points)?"
        rf"(?: (?P<points>{list_of(POINTS_NUMBER)})(?: points)?"
        rf"(?P<unfinished>(?={AND}|,? and$),? ?(?:and\b)?)?)?)?"
    ),
    _read_time_release,
    KmUse.OPTIONAL,
    opening=rf"(?:\d{{1,2}} ?x )?{_BUTTONS}",
)
