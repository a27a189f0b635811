"""Points, connections worked from ground frames, and the line legend."""

from nlagraph.read.assemble.references import citation
from nlagraph.read.details.entry import Entry, Kind, KmUse
from nlagraph.read.details.listing import Listing
from nlagraph.read.layout.title import tidy_title
from nlagraph.read.model.grammar import LINE, POINTS_NUMBER, pattern
from nlagraph.vocabulary import NLA, slug

_ENDS = rf"(?:\. (?:the )?(?P<ends>{LINE}) ends\b)?"
_CROSSOVER = r"(?:trailing|facing|emergency) crossover"


def _read_points(entry: Entry, listing: Listing) -> None:
    start, end, where = listing.line(entry["start"]), listing.line(entry["end"]), listing.under.name
    assert start and end
    if entry["number"]:
        points = listing.things.points(where, entry["number"])
    else:
        lines = " to ".join(map(listing.facts.label, (start, end)))
        points = listing.new(NLA.Points, f"Points at {listing.where}, {lines}", where, lines)
    ends = listing.line(entry["ends"])
    listing.enter(
        points, entry, leadsFrom=start, leadsTo=end, endsLine=ends, atLocation=listing.under.location
    )
    if not entry["number"]:
        listing.incomplete(entry, points, "it has no points number")


POINTS = Kind(
    pattern(
        rf"(?:(?:points |No\.? )?(?P<number>{POINTS_NUMBER})(?: points)? ?[-:.]? ?)?"
        rf"(?P<start>{LINE}) to (?P<end>{LINE}){_ENDS}"
    ),
    _read_points,
    KmUse.OPTIONAL,
    opening=rf"{POINTS_NUMBER}-? (?:up|down) ",
)


def _read_named_points(entry: Entry, listing: Listing) -> None:
    points = listing.things.points(listing.under.name, entry["number"])
    listing.enter(points, entry, onLine=listing.line(entry["line"]), atLocation=listing.under.location)


NAMED_POINTS = Kind(
    pattern(
        rf"(?P<number>{POINTS_NUMBER}) ?-? ?(?:{_CROSSOVER}|catch~points?)"
        rf"(?: (?:on|in) (?:the )?(?P<line>{LINE}))?"
    ),
    _read_named_points,
    KmUse.OPTIONAL,
    is_loose=True,
)


def _read_connection(entry: Entry, listing: Listing) -> None:
    start, end, where = listing.line(entry["start"]), listing.line(entry["end"]), listing.under.name
    name = entry["crossover"].capitalize() or " to ".join(
        map(listing.facts.label, filter(None, (start, end)))
    )
    frame = entry["frame"] or entry["own_frame"]
    connection = listing.at_km(NLA.FrameConnection, entry, name)
    listing.enter(
        connection,
        entry,
        leadsFrom=start,
        leadsTo=end,
        operatedFrom=listing.things.frame(where, frame) if frame else None,
        lever=entry["lever"],
        releasingSwitch=entry["switch"].upper(),
        releasedBy=entry["release"].lower().replace("track circuit", "track-circuit").replace("- ", "-"),
    )
    if entry["key"] and not entry["switch"]:
        listing.incomplete(entry, connection, "it breaks off before naming its releasing switch")
    elif entry["released"] and not entry["release"]:
        listing.incomplete(entry, connection, "it breaks off before naming its release")


_FRAME = r"(?:ground )?frame"
_SWITCH = r"\d{0,3}[A-Z]?\d{0,3}(?<=\w)(?![\w.]\w)\b"
_RELEASE = r"(?:release|lever|releasing lever) \d{1,4}[A-Z]?\b|track~circuits?"
# Each clause is optional word by word, so that an entry which breaks off is still read.
FRAME_CONNECTION = Kind(
    pattern(
        rf"(?:{_FRAME} (?P<own_frame>\w{{1,2}}) ?[-:,] ?)?"
        rf"(?:(?P<crossover>{_CROSSOVER})|(?:(?P<start>{LINE}) to )?(?P<end>{LINE}))"
        r"(?=[,:]? (?:operated|worked|key)\b)"
        rf"(?:[,:]? (?:operated|worked) (?:from|by) {_FRAME} (?P<frame>\w{{1,2}})\b"
        r"(?:,? lever (?P<lever>\d{1,3}))?)?"
        rf"(?P<key>[,:;.]? key\b(?: from(?: releasing)?(?: switch(?: (?P<switch>{_SWITCH}))?)?)?)?"
        rf"(?P<released>[,;]? released(?: by(?: (?P<release>{_RELEASE}))?)?)?"
    ),
    _read_connection,
    KmUse.OPTIONAL,
    opening=_CROSSOVER,
)


def _read_legend(entry: Entry, listing: Listing) -> None:
    facts, under, line = listing.facts, listing.under, listing.line(entry["line"])
    assert line
    if listing.is_second_copy:
        return
    title = tidy_title(entry["title"])
    label = f"{facts.label(line)} ({title})" if title else facts.label(line)
    legend = facts.local(
        f"legend/{slug(under.name) or 'unheaded'}/{slug(facts.label(line))}", NLA.LegendEntry, label
    )
    facts.enter(
        legend,
        entry.span,
        onLine=line,
        legendNumber=int(entry["number"]) if entry["number"] else None,
        endsLine=listing.line(entry["ends"]),
        citesDocument=citation(listing.builder, entry.span, entry["nla"], title)
        if slug(title) or entry["nla"]
        else None,
        listedUnder=under.location,
    )
    facts.add(legend, listedAfter=under.legend)
    under.legend = legend


_BRACKETED = r"[^()\d]{2,90}(?:\([^()]{2,30}\))?"
LEGEND = Kind(
    pattern(
        rf"(?:\(?(?P<number>\d{{1,2}})\b[).]? )?(?P<line>{LINE})"
        rf"(?: \((?!see )(?:NLA ?(?P<nla>\d{{3}}) ?)?(?P<title>{_BRACKETED})?\))?{_ENDS}"
    ),
    _read_legend,
    KmUse.NEVER,
    is_loose=True,
)
