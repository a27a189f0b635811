"""The part of an edition that a rule can use in auditing a neighbour which meets it only at its border.

Most neighbours share no more than a location at one end. They need the edition's citations, its chain of
locations and sections, its damage, and what stands at that location, which is about a fifth of its triples.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode

from nlagraph.graph.naming import ByPredicate
from nlagraph.graph.ontology import subclasses
from nlagraph.vocabulary import NLA, RDF, RDFS, text_of

# By route, the lowest and the highest km.
Reach = Mapping[str, tuple[float, float]]

_CITED_IN_FULL = (NLA.Appendix, NLA.Damage, NLA.DocumentReference, NLA.Edition)
_CHAIN = (NLA.ControlPoint, NLA.Heading, NLA.Line, NLA.Place, NLA.Route, NLA.Section)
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
    # Where all of the edition lies, and where the rest of it lies.
    whole: Reach
    inside: Reach

    def admits(self, other: "Border", shared: Collection[str]) -> bool:
        """A km inside the edition may fall in one of its yards, though no name is shared."""
        spans = ((self.inside[route], span) for route, span in other.whole.items() if route in self.inside)
        return self.names.issuperset(shared) and not any(a <= d and c <= b for (a, b), (c, d) in spans)


def outline_of(by_predicate: ByPredicate) -> tuple[set[object], Border]:
    """The subjects whose triples make up the outline."""

    def objects(predicate: NamedNode, among: Collection[object] | None = None) -> set[object]:
        return {each.object for each in by_predicate[predicate] if among is None or each.subject in among}

    def subjects(predicate: NamedNode) -> set[object]:
        return {each.subject for each in by_predicate[predicate]}

    instances: dict[object, list[object]] = defaultdict(list)
    for triple in by_predicate[RDF.type]:
        instances[triple.object].append(triple.subject)

    def typed(*kinds: NamedNode) -> set[object]:
        return {node for kind in kinds for each in subclasses(kind) for node in instances[each]}

    # The lines of a multiple-track section are known only from what stands at both of its ends.
    counted = subjects(NLA.trackCount)
    ends = (
        objects(NLA.titleFrom)
        | objects(NLA.titleTo)
        | objects(NLA.to, counted)
        | objects(NLA["from"], counted)
    )
    inner = subjects(NLA.detailedIn) - ends
    places = typed(NLA.Place) - inner
    links = [
        (triple.subject, triple.object)
        for predicate, triples in by_predicate.items()
        if predicate != RDF.type and triples and not isinstance(triples[0].object, Literal)
        for triple in triples
    ]
    at_places = {subject for subject, value in links if value in places}
    # All of an NLA may point at its control centre, which says nothing more of the place.
    things = at_places - inner - typed(NLA.ControlPoint, NLA.Edition, NLA.Route)
    near = places | at_places | {subject for subject, value in links if value in things}
    near |= typed(*_CITED_IN_FULL)
    for predicate in _BELONGINGS:
        near |= objects(predicate, near)
    # A limit that names its line shows what the suffixes of the edition's signals mean.
    chain = typed(*_CHAIN) | (typed(NLA.YardLimit) & subjects(NLA.onLine))
    named = places | (typed(NLA.Station) & things)
    names = (named | objects(RDFS.label, named)) - objects(RDFS.label, typed(NLA.Station) - things | inner)
    border = Border(frozenset(map(text_of, names)), _reach(by_predicate), _reach(by_predicate, near))
    return near | chain | objects(NLA.hasPosition, chain), border


def _reach(by_predicate: ByPredicate, left_out: Collection[object] = ()) -> Reach:
    routes = {triple.subject: triple.object for triple in by_predicate[NLA.route]}
    kms = defaultdict(list)
    for position, _, km in by_predicate[NLA.kilometrage]:
        if position not in left_out:
            with suppress(ValueError):
                kms[text_of(routes.get(position))].append(float(text_of(km)))
    return {route: (min(own), max(own)) for route, own in kms.items()}
