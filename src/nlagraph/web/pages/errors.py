"""Pages that say what went wrong."""

from http import HTTPStatus

from starlette.responses import Response

from nlagraph.web.pages.visit import Visit


def error_page(visit: Visit, status: int, message: str) -> Response:
    return visit.page("error.html", status, code=HTTPStatus(status), message=message)


def not_found(visit: Visit) -> Response:
    return error_page(visit, 404, f"There is no page at {visit.request.url.path}.")


def too_early(visit: Visit) -> Response:
    """A program that asked for data must not take this page for it."""
    status = 404 if visit.value("download") or visit.value("format") else 200
    return visit.page("too-early.html", status)
