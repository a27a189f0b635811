"""The web application: `/sparql` and the pages."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import date
from pathlib import Path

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
from nlagraph.web.service import Service

# Each request for a query waits in a thread, so slow ones must not be able to take them all.
_THREADS = 256


def create_app(
    network: Network,
    as_of: date | None = None,
    cors: bool = False,
    limits: Limits = Limits(),  # noqa: B008 (it is frozen)
    loopback: bool = True,
    waivers: Path | None = None,
) -> Starlette:
    """Without `as_of`, the date is that of each request. With `loopback`, a foreign Host is refused."""
    service = Service(network, as_of, limits, waivers)

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        current_default_thread_limiter().total_tokens = _THREADS
        service.start()
        try:
            yield
        finally:
            service.close()

    any_origin = Middleware(
        CORSMiddleware,
        allow_origins=["*"],
        allow_methods=["GET", "HEAD", "POST"],
        allow_headers=["*"],
        expose_headers=["*"],
    )
    guards = Middleware(Guards, most_bytes=limits.request_bytes, loopback_only=loopback)
    app = Starlette(
        routes=[Route("/sparql", SparqlEndpoint(service)), *pages.routes(service)],
        middleware=[any_origin, guards] if cors else [guards],
        lifespan=lifespan,
    )
    app.state.service = service
    return app
