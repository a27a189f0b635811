"""Inference by stock rdflib and owlrl: the oracle for the default engine."""

from functools import cache
from typing import Any

import owlrl
import rdflib
from pyoxigraph import RdfFormat, Store
from rdflib.plugins.sparql import prepareQuery

from nlagraph.graph.inference import strata
from nlagraph.graph.rdflib_terms import as_graph
from nlagraph.graph.rule import InferenceRule
from nlagraph.vocabulary import NLA

_parsed = cache(prepareQuery)


class ParsingOnce(rdflib.Graph):
    """pyshacl sends a query's text for each focus node, and parsing it again is most of the work."""

    def query(self, query_object: Any, *arguments: Any, **options: Any) -> rdflib.query.Result:
        return super().query(_parsed(query_object), *arguments, **options)


def reference_closure(stated: Store) -> rdflib.Graph:
    graph = ParsingOnce()
    graph += as_graph(stated)
    last_read: dict[InferenceRule, list[int]] = {}
    size = -1
    while size != len(graph):
        owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
        size = len(graph)
        for rule in (rule for stratum in strata() for rule in stratum if rule.name != "axiom"):
            # A rule has nothing to add until what it reads has grown.
            while last_read.get(rule) != (uses := _uses(graph, rule.reads)):
                last_read[rule] = uses
                graph += graph.query(rule.query).graph or ()
    # owlrl makes literals subjects, which is not RDF.
    for triple in [triple for triple in graph if isinstance(triple[0], rdflib.Literal)]:
        graph.remove(triple)
    return graph


def as_store(graph: rdflib.Graph) -> Store:
    store = Store()
    store.load(graph.serialize(format="nt"), RdfFormat.N_TRIPLES)
    return store


def _uses(graph: rdflib.Graph, names: frozenset[str]) -> list[int]:
    terms = [rdflib.URIRef(NLA.iri + name) for name in sorted(names)]
    return [len([*graph.subjects(term), *graph.subjects(rdflib.RDF.type, term)]) for term in terms]
