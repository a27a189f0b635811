"""Carries terms between pyoxigraph and rdflib. Unlike parsing, this keeps the labels of blank nodes."""

from collections.abc import Iterable

import rdflib
from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from nlagraph.graph.view import Term
from nlagraph.vocabulary import XSD


def as_graph(quads: Iterable[Quad]) -> rdflib.Graph:
    graph = rdflib.Graph()
    for quad in quads:
        graph.add((_to_rdflib(quad.subject), _to_rdflib(quad.predicate), _to_rdflib(quad.object)))
    return graph


def from_rdflib(term: object) -> Term:
    if isinstance(term, rdflib.Literal):
        datatype = NamedNode(term.datatype) if term.datatype and not term.language else None
        return Literal(str(term), datatype=datatype, language=term.language)
    return BlankNode(str(term)) if isinstance(term, rdflib.BNode) else NamedNode(str(term))


def _to_rdflib(term: Term) -> rdflib.term.Identifier:
    if isinstance(term, Literal):
        is_plain = term.language or term.datatype == XSD.string
        return rdflib.Literal(term.value, term.language, None if is_plain else term.datatype.value)
    return (
        rdflib.URIRef(term.value)
        if isinstance(term, NamedNode)
        else rdflib.BNode(str(term).removeprefix("_:"))
    )
