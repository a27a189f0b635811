"""Questions put to another store."""

import json
import socket
import time
from dataclasses import replace
from datetime import date
from itertools import repeat

import pytest

from nlagraph import InputError, questions
from nlagraph.query.asking import Answerer
from nlagraph.query.remote import RemoteStore
from tests.support.listener import listening

JSON = {"Content-Type": "application/sparql-results+json"}
NO_ROWS = json.dumps({"head": {"vars": []}, "results": {"bindings": []}}).encode()
THEN = date(2023, 6, 1)
EDITIONS = "SELECT ?edition { ?edition a nla:Edition }"


@pytest.fixture(scope="module")
def shipped(shipped, oxigraph):
    shipped.publish(f"{oxigraph}/store", views=2)
    return shipped


@pytest.fixture(scope="module")
def remote(shipped, oxigraph):
    return {day: Answerer(RemoteStore(f"{oxigraph}/query", day)) for day in (THEN, None)}


def comparable(answer):
    """Only a local caveat goes on to say which other edition has the lost pages."""
    return replace(answer, caveats=[caveat[:60] for caveat in answer.caveats])


@pytest.mark.parametrize("question", questions().values(), ids=questions())
def test_a_question_gets_the_local_answer(shipped, remote, question):
    local = shipped.query(question, question.example)
    assert comparable(remote[None].ask(question, question.example)) == comparable(local)


@pytest.mark.parametrize("day", [THEN, None])
@pytest.mark.parametrize(
    "query",
    [
        "editions",
        "# insert a comment\nSELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
        "SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g",
        "SELECT ?e FROM <https://w3id.org/nlagraph/id/edition/city-circle/2019-07-14> { ?e a nla:Edition }",
        "CONSTRUCT WHERE { ?edition nla:title ?title }",
        "ASK { ?signal nla:setAtStopBy ?detector }",
    ],
)
def test_each_date_gets_the_local_answer(shipped, remote, query, day):
    assert comparable(remote[day].ask(query)) == comparable(shipped.query(query, as_of=day))


def test_a_date_before_every_edition(shipped, oxigraph, nla):
    result = nla("query", "editions", "--endpoint", f"{oxigraph}/query", "--as-of", "1999-01-01")
    assert (result.returncode, result.stdout) == (2, "")
    assert "the earliest takes effect on 2019-07-14" in result.stderr


def test_a_turtle_export_answers_only_for_its_own_period(estuary, oxigraph, http):
    http.put(
        f"{oxigraph}/store?default",
        content=estuary.export("turtle", as_of=THEN),
        headers={"Content-Type": "text/turtle"},
    )

    def without_the_publication(request):
        if b"namedGraph" in request.body and b"ASK" not in request.body:
            return 200, JSON, NO_ROWS
        form = {"Content-Type": request.headers["Content-Type"]}
        return 200, JSON, http.post(f"{oxigraph}/query", content=request.body, headers=form).content

    with listening(without_the_publication) as server:
        assert len(RemoteStore(server.url, THEN).run(EDITIONS).rows) == 2
        with pytest.raises(InputError, match="not the view of 2030-01-01"):
            RemoteStore(server.url, date(2030, 1, 1)).run(EDITIONS)


def drip():
    for chunk in repeat(b" ", 200):
        time.sleep(0.05)
        yield chunk


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ((200, JSON, NO_ROWS), "holds nothing of ours"),
        ((200, JSON, NO_ROWS[:-3]), "not valid application/sparql-results+json"),
        ((200, JSON | {"Content-Length": "999"}, NO_ROWS), "broke off"),
        ((200, JSON | {"X-SPARQL-MaxRows": "10"}, NO_ROWS), "cut its answer short"),
        ((200, {"Content-Type": "text/html"}, b"<p>Welcome"), "not a SPARQL result"),
        ((500, {"Content-Type": "text/html"}, b"<h1>Out of \x1b[2Jorder</h1>"), r"500: Out of \x1b[2Jorder"),
        ((401, {}, b""), "wants credentials"),
        ((415, {}, b"No form here"), "No form here; is this its query address?"),
        ((200, JSON, drip()), "time limit of 1 s"),
    ],
)
def test_a_store_that_cannot_answer_is_an_error_never_none(nla, reply, cause):
    with listening(lambda _: reply) as server:
        result = nla("query", "editions", "--endpoint", server.url, "--timeout", 1 if "time" in cause else 30)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


def test_a_closed_port(nla):
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        result = nla("query", "editions", "--endpoint", f"http://127.0.0.1:{ours.getsockname()[1]}")
    assert "cannot be reached" in result.stderr
