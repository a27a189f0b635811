"""Who controls a location, and which yard it abuts."""

from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.details.entry import Entry, Kind, KmUse
from nlagraph.read.details.listing import Listing
from nlagraph.read.model.grammar import LINE, NAME, PLACE, PLACES, list_of, pattern

_CONTROLLED = r"(?:(?:usually|normally|remotely) )?controlled (?:remotely )?(?:from|by)"
_CAN = r"(?:(?P<never>cannot|can not|may not)|can|may)"
_SWITCHES_IN = rf"{_CAN} be switched(?:~(?:in|out)\b(?: (?:and|or) out\b)?)?"


def _read_control(entry: Entry, listing: Listing) -> None:
    things, location = listing.things, listing.under.location
    if location is None:
        report_unread(listing.builder, entry.span, "under no heading")
        return
    usual = things.control_points(entry["usual"] or listing.under.name)
    fallback = things.control_points(entry["fallback"])
    listing.facts.state(
        location, entry.span, usuallyControlledFrom=usual, controlledWhenSwitchedInFrom=fallback
    )
    listing.previous = []


CONTROL = Kind(
    pattern(
        rf"(?:locally controlled|controlled locally|{_CONTROLLED} (?:the )?"
        rf"(?:local (?:control )?panel|(?P<usual>{PLACES})))"
        rf"(?:(?: ?- ?|, ){NAME} panel\b)?"
        rf"(?:,? or (?:from |by )?(?P<fallback>{PLACES}),? (?:if|when) "
        r"(?:(?:that|it) (?:is )?)?switched~in\b)?"
    ),
    _read_control,
    KmUse.NEVER,
    opening=_CONTROLLED,
)


def _read_switching_in(entry: Entry, listing: Listing) -> None:
    if (location := listing.under.location) and not entry["never"]:
        own_panel = listing.things.control_point(listing.under.name)
        listing.facts.state(location, entry.span, canSwitchIn=True, controlledWhenSwitchedInFrom=own_panel)


SWITCHING_IN = Kind(
    pattern(rf"(?:and |but )?{_SWITCHES_IN}(?: (?:for|to) local control| locally)?"),
    _read_switching_in,
    KmUse.NEVER,
    opening=r"can be switched",
)


def _read_abutting(entry: Entry, listing: Listing) -> None:
    listing.facts.state(
        listing.things.place(entry["own"]),
        entry.span,
        abuts=[listing.things.place(entry[end]) for end in ("other", "second") if entry[end]],
    )


ABUTS = Kind(
    pattern(
        rf"(?P<own>{PLACE})(?: yard)? abuts (?P<other>{PLACE})(?: and (?P<second>{PLACE}))?(?: yards?\b)?"
    ),
    _read_abutting,
    KmUse.NEVER,
)


def _read_siding_owner(entry: Entry, listing: Listing) -> None:
    named = entry.part("where").find(_NAMED_LINE)
    lines = [listing.under.siding, listing.line(named[0]) if named else None]
    for line in filter(None, lines):
        listing.facts.state(line, entry.span, isOwnerControlled=True)


_NAMED_LINE = pattern(LINE)
SIDING_OWNER = Kind(
    pattern(
        r"(?:the )?siding owners? controls? (?:all )?(?:rail traffic |train )?movements"
        rf"(?: (?:in|on|within) (?P<where>{list_of(rf'(?:the )?(?:sidings?|{LINE})')}))?"
    ),
    _read_siding_owner,
    KmUse.NEVER,
    opening=r"the siding owner",
)
