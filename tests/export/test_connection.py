"""Credentials go to the address given, and nowhere else."""

import hashlib
import time
from email.utils import formatdate
from urllib.request import parse_http_list, parse_keqv_list

import pytest

from nlagraph import InputError
from nlagraph.query.connection import ALLOW_HTTP, PASSWORD, TOKEN, USER, Connection
from tests.support.listener import listening


def put(url):
    return Connection(url, 30).send("PUT", url, body=b"data")


@pytest.fixture
def _password(monkeypatch):
    monkeypatch.setenv(USER, "ann")
    monkeypatch.setenv(PASSWORD, "sesame")


@pytest.mark.parametrize(
    ("variables", "header"),
    [
        ({USER: "ann", PASSWORD: "sesame"}, "Basic YW5uOnNlc2FtZQ=="),
        ({TOKEN: "sesame\n"}, "Bearer sesame"),
        ({TOKEN: "GDB sesame"}, "GDB sesame"),
    ],
)
def test_credentials_are_sent_and_never_shown(monkeypatch, variables, header):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    with (
        listening(lambda r: (500, {}, f"{r.headers['Authorization']} sesame".encode())) as server,
        pytest.raises(InputError) as raised,
    ):
        put(f"{server.url}/store?key=sesame")
    assert server.requests[0].headers["Authorization"] == header
    assert str(raised.value) == f"{server.url}/store: answered HTTP 500: {header.split()[0]} *** ***"


@pytest.mark.usefixtures("_password")
@pytest.mark.parametrize("status", [301, 302, 303, 307, 308])
def test_a_redirect_is_not_followed(status):
    with (
        listening() as other,
        listening(lambda _: (status, {"Location": other.url}, b"")) as server,
        pytest.raises(InputError, match=f"redirects to {other.url}, which is not followed"),
    ):
        Connection(server.url, 30).send("GET", server.url)
    assert other.requests == []


@pytest.mark.usefixtures("_password")
@pytest.mark.parametrize("is_shy", [False, True])
def test_a_digest_challenge_is_answered(is_shy):
    def md5(text):
        return hashlib.md5(text.encode()).hexdigest()

    def respond(request):
        scheme, _, fields = request.headers.get("Authorization", "").partition(" ")
        expected = md5(f"{md5('ann:store:sesame')}:once:{md5('PUT:/data')}")
        if scheme == "Digest" and parse_keqv_list(parse_http_list(fields))["response"] == expected:
            return 200, {}, request.body
        if is_shy and scheme:
            return 401, {}, b""
        return 401, {"WWW-Authenticate": 'Digest realm="store", nonce="once"'}, b""

    with listening(respond) as server:
        assert put(f"{server.url}/data").body == b"data"


@pytest.mark.parametrize(
    "url",
    [
        "http://ann:sesame@store.invalid/",
        "ann:sesame@store.invalid",
        "file:///sesame@x",
        "http://[",
        "http://x.invalid:y",
    ],
)
def test_a_bad_address_is_refused_before_any_request(url):
    with pytest.raises(InputError) as raised:
        Connection(url, 30)
    assert "sesame" not in str(raised.value)


def test_a_token_that_would_break_the_header_is_not_shown(monkeypatch):
    monkeypatch.setenv(TOKEN, "open\nsesame")
    with pytest.raises(InputError, match=f"^{TOKEN}: holds a character that a token cannot$"):
        Connection("http://store.invalid/", 30)


@pytest.mark.usefixtures("_password")
def test_credentials_leave_the_machine_unencrypted_only_when_allowed(monkeypatch):
    """No request is made: a connection checks its address as it is built."""
    monkeypatch.delenv(ALLOW_HTTP, raising=False)
    with pytest.raises(InputError, match="unencrypted; use https"):
        Connection("http://store.invalid/", 30)
    monkeypatch.setenv(ALLOW_HTTP, "1")
    assert Connection("http://store.invalid/", 30).name == "http://store.invalid/"


def test_a_bare_token_is_tried_in_graphdbs_scheme_too(monkeypatch):
    monkeypatch.setenv(TOKEN, "sesame")
    with listening(lambda r: (200 if r.headers["Authorization"] == "GDB sesame" else 401, {}, b"")) as server:
        assert put(server.url).status == 200


@pytest.mark.usefixtures("_password")
def test_a_refused_password_never_becomes_a_guests_visit():
    with (
        listening(lambda r: (401 if "Authorization" in r.headers else 200, {}, b"")) as server,
        pytest.raises(InputError, match="refused the credentials"),
    ):
        put(server.url)


@pytest.mark.parametrize("status", [429, 503])
@pytest.mark.parametrize("as_date", [False, True])
def test_a_busy_store_is_given_the_time_that_it_asks_for(monkeypatch, status, as_date):
    waits = []
    monkeypatch.setattr(time, "sleep", waits.append)
    replies = [(status, {"Retry-After": formatdate(time.time() + 21, usegmt=True) if as_date else "20"}, b"")]
    with listening(lambda request: replies.pop() if replies else (200, {}, request.body)) as server:
        assert put(server.url).body == b"data"
    assert waits == [pytest.approx(20, abs=5)]


@pytest.mark.parametrize(("wait", "requests"), [("3600", 1), ("0", 6)])
def test_a_store_that_stays_busy_is_an_error(wait, requests):
    with (
        listening(lambda _: (429, {"Retry-After": wait}, b"")) as server,
        pytest.raises(InputError, match=f"is busy .* again in {int(wait):,} s"),
    ):
        put(server.url)
    assert len(server.requests) == requests
