"""The route `/sparql`."""

from dataclasses import dataclass
from datetime import date
from http import HTTPStatus

from pyoxigraph import NamedNode
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import RedirectResponse, Response
from starlette.types import Receive, Scope, Send

from nlagraph.errors import InputError
from nlagraph.graph.holdings import Holdings
from nlagraph.web.endpoint.protocol import read_operation
from nlagraph.web.endpoint.results import GRAPH_FORMATS, answer, not_acceptable
from nlagraph.web.endpoint.service_description import service_description
from nlagraph.web.limits import LimitError, refusal, status_of
from nlagraph.web.negotiation import negotiate
from nlagraph.web.service import Service
from nlagraph.web.workers.views import view_on

_ALLOW = {"Allow": "GET, HEAD, POST, OPTIONS"}
# A changed file that is slow to read must not hold up every query.
_RELOAD_PATIENCE_SECONDS = 2


@dataclass(frozen=True)
class SparqlEndpoint:
    """An ASGI application, so that it gets every method and gives each error as plain text."""

    service: Service

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            response = await self._respond(Request(scope, receive))
        except ClientDisconnect:
            return
        except HTTPException as error:
            response = refusal(error.status_code, error.detail, error.headers)
        except (InputError, LimitError) as error:
            response = refusal(status_of(error), str(error))
        response.headers["Vary"] = "Accept"
        await response(scope, receive, send)

    async def _respond(self, request: Request) -> Response:
        if request.method == "OPTIONS":
            return Response(status_code=HTTPStatus.NO_CONTENT, headers=_ALLOW)
        if request.method not in ("GET", "HEAD", "POST"):
            cause = f"{request.method} is not allowed: this endpoint is read-only, and takes GET and POST"
            raise HTTPException(HTTPStatus.METHOD_NOT_ALLOWED, cause, _ALLOW)
        operation = await read_operation(request)
        accept = ",".join(request.headers.getlist("accept"))
        holdings = (await run_in_threadpool(self.service.files.current, _RELOAD_PATIENCE_SECONDS)).holdings
        if operation.query is None:
            return self._describe(request, holdings, accept)
        day = operation.as_of or self.service.as_of or date.today()
        workers, view = self.service.query_workers, view_on(holdings, day)
        most_bytes = workers.limits.result_bytes
        return await run_in_threadpool(lambda: workers.run(view, answer, day, operation, accept, most_bytes))

    def _describe(self, request: Request, holdings: Holdings, accept: str) -> Response:
        media_type = negotiate(accept, [*GRAPH_FORMATS, "text/html"])
        if media_type is None:
            return not_acceptable(GRAPH_FORMATS)
        if media_type == "text/html":
            return RedirectResponse("query", HTTPStatus.SEE_OTHER)
        try:
            endpoint = NamedNode(str(request.url))
        except ValueError as error:
            raise HTTPException(HTTPStatus.BAD_REQUEST, "the request's address is not an IRI") from error
        description = service_description(holdings, endpoint, GRAPH_FORMATS[media_type])
        return Response(description, media_type=media_type)
