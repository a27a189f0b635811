"""One edition being assembled: its facts so far, and the ways of adding positions and damage to them."""

from dataclasses import dataclass, field

from pyoxigraph import NamedNode

from nlagraph.read.assemble.facts import Facts, Values
from nlagraph.read.assemble.things import Things, location_iri, path_of
from nlagraph.read.model.claims import Claim, Mention, Unread
from nlagraph.read.model.km import figure_of, km_text
from nlagraph.read.model.places import Places
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import NLA, Part


@dataclass
class Builder:
    title: str
    facts: Facts
    things: Things
    places: Places
    # The part that is being read.
    part: Part = Part.CONTROL
    # Each signal's mention, by where it starts.
    mentions: dict[int, NamedNode] = field(default_factory=dict)
    # Each cited NLA, by its number and title.
    references: dict[tuple[str, str], NamedNode] = field(default_factory=dict)
    # The number and title of each related document, by its title's key.
    related: dict[str, tuple[str, str]] = field(default_factory=dict)
    # The duties of each instruction so far.
    duties: dict[NamedNode, list[NamedNode]] = field(default_factory=dict)
    unread: list[Unread] = field(default_factory=list)

    def position(
        self, thing: NamedNode, km: Mention, span: Span, kind: NamedNode = NLA.Position
    ) -> NamedNode:
        """Place a thing at a km that the span states."""
        name, at, figure = self.facts.label(thing), km_text(km.number), figure_of(km.span)
        label = name if at in name else f"{name} at {at}"
        position = self.facts.local(f"position/{km.number:.3f}", kind, label)
        self.facts.add(position, kilometrage=km.number, route=self.things.route, printed=figure.printed)
        self.facts.mark(position, figure, span)
        self.facts.add(position, isDoubtful=bool(km.repair), source=self._source(km, span))
        self.facts.add(thing, hasPosition=position, km=km.number, onRoute=self.things.route)
        return position

    def _source(self, km: Mention, span: Span) -> NamedNode:
        """The entry; or the km itself, where that stands on a later line."""
        entry = self.facts.passage(span)
        if span.text.locate(span.start)[0] is km.span.text.locate(km.span.start)[0]:
            return entry
        figure = self.facts.passage(km.span)
        self.facts.add(figure, partOf=entry)
        return figure

    def report_km(self, km: Mention, span: Span, thing: NamedNode) -> None:
        if km.repair:
            kind = NLA.Repair if km.repair.is_clear else NLA.MalformedValue
            read_as, figure = f"{km.number:.3f}", figure_of(km.span)
            self.damage(kind, f"km {read_as}", span, km.repair.cause, figure, readAs=read_as, concerns=thing)

    def join_names(self, variant: str, full: str, span: Span) -> None:
        """Take a name that lacks a word for the full one, from here on."""
        self.places.join(variant, full)
        cause, start = "a word of the name is lost", span.text.plain.find(variant, span.start, span.end)
        at = span.text.span(start, start + len(variant)) if start >= 0 else None
        location = self.things.location(full)
        self.damage(NLA.NameVariant, full, span, cause, at, printed=variant, readAs=full, concerns=location)

    def complete_name(self, name: str, span: Span) -> None:
        """An unknown name that is a location's, less a word, is taken for that location."""
        full = None if name in self.places else self.places.fuller(name)
        if full and self.facts.is_a(location_iri(full), NLA.Location):
            self.join_names(name, full, span)

    def report_repeat(self, repeat: Claim, label: str, what: str, **values: Values) -> None:
        cause = f"{what} is repeated back to back, and is read once"
        damage = self.damage(NLA.DuplicatedText, label, repeat.span, cause, None, **values)
        self.facts.add(damage, source=[self.facts.passage(copy.span) for copy in repeat.all("copy")])

    def damage(
        self, kind: NamedNode, label: str, span: Span, cause: str, at: Span | None = None, **values: Values
    ) -> NamedNode:
        """`at` is the damaged part of the span, if any. It gives the words that were printed."""
        damage = self.facts.local(f"damage/{path_of(kind)}", kind, label)
        self.facts.add(damage, source=self.facts.passage(span), cause=cause, inPart=str(self.part))
        self.facts.add(damage, **{"printed": at.printed if at else None, **values})
        if at:
            self.facts.mark(damage, at, span)
        return damage
