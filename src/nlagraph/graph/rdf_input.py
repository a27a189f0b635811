"""Finds the editions and linksets in an RDF file, whether extracted, exported or written by hand."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from pyoxigraph import BlankNode, DefaultGraph, Literal, NamedNode, Quad, Triple

from nlagraph.cache import remembered
from nlagraph.errors import InputError
from nlagraph.graph.cache import is_shipped, version
from nlagraph.graph.dataset_terms import is_of_dataset
from nlagraph.graph.edition import Edition, Linkset, PackedGraph, edition_from
from nlagraph.graph.merged import sources_of
from nlagraph.graph.ontology import ONTOLOGY_IRI, name_of, require_declared
from nlagraph.graph.rdf_file import name_blank_nodes, with_imports
from nlagraph.graph.shorthand import spelt_out, with_decimal_km
from nlagraph.identity import appendix_iri, digest_of_facts, edition_iri
from nlagraph.vocabulary import FORMAT_VERSION, NLA, OWL, RDF, RDFS, VOID

_AXIOMS = {RDFS.subClassOf, RDFS.subPropertyOf, OWL.equivalentClass, OWL.equivalentProperty, OWL.inverseOf}
_GUARDED = {*_AXIOMS, NLA.formatVersion}


def load_rdf(path: Path) -> list[Edition | Linkset]:
    """Empty for a file that only describes the vocabulary, such as an alignment."""
    if is_shipped(path) and path.is_file():
        return remembered(path.name, [version(), path.read_bytes()], lambda: _load_file(path))
    return _load_file(path)


def _load_file(path: Path) -> list[Edition | Linkset]:
    # A file of data may come from anyone, so it must not reach the other files of this machine.
    parsed = with_imports(path, within=path.parent)
    quads = [with_decimal_km(quad) for own in parsed.values() for quad in own]
    subjects = {quad.subject for quad in quads}
    graphs = {quad.graph_name for quad in quads}
    predicates = {quad.predicate for quad in quads}
    terms = {*subjects, *graphs, *predicates, *(quad.object for quad in quads)}
    names = {name for term in terms if (name := name_of(term))}
    if not names:
        raise InputError(path, f"holds nothing of ours: no triple uses a term of <{NLA.iri}>")
    require_declared(names, path)
    facts = quads
    if aside := set(filter(_holds_no_facts, {*subjects, *graphs})):
        facts = [quad for quad in quads if quad.subject not in aside and quad.graph_name not in aside]
    _refuse_unreadable([quad for quad in facts if quad.predicate in _GUARDED], path)
    if any(isinstance(term, BlankNode) for term in terms):
        facts = name_blank_nodes(facts, digest_of_facts((quad.triple for quad in facts), ONTOLOGY_IRI))
    # One date's view comes with the ontology, and has inferences among its facts.
    is_view = ONTOLOGY_IRI in subjects and any(
        quad.predicate == NLA.statedIn and quad.graph_name == DefaultGraph() for quad in facts
    )
    return [_load(triples, path) for triples in _documents(facts, is_view, path)]


def _holds_no_facts(node: object) -> bool:
    """An export also holds the ontology, graphs of inferences, and a description of itself."""
    return bool(name_of(node)) or node == ONTOLOGY_IRI or is_of_dataset(node)


def _refuse_unreadable(quads: list[Quad], path: Path) -> None:
    for subject, predicate, value, _ in quads:
        if predicate == NLA.formatVersion and getattr(value, "value", None) != str(FORMAT_VERSION):
            raise InputError(path, f"is not in format version {FORMAT_VERSION}; a newer nlagraph may read it")
        if predicate in _AXIOMS and name_of(value):
            cause = f"axioms in data are not applied, so {subject} would go unchecked"
            raise InputError(path, f"{cause}; use nla:{name_of(value)} itself")


def _documents(quads: list[Quad], is_view: bool, path: Path) -> Iterator[list[Triple]]:
    everything = [quad.triple for quad in quads]
    if len(_heads(everything)) <= 1 and not is_view:
        yield from [everything] if any(map(_is_ours, everything)) else []
        return
    graphs = defaultdict(list)
    for quad in quads:
        graphs[quad.graph_name].append(quad.triple)
    for name, triples in graphs.items():
        heads = _heads(triples)
        if len(heads) == 1 and not (is_view and name == DefaultGraph()):
            yield triples
        elif heads:
            yield from _split(triples, heads, path)
        elif any(map(_is_ours, triples)):
            raise InputError(path, f"holds several editions, and the facts in graph {name} belong to none")


def _heads(triples: list[Triple]) -> set[object]:
    kinds = (NLA.Edition, VOID.Linkset)
    return {triple.subject for triple in triples if triple.predicate == RDF.type and triple.object in kinds}


def _is_ours(triple: Triple) -> bool:
    return bool(name_of(triple.predicate) or (triple.predicate == RDF.type and name_of(triple.object)))


def _split(triples: list[Triple], heads: set[object], path: Path) -> Iterator[list[Triple]]:
    """Share out a graph that merges several editions and linksets, leaving out its inferences."""
    sources = sources_of(triples)
    if not heads <= {triple.subject for triple, own in sources.items() if own}:
        raise InputError(path, "holds several editions in one graph; give each a file or a named graph")
    homeless = {triple.subject for triple in triples if triple not in sources and _is_ours(triple)}
    homeless |= {t.subject for t in triples if not sources.get(t, heads) <= heads}
    if homeless and len(heads) > 1:
        cause = f"no nla:statedIn says which of its editions describes {min(map(str, homeless))}"
        raise InputError(path, cause)
    shares = defaultdict(list)
    for triple in triples:
        for head in heads if triple.subject in homeless else sources.get(triple, ()):
            shares[head].append(triple)
    for head in sorted(heads, key=str):
        yield [
            triple for triple in shares[head] if (triple.predicate, triple.object) != (VOID.inDataset, head)
        ]


def _load(triples: list[Triple], path: Path) -> Edition | Linkset:
    triples = [triple for triple in triples if triple.predicate != NLA.statedIn]
    head = next(iter(_heads(triples)), None)
    if isinstance(head, NamedNode) and Triple(head, RDF.type, VOID.Linkset) in triples:
        return Linkset(head.value, str(path), PackedGraph.of(triples))
    if all(triple.subject == head for triple in triples if _is_ours(triple)):
        raise InputError(path, "describes an edition and no thing in it, so there is nothing to audit")
    identity = list(_missing_identity(triples, head))
    node = head or identity[0].subject
    assert isinstance(node, NamedNode)
    whole = spelt_out(triples + identity, node)
    edition = edition_from(whole, str(path), is_document=False)
    return replace(edition, implied=PackedGraph.of(whole[len(triples) :]))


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
        yield Triple(appendix_iri(title), RDF.type, NLA.Appendix)
        yield Triple(appendix_iri(title), RDFS.label, Literal(title))
