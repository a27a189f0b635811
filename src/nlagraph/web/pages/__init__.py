"""The web pages of `nla serve`. They are rendered on the server, and share the HTML report's templates."""

from collections.abc import Callable
from datetime import date

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from nlagraph.errors import InputError
from nlagraph.network import Network
from nlagraph.web.pages import browsing, editions, querying, terms, things
from nlagraph.web.pages.errors import error_page, not_found
from nlagraph.web.pages.site import Site
from nlagraph.web.pages.visit import Visit
from nlagraph.web.workers import Workers

__all__ = ["not_found", "routes"]

_PAGES: dict[str, Callable[[Visit], Response]] = {
    "/": browsing.overview,
    "/search": browsing.search,
    "/id/{path:path}": things.by_path,
    "/thing": things.by_iri,
    "/compare": editions.comparison_page,
    "/report": editions.report,
    "/query": querying.editor,
    "/query/{name}": querying.question,
    "/def": terms.terms,
    "/rules": terms.rules,
}


def routes(network: Network, workers: Workers, as_of: date | None = None) -> list[BaseRoute]:
    """Without `as_of`, a page is as of the day on which it is asked for."""
    site = Site(network, workers, as_of)

    def route(path: str, page: Callable[[Visit], Response]) -> Route:
        def endpoint(request: Request) -> Response:
            try:
                return page(Visit(site, request))
            except InputError as error:
                return error_page(400, f"{error}.")
            except HTTPException as error:
                return error_page(error.status_code, error.detail)

        return Route(path, endpoint, name=page.__name__)

    return [route(path, page) for path, page in _PAGES.items()]
