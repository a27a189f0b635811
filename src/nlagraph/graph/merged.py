"""Merges editions and linksets into one graph in such a way that they can be parted again.

A triple is presumed to come from the documents that describe both its subject and its object, or else
its subject, unless inference would give it. Where that is wrong, an rdf:Statement lists its true sources.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from pyoxigraph import BlankNode, NamedNode, Triple

from nlagraph.graph.dataset_terms import PROV
from nlagraph.graph.ontology import axioms, inferred_terms
from nlagraph.vocabulary import NLA, RDF, RDFS, VOID

# Empty for a triple that is inferred.
Sources = frozenset[object]

HOME_PROPERTIES = (NLA.statedIn, VOID.inDataset)
_PARTS = (RDF.subject, RDF.predicate, RDF.object)


def provenance(merged: Collection[Triple], stated: Mapping[Triple, set[NamedNode]]) -> Iterator[Triple]:
    """What must be added to the merged triples for `sources_of` to give each its stated sources."""
    with_homes = {triple.subject for triple in stated if triple.predicate == NLA.statedIn}
    homes = dict.fromkeys(
        Triple(triple.subject, VOID.inDataset, linkset)
        for triple in merged
        if triple.subject not in with_homes
        for linkset in sorted(stated.get(triple, ()), key=str)
    )
    yield from (home for home in homes if home not in stated)
    presumed = _presumed_sources([*merged, *homes])
    exceptions = (triple for triple in merged if presumed.get(triple) != frozenset(stated.get(triple, ())))
    for number, triple in enumerate(exceptions, 1):
        node = BlankNode(f"statement{number}")
        yield Triple(node, RDF.type, RDF.Statement)
        yield from (Triple(node, part, term) for part, term in zip(_PARTS, triple, strict=True))
        yield from (Triple(node, PROV.wasQuotedFrom, s) for s in sorted(stated.get(triple, ()), key=str))


def sources_of(merged: Collection[Triple]) -> dict[Triple, Sources]:
    """The editions and linksets that state each triple. A triple whose subject has no home is left out."""
    statements: dict[object, dict[NamedNode, list[object]]] = {
        triple.subject: defaultdict(list) for triple in merged if triple.object == RDF.Statement
    }
    for subject, predicate, value in merged:
        if subject in statements:
            statements[subject][predicate].append(value)
    listed = {
        tuple(term for part in _PARTS for term in statement[part]): frozenset(statement[PROV.wasQuotedFrom])
        for statement in statements.values()
    }
    exceptions = {triple: listed[tuple(triple)] for triple in merged if tuple(triple) in listed}
    return _presumed_sources(merged) | exceptions


def _presumed_sources(merged: Collection[Triple]) -> dict[Triple, Sources]:
    homes: dict[object, Sources] = defaultdict(frozenset)
    for triple in merged:
        if triple.predicate in HOME_PROPERTIES:
            homes[triple.subject] |= {triple.object}
    inferred = _inferred(merged)
    return {
        triple: frozenset() if triple in inferred else (own & homes.get(triple.object, own) or own)
        for triple in merged
        if (own := homes.get(triple.subject, frozenset())) or triple in inferred
    }


def _inferred(merged: Collection[Triple]) -> set[Triple]:
    """The triples that use an inferred term, are about an inferred thing, or restate another more broadly."""
    terms, broader = inferred_terms(), defaultdict[object, list[Any]](list)
    for quad in (*axioms(RDFS.subClassOf), *axioms(RDFS.subPropertyOf)):
        broader[quad.subject].append(quad.object)
    things = {triple.subject for triple in merged if triple.predicate == RDF.type and triple.object in terms}
    found = {triple for triple in merged if triple.predicate in terms or triple.subject in things}
    for subject, predicate, value in merged:
        if predicate == RDF.type:
            found.update(Triple(subject, predicate, kind) for kind in broader.get(value, ()))
        else:
            found.update(Triple(subject, each, value) for each in broader.get(predicate, ()))
    return found
