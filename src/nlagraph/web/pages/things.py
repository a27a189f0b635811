"""A page for each thing, which also answers in RDF."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from pathlib import Path

from pyoxigraph import DefaultGraph, NamedNode, Triple
from starlette.exceptions import HTTPException
from starlette.responses import Response

from nlagraph.audit.finding import Finding
from nlagraph.explain.describing import explain
from nlagraph.files import read_toml
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.view import Term, View
from nlagraph.query.asking import answerer_for
from nlagraph.vocabulary import ID, NLA, RDFS
from nlagraph.web.pages.editions import edition_page, held_edition
from nlagraph.web.pages.links import links_of
from nlagraph.web.pages.rdf import rdf_response, wanted_format
from nlagraph.web.pages.visit import Visit

# The values of these mean little without their own triples.
_PARTS = (NLA.hasPosition, NLA.hasYard, NLA.source, NLA.linkedTo)
_INCOMING_HEADINGS = read_toml(Path(__file__).with_name("incoming-headings.toml"))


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
    site, holdings, day = visit.site, visit.site.holdings, visit.day
    # An edition that is not in force is looked into without changing the date of the other pages.
    within = held_edition(visit, visit.value("edition")) if visit.value("edition") else None
    if within and not holdings.timeline.is_in_force(within, day):
        day = holdings.timeline.nearest_day(within, day)
        holdings = site.with_neighbours(within, day)
    else:
        within = None
    if not (within or day >= holdings.timeline.starts[0]) or not _own_triples(holdings.view(day), thing):
        if record := site.records.get(iri):
            return visit.page("elsewhere.html", 404, iri=iri, record=record, within=within)
        raise HTTPException(404, f"Nothing that is held has the IRI {iri}.")
    if format:
        return rdf_response(_description(holdings.view(day), thing), format)
    return _explained_page(visit, holdings, day, thing, within)


def _explained_page(
    visit: Visit, holdings: Holdings, day: date, thing: NamedNode, within: Edition | None
) -> Response:
    site, view, names = visit.site, holdings.view(day), answerer_for(holdings, day).names
    explanation = explain(holdings, thing.value, day)
    description = explanation.descriptions[0]
    stating = [site.editions[edition.id] for edition in view.editions_stating(thing)]
    neighbours = (other for edition in stating for other in site.holdings.neighbours(edition))
    audits = {
        edition: site.audit_of(edition, day)
        for edition in dict.fromkeys([*stating, *neighbours])
        if edition.id in view.editions
    }
    is_named_by = _naming(view, thing, [each.label for each in names.all()])
    record = site.records.get(thing.value)
    return visit.page(
        "thing.html",
        description=description,
        # Links are no part of what the documents say, and have their own list.
        stated=[fact for fact in description.stated if fact.predicate.iri != NLA.linkedTo.value],
        caveats=site.holdings.caveats_on(stating) if within else explanation.caveats,
        stating=stating,
        within=within,
        audits=audits,
        others=[e for e in record.editions if e.id not in view.editions] if record else [],
        namesakes=[other for other in names.find(view.label(thing)) if other.iri != thing],
        findings=[finding for audit in audits.values() for finding in audit.findings if is_named_by(finding)],
        links=list(links_of(view, thing)),
        incoming_headings=_INCOMING_HEADINGS,
        href=partial(visit.href, edition=within.id if within else None),
    )


def _naming(view: View, thing: NamedNode, labels: list[str]) -> Callable[[Finding], bool]:
    """Tells whether a finding is about the thing, or gives its name other than as part of a longer name."""
    label, stating = view.label(thing), {edition.id for edition in view.editions_stating(thing)}
    longer = {each for each in labels if label in each and each != label}
    either = "|".join(map(re.escape, [*sorted(longer, key=len, reverse=True), label]))
    names = re.compile(rf"(?<![\w–])(?<!\d\.)(?:{either})(?![\w–]|\.\d)", re.IGNORECASE)

    def is_named_by(finding: Finding) -> bool:
        # A name such as `Slip detector 1` means something else in an NLA that does not state this thing.
        is_near = not stating.isdisjoint([finding.edition, *(place.edition for place in finding.evidence)])
        is_named = label.casefold() in map(str.casefold, names.findall(finding.message))
        return finding.subject_iri == thing.value or (is_near and is_named)

    return is_named_by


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
