"""What the editions say of the things that can be linked."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import ClassVar

from pyoxigraph import NamedNode, Store

from nlagraph.graph.edition import Edition
from nlagraph.graph.view import Term, View
from nlagraph.link.datasets.records import Record
from nlagraph.link.names import SignalName, platform_number, signal_name, station_name
from nlagraph.link.result import Kind, Link, Unlinked
from nlagraph.vocabulary import NLA, RDF, text_of

_KM_TERMS = (NLA.km, NLA.fromKm, NLA.toKm)


@dataclass(frozen=True)
class Thing:
    kind: ClassVar[Kind]
    iri: str
    label: str

    def linked(self, record: Record, reason: str) -> Link:
        return Link(self.kind, self.label, self.iri, reason, record)

    def unlinked(self, reason: str, candidates: Iterable[Record] = ()) -> Unlinked:
        """A station that is known only by its platforms has no id, and is no candidate."""
        records = dict.fromkeys(each for each in candidates if each.id)
        return Unlinked(self.kind, self.label, self.iri, reason, tuple(records))


@dataclass(frozen=True)
class Platform(Thing):
    kind = "platform"
    number: str


@dataclass(frozen=True)
class Place(Thing):
    """A station or a location. A location is never linked, but its namesake helps to trace the line."""

    kind = "station"
    key: str
    km: float | None
    is_station: bool
    platforms: tuple[Platform, ...]


@dataclass(frozen=True)
class Signal(Thing):
    kind = "signal"
    name: SignalName | None
    kms: tuple[float, ...]
    # The km of what it protects or is named for.
    kms_nearby: tuple[float, ...]


@dataclass(eq=False)
class Stretch:
    """The part of one route that one edition describes."""

    route: str
    route_name: str
    places: list[Place] = field(default_factory=list)
    signals: list[Signal] = field(default_factory=list)
    kms: list[float] = field(default_factory=list)

    @property
    def stations(self) -> list[Place]:
        return [place for place in self.places if place.is_station]


def stretches_of(edition: Edition) -> list[Stretch]:
    view = View(Store(), [edition])
    edition.graph.load_into(view.store)
    routes = Counter(route for each in view.subjects(NLA.route) for route in view.objects(each, NLA.route))
    usual = max(routes, key=routes.__getitem__, default=NamedNode(edition.id))
    stretches: dict[Term, Stretch] = {}

    def on(route: Term) -> Stretch:
        return stretches.setdefault(route, Stretch(str(route), view.label(route) if routes else ""))

    for position in view.subjects(NLA.kilometrage):
        on(_first(view, position, NLA.route, usual)).kms += _kms(view, position, NLA.kilometrage)
    for node in view.subjects(RDF.type, NLA.Station) + view.subjects(RDF.type, NLA.Location):
        for route, kms in _positions(view, node, usual).items():
            on(route).places.append(_place(view, node, min(kms, default=None)))
    for node in view.subjects(RDF.type, NLA.Signal):
        for route, kms in _positions(view, node, usual).items():
            label = view.label(node)
            nearby = tuple(sorted(set(_kms_nearby(view, node))))
            on(route).signals.append(Signal(text_of(node), label, signal_name(label), tuple(kms), nearby))
    return [stretches[route] for route in sorted(stretches, key=str)]


def _place(view: View, node: Term, km: float | None) -> Place:
    label = view.label(node)
    numbered = ((each, view.text(each, NLA.platformNumber)) for each in view.objects(node, NLA.hasPlatform))
    platforms = tuple(
        Platform(text_of(each), view.label(each), platform_number(number) or number)
        for each, number in numbered
        if number
    )
    return Place(text_of(node), label, station_name(label).key, km, view.is_a(node, NLA.Station), platforms)


def _positions(view: View, node: Term, usual: Term) -> dict[Term, list[float]]:
    """The km on each route; one route with no km where there is no position."""
    own = _first(view, node, NLA.onRoute, usual)
    kms: dict[Term, list[float]] = defaultdict(list)
    for position in view.objects(node, NLA.hasPosition):
        kms[_first(view, position, NLA.route, own)] += _kms(view, position, NLA.kilometrage)
    return {route: sorted(set(each)) for route, each in kms.items()} or {own: []}


def _kms_nearby(view: View, signal: Term) -> Iterator[float]:
    citing = [quad.subject for quad in view.store.quads_for_pattern(None, None, signal)]
    served = [thing for mention in citing for thing in view.objects(mention, NLA.mentionedFor)]
    for thing in (*citing, *served):
        for term in _KM_TERMS:
            yield from _kms(view, thing, term)


def _kms(view: View, node: Term, term: NamedNode) -> list[float]:
    return list(map(float, view.numbers(node, term)))


def _first(view: View, node: Term, term: NamedNode, default: Term) -> Term:
    return next(iter(view.objects(node, term)), default)
