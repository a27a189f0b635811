"""Pages that say what went wrong."""

from http import HTTPStatus

from starlette.requests import Request
from starlette.responses import Response

from nlagraph.web.pages.visit import page


def error_page(status: int, message: str) -> Response:
    return page("error.html", status, None, code=HTTPStatus(status), message=message)


def not_found(request: Request, _: Exception) -> Response:
    return error_page(404, f"There is no page at {request.url.path}.")
