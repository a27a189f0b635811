"""What the server refuses. Every address here is a listener of the test's own."""

import socket
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from nlagraph import Network
from tests.support.listener import listening
from tests.support.serving import serving

ASK = {"query": "ASK {}"}
ANYTHING = "{ { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"
ORIGIN = {"Origin": "https://editor.example"}
PREFLIGHT = ORIGIN | {
    "Access-Control-Request-Method": "POST",
    "Access-Control-Request-Headers": "content-type",
}


@pytest.mark.parametrize(
    "pattern",
    [
        "SERVICE <URL> { ?s ?p ?o }",
        "service silent<URL>{ ?s ?p ?o }",
        "VALUES ?at { <URL> } SERVICE ?at { ?s ?p ?o }",
        "FILTER EXISTS { SERVICE # a comment\n <URL> { ?s ?p ?o } }",
        r'BIND ("\u0022" AS ?a) SERVICE <URL> { ?s ?p ?o } BIND ("\u0022" AS ?b)',
        r"\u0053ERVICE <URL> { ?s ?p ?o }",
    ],
)
def test_service_is_refused_and_never_called(http, endpoint, pattern):
    with listening() as listener:
        query = f"SELECT * {{ {pattern.replace('URL', listener.url)} }}"
        assert http.post(endpoint, data={"query": query}).status_code == 400
        assert listener.requests == []


def test_the_word_service_is_otherwise_welcome(http, endpoint):
    query = 'ASK { BIND ("out of service" AS ?service) } # SERVICE'
    assert http.get(endpoint, params={"query": query}).json()["boolean"] is True


def test_from_reads_neither_the_network_nor_the_disk(http, endpoint, two_editions):
    with listening() as listener:
        for graph in (listener.url, (two_editions / "2020-01-01.ttl").as_uri()):
            query = f"ASK FROM <{graph}> FROM NAMED <{graph}> {ANYTHING}"
            assert http.get(endpoint, params={"query": query}).json()["boolean"] is False
        assert listener.requests == []


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:8000", 200),
        ("LOCALHOST", 200),
        ("[::1]:8000", 200),
        ("rebound.example", 403),
        ("127.0.0.1.rebound.example", 403),
        ("localhost.rebound.example:80", 403),
        ("notlocalhost", 403),
        ("rebound.example@localhost", 403),
    ],
)
def test_only_loopback_names_are_served(http, endpoint, host, status):
    assert http.get(endpoint, params=ASK, headers={"Host": host}).status_code == status


def exchanges(http, endpoint):
    return [
        http.options(endpoint, headers=PREFLIGHT),
        http.get(endpoint, params=ASK, headers=ORIGIN),
        http.get(endpoint, params={"query": "ASK {"}, headers=ORIGIN),
        http.post(endpoint, content=b"#" * 2**21, headers=ORIGIN),
    ]


def test_cors_is_off_by_default(http, endpoint):
    for response in exchanges(http, endpoint):
        assert not [name for name in response.headers if name.startswith("access-control")]
        assert response.headers["X-Content-Type-Options"] == "nosniff"


def test_with_cors_preflights_results_and_errors_carry_it(http, two_editions):
    with serving(Network.load(two_editions), cors=True, loopback=False) as url:
        responses = exchanges(http, f"{url}/sparql")
        assert http.get(f"{url}/sparql", headers={"Host": "graphs.example"}).status_code == 200
    assert [response.status_code for response in responses] == [200, 200, 400, 413]
    assert {response.headers["Access-Control-Allow-Origin"] for response in responses} == {"*"}


@pytest.mark.parametrize("is_chunked", [False, True])
def test_a_large_body_is_refused(http, endpoint, is_chunked):
    body = b"ASK {} #" + b"x" * 2**16
    headers = {"Content-Type": "application/sparql-query"}
    response = http.post(endpoint, content=iter([body]) if is_chunked else body, headers=headers)
    assert response.status_code == 413
    assert "size limit" in response.text


def test_a_client_that_sends_all_before_it_reads_still_gets_the_refusal(endpoint):
    with closing(HTTPConnection("127.0.0.1", urlsplit(endpoint).port)) as connection:
        connection.request("POST", "/sparql", b"#" * 2**24, {"Connection": "close"})
        assert connection.getresponse().status == 413


def test_a_long_address_is_refused(endpoint):
    with socket.create_connection(("127.0.0.1", urlsplit(endpoint).port)) as connection:
        connection.sendall(b"GET /sparql?query=" + b"x" * 2**16 + b" HTTP/1.0\r\n\r\n")
        assert b" 414 " in connection.recv(100)


@pytest.mark.parametrize("form", ["SELECT *", "CONSTRUCT { [] ?b ?f }"])
def test_a_large_result_is_an_error_not_a_short_answer(http, endpoint, form):
    response = http.get(endpoint, params={"query": f"{form} {{ ?a ?b ?c . ?d ?e ?f }}"})
    assert response.status_code == 422
    assert "size limit of 1 MB" in response.text


@pytest.mark.parametrize(
    ("query", "status", "cause"),
    [
        ("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i } ORDER BY ?i", 503, "memory limit of 64 MB"),
        ("ASK " + "{" * 30000 + "}" * 30000, 400, "nested too deeply"),
    ],
    ids=["greedy", "deep"],
)
def test_the_server_outlives_a_query_that_its_worker_does_not(http, endpoint, query, status, cause):
    response = http.post(endpoint, content=query, headers={"Content-Type": "application/sparql-query"})
    assert response.status_code == status
    assert cause in response.text
    assert http.get(endpoint, params=ASK).json()["boolean"] is True
