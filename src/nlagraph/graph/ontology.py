"""The ontology, and the check that RDF uses only its terms."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import cache
from typing import Any

from pyoxigraph import BlankNode, NamedNode, Quad, parse

from nlagraph.errors import InputError
from nlagraph.resources import ONTOLOGY
from nlagraph.vocabulary import NLA, OWL, RDF, RDFS

ONTOLOGY_IRI = NamedNode(NLA.iri.removesuffix("#"))


@cache
def ontology() -> tuple[Quad, ...]:
    """Every triple of the ontology, in the default graph. Alignments are not part of it."""
    # The parser labels blank nodes at random, and output must be the same from run to run.
    labels: dict[object, BlankNode] = defaultdict(lambda: BlankNode(f"axiom{len(labels)}"))
    quads = (
        quad for file in sorted(ONTOLOGY.glob("*.ttl")) for quad in parse(path=file, rename_blank_nodes=True)
    )
    return tuple(renamed(quad, labels) for quad in quads)


def renamed(quad: Quad, names: Mapping[object, NamedNode | BlankNode]) -> Quad:
    """The quad with these names for its blank nodes."""
    if BlankNode not in (type(quad.subject), type(quad.object), type(quad.graph_name)):
        return quad
    terms: list[Any] = [names[term] if isinstance(term, BlankNode) else term for term in quad]
    return Quad(*terms)


@cache
def axioms(predicate: NamedNode) -> tuple[Quad, ...]:
    return tuple(quad for quad in ontology() if quad.predicate == predicate)


@cache
def term_names() -> frozenset[str]:
    return frozenset(name for quad in axioms(RDF.type) if (name := name_of(quad.subject)))


@cache
def inferred_terms() -> frozenset[object]:
    return frozenset(quad.subject for quad in axioms(NLA.isInferred))


@cache
def datatype_properties() -> frozenset[object]:
    return frozenset(
        [RDFS.label, *(quad.subject for quad in axioms(RDF.type) if quad.object == OWL.DatatypeProperty)]
    )


@cache
def subclasses(kind: object) -> frozenset[object]:
    """The class itself, and all that are narrower."""
    narrower = (quad.subject for quad in axioms(RDFS.subClassOf) if quad.object == kind)
    return frozenset([kind]).union(*map(subclasses, narrower))


def name_of(term: object) -> str | None:
    """The local name of an `nla:` term; None for anything else."""
    if isinstance(term, NamedNode) and term.value.startswith(NLA.iri):
        return term.value.removeprefix(NLA.iri)
    return None


def require_declared(names: Iterable[str], source: object) -> None:
    """A misspelt term would match nothing, and so pass every check."""
    if unknown := sorted(set(names) - term_names()):
        raise InputError(source, "; ".join(map(_not_a_term, unknown)))


def _not_a_term(name: str) -> str:
    by_folded = {term.casefold(): term for term in sorted(term_names())}
    nearest = get_close_matches(name.casefold(), by_folded, n=1, cutoff=0)[0]
    return f"nla:{name} is not a term of the ontology (the nearest is nla:{by_folded[nearest]})"
