"""Credentials go to the address given, and nowhere else."""

import hashlib
from urllib.request import Request, parse_http_list, parse_keqv_list

import pytest

from nlagraph import InputError
from nlagraph.query.connection import PASSWORD, TOKEN, USER, Connection
from tests.support.listener import listening


def put(url):
    return Connection(url, 30).send(Request(url, b"data", method="PUT"))


@pytest.fixture
def _password(monkeypatch):
    monkeypatch.setenv(USER, "ann")
    monkeypatch.setenv(PASSWORD, "sesame")


@pytest.mark.parametrize(
    ("variables", "header"),
    [({USER: "ann", PASSWORD: "sesame"}, "Basic YW5uOnNlc2FtZQ=="), ({TOKEN: "sesame\n"}, "Bearer sesame")],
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
        Connection(server.url, 30).send(Request(server.url))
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
