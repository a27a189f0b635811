"""Finds the editions and linksets in an RDF file, whether extracted, exported or written by hand."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from pyoxigraph import DefaultGraph, Literal, NamedNode, Quad, Triple

from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition, Linkset, PackedGraph, edition_from
from nlagraph.graph.ontology import ONTOLOGY_IRI, inferred_terms, name_of, require_declared
from nlagraph.graph.rdf_file import name_blank_nodes, parse_rdf
from nlagraph.graph.shorthand import spelt_out
from nlagraph.identity import appendix_iri, digest_of_facts, edition_iri
from nlagraph.vocabulary import FORMAT_VERSION, NLA, OWL, RDF, RDFS, VOID

_AXIOMS = {RDFS.subClassOf, RDFS.subPropertyOf, OWL.equivalentClass, OWL.equivalentProperty, OWL.inverseOf}


def load_rdf(path: Path) -> list[Edition | Linkset]:
    """Empty for a file that only describes the vocabulary, such as an alignment."""
    quads = parse_rdf(path)
    names = {name for term in {term for quad in quads for term in quad.triple} if (name := name_of(term))}
    if not names:
        raise InputError(path, f"holds nothing of ours: no triple uses a term of <{NLA.iri}>")
    require_declared(names, path)
    is_export = any(quad.subject == ONTOLOGY_IRI for quad in quads)
    facts = [quad for quad in quads if not name_of(quad.subject) and quad.subject != ONTOLOGY_IRI]
    _refuse_unreadable(facts, path)
    if is_export:
        inferred = inferred_terms()
        facts = [quad for quad in facts if quad.predicate not in inferred and quad.object not in inferred]
    facts = name_blank_nodes(facts, f"node/{digest_of_facts((q.triple for q in facts), ONTOLOGY_IRI)}")
    return [_load(triples, path) for triples in _documents(facts, is_export, path)]


def _refuse_unreadable(quads: list[Quad], path: Path) -> None:
    for subject, predicate, value, _ in quads:
        if predicate == NLA.formatVersion and getattr(value, "value", None) != str(FORMAT_VERSION):
            raise InputError(path, f"is not in format version {FORMAT_VERSION}; a newer nlagraph may read it")
        if predicate in _AXIOMS and name_of(value):
            cause = f"axioms in data are not applied, so {subject} would go unchecked"
            raise InputError(path, f"{cause}; use nla:{name_of(value)} itself")


def _documents(quads: list[Quad], is_export: bool, path: Path) -> Iterator[list[Triple]]:
    graphs = defaultdict(list)
    for quad in quads:
        graphs[quad.graph_name].append(quad.triple)
    heads = {name: _heads(triples) for name, triples in graphs.items()}
    if is_export:
        # The other graphs hold the ontology, the inferences and the description of the dataset.
        named = [name for name in graphs if name in heads[name]]
        yield from [graphs[name] for name in named] or _split(graphs[DefaultGraph()], path)
        return
    everything = [quad.triple for quad in quads]
    if len(_heads(everything)) <= 1:
        yield from [everything] if any(map(_is_ours, everything)) else []
        return
    for name, triples in graphs.items():
        if len(heads[name]) == 1:
            yield triples
        elif heads[name]:
            yield from _split(triples, path)
        elif any(map(_is_ours, triples)):
            raise InputError(path, f"holds several editions, and the facts in graph {name} belong to none")


def _heads(triples: list[Triple]) -> set[object]:
    kinds = (NLA.Edition, VOID.Linkset)
    return {triple.subject for triple in triples if triple.predicate == RDF.type and triple.object in kinds}


def _is_ours(triple: Triple) -> bool:
    return bool(name_of(triple.predicate) or (triple.predicate == RDF.type and name_of(triple.object)))


def _split(triples: list[Triple], path: Path) -> Iterator[list[Triple]]:
    """Share out a graph that merges several editions, by nla:statedIn."""
    owners: dict[object, set[object]] = defaultdict(set)
    for triple in triples:
        if triple.predicate == NLA.statedIn:
            owners[triple.subject].add(triple.object)
    editions = sorted({t.subject for t in triples if t.object == NLA.Edition and _heads([t])}, key=str)
    if any(edition not in owners for edition in editions):
        raise InputError(path, "holds several editions in one graph; give each a file or a named graph")
    shares = defaultdict(list)
    for triple in triples:
        holders = owners.get(triple.subject, set())
        # Of a thing that two editions describe, each gets the values that it knows of itself.
        for edition in holders & owners.get(triple.object, holders) or holders:
            shares[edition].append(triple)
    yield from (shares[edition] for edition in editions)


def _load(triples: list[Triple], path: Path) -> Edition | Linkset:
    triples = [triple for triple in triples if triple.predicate != NLA.statedIn]
    head = next(iter(_heads(triples)), None)
    if isinstance(head, NamedNode) and Triple(head, RDF.type, VOID.Linkset) in triples:
        return Linkset(head.value, str(path), PackedGraph.of(triples))
    triples += _missing_identity(triples[:], head)
    node = next(iter(_heads(triples)))
    assert isinstance(node, NamedNode)
    return edition_from(spelt_out(triples, node), str(path), is_document=False)


def _missing_identity(triples: list[Triple], node: object) -> Iterator[Triple]:
    """Turtle written by hand may leave out the edition, its title or its NLA."""
    own = {triple.predicate: triple.object for triple in triples if triple.subject == node}
    stated = own.get(NLA.title) or own.get(RDFS.label)
    digest = "" if stated and node else digest_of_facts(triples, ONTOLOGY_IRI)
    title = stated.value if isinstance(stated, Literal) else f"Untitled {digest}".strip()
    if not isinstance(node, NamedNode):
        node = edition_iri(title, digest)
        yield Triple(node, RDF.type, NLA.Edition)
    if NLA.title not in own:
        yield Triple(node, NLA.title, Literal(title))
    if NLA.editionOf not in own:
        yield Triple(node, NLA.editionOf, appendix_iri(title))
