"""The ontology's terms, and the audit's rules."""

from dataclasses import dataclass
from functools import cache

from pyoxigraph import NamedNode
from starlette.responses import Response

from nlagraph.graph.ontology import inferred_terms, ontology, term_names
from nlagraph.graph.view import View, stated_store
from nlagraph.review import all_rules
from nlagraph.vocabulary import DCAM, NLA, OWL, RDFS, SKOS
from nlagraph.web.pages.rdf import rdf_response, wanted_format
from nlagraph.web.pages.visit import Visit

_GROUPS = {
    OWL.Class: "Classes",
    OWL.ObjectProperty: "Object properties",
    OWL.DatatypeProperty: "Datatype properties",
    OWL.AnnotationProperty: "Annotation properties",
    OWL.NamedIndividual: "Individuals",
}
_RELATIONS = {
    RDFS.subClassOf: "a kind of",
    RDFS.subPropertyOf: "implies",
    OWL.inverseOf: "inverse of",
    OWL.disjointWith: "never also",
    DCAM.domainIncludes: "used on",
    DCAM.rangeIncludes: "values",
}


@dataclass(frozen=True)
class Entry:
    name: str
    definition: str
    is_inferred: bool
    # The IRIs of related terms, by the relation's name.
    relations: dict[str, list[str]]


def terms(visit: Visit) -> Response:
    if format := wanted_format(visit):
        return rdf_response((quad.triple for quad in ontology()), format)
    return visit.page("terms.html", groups=_groups(), namespace=NLA.iri)


def rules(visit: Visit) -> Response:
    return visit.page("rules.html", rules=all_rules())


@cache
def _groups() -> dict[str, list[Entry]]:
    view = View(stated_store([]), [])
    names = sorted(term_names(), key=lambda name: (name.casefold(), name))
    return {
        title: [_entry(view, name) for name in names if view.is_a(NLA[name], kind)]
        for kind, title in _GROUPS.items()
    }


def _entry(view: View, name: str) -> Entry:
    term = NLA[name]
    related = {words: view.objects(term, relation) for relation, words in _RELATIONS.items()}
    related["properties"] = view.subjects(DCAM.domainIncludes, term)
    iris = {words: [t.value for t in terms if isinstance(t, NamedNode)] for words, terms in related.items()}
    relations = {words: values for words, values in iris.items() if values}
    return Entry(name, view.text(term, SKOS.definition) or "", term in inferred_terms(), relations)
