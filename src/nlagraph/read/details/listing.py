"""The state of the list as it is read down the page: whose heading stands above, and what came before."""

from dataclasses import dataclass, field
from decimal import Decimal

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.facts import Values
from nlagraph.read.assemble.km import km_text
from nlagraph.read.details.entry import Entry, KmUse
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA


@dataclass
class Under:
    """What holds from one heading to the next."""

    location: NamedNode | None = None
    name: str = ""
    position: NamedNode | None = None
    legend: NamedNode | None = None
    siding: NamedNode | None = None
    # The control points to which each kind of detector reports, and the note that says so.
    reports: dict[NamedNode, tuple[list[NamedNode], Span]] = field(default_factory=dict)
    unused_notes: set[NamedNode] = field(default_factory=set)
    things: list[NamedNode] = field(default_factory=list)


class Listing:
    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self.facts = builder.facts
        self.things = builder.things
        self.under = Under()
        self.heading: NamedNode | None = None
        self.last_km: Decimal | None = None
        # The things of the last entry that had any, to which "See Special instructions" refers.
        self.previous: list[NamedNode] = []
        self.current: list[NamedNode] = []
        # While a second copy of an entry is read, the things that the first copy made.
        self.copied: list[NamedNode] = []
        self.is_second_copy = False

    def start(self, under: Under) -> None:
        """Move on to another heading. A note that no detector followed speaks of those above it."""
        for kind in [kind for kind in self.under.reports if kind in self.under.unused_notes]:
            points, note = self.under.reports[kind]
            for thing in self.under.things:
                if self.facts.is_a(thing, kind) and not self.facts.has(thing, "reportsTo"):
                    self.facts.state(thing, note, reportsTo=points)
        self.under, self.previous = under, []

    def new(self, kind: NamedNode, label: str, *key: str) -> NamedNode:
        return self.copied.pop(0) if self.copied else self.things.new(kind, label, *key)

    def at_km(self, kind: NamedNode, entry: Entry, name: str) -> NamedNode:
        """A thing that only its km tells from others of its kind."""
        if entry.km:
            return self.new(kind, f"{name} at {km_text(entry.km.value)}", f"{entry.km.value:.3f}")
        return self.new(kind, f"{name} at {self.where}", self.under.name, name)

    @property
    def where(self) -> str:
        return self.under.name or "an unknown location"

    def line(self, name: str) -> NamedNode | None:
        if not name:
            return None
        line = self.things.line(name, self.under.name)
        if self.facts.is_a(line, NLA.Siding):
            self.facts.add(line, listedUnder=self.under.location)
            self.under.siding = line
        return line

    def enter(self, thing: NamedNode, entry: Entry, **values: Values) -> None:
        """Record the entry of a thing, with its position."""
        record = self.facts.state if self.is_second_copy else self.facts.enter
        record(thing, entry.span, **values)
        self.facts.add(thing, listedUnder=self.under.location, onRoute=self.things.route)
        self.current.append(thing)
        self.under.things.append(thing)
        if entry.km:
            self._place(thing, entry)
        elif entry.kind.km is KmUse.EXPECTED:
            self.incomplete(entry, thing, "it has no km")

    def _place(self, thing: NamedNode, entry: Entry) -> None:
        assert entry.km
        if self.is_second_copy and entry.km.value in self.facts.values(thing, "km"):
            return
        position = self.builder.position(thing, entry.km, entry.span)
        self.facts.add(position, isDoubtful=self.doubts_km(entry))
        if len(self.current) == 1 and not self.is_second_copy:
            self.facts.add(position, listedAfter=self.under.position)
            self.under.position, self.last_km = position, entry.km.value
            self.builder.report_km(entry.km, entry.span, thing)

    def doubts_km(self, entry: Entry) -> bool:
        """Whether two copies of the entry give different km."""
        other = entry.other.km if entry.other else None
        return self.is_second_copy or bool(other and entry.km and other.value != entry.km.value)

    def incomplete(self, entry: Entry, thing: NamedNode, cause: str, **values: Values) -> None:
        if not self.is_second_copy:
            label = self.facts.label(thing)
            self.builder.damage(NLA.IncompleteEntry, label, entry.span, cause, concerns=thing, **values)
