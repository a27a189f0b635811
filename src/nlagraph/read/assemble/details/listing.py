"""The state of the list as it is read down the page: whose heading stands above, and what came before."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.facts import Values
from nlagraph.read.assemble.signals import name_signals
from nlagraph.read.assemble.unread import report_unread
from nlagraph.read.model.claims import UNREAD, Claim, Mention
from nlagraph.read.model.km import km_text
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA

_HAVE_A_LENGTH = {NLA.Bridge, NLA.Tunnel, NLA.Weighbridge, NLA.UnidentifiedFeature}
_PROPERTIES = {"km": ("km", "fromKm", "toKm"), "metres": ("length",), "speed": ("speed",)}
_ROOM = re.compile(r"\b(?:holds?|standing|room|capacity|use?able|clear)\b", re.IGNORECASE)
_PANEL = re.compile(r" (?:panel|board|desk|workstation)\b", re.IGNORECASE)
_WAY_IN = re.compile(r"(?<=[.;] )(?:\w+ )?access (?:is )?(?:at|from|via) ", re.IGNORECASE)
_WHICH_SIGNALLER = "it is not known which Signaller is meant"
_LEFT_OVER = "it is not known what this figure is for"


@dataclass
class HeadingScope:
    """What holds from one heading to the next."""

    location: NamedNode | None = None
    name: str = ""
    # The last position in each list, and the last entry of the legend.
    positions: dict[tuple[object, ...], NamedNode] = field(default_factory=dict)
    legend: NamedNode | None = None
    # The headings of the last table's columns.
    columns: str = ""
    siding: NamedNode | None = None
    # The control points to which each kind of detector reports, and the note that says so.
    reports: dict[NamedNode, tuple[list[NamedNode], Span]] = field(default_factory=dict)
    unused_notes: set[NamedNode] = field(default_factory=set)
    things: list[NamedNode] = field(default_factory=list)


class Listing:
    def __init__(self, builder: Builder, claims: list[Claim], unheaded: list[NamedNode]) -> None:
        self.builder = builder
        self.facts = builder.facts
        self.things = builder.things
        # The ends of sections that have no heading.
        self.unheaded = unheaded
        self.scope = HeadingScope()
        # The last heading on each route.
        self.headings: dict[NamedNode, NamedNode] = {}
        self.last_km: Decimal | None = None
        # The things of the last entry that had any, to which "See Special instructions" refers.
        self.previous: list[NamedNode] = []
        # The things and positions of this entry.
        self.current: list[NamedNode] = []
        self.positions: list[NamedNode] = []
        # The lines whose lengths it gives in passing.
        self.measured: list[NamedNode] = []
        # While a second copy of an entry is read, the things that the first copy made.
        self.copied: list[NamedNode] = []
        self.is_second_copy = False
        # The kind and number of each detector that has an entry with a km, above or below.
        self.placed_detectors = {
            (claim["type"], number)
            for claim in claims
            if claim.kind == "detector" and claim.km
            for number in claim.texts("numbers")
        }
        # The numbers of the points that have entries of their own.
        self.listed_points = {
            one for claim in claims if claim.kind == "points" for one in claim.texts("number")
        }

    def start(self, scope: HeadingScope) -> None:
        """Move on to another heading. A note that no detector followed speaks of those above it."""
        for kind in [kind for kind in self.scope.reports if kind in self.scope.unused_notes]:
            points, note = self.scope.reports[kind]
            for thing in self.scope.things:
                if self.facts.is_a(thing, kind) and not self.facts.has(thing, "reportsTo"):
                    self.facts.state(thing, note, reportsTo=points)
        self.scope, self.previous = scope, []

    def new(self, kind: NamedNode, label: str, *key: str) -> NamedNode:
        return self.copied.pop(0) if self.copied else self.things.new(kind, label, *key)

    def at_km(self, kind: NamedNode, claim: Claim, name: str) -> NamedNode:
        """A thing that only its km tells from others of its kind."""
        if claim.km:
            return self.new(kind, f"{name} at {km_text(claim.km.number)}", f"{claim.km.number:.3f}")
        return self.new(kind, f"{name} at {self.where}", self.scope.name, name)

    def enter_at_km(self, kind: NamedNode, claim: Claim, name: str, **values: Values) -> NamedNode:
        self.enter(thing := self.at_km(kind, claim, name), claim, **values)
        return thing

    @property
    def where(self) -> str:
        return self.scope.name or "an unknown location"

    def lines(self, names: list[str]) -> list[NamedNode]:
        lines = [line for name in names for line in self.things.lines(name, self.scope.name)]
        for line in lines:
            if self.things.is_local(line):
                self.facts.add(line, listedUnder=self.scope.location)
            if self.facts.is_a(line, NLA.Siding):
                self.scope.siding = line
        return lines

    def control_points(self, claim: Claim, slot: str) -> list[NamedNode]:
        named = claim.all(slot)
        if named and named[0].type == "the_signaller":
            points = self.facts.nodes(self.facts.edition, "hasControlPoint")
            return points if len(points) == 1 else []
        kept = named[:1] if len(named) == 2 and self._only_qualifies(*named) else named
        return [self.things.control_point(name.text) for name in kept]

    def _only_qualifies(self, first: Mention, second: Mention) -> bool:
        """As in "Plains Control Centre, Dubbo" and "Ash signal box, West panel"."""
        plain, is_centre = first.span.text.plain, self.things.is_centre
        between = plain[first.span.end : second.span.start].removeprefix(" signal box")
        is_a_town = is_centre(first.text) and not (
            is_centre(second.text) or second.text in self.builder.places
        )
        panels = [bool(_PANEL.match(plain, one.span.end)) for one in (first, second)]
        return between == ", " and (is_a_town or panels == [False, True])

    def enter(self, thing: NamedNode, claim: Claim, **values: Values) -> None:
        """Record the entry of a thing, with its position and all that may be said of any thing."""
        side = claim["side"].capitalize()
        whereabouts = ", ".join(filter(None, [side and f"{side} side", claim["whereabouts"].lower()]))
        values = {
            "onLine": self.lines(claim.texts("line")),
            "endsLine": self.lines(claim.texts("ends")),
            "whereabouts": whereabouts,
            "standsNear": name_signals(self.builder, claim.all("near"), claim.span, thing),
            "seesInstruction": bool(claim["sees"]),
            "citesHeading": [heading.span.printed for heading in claim.all("heading")],
            **measures(claim),
            **values,
        }
        record = self.facts.state if self.is_second_copy else self.facts.enter
        is_room = bool(_ROOM.search(claim.span.plain))
        if claim["length"] and (is_room or _HAVE_A_LENGTH.isdisjoint(self.facts.nodes(thing, "type"))):
            values["length"] = None
            is_of_the_line = is_room or ", which is" in claim.span.plain
            self._give_length_to_its_line(claim, ("to", "line") if is_of_the_line else ("to",))
        record(thing, claim.span, **values)
        self.facts.add(thing, listedUnder=self.scope.location, onRoute=self.things.route)
        self.current.append(thing)
        self.scope.things.append(thing)
        if km := claim.km:
            self._place(thing, km, claim)
        if claim["under"] and self.scope.location:
            self.facts.add(self.scope.location, hasSeveralLists=True)
        if claim["lacks"]:
            self.incomplete(claim, thing, "it has no km")

    def _give_length_to_its_line(self, claim: Claim, slots: tuple[str, ...]) -> None:
        """It is that of the siding or loop just before it. Any other is reported as a figure left over."""
        named = [one for slot in slots for one in claim.all(slot)]
        for length in claim.all("length"):
            before = [one for one in named if one.span.end < length.span.start]
            lines = self.lines([max(before, key=lambda one: one.span.end).text] if before else [])
            # In "Goods siding to Loop line (150m)", it may be the siding's.
            is_from_a_siding = any(
                self.facts.is_a(one, NLA.Siding) for one in self.lines(claim.texts("from"))
            )
            lines = [one for one in lines if self.facts.is_a(one, NLA.Siding) or not is_from_a_siding]
            for line in filter(self.things.is_local, lines):
                self.facts.enter(line, claim.span, length=int(length.number))
                self.measured.append(line)

    def report_figures_left(self, claim: Claim) -> None:
        """Each km, length and speed of an entry must have been given to some thing."""
        things, self.measured = self.current + self.measured, []
        for figure in (one for slot in claim.slots.values() for one in slot if one.type in _PROPERTIES):
            given = (
                self.facts.holds(one, name, figure.number)
                for one in things
                for name in _PROPERTIES[figure.type]
            )
            if things and claim.kind != UNREAD and not any(given):
                left = Claim(UNREAD, claim.part, figure.span, {"figure": (figure,)})
                report_unread(self.builder, left, f"under {self.where}", reason=_LEFT_OVER)

    def report_unknown_signaller(self, claim: Claim) -> None:
        """Where there are several, "the Signaller" may be any."""
        if (named := claim.one("reports")) and not self.control_points(claim, "reports"):
            words = Claim(UNREAD, claim.part, named.span)
            things = self.current or list(filter(None, [self.scope.location]))
            report_unread(
                self.builder,
                words,
                f"under {self.where}",
                obscures=things,
                concerns=things,
                reason=_WHICH_SIGNALLER,
            )

    def _place(self, thing: NamedNode, km: Mention, claim: Claim) -> None:
        position = self.position(thing, km, claim.span)
        if end := claim.one("to_km"):
            self.facts.add(thing, fromKm=min(km.number, end.number), toKm=max(km.number, end.number))
            self.builder.report_km(end, claim.span, thing)
        # Things that share a km are one step of the list.
        # So that the owner is not blamed for them, the km of unread words are no steps at all.
        # Nor is the way in to a thing, as in "Slip detector 1. Access at 28.900km".
        is_a_way_in = claim.kind == "access" and _WAY_IN.match(claim.span.text.plain, claim.span.start)
        is_a_step = not self.is_second_copy and claim.kind != UNREAD and not is_a_way_in
        if position and is_a_step and (len(self.current) == 1 or km.number != self.last_km):
            is_grouped = bool(self.scope.location and self.facts.has(self.scope.location, "hasSeveralLists"))
            key = self.things.route, *_list_of(claim, is_grouped=is_grouped)
            self.facts.add(position, listedAfter=self.scope.positions.get(key))
            # An entry for both ends of a loop stands where its first km puts it.
            if len(self.current) == 1 or claim.kind == "detector":
                self.scope.positions[key] = position
            self.last_km = km.number
            self.builder.report_km(km, claim.span, thing)

    def position(self, thing: NamedNode, km: Mention, span: Span) -> NamedNode | None:
        """None where a second copy of the entry gives the km that the first did."""
        if self.is_second_copy and self.facts.holds(thing, "km", km.number):
            return None
        self.positions.append(self.builder.position(thing, km, span))
        self.facts.add(self.positions[-1], isDoubtful=self.is_second_copy)
        return self.positions[-1]

    def incomplete(self, claim: Claim, thing: NamedNode, cause: str, hides: NamedNode | None = None) -> None:
        if not self.is_second_copy:
            label = self.facts.label(thing)
            self.builder.damage(NLA.IncompleteEntry, label, claim.span, cause, concerns=thing, obscures=hides)

    def reject(self, claim: Claim, reason: str) -> None:
        """The words fit a frame, but what they speak of cannot be found."""
        where, location = f"under {self.where}", self.scope.location
        report_unread(self.builder, claim, where, obscures=[location], reason=reason)


def _list_of(claim: Claim, *, is_grouped: bool) -> tuple[str, ...]:
    """Entries under a heading of their own may go by line, by name or number, or as Up trains meet them."""
    # One entry may give both ends of an Up line as its trains meet them.
    if claim["each"] and claim.kind == "yard-limit" and claim["line"].startswith("up "):
        return (claim["km"],)
    own = claim["km"] if claim["under"].startswith("up ") else claim["number"] + claim["frame"]
    return (claim["under"], claim["line"], own) if claim["under"] else (claim.kind * is_grouped,)


def measures(claim: Claim) -> dict[str, Values]:
    return {
        slot: [int(mention.number) for mention in claim.all(slot)] for slot in ("length", "speed", "count")
    }
