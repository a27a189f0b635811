"""Fills in what Turtle written by hand may leave out, so that rules meet the form that the reader gives."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, Quad, Triple

from nlagraph.graph.ontology import ontology
from nlagraph.graph.view import as_number
from nlagraph.vocabulary import NLA, RDF, XSD

Description = dict[NamedNode, list[Any]]

_ROUTE_TERMS = (NLA.coversRoute, NLA.onRoute, NLA.route)
_READ = {*_ROUTE_TERMS, NLA.hasPosition, NLA.kilometrage, NLA.km}
_MOST_DIGITS = 18


def with_decimal_km(quad: Quad) -> Quad:
    """JSON-LD writes 16.18 as 1.618E1, whether as a double or as a decimal, which may have no exponent."""
    value = quad.object
    if not isinstance(value, Literal) or quad.predicate not in _decimal_terms():
        return quad
    number = as_number(value) if value.datatype == XSD.double or "E" in value.value.upper() else None
    if number is None or abs(number.adjusted()) > _MOST_DIGITS:
        return quad
    return Quad(quad.subject, quad.predicate, Literal(f"{number:f}", datatype=XSD.decimal), quad.graph_name)


@cache
def _decimal_terms() -> frozenset[object]:
    return frozenset(quad.subject for quad in ontology() if quad.object == XSD.decimal)


def spelt_out(triples: list[Triple], edition: NamedNode) -> list[Triple]:
    """The triples, and those that they are shorthand for."""
    described: dict[Any, Description] = defaultdict(lambda: defaultdict(list))
    for subject, predicate, value in (triple for triple in triples if triple.predicate in _READ):
        described[subject][predicate].append(value)
    routes = {route for own in described.values() for term in _ROUTE_TERMS for route in own[term]}
    only_route = list(routes) if len(routes) == 1 else []
    added = [
        triple
        for thing in list(described)
        for triple in (*_positions(thing, described, only_route, edition), *_shortcuts(thing, described))
    ]
    return triples + added


def _positions(
    thing: NamedNode, described: dict[Any, Description], only_route: list[Any], edition: NamedNode
) -> Iterator[Triple]:
    """A position for each km that has none, where its route is clear."""
    own = described[thing]
    placed = {
        as_number(km) for position in own[NLA.hasPosition] for km in described[position][NLA.kilometrage]
    }
    routes = own[NLA.onRoute] or only_route
    for km in own[NLA.km]:
        number = as_number(km)
        if number is None or number in placed:
            continue
        position = NamedNode(f"{edition.value}/position/{quote(thing.value, safe='')}/{number:f}")
        yield Triple(thing, NLA.hasPosition, position)
        yield Triple(position, RDF.type, NLA.Position)
        yield Triple(position, NLA.kilometrage, Literal(f"{number:f}", datatype=XSD.decimal))
        if len(routes) == 1:
            yield Triple(position, NLA.route, routes[0])


def _shortcuts(thing: NamedNode, described: dict[Any, Description]) -> Iterator[Triple]:
    own = described[thing]
    stated = set(map(as_number, own[NLA.km]))
    for position in own[NLA.hasPosition]:
        missing = (km for km in described[position][NLA.kilometrage] if as_number(km) not in stated)
        yield from (Triple(thing, NLA.km, km) for km in missing)
