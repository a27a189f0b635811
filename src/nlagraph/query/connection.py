"""HTTP to another store, with credentials, a time limit and readable errors."""

import os
import re
import time
from base64 import b64encode
from dataclasses import dataclass
from email.message import Message
from http import HTTPStatus
from http.client import HTTPException, HTTPResponse, IncompleteRead
from urllib import request as http
from urllib.error import URLError
from urllib.parse import SplitResult, urljoin, urlsplit

from nlagraph.errors import InputError

USER, PASSWORD, TOKEN = "NLA_STORE_USER", "NLA_STORE_PASSWORD", "NLA_STORE_TOKEN"

_MOST_BYTES = 2**30
_EXCERPT = 300
_MISDIRECTED = (HTTPStatus.NOT_FOUND, HTTPStatus.METHOD_NOT_ALLOWED, HTTPStatus.UNSUPPORTED_MEDIA_TYPE)


@dataclass(frozen=True)
class Reply:
    status: int
    headers: Message
    body: bytes


class Connection:
    """It never follows a redirect, which could take credentials or data to another host."""

    def __init__(self, url: str, seconds: float) -> None:
        parts = _checked(url)
        self.url = parts._replace(fragment="").geturl()
        # What messages show. A query string may hold a key.
        self.name = _public(url)
        self._seconds = seconds
        self._authorisation = _authorisation()
        # With just these handlers, no status raises and nothing is redirected.
        self._opener = http.OpenerDirector()
        self._opener.add_handler(http.HTTPHandler())
        self._opener.add_handler(http.HTTPSHandler())
        if parts.hostname not in ("localhost", "127.0.0.1", "::1"):
            self._opener.add_handler(http.ProxyHandler())
        passwords = http.HTTPPasswordMgrWithDefaultRealm()
        passwords.add_password(None, self.url, os.environ.get(USER, ""), os.environ.get(PASSWORD, ""))
        self._digest = http.HTTPDigestAuthHandler(passwords)
        self._challenge: str | None = None

    def send(self, request: http.Request, tolerated: tuple[int, ...] = (), if_misdirected: str = "") -> Reply:
        """Raise unless the whole reply comes in time, and its status is a success or tolerated."""
        request.add_header("User-agent", "nlagraph")
        reply = self._exchange(request, self._credentials(request))
        if reply.status == HTTPStatus.UNAUTHORIZED and os.environ.get(USER):
            self._challenge = self._digest_challenge(request, reply)
            reply = self._exchange(request, self._credentials(request)) if self._challenge else reply
        if not 200 <= reply.status < 300 and reply.status not in tolerated:
            raise self.error(self._refusal(reply) + (if_misdirected if reply.status in _MISDIRECTED else ""))
        return reply

    def error(self, cause: str) -> InputError:
        """A server may echo what it was sent, so secrets are blanked."""
        return InputError(self.name, self._blanked(cause))

    def _exchange(self, request: http.Request, authorisation: str | None) -> Reply:
        if authorisation:
            request.add_unredirected_header("Authorization", authorisation)
        deadline = time.monotonic() + self._seconds
        try:
            with self._opener.open(request, timeout=self._seconds) as response:
                return Reply(response.status, response.headers, self._body(response, deadline))
        except (OSError, HTTPException, UnicodeError) as error:
            reason = error.reason if isinstance(error, URLError) else error
            if isinstance(reason, TimeoutError):
                raise self.error(
                    f"gave no full answer within the time limit of {self._seconds:g} s"
                ) from None
            if isinstance(reason, HTTPException):
                raise self.error("broke off its answer, or does not speak HTTP") from None
            raise self.error(f"cannot be reached: {getattr(reason, 'strerror', None) or reason}") from None

    def _body(self, response: HTTPResponse, deadline: float) -> bytes:
        body = bytearray()
        while chunk := response.read1(2**16):
            body += chunk
            if time.monotonic() > deadline:
                raise TimeoutError
            if len(body) > _MOST_BYTES:
                raise self.error(f"sent more than the limit of {_MOST_BYTES >> 20} MB")
        if response.length:
            raise IncompleteRead(b"")
        return bytes(body)

    def _digest_challenge(self, request: http.Request, refusal: Reply) -> str | None:
        if "WWW-Authenticate" not in refusal.headers:
            # Virtuoso says what it wants only to a request with no credentials.
            refusal = self._exchange(http.Request(request.full_url), None)
        offers = (offer.partition(" ") for offer in refusal.headers.get_all("WWW-Authenticate", []))
        return next((fields for scheme, _, fields in offers if scheme.lower() == "digest"), None)

    def _credentials(self, request: http.Request) -> str | None:
        if self._challenge is None:
            return self._authorisation
        try:
            fields = http.parse_keqv_list(http.parse_http_list(self._challenge))
            return f"Digest {self._digest.get_authorization(request, fields)}"
        except (ValueError, IndexError, URLError):
            raise self.error("asks for a kind of Digest login that is not supported") from None

    def _refusal(self, reply: Reply) -> str:
        if target := 300 <= reply.status < 400 and reply.headers.get("Location"):
            address = _public(target if "//" in target else urljoin(self.url, target))
            return (
                f"redirects to {address}, which is not followed; if you trust that address, give it instead"
            )
        if reply.status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
            cause = "refused the credentials" if self._authorisation else "wants credentials"
            return f"{cause} (HTTP {reply.status}); set {USER} and {PASSWORD}, or {TOKEN}"
        text = self._blanked(reply.body[: 2**16].decode(errors="replace"))
        if reply.headers.get_content_type() == "text/html":
            text = re.sub(r"<[^<>]*>", " ", text)
        return f"answered HTTP {reply.status}: {' '.join(text.split())[:_EXCERPT] or 'with no reason'}"

    def _blanked(self, text: str) -> str:
        for secret in filter(None, [(self._authorisation or "").partition(" ")[2], os.environ.get(PASSWORD)]):
            text = text.replace(secret, "***")
        return text


def _checked(url: str) -> SplitResult:
    try:
        parts = urlsplit(url)
        is_http = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_http = False
    if not is_http or not re.fullmatch(r"[!-~]+", url):
        raise InputError(_public(url), "is not an http:// or https:// address")
    if "@" in parts.netloc:
        raise InputError(_public(url), f"must not hold credentials; set {USER} and {PASSWORD}, or {TOKEN}")
    return parts


def _public(url: str) -> str:
    """Without credentials or a query string."""
    return re.split("[?#]", re.sub(r"^(\w+://)?.*@", r"\1", url, flags=re.DOTALL))[0]


def _authorisation() -> str | None:
    user, password, token = (os.environ.get(name, "") for name in (USER, PASSWORD, TOKEN))
    if token and user:
        raise InputError(TOKEN, f"is set as well as {USER}; set only one")
    if token and not re.fullmatch(r"[!-~]+", token.strip()):
        raise InputError(TOKEN, "holds a character that a token cannot")
    if user:
        return "Basic " + b64encode(os.fsencode(f"{user}:{password}")).decode()
    return f"Bearer {token.strip()}" if token else None
