"""An edition's page, the comparison of two, and the audit report."""

from dataclasses import replace
from functools import partial

from starlette.exceptions import HTTPException
from starlette.responses import HTMLResponse, Response

from nlagraph.graph.edition import Edition
from nlagraph.report.audit.html import audit_as_html
from nlagraph.report.audit.listing import Listing
from nlagraph.web.pages.addresses import address_of
from nlagraph.web.pages.visit import Visit


def edition_page(visit: Visit, edition: Edition) -> Response:
    audit = visit.site.audit(visit.day, edition)
    listing = Listing.of([finding for finding in audit.findings if finding.edition == edition.id])
    return visit.page(
        "edition.html",
        edition=edition,
        listing=listing,
        rules=audit.rules,
        covered=audit.coverage[edition.id],
        drawn=listing.diagram(visit.site.view_of(edition)),
        # A thing on its diagram opens as this edition has it.
        href=partial(address_of, day=visit.day_within(edition)),
    )


def comparison_page(visit: Visit) -> Response:
    old, new = (_held(visit, visit.value(side)) for side in ("old", "new"))
    comparison = visit.site.compare(old, new) if old and new else None
    return visit.page("compare.html", comparison=comparison, old=old, new=new)


def report(visit: Visit) -> Response:
    audit = replace(visit.site.audit(visit.day), errors=visit.site.network.errors)
    return HTMLResponse(
        audit_as_html(audit), headers={"Content-Disposition": 'inline; filename="audit.html"'}
    )


def _held(visit: Visit, iri: str) -> Edition | None:
    if iri and iri not in visit.site.editions:
        raise HTTPException(404, f"No edition that is held has the IRI {iri}.")
    return visit.site.editions.get(iri)
