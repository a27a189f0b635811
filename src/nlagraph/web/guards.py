"""The checks that every request passes, whatever its route."""

import re
from dataclasses import dataclass
from http import HTTPStatus
from ipaddress import ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from nlagraph.read.formats.limits import MAX_FILE_BYTES
from nlagraph.web.limits import in_megabytes, refusal

_HOST = re.compile(r"(?:\[(?P<v6>[\da-f:.]+)\]|(?P<name>[\w.-]+))(?::\d*)?", re.IGNORECASE | re.ASCII)
_HARMLESS = ("GET", "HEAD", "OPTIONS")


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
        most_bytes = MAX_FILE_BYTES if scope["path"] == "/uploads" else self.most_bytes
        exchange = _Exchange(receive, send, most_bytes)
        return await (self._refusal(scope, most_bytes) or self.app)(scope, exchange.receive, exchange.send)

    def _refusal(self, scope: Scope, most_bytes: int) -> Response | None:
        headers = Headers(scope=scope)
        # Only HTTP/1.0 may leave it out, and no browser does.
        host = _HOST.fullmatch(headers.get("host", "localhost"))
        if self.loopback_only and not (host and is_loopback(host["v6"] or host["name"])):
            cause = "the Host header names another machine; use localhost, or start the server with --host"
            return refusal(HTTPStatus.FORBIDDEN, cause)
        if scope["method"] not in _HARMLESS and scope["path"] != "/sparql":
            if not self.loopback_only:
                return refusal(HTTPStatus.FORBIDDEN, "others can reach this server, so it changes nothing")
            if not _is_same_origin(headers):
                return refusal(HTTPStatus.FORBIDDEN, "only this server's own pages may change anything")
        if len(scope["raw_path"]) + len(scope["query_string"]) > self.most_bytes:
            return refusal(HTTPStatus.REQUEST_URI_TOO_LONG, _too_large("address", self.most_bytes))
        if (length := headers.get("content-length", "")).isdecimal() and int(length) > most_bytes:
            return refusal(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, _too_large("body", most_bytes))
        return None


def _is_same_origin(headers: Headers) -> bool:
    """A browser names the page's origin on every POST, and no page can alter that."""
    is_own = headers.get("origin", "").partition("://")[2].lower() == headers.get("host", "?").lower()
    return is_own and headers.get("sec-fetch-site", "same-origin") == "same-origin"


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
    if most_bytes == MAX_FILE_BYTES:
        return f"the file is over the limit of {MAX_FILE_BYTES // 10**6} MB for any file"
    return f"the request's {part} is over the size limit of {in_megabytes(most_bytes)}"
