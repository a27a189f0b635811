"""The checks that every request passes, whatever its route."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from http import HTTPStatus
from ipaddress import ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from nlagraph.report.terminal import printable
from nlagraph.web.limits import in_megabytes

_HOST = re.compile(r"(?:\[(?P<v6>[\da-f:.]+)\]|(?P<name>[\w.-]+))(?::\d*)?", re.IGNORECASE | re.ASCII)


def refusal(status: int, cause: str, headers: Mapping[str, str] | None = None) -> Response:
    """An error as one line of text, which is safe to print."""
    return PlainTextResponse(f"{printable(cause)}\n", status, headers)


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return f".{host.lower().removesuffix('.')}".endswith(".localhost")


@dataclass(frozen=True)
class Guards:
    app: ASGIApp
    most_bytes: int
    # A web page can point its own name at 127.0.0.1, and would then be of one origin with this server.
    loopback_only: bool

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        exchange = _Exchange(receive, send, self.most_bytes)
        return await (self._refusal(scope) or self.app)(scope, exchange.receive, exchange.send)

    def _refusal(self, scope: Scope) -> Response | None:
        headers = Headers(scope=scope)
        # Only HTTP/1.0 may leave it out, and no browser does.
        host = _HOST.fullmatch(headers.get("host", "localhost"))
        if self.loopback_only and not (host and is_loopback(host["v6"] or host["name"])):
            cause = "the Host header names another machine; use localhost, or start the server with --host"
            return refusal(HTTPStatus.FORBIDDEN, cause)
        if len(scope["raw_path"]) + len(scope["query_string"]) > self.most_bytes:
            return refusal(HTTPStatus.REQUEST_URI_TOO_LONG, _too_large("address", self.most_bytes))
        if (length := headers.get("content-length", "")).isdecimal() and int(length) > self.most_bytes:
            return refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, _too_large("body", self.most_bytes))
        return None


class _Exchange:
    """Counts the request's body, whatever length it declares."""

    def __init__(self, receive: Receive, send: Send, most_bytes: int) -> None:
        self._receive = receive
        self._send = send
        self._most_bytes = most_bytes
        self._received = 0
        self._is_more_to_come = True
        self._is_too_large = False

    async def receive(self) -> Message:
        message = await self._next()
        self._received += len(message.get("body", b""))
        if self._received > self._most_bytes:
            raise HTTPException(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, _too_large("body", self._most_bytes))
        return message

    async def send(self, message: Message) -> None:
        if message["type"] == "http.response.start":
            MutableHeaders(scope=message)["X-Content-Type-Options"] = "nosniff"
            self._is_too_large = message["status"] == HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        elif self._is_too_large:
            # A client that is still sending when the connection closes never sees why.
            await self._send({**message, "more_body": True})
            while self._is_more_to_come:
                await self._next()
            message = {"type": "http.response.body"}
        await self._send(message)

    async def _next(self) -> Message:
        message = await self._receive()
        self._is_more_to_come = message.get("more_body", False)
        return message


def _too_large(part: str, most_bytes: int) -> str:
    return f"the request's {part} is over the size limit of {in_megabytes(most_bytes)}"
