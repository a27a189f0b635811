"""Where linksets put our things."""

from collections.abc import Iterable
from functools import cache

from pyoxigraph import NamedNode

from nlagraph.graph.edition import Linkset
from nlagraph.graph.rdf_input import load_rdf
from nlagraph.link.geography import Point, point_from
from nlagraph.resources import DATA
from nlagraph.vocabulary import NLA, WGS84


@cache
def shipped_linksets() -> tuple[Linkset, ...]:
    loaded = (each for file in sorted((DATA / "links").glob("*.ttl")) for each in load_rdf(file))
    return tuple(each for each in loaded if isinstance(each, Linkset))


def linked_points(linksets: Iterable[Linkset]) -> dict[str, Point]:
    """By the IRI of our thing. A later linkset outranks an earlier one."""
    triples = [triple for linkset in linksets for triple in linkset.graph]

    def degrees(term: NamedNode) -> dict[object, str]:
        return {t.subject: getattr(t.object, "value", "") for t in triples if t.predicate == term}

    lat, lon = degrees(WGS84.lat), degrees(WGS84.long)
    return {
        subject.value: point
        for subject, predicate, record in triples
        if predicate == NLA.linkedTo and (point := point_from(lat.get(record, ""), lon.get(record, "")))
    }
