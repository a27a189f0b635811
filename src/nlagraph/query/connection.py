"""HTTP to another store, with credentials, a time limit and readable errors."""

import os
import re
import ssl
import time
from base64 import b64encode
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass
from email.utils import mktime_tz, parsedate_tz
from urllib.parse import SplitResult, urljoin, urlsplit

import httpx

from nlagraph.errors import InputError

USER, PASSWORD, TOKEN = "NLA_STORE_USER", "NLA_STORE_PASSWORD", "NLA_STORE_TOKEN"
ALLOW_HTTP = "NLA_STORE_ALLOW_HTTP"

_MOST_MB = 200
_MOST_WAITS = 5
_EXCERPT = 300
_MISDIRECTED = (httpx.codes.NOT_FOUND, httpx.codes.METHOD_NOT_ALLOWED, httpx.codes.UNSUPPORTED_MEDIA_TYPE)
_BUSY = (httpx.codes.TOO_MANY_REQUESTS, httpx.codes.SERVICE_UNAVAILABLE)


@dataclass(frozen=True)
class Reply:
    status: int
    headers: httpx.Headers
    body: bytes

    @property
    def media_type(self) -> str:
        return str(self.headers.get("Content-Type", "text/plain")).partition(";")[0].strip().lower()


class Connection:
    """It never follows a redirect, which could take credentials or data to another host."""

    def __init__(self, url: str, seconds: float) -> None:
        parts = _checked(url)
        self.url = parts._replace(fragment="").geturl()
        # What messages show. A query string may hold a key.
        self.name = _public(url)
        self._seconds = seconds
        # The first is the one in use. It is dropped if the store refuses it.
        self._logins = _logins()
        is_local = bool(re.fullmatch(r"localhost|127(\.\d+){3}|::1", parts.hostname or ""))
        if self._logins[0] and parts.scheme == "http" and not is_local and os.environ.get(ALLOW_HTTP) != "1":
            advice = f"use https://, or set {ALLOW_HTTP}=1 if you trust the network"
            raise InputError(self.name, f"would be sent the credentials unencrypted; {advice}")
        self._secrets = [str(self._logins[0]).partition(" ")[2], os.environ.get(PASSWORD, "")]
        self._client = httpx.Client(
            headers={"User-Agent": "nlagraph"},
            timeout=seconds,
            # The system's authorities include an organisation's own.
            verify=parts.scheme == "https" and ssl.create_default_context(),
            trust_env=not is_local,
            limits=httpx.Limits(max_keepalive_connections=0),
        )

    def send(
        self,
        method: str,
        url: str,
        headers: Mapping[str, str] | None = None,
        body: bytes | None = None,
        *,
        tolerated: tuple[int, ...] = (),
        if_misdirected: str = "",
    ) -> Reply:
        """Raise unless the whole reply comes in time, and its status is a success or tolerated."""
        deadline, waits = time.monotonic() + self._seconds, 0
        while True:
            reply = self._exchange(method, url, dict(headers or {}), body, deadline)
            wait = _wait_asked(reply)
            if reply.status == httpx.codes.UNAUTHORIZED and self._logins[1:]:
                del self._logins[0]
            elif wait is not None and waits < _MOST_WAITS and time.monotonic() + wait < deadline:
                waits += 1
                time.sleep(wait)
            elif httpx.codes.is_success(reply.status) or reply.status in tolerated:
                return reply
            else:
                advice = if_misdirected if reply.status in _MISDIRECTED else ""
                raise self.error(self._refusal(reply) + advice)

    def error(self, cause: str) -> InputError:
        return InputError(self.name, self._blanked(cause))

    def _exchange(
        self, method: str, url: str, headers: dict[str, str], body: bytes | None, deadline: float
    ) -> Reply:
        login = self._logins[0]
        digest = login if isinstance(login, httpx.DigestAuth) else None
        headers |= {"Authorization": login} if login and isinstance(login, str) else {}
        content = bytearray()
        try:
            request = self._client.build_request(method, url, headers=headers, content=body)
            with closing(self._client.send(request, auth=digest, stream=True)) as response:
                for chunk in response.iter_bytes():
                    content += chunk
                    if time.monotonic() > deadline:
                        raise httpx.ReadTimeout("")
                    if len(content) > _MOST_MB * 10**6:
                        raise self.error(f"sent more than the limit of {_MOST_MB} MB")
        except httpx.TimeoutException:
            raise self.error(f"gave no full answer within the time limit of {self._seconds:g} s") from None
        except (httpx.ProtocolError, httpx.DecodingError):
            raise self.error("broke off its answer, or does not speak HTTP") from None
        except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
            raise self.error(f"cannot be reached: {error}") from None
        except (LookupError, ValueError, NotImplementedError):
            raise self.error("asks for a kind of Digest login that is not supported") from None
        # Digest starts with no credentials, and a store that refused the password may let a guest in.
        is_guest = digest and "Authorization" not in response.request.headers and response.is_success
        return Reply(401 if is_guest else response.status_code, response.headers, bytes(content))

    def _refusal(self, reply: Reply) -> str:
        if target := httpx.codes.is_redirect(reply.status) and reply.headers.get("Location"):
            address = _public(target if "//" in target else urljoin(self.url, target))
            return (
                f"redirects to {address}, which is not followed; if you trust that address, give it instead"
            )
        if reply.status in (httpx.codes.UNAUTHORIZED, httpx.codes.FORBIDDEN):
            cause = "refused the credentials" if self._logins[0] else "wants credentials"
            return f"{cause} (HTTP {reply.status}); set {USER} and {PASSWORD}, or {TOKEN}"
        if (wait := _wait_asked(reply)) is not None:
            return f"is busy (HTTP {reply.status}), and asks to be tried again in {wait:,.0f} s"
        text = self._blanked(reply.body[: 2**16].decode(errors="replace"))
        if reply.media_type == "text/html":
            text = re.sub(r"<[^<>]*>", " ", text)
        return f"answered HTTP {reply.status}: {' '.join(text.split())[:_EXCERPT] or 'with no reason'}"

    def _blanked(self, text: str) -> str:
        """A server may echo what it was sent."""
        for secret in filter(None, self._secrets):
            text = text.replace(secret, "***")
        return text


def _wait_asked(reply: Reply) -> float | None:
    """Retry-After gives seconds or a date: https://www.rfc-editor.org/rfc/rfc9110#field.retry-after"""
    value = reply.headers.get("Retry-After", "").strip() if reply.status in _BUSY else ""
    if value.isdecimal():
        return float(value)
    moment = parsedate_tz(value)
    return max(0, mktime_tz(moment) - time.time()) if moment and moment[0] < 10_000 else None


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


def _logins() -> list[str | httpx.DigestAuth]:
    """The ways to log in, in the order in which they are tried. A string is an Authorization header."""
    user, password, token = (os.environ.get(name, "") for name in (USER, PASSWORD, TOKEN))
    if token and user:
        raise InputError(TOKEN, f"is set as well as {USER}; set only one")
    if not re.fullmatch(r"([A-Za-z]+ )?[!-~]*", token := token.strip()):
        raise InputError(TOKEN, "holds a character that a token cannot")
    if user:
        pair = os.fsencode(user), os.fsencode(password)
        return [f"Basic {b64encode(b':'.join(pair)).decode()}", httpx.DigestAuth(*pair)]
    # GraphDB's own tokens have the scheme GDB.
    return [token] if " " in token or not token else [f"Bearer {token}", f"GDB {token}"]
