"""Stores that depart from the standard, as a proxy in front of Oxigraph imitates them."""

import json
from urllib.parse import parse_qs

import pytest

from nlagraph import Network
from nlagraph.query.asking import Answerer
from nlagraph.query.remote import RemoteStore
from tests.support.handwritten import EXAMPLES
from tests.support.listener import listening

NO_ROWS = json.dumps({"head": {"vars": []}, "results": {"bindings": []}}).encode()


@pytest.fixture(scope="module")
def published(oxigraph):
    """Two editions of one NLA, so that the union of the graphs is not the view."""
    network = Network.load(*EXAMPLES.glob("aldermoor*"))
    network.publish(f"{oxigraph}/store", views=2)
    return network


@pytest.mark.parametrize(
    "query",
    ["sections", "SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g ORDER BY ?g"],
    ids=["question", "named graphs"],
)
@pytest.mark.parametrize("quirk", ["xsd:int", "union", "no dataset", "no named graphs", "Virtuoso"])
def test_a_store_with_a_quirk_gives_the_local_answer(published, oxigraph, http, quirk, query):
    ignored = {"union": "-graph-uri", "no dataset": "-graph-uri", "no named graphs": "named-graph-uri"}

    def quirky(request):
        form = {k: v for k, v in parse_qs(request.body.decode()).items() if ignored.get(quirk, "?") not in k}
        if quirk == "union" or (quirk == "no named graphs" and "GRAPH ?g" in form["query"][0]):
            form = {"query": form["query"], "union-default-graph": ""}
        answer = http.post(f"{oxigraph}/query", data=form, headers={"Accept": request.headers["Accept"]})
        headers, body = {"Content-Type": answer.headers["Content-Type"], "Server": quirk}, answer.content
        if quirk == "Virtuoso" and "Section" in form["query"][0]:
            body = NO_ROWS
        return 200, headers, body.replace(b"#integer", b"#int") if quirk == "xsd:int" else body

    with listening(quirky) as server:
        assert Answerer(RemoteStore(server.url)).ask(query).rows == published.query(query).rows
