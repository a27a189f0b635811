"""The web pages of `nla serve`. They are rendered on the server, and share the HTML report's templates."""

from collections.abc import Callable
from functools import lru_cache, partial

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from nlagraph.errors import InputError
from nlagraph.web.limits import LimitError
from nlagraph.web.pages import brief, editions, errors, overview, querying, search, terms, things
from nlagraph.web.pages.site import Site
from nlagraph.web.pages.visit import NothingInForce, Visit
from nlagraph.web.service import Service
from nlagraph.web.watching import version_stream

Page = Callable[[Visit], Response]

_PAGES: dict[str, Page] = {
    "/": overview.overview,
    "/search": search.search,
    "/id/{path:path}": things.by_path,
    "/thing": things.by_iri,
    "/compare": editions.comparison_page,
    "/report": editions.report,
    "/brief": brief.brief_page,
    "/query": querying.editor,
    "/query/{name}": querying.question,
    "/def": terms.terms,
    "/rules": terms.rules,
    "/changes": lambda visit: version_stream(lambda: visit.service.version, visit.service.closed),
    "/{path:path}": errors.not_found,
}


def routes(service: Service) -> list[BaseRoute]:
    site_of = lru_cache(1)(partial(Site, service))

    def answer(page: Page, request: Request) -> Response:
        network, version = service.refresh()
        visit = Visit(site_of(network), version, request)
        try:
            visit.read_date()
            return page(visit)
        except NothingInForce:
            return errors.too_early(visit)
        except InputError as error:
            return errors.error_page(visit, 400, f"{error}.")
        except LimitError as error:
            return errors.error_page(visit, error.status, f"{error}.")
        except HTTPException as error:
            return errors.error_page(visit, error.status_code, error.detail)

    return [Route(path, partial(answer, page), name=path) for path, page in _PAGES.items()]
