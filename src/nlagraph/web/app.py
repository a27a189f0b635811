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
from starlette.types import ASGIApp, Receive, Scope, Send

from nlagraph.network import Network
from nlagraph.web import pages
from nlagraph.web.endpoint.route import SparqlEndpoint
from nlagraph.web.guards import Guards
from nlagraph.web.limits import Limits
from nlagraph.web.service import Service
from nlagraph.web.workbench import routes as workbench

# Each request for a query waits in a thread, so slow ones must not be able to take them all.
_THREADS = 256


class _AnyOrigin(CORSMiddleware):
    """Lets other sites read the answers, but never the workbench."""

    def __init__(self, app: ASGIApp) -> None:
        super().__init__(
            app,
            allow_origins=["*"],
            allow_methods=["GET", "HEAD", "POST"],
            allow_headers=["*"],
            expose_headers=["*"],
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_private = scope.get("path", "").startswith(("/document/", "/uploads"))
        await (self.app if is_private else super().__call__)(scope, receive, send)


def create_app(
    network: Network,
    as_of: date | None = None,
    cors: bool = False,
    limits: Limits = Limits(),  # noqa: B008 (it is frozen)
    loopback: bool = True,
    waivers: Path | None = None,
    corrections: Path | None = None,
) -> Starlette:
    """Without `as_of`, the date is that of each request.

    With `loopback`, a foreign Host is refused. Without it, nothing can be uploaded or written.
    """
    service = Service(network, as_of, limits, is_writable=loopback, corrections=corrections, waivers=waivers)

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        current_default_thread_limiter().total_tokens = _THREADS
        service.start()
        try:
            yield
        finally:
            service.close()

    guards = Middleware(Guards, most_bytes=limits.request_bytes, loopback_only=loopback)
    app = Starlette(
        routes=[
            Route("/sparql", SparqlEndpoint(service)),
            *pages.routes(service, workbench.PAGES, workbench.ACTIONS),
        ],
        middleware=[Middleware(_AnyOrigin), guards] if cors else [guards],
        lifespan=lifespan,
    )
    app.state.service = service
    return app
