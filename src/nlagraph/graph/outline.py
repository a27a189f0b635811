"""The part of an edition that a rule can use in auditing a neighbour which meets it only at its border.

Most neighbours share no more than a location at one end. They need the edition's citations, its damage, and
what stands at or leads to that location, which is about a seventh of its triples.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from nlagraph.graph.naming import ByPredicate
from nlagraph.graph.ontology import subclasses
from nlagraph.vocabulary import NLA, RDF, RDFS, text_of

# By the IRI of a route, some km in rising order.
Kms = Mapping[str, Sequence[float]]
Nodes = set[object]

# What comes with a thing, in an order in which one round finds it all.
_BELONGINGS = (
    *(NLA.markedBy, NLA.setsAtStop, NLA.protectedBy, NLA.hasPlatform, NLA.hasPosition),
    *(NLA.hasEntry, NLA.source, NLA.partOf, NLA.correctedBy),
)


@dataclass(frozen=True)
class Border:
    """Tells whether another edition keeps to the border of this one."""

    # The IRIs and names of the places and stations that the outline describes in full.
    names: frozenset[str]
    # All that the edition states, and those of things that the outline leaves out.
    kms: Kms
    inner_kms: Kms

    def admits(self, other: "Border", shared: Collection[str]) -> bool:
        """A km inside the edition may fall in one of its yards, though no name is shared."""
        pairs = ((inner, other.kms[route]) for route, inner in self.inner_kms.items() if route in other.kms)
        overlaps = any(inner[0] <= theirs[-1] and theirs[0] <= inner[-1] for inner, theirs in pairs)
        return self.names.issuperset(shared) and not overlaps


class Outliner:
    """Finds the subjects whose triples make up the outline, and the others that those point at."""

    def __init__(self, by_predicate: ByPredicate) -> None:
        self._by_predicate = by_predicate
        self._instances: dict[object, list[object]] = defaultdict(list)
        for triple in by_predicate[RDF.type]:
            self._instances[triple.object].append(triple.subject)
        self._links = [
            (triple.subject, triple.object)
            for predicate, triples in by_predicate.items()
            if predicate not in (RDF.type, NLA.mentions) and triples
            if not isinstance(triples[0].object, Literal)
            for triple in triples
        ]
        # The lines of a multiple-track section are known only from what stands at both of its ends.
        ends = (
            self._objects(NLA.titleFrom)
            | self._objects(NLA.titleTo)
            | self._ends(self._subjects(NLA.trackCount))
        )
        inner = self._subjects(NLA.detailedIn) - ends
        places = self._typed(NLA.Place) - inner
        near = self._near(places, inner)
        # The next location along may be a junction, which only its own sections show.
        next_along = self._ends(self._pointing_at(places))
        onward = self._pointing_at(next_along) & self._typed(NLA.Section)
        # A limit that names its line shows what the suffixes of the edition's signals mean.
        limits = self._typed(NLA.YardLimit) & self._subjects(NLA.onLine)
        bare = next_along | onward | limits | self._typed(NLA.Line, NLA.Route)
        self.described = near | bare | self._objects(NLA.hasPosition, bare)
        self.pointed_at = {value for subject, value in self._links if subject in self.described}
        stations = self._typed(NLA.Station)
        named = places | (stations & self._pointing_at(places))
        names = named | self._objects(RDFS.label, named) - self._objects(RDFS.label, stations - named | inner)
        self.border = Border(frozenset(map(text_of, names)), self._kms(), self._kms(near))

    def _near(self, places: Nodes, inner: Nodes) -> Nodes:
        """The places, what is at them, and what speaks of that. Citations and damage count as near."""
        at_places = self._pointing_at(places)
        # All of an NLA may point at its control centre, which says nothing more of the place.
        things = at_places - inner - self._typed(NLA.ControlPoint, NLA.Edition, NLA.Route)
        near = places | at_places | self._pointing_at(things)
        near |= {each.subject for each in self._by_predicate[NLA.mentions] if each.object in places}
        near |= self._typed(NLA.Appendix, NLA.Damage, NLA.DocumentReference, NLA.Edition)
        # No rule compares the duties of two NLAs.
        near -= self._typed(NLA.Duty)
        for predicate in _BELONGINGS:
            near |= self._objects(predicate, near)
        return near

    def _kms(self, left_out: Collection[object] = ()) -> Kms:
        routes = {triple.subject: triple.object for triple in self._by_predicate[NLA.route]}
        kms = defaultdict(list)
        for triple in self._by_predicate[NLA.kilometrage]:
            if triple.subject not in left_out:
                with suppress(ValueError):
                    kms[text_of(routes.get(triple.subject))].append(float(text_of(triple.object)))
        return {route: sorted(own) for route, own in kms.items() if own}

    def _typed(self, *kinds: NamedNode) -> Nodes:
        return {node for kind in kinds for each in subclasses(kind) for node in self._instances[each]}

    def _pointing_at(self, nodes: Nodes) -> Nodes:
        return {subject for subject, value in self._links if value in nodes}

    def _ends(self, sections: Nodes) -> Nodes:
        return self._objects(NLA["from"], sections) | self._objects(NLA.to, sections)

    def _subjects(self, predicate: NamedNode) -> Nodes:
        return {each.subject for each in self._by_predicate[predicate]}

    def _objects(self, predicate: NamedNode, of: Nodes | None = None) -> Nodes:
        return {each.object for each in self._by_predicate[predicate] if of is None or each.subject in of}
