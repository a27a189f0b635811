"""Compiles the ontology's OWL 2 RL axioms to SPARQL."""

from collections.abc import Iterable, Iterator

from pyoxigraph import NamedNode, Quad

from nlagraph.errors import InputError
from nlagraph.graph.ontology import name_of
from nlagraph.graph.rule import InferenceRule
from nlagraph.vocabulary import NLA, OWL, RDF, RDFS

# For each form of axiom: what it says, what follows, and from what.
_FORMS = {
    RDFS.subClassOf: ("Every {s} is a {o}.", "?x a {o}", "?x a {s}"),
    RDFS.subPropertyOf: ("{s} implies {o}.", "?x {o} ?y", "?x {s} ?y"),
    OWL.inverseOf: ("{s} is the inverse of {o}.", "?y {s} ?x", "?x {o} ?y"),
    OWL.SymmetricProperty: ("{s} is symmetric.", "?y {s} ?x", "?x {s} ?y"),
    OWL.TransitiveProperty: ("{s} is transitive.", "?x {s} ?y", "?x {s}+ ?y"),
}
# These entail no triple. A breach of disjointness is reported by a shape.
_INERT = {
    OWL.AnnotationProperty,
    OWL.Class,
    OWL.DatatypeProperty,
    OWL.NamedIndividual,
    OWL.ObjectProperty,
    OWL.Ontology,
    OWL.deprecated,
    OWL.disjointWith,
    OWL.versionInfo,
    RDFS.comment,
    RDFS.label,
    RDFS.seeAlso,
}


def compile_axioms(axioms: Iterable[Quad]) -> Iterator[InferenceRule]:
    """Refuses a form that it does not cover, since skipping one would lose inferences silently."""
    quads = list(axioms)
    for subject, predicate, value, _ in quads:
        form = value if predicate == RDF.type else predicate
        if form == OWL.propertyChainAxiom:
            yield _chain(subject, list(_members(value, quads)))
        elif form in _FORMS and name_of(subject) and (form == value or name_of(value)):
            yield _rule(_FORMS[form], subject, value)
            if form == OWL.inverseOf:
                yield _rule(_FORMS[form], value, subject)
        elif form not in _INERT and _is_logical(form):
            raise InputError("ontology", f"the axiom {subject} {predicate} {value} cannot be compiled")


def _is_logical(term: object) -> bool:
    return isinstance(term, NamedNode) and term.value.startswith((OWL.iri, RDFS.iri))


def _rule(form: tuple[str, str, str], subject: object, value: object) -> InferenceRule:
    summary, head, body = (part.format(s=_short(subject), o=_short(value)) for part in form)
    query = f"PREFIX nla: <{NLA.iri}>\nCONSTRUCT {{ {head} }}\nWHERE {{ {body} }}"
    return InferenceRule("axiom", summary, query, feeds_itself=form not in _FORMS.values())


def _chain(implied: object, links: list[str]) -> InferenceRule:
    body = " . ".join(f"?x{step} {link} ?x{step + 1}" for step, link in enumerate(links))
    summary = " followed by ".join(links) + " implies {s}."
    return _rule((summary, f"?x0 {{s}} ?x{len(links)}", body), implied, None)


def _members(head: object, quads: list[Quad]) -> Iterator[str]:
    while head != RDF.nil:
        cell = {quad.predicate: quad.object for quad in quads if quad.subject == head}
        yield _short(cell[RDF.first])
        head = cell[RDF.rest]


def _short(term: object) -> str:
    return f"nla:{name_of(term)}"
