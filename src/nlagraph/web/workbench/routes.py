"""The workbench's addresses. The guards let a POST through only from this server's own pages."""

from functools import partial

from starlette.responses import Response

from nlagraph.web.pages import Page, editions, things
from nlagraph.web.pages.visit import Visit
from nlagraph.web.watching import version_stream
from nlagraph.web.workbench import actions, page
from nlagraph.web.workbench.review import Review


def _within(inner: Page, visit: Visit) -> Response:
    return inner(Review(visit).enter())


def _changes(visit: Visit) -> Response:
    service, key, cookies = visit.service, visit.request.path_params["key"], visit.request.cookies

    def version() -> str:
        upload = service.uploads.sent_by(cookies).get(key)
        return service.version + (upload.version if upload else "")

    return version_stream(version, service.closed)


PAGES: dict[str, Page] = {
    "/document/{key}": page.document_page,
    "/document/{key}/page/{number:int}": page.picture,
    "/document/{key}/mark/{id}": page.mark_page,
    "/document/{key}/changes": _changes,
    # An upload's things, diagram and comparison, which no other browser may see.
    "/document/{key}/id/{path:path}": partial(_within, things.by_path),
    "/document/{key}/thing": partial(_within, things.by_iri),
    "/document/{key}/compare": partial(_within, editions.comparison_page),
}
ACTIONS: dict[str, Page] = {"/uploads": actions.upload, "/document/{key}": actions.act}
