"""The first page."""

from starlette.responses import Response

from nlagraph.query.asking import answerer_for
from nlagraph.query.index.kinds import kind_label
from nlagraph.query.questions.library import questions
from nlagraph.web.pages.search import BROWSED_KINDS
from nlagraph.web.pages.visit import Visit


def overview(visit: Visit) -> Response:
    site, kinds, audit = visit.site, [], None
    # A document may be brought from here.
    visit.service.warm_workbench(visit.day)
    if visit.has_editions_in_force:
        names = answerer_for(site.holdings, visit.day).names
        kinds = [(name, kind_label(name), n) for name in BROWSED_KINDS if (n := len(names.all([name])))]
        audit = site.audit(visit.day) if site.is_small else None
    return visit.page(
        "overview.html",
        audit=audit,
        uploads=visit.service.uploads.sent_by(visit.request.cookies).values(),
        kinds=kinds,
        questions=questions().values(),
    )
