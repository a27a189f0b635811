"""Inference by stock rdflib and owlrl: the oracle for the default engine. Never tuned."""

import owlrl
import rdflib
from pyoxigraph import DefaultGraph, RdfFormat, Store

from nlagraph.graph.inference import strata


def reference_closure(stated: Store) -> rdflib.Graph:
    graph = as_rdflib(stated)
    while True:
        owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
        size = len(graph)
        for stratum in strata():
            _run([rule.query for rule in stratum if rule.name != "axiom"], graph)
        if len(graph) == size:
            break
    # owlrl makes literals subjects, which is not RDF.
    for triple in [triple for triple in graph if isinstance(triple[0], rdflib.Literal)]:
        graph.remove(triple)
    return graph


def as_rdflib(store: Store) -> rdflib.Graph:
    triples = store.dump(format=RdfFormat.N_TRIPLES, from_graph=DefaultGraph())
    return rdflib.Graph().parse(data=triples, format="nt")


def as_store(graph: rdflib.Graph) -> Store:
    store = Store()
    store.load(graph.serialize(format="nt"), RdfFormat.N_TRIPLES)
    return store


def _run(queries: list[str], graph: rdflib.Graph) -> None:
    size = -1
    while size != len(graph):
        size = len(graph)
        for query in queries:
            graph += graph.query(query).graph or ()
