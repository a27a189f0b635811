"""Writes the graph as one file."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from itertools import chain
from typing import Literal, get_args

from pyoxigraph import NamedNode, Quad, RdfFormat, Store, Triple, serialize

from nlagraph.errors import InputError
from nlagraph.export.description import describe_caveats, describe_graphs, describe_view
from nlagraph.export.era import ERA, in_era_terms
from nlagraph.export.geojson import as_geojson
from nlagraph.export.graphs import default_graph, in_order, inferences_graph, stated_graphs
from nlagraph.export.periods import Period, period_of
from nlagraph.graph.dataset_terms import DCAT, DCTERMS, PROV, SD
from nlagraph.graph.edition import Edition, Linkset
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.merged import provenance
from nlagraph.graph.ontology import ontology
from nlagraph.graph.turtle import as_turtle
from nlagraph.vocabulary import DCAM, PREFIXES, VOID

Format = Literal["trig", "nquads", "turtle", "jsonld", "geojson"]
Vocabulary = Literal["nla", "era"]

_FORMATS = {
    "trig": RdfFormat.TRIG,
    "nquads": RdfFormat.N_QUADS,
    "turtle": RdfFormat.TURTLE,
    "jsonld": RdfFormat.JSON_LD,
}
_PREFIXES = PREFIXES | {
    "dcam": DCAM.iri,
    "dcat": DCAT.iri,
    "dcterms": DCTERMS.iri,
    "prov": PROV.iri,
    "sd": SD.iri,
    "void": VOID.iri,
}


def export(
    holdings: Holdings,
    format: Format,
    as_of: date | None,
    vocabulary: Vocabulary,
    caveats_on: Callable[[Sequence[Edition]], list[str]],
) -> bytes:
    """Every edition as a named graph or, given a date, those in force then. Turtle holds one date's view."""
    if format not in get_args(Format):
        raise InputError(format, f"is not a format of export; use one of {', '.join(get_args(Format))}")
    if vocabulary not in ("nla", "era"):
        raise InputError(vocabulary, "is not a vocabulary of export; use nla or era")
    day = as_of or date.today()
    period = period_of(holdings, day)
    is_view = format in ("turtle", "geojson") or vocabulary == "era"
    editions = holdings.in_force(day) if is_view or as_of else list(holdings.editions)
    if format == "geojson":
        if vocabulary != "nla":
            raise InputError(vocabulary, "is a vocabulary of RDF, and cannot be written as GeoJSON")
        return as_geojson(holdings.view(day), holdings.linksets, caveats_on(editions))
    caveats = describe_caveats(caveats_on(editions))
    if vocabulary == "era":
        description = in_order([*describe_view(holdings, period, NamedNode(ERA.iri)), *caveats])
        era = [*description, *in_order(in_era_terms(holdings.view(day)))]
        prefixes = _PREFIXES | {"era": ERA.iri}
        return as_turtle(era, prefixes) if format == "turtle" else _serialised(era, format, prefixes)
    if format == "turtle":
        description = in_order([*describe_view(holdings, period), *caveats])
        return as_turtle([*description, *_view(holdings, editions, period)], _PREFIXES)
    graphs = [*stated_graphs(holdings, editions), inferences_graph(holdings, period)]
    quads = (Quad(t.subject, t.predicate, t.object, graph.name) for graph in graphs for t in graph.triples)
    described = (Quad(*triple) for triple in in_order([*describe_graphs(graphs), *caveats]))
    return _serialised(chain(described, quads), format, _PREFIXES)


def _view(holdings: Holdings, editions: list[Edition], period: Period) -> list[Triple]:
    triples = in_order(default_graph(holdings.view(period.first).store))
    axioms = set(in_order(quad.triple for quad in ontology()))
    facts = [triple for triple in triples if triple not in axioms]
    return [*triples, *provenance(facts, _stating([*editions, *holdings.linksets]))]


def _stating(documents: Iterable[Edition | Linkset]) -> dict[Triple, set[NamedNode]]:
    stating = defaultdict(set)
    for document in documents:
        # A store rewrites literals, so the view's triples match only those that have been through one.
        store, name = Store(), NamedNode(document.id)
        document.graph.load_into(store)
        for triple in default_graph(store):
            stating[triple].add(name)
    return stating


def _serialised(quads: Iterable[Quad] | Iterable[Triple], format: Format, prefixes: dict[str, str]) -> bytes:
    return (serialize(quads, format=_FORMATS[format], prefixes=prefixes) or b"").rstrip(b"\n") + b"\n"
