"""A page for each thing, which also answers in RDF."""

from collections.abc import Iterator

from pyoxigraph import DefaultGraph, NamedNode, Triple
from starlette.exceptions import HTTPException
from starlette.responses import Response

from nlagraph.explain.describing import explain
from nlagraph.graph.view import Term, View
from nlagraph.query.asking import answerer_for
from nlagraph.vocabulary import ID, NLA, RDFS
from nlagraph.web.pages.editions import edition_page
from nlagraph.web.pages.links import links_of
from nlagraph.web.pages.rdf import rdf_response, wanted_format
from nlagraph.web.pages.visit import Visit

# The values of these mean little without their own triples.
_PARTS = (NLA.hasPosition, NLA.hasYard, NLA.source, NLA.linkedTo)


def by_path(visit: Visit) -> Response:
    return _thing(visit, ID.iri + visit.request.path_params["path"])


def by_iri(visit: Visit) -> Response:
    """For things whose IRIs are not ours, as in Turtle written by hand."""
    return _thing(visit, visit.value("iri"))


def _thing(visit: Visit, iri: str) -> Response:
    format = wanted_format(visit)
    if edition := visit.site.editions.get(iri):
        return rdf_response(edition.graph, format) if format else edition_page(visit, edition)
    try:
        thing = NamedNode(iri)
    except ValueError as error:
        raise HTTPException(404, f"'{iri}' is not an IRI.") from error
    view = visit.site.holdings.view(visit.day)
    if not _own_triples(view, thing):
        if record := visit.site.records.get(iri):
            return visit.page("elsewhere.html", 404, iri=iri, record=record)
        raise HTTPException(404, f"Nothing that is held has the IRI {iri}.")
    if format:
        return rdf_response(_description(view, thing), format)
    return _explained_page(visit, view, thing)


def _explained_page(visit: Visit, view: View, thing: NamedNode) -> Response:
    site = visit.site
    explanation = explain(site.holdings, thing.value, visit.day)
    findings = [
        finding
        for edition in view.editions_stating(thing)
        for finding in site.audit(visit.day, edition).findings
        if finding.subject_iri == thing.value and finding.edition == edition.id
    ]
    record = site.records.get(thing.value)
    description = explanation.descriptions[0]
    namesakes = answerer_for(site.holdings, visit.day).names.find(view.label(thing))
    return visit.page(
        "thing.html",
        description=description,
        # Links are no part of what the documents say, and have their own list.
        stated=[fact for fact in description.stated if fact.predicate.iri != NLA.linkedTo.value],
        caveats=explanation.caveats,
        stating=view.editions_stating(thing),
        others=[e for e in record.editions if e.id not in view.editions] if record else [],
        namesakes=[other for other in namesakes if other.iri != thing],
        findings=findings,
        links=list(links_of(view, thing)),
    )


def _description(view: View, thing: NamedNode) -> Iterator[Triple]:
    """Its triples, stated and inferred, with its parts' triples and its values' labels."""
    for triple in _own_triples(view, thing):
        yield triple
        further = _own_triples(view, triple.object)
        yield from (each for each in further if triple.predicate in _PARTS or each.predicate == RDFS.label)


def _own_triples(view: View, subject: Term) -> list[Triple]:
    if not isinstance(subject, NamedNode):
        return []
    return [quad.triple for quad in view.store.quads_for_pattern(subject, None, None, DefaultGraph())]
