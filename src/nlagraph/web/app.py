"""The web application: `/sparql` and the pages."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import date
from threading import Thread

from anyio.to_thread import current_default_thread_limiter
from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.routing import Route

from nlagraph.network import Network
from nlagraph.web import pages
from nlagraph.web.endpoint.route import SparqlEndpoint
from nlagraph.web.guards import Guards
from nlagraph.web.limits import Limits
from nlagraph.web.workers import Workers
from nlagraph.web.workers.views import view_on

# Each request for a query waits in a thread, so slow ones must not be able to take them all.
_THREADS = 256


def create_app(
    network: Network,
    as_of: date | None = None,
    cors: bool = False,
    limits: Limits = Limits(),  # noqa: B008 (it is frozen)
    loopback: bool = True,
) -> Starlette:
    """Without `as_of`, the date is that of each request. With `loopback`, a foreign Host is refused."""
    first_view = view_on(network.holdings, as_of or date.today())
    workers = Workers(limits)

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        current_default_thread_limiter().total_tokens = _THREADS
        Thread(target=workers.warm, args=[first_view], daemon=True).start()
        try:
            yield
        finally:
            workers.close()

    any_origin = Middleware(
        CORSMiddleware,
        allow_origins=["*"],
        allow_methods=["GET", "HEAD", "POST"],
        allow_headers=["*"],
        expose_headers=["*"],
    )
    guards = Middleware(Guards, most_bytes=limits.request_bytes, loopback_only=loopback)
    app = Starlette(
        routes=[
            Route("/sparql", SparqlEndpoint(network.holdings, workers, as_of)),
            *pages.routes(network, workers, as_of),
        ],
        exception_handlers={404: pages.not_found},
        middleware=[any_origin, guards] if cors else [guards],
        lifespan=lifespan,
    )
    app.state.workers = workers
    return app
