"""An edition's page, the comparison of two, and the audit report."""

from functools import partial

from starlette.exceptions import HTTPException
from starlette.responses import Response

from nlagraph.audit.result import Audit
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.report import AuditFormat, render_audit
from nlagraph.report.audit.html import audit_context
from nlagraph.report.audit.outline import Outline
from nlagraph.report.diagram import diagram_of
from nlagraph.web.pages.visit import Visit, download

_REPORTS: dict[AuditFormat, str] = {"html": "text/html", "csv": "text/csv", "json": "application/json"}


def edition_page(visit: Visit, edition: Edition) -> Response:
    audit = visit.site.audit_of(edition, visit.day)
    outline = Outline(audit.findings, audit.causes)
    return visit.page(
        "edition.html",
        edition=edition,
        audit=audit,
        outline=outline,
        shown=visit.value("show"),
        rules=audit.rules,
        drawn=diagram_of(visit.site.view_of(edition), outline.numbered_in(edition.id)),
        href=partial(visit.href, edition=edition.id),
    )


def comparison_page(visit: Visit) -> Response:
    old, new = (visit.value(side) and held_edition(visit, visit.value(side)) for side in ("old", "new"))
    comparison = visit.site.compare(old, new) if old and new else None
    return visit.page("compare.html", comparison=comparison, old=old, new=new)


def report(visit: Visit) -> Response:
    visit.require_editions_in_force()
    audit = visit.site.audit(visit.day)
    if suffix := visit.value("download"):
        return report_file(audit, suffix, f"audit-{visit.day}")
    return visit.page("report.html", **audit_context(audit))


def report_file(audit: Audit, suffix: str, stem: str) -> Response:
    for format, media_type in _REPORTS.items():
        if format == suffix:
            content = render_audit(audit, format).encode(errors="backslashreplace")
            return download(content, f"{stem}.{suffix}", media_type)
    raise InputError("download", f"'{suffix}' is not one of {', '.join(_REPORTS)}")


def held_edition(visit: Visit, iri: str) -> Edition:
    if iri not in visit.site.editions:
        raise HTTPException(404, f"No edition that is held has the IRI {iri}.")
    return visit.site.editions[iri]
