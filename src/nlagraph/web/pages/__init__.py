"""The web pages of `nla serve`. They are rendered on the server, and share the HTML report's templates."""

from collections.abc import Callable
from functools import lru_cache
from http import HTTPStatus

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from nlagraph.errors import InputError
from nlagraph.files import parse_date
from nlagraph.web.limits import LimitError, status_of
from nlagraph.web.pages import brief, editions, overview, querying, search, terms, things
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
}


def routes(service: Service, more_pages: dict[str, Page], actions: dict[str, Page]) -> list[BaseRoute]:
    site_of = lru_cache(1)(lambda network: Site(service, network, network.holdings, service.waivers))

    def answer(page: Page, request: Request, body: bytes) -> Response:
        network, version = service.refresh()
        visit = Visit(site_of(network), version, request, body)
        try:
            if day := visit.value("as-of"):
                visit.day = parse_date(day, "as-of")
            return page(visit)
        except NothingInForce:
            # A program that asked for data must not take this page for it.
            return visit.page(
                "too-early.html", 404 if visit.value("download") or visit.value("format") else 200
            )
        except (InputError, LimitError) as error:
            status, message = status_of(error), f"{error}."
        except HTTPException as error:
            status, message = error.status_code, error.detail
        return visit.page("error.html", status, code=HTTPStatus(status), message=message)

    def route(path: str, page: Page, method: str) -> Route:
        async def endpoint(request: Request) -> Response:
            try:
                return await run_in_threadpool(answer, page, request, await request.body())
            except ClientDisconnect:
                return Response(status_code=400)

        return Route(path, endpoint, methods=[method])

    pages = _PAGES | more_pages | {"/{path:path}": _not_found}
    return [
        *(route(path, page, "POST") for path, page in actions.items()),
        *(route(path, page, "GET") for path, page in pages.items()),
    ]


def _not_found(visit: Visit) -> Response:
    raise HTTPException(404, f"There is no page at {visit.request.url.path}.")
