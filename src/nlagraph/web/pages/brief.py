"""The page of a brief: a form, and under it the brief that it asks for."""

from functools import partial

from starlette.responses import Response

from nlagraph.audit.finding import Finding
from nlagraph.brief.gathering import brief
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.query.asking import answerer_for
from nlagraph.query.questions.errors import UnclearValue
from nlagraph.report import BriefFormat, render_brief
from nlagraph.report.brief.html import brief_context
from nlagraph.web.pages.visit import Visit, download

_DOWNLOADS: dict[BriefFormat, str] = {"html": "text/html", "json": "application/json"}
_PLACES_OFFERED = 2000


def brief_page(visit: Visit) -> Response:
    visit.require_editions_in_force()
    site, day = visit.site, visit.day
    values = {name: value for name in ("from", "to", "line", "route") if (value := visit.value(name))}
    index = answerer_for(site.holdings, day).index
    places = dict.fromkeys(thing.label for thing in index.names.all(["Location", "Station"]))
    routes = sorted(map(index.label, index.coverage.routes))
    page = partial(
        visit.page, "brief-form.html", values=values, places=list(places)[:_PLACES_OFFERED], routes=routes
    )

    def findings_of(editions: list[Edition]) -> list[Finding]:
        return [finding for edition in editions for finding in site.audit_of(edition, day).findings]

    if not values.keys() & {"from", "to"}:
        return page(brief=None, problem=None)
    try:
        if missing := {"from", "to"}.difference(values):
            raise InputError(missing.pop().capitalize(), "needs a km or a place")
        found = brief(site.holdings, day, values, findings_of)
    except InputError as error:
        return page(
            400, brief=None, problem=error, unclear=error if isinstance(error, UnclearValue) else None
        )
    for format, media_type in _DOWNLOADS.items():
        if visit.value("download") == format:
            name = f"brief-{found.from_km:.3f}-{found.to_km:.3f}.{format}"
            return download(render_brief(found, format).encode(), name, media_type)
    return page(problem=None, **brief_context(found))
