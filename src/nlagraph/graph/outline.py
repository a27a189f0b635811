"""The part of an edition that a rule can use in auditing a neighbour which meets it only at its border.

Most neighbours share no more than a location at one end. They need the edition's citations, its damage, and
what stands at or leads to that location, which is a small part of its triples.
"""

from array import array
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from nlagraph.graph.indexed import Indexed, Nodes
from nlagraph.vocabulary import NLA, RDFS, text_of

# By the IRI of a route, some km in rising order.
Kms = Mapping[str, Sequence[float]]

# What comes with a thing, in an order in which one round finds it all.
_BELONGINGS = (
    *(NLA.markedBy, NLA.setsAtStop, NLA.protectedBy, NLA.hasPlatform, NLA.hasPosition),
    *(NLA.hasEntry, NLA.source, NLA.partOf, NLA.correctedBy),
)


class Border(NamedTuple):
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


def outline_of(facts: Indexed) -> tuple[Nodes, Border]:
    """The subjects whose triples make up the outline, and the border that they describe."""

    def ends_of(sections: Nodes) -> Nodes:
        return facts.objects(NLA["from"], sections) | facts.objects(NLA.to, sections)

    # The lines of a multiple-track section are known only from what stands at both of its ends.
    ends = facts.objects(NLA.titleFrom) | facts.objects(NLA.titleTo) | ends_of(facts.subjects(NLA.trackCount))
    inner = facts.subjects(NLA.detailedIn) - ends
    places, stations = facts.typed(NLA.Place) - inner, facts.typed(NLA.Station)
    at_places = facts.pointing_at(places, NLA.mentions)
    # All of an NLA may point at its control centre, which says nothing more of the place.
    equipment = at_places - inner - facts.typed(NLA.ControlPoint, NLA.Edition, NLA.Route)
    # These come with their signals, positions and passages.
    whole = places | facts.pointing_at(places) | facts.pointing_at(equipment, NLA.mentions)
    whole |= facts.typed(NLA.Appendix, NLA.Damage, NLA.DocumentReference, NLA.Edition)
    # No rule compares the duties of two NLAs.
    whole -= facts.typed(NLA.Duty)
    for predicate in _BELONGINGS:
        whole |= facts.objects(predicate, whole)
    # These come with only their positions. The next location may be a junction, as its sections show.
    placed = ends_of(at_places) | facts.typed(NLA.Line, NLA.Route)
    placed |= facts.pointing_at(ends_of(at_places)) & facts.typed(NLA.Section)
    # A limit that names its line shows what the suffixes of the edition's signals mean.
    placed |= facts.typed(NLA.YardLimit) & facts.subjects(NLA.onLine)
    on_border = places | (stations & at_places)
    inside = (stations - on_border) | inner
    names = on_border | (facts.objects(RDFS.label, on_border) - facts.objects(RDFS.label, inside))
    positions = facts.subjects(NLA.kilometrage)
    border = Border(frozenset(map(text_of, names)), _kms(facts, positions), _kms(facts, positions - whole))
    return whole | placed | facts.objects(NLA.hasPosition, placed), border


def _kms(facts: Indexed, positions: Nodes) -> Kms:
    routes = {triple.subject: text_of(triple.object) for triple in facts.by_predicate[NLA.route]}
    kms = defaultdict(list)
    for triple in facts.by_predicate[NLA.kilometrage]:
        if triple.subject in positions:
            with suppress(ValueError):
                kms[routes.get(triple.subject, "")].append(float(text_of(triple.object)))
    return {route: array("d", sorted(own)) for route, own in kms.items() if own}
