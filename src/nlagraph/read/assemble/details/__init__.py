"""Gives the claims of the location details their things, in the order of the list."""

from collections.abc import Callable
from dataclasses import replace

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.details import control, detectors, keys, lineside, locations, signalling, track
from nlagraph.read.assemble.details.listing import HeadingScope, Listing
from nlagraph.read.assemble.details.lost import LostPages
from nlagraph.read.assemble.details.repeats import report_difference, report_repeat
from nlagraph.read.assemble.details.routes import Routes
from nlagraph.read.model.claims import UNREAD, Claim

# What is done with each kind of claim that a frame in wordings/entries/ can give.
_KINDS: dict[str, Callable[[Claim, Listing], None]] = {
    "abuts": control.abuts,
    "access": lineside.access,
    "attendance": control.attendance,
    "column-headings": locations.column_headings,
    "connection": track.connection,
    "control": control.control,
    "detector": detectors.detector,
    "equipment": lineside.equipment,
    "keys": keys.keys,
    "legend": track.legend,
    "length": track.length,
    "level-crossing": lineside.level_crossing,
    "name-only": lineside.name_only,
    "route-heading": locations.list_heading,
    "note": locations.note,
    "on-a-line": lineside.on_a_line,
    "panel": lineside.panel,
    "part-of-a-set": keys.part_of_a_set,
    "points": track.points,
    "portal": lineside.portal,
    "release-key": detectors.release_key,
    "reporting": detectors.reporting,
    "see-instructions": locations.see_instructions,
    "siding-owner": control.siding_owner,
    "sign": lineside.sign,
    "signal": signalling.signal,
    "speed": lineside.speed,
    "staff-authority": keys.staff_authority,
    "staffs": keys.staffs,
    "station": lineside.station,
    "stop-list": detectors.stop_list,
    "switching-in": control.switching_in,
    "time-release": signalling.time_release,
    "yard-limit": signalling.yard_limit,
    **dict.fromkeys(("aside", "list-heading", "not-in-force", "section-heading"), locations.no_fact),
    UNREAD: locations.unread,
}
# How far past lost pages to look for the heading and km that follow them.
_LOOKAHEAD = 200


def assemble_details(builder: Builder, claims: list[Claim], table: list[Claim]) -> None:
    """`table` has the claims of Systems of Safeworking."""
    things, rows = builder.things, [claim for claim in table if claim.kind == "section"]
    ends = list(dict.fromkeys(things.location(row[end]) for row in rows for end in ("start", "end")))
    headed = {things.location(claim["name"]) for claim in claims if claim.kind == "heading"}
    listing = Listing(builder, claims, [end for end in ends if end not in headed])
    lost, routes = LostPages(listing, ends, headed), Routes(builder, claims, table)
    main = of_heading = things.route
    for index, claim in enumerate(claims):
        of_heading, above = routes.after(claim, of_heading), of_heading
        # The entries under a branch line's heading start from its junction.
        if of_heading != above and claim.kind != "heading" and (junction := routes.junctions.get(of_heading)):
            listing.start(HeadingScope(things.location(junction), junction))
        things.route = routes.of_entry(claim, of_heading, listing.scope.location)
        if claim.kind == "lost-pages":
            lost.record(claim, claims[index : index + _LOOKAHEAD])
        elif claim.kind == "heading":
            locations.heading(claim, listing)
            lost.pass_heading(listing.scope.location)
        elif claim.kind == "repeat":
            report_repeat(claim, listing)
        elif claim.kind == "copies-differ":
            _read_second_copy(claim, listing)
        else:
            listing.current, listing.positions = [], []
            _assemble(claim, listing)
            listing.previous = listing.current or listing.previous
    listing.start(HeadingScope())
    things.route = main
    routes.note_where_branches_start()


def _assemble(claim: Claim, listing: Listing) -> None:
    """The slots that `each` names give their values to several things in turn."""
    lists = {name: values for name in claim["each"].split() if len(values := claim.all(name)) > 1}
    for own in zip(*lists.values(), strict=True) if lists else [()]:
        slots = {name: (value,) for name, value in zip(lists, own, strict=True)}
        _KINDS[claim.kind](replace(claim, slots={**claim.slots, **slots}), listing)
    listing.report_figures_left(claim)
    listing.report_unknown_signaller(claim)


def _read_second_copy(difference: Claim, listing: Listing) -> None:
    """Its values go to the things that the first copy made."""
    made, positions = listing.current, listing.positions
    first, *others = difference.alternatives
    for second in others:
        listing.current, listing.positions, listing.copied, listing.is_second_copy = [], [], list(made), True
        _assemble(second, listing)
        listing.current, listing.copied, listing.is_second_copy = made, [], False
        for position in positions if first.km and second.km and first["km"] != second["km"] else []:
            listing.facts.add(position, isDoubtful=True)
    report_difference(difference, listing)
