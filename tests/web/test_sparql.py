"""The SPARQL 1.1 Protocol, over real HTTP."""

from datetime import date
from urllib.parse import urlencode

import pytest
import rdflib
from pyoxigraph import QueryResultsFormat, parse_query_results
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import GET, JSON, POST, POSTDIRECTLY, URLENCODED, SPARQLWrapper

from nlagraph.query.asking import Answerer
from nlagraph.query.remote import RemoteStore
from nlagraph.web.endpoint.results import GRAPH_FORMATS, TABLE_FORMATS
from tests.support.serving import serving

OLD, NEW = (f"https://w3id.org/nlagraph/id/edition/ash/{year}-01-01" for year in (2020, 2022))
FORM, DIRECT = "application/x-www-form-urlencoded", "application/sparql-query"
SIGNAL = "?signal a nla:Signal ; rdfs:label ?name"
SIGNALS = f"SELECT ?name {{ {SIGNAL} }}"
NAMED_SIGNALS = f"SELECT ?name {{ GRAPH ?graph {{ {SIGNAL} }} }}"
NOT_ASCII = 'ASK { ?section rdfs:label "Ash–Bïrch" }'
SD = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")


def names(response):
    assert response.status_code == 200, response.text
    return sorted(row["name"]["value"] for row in response.json()["results"]["bindings"])


@pytest.mark.parametrize("charset", ["", "; charset=UTF-8", ';charset="utf-8"'])
@pytest.mark.parametrize(
    ("media_type", "body"), [(FORM, urlencode({"query": NOT_ASCII})), (DIRECT, NOT_ASCII)]
)
def test_both_posts_take_any_text_with_or_without_a_charset(http, endpoint, media_type, body, charset):
    response = http.post(endpoint, content=body.encode(), headers={"Content-Type": media_type + charset})
    assert response.json()["boolean"] is True


@pytest.mark.parametrize(
    ("method", "encoding"), [(GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY)]
)
def test_sparqlwrapper(endpoint, method, encoding):
    client = SPARQLWrapper(endpoint)
    client.setMethod(method)
    client.setRequestMethod(encoding)
    client.setQuery(f"CONSTRUCT WHERE {{ {SIGNAL} }}")
    assert len(client.queryAndConvert()) == 2
    client.setQuery(SIGNALS)
    assert client.queryAndConvert().getElementsByTagName("literal")[0].firstChild.data == "AS3"
    client.setReturnFormat(JSON)
    client.addDefaultGraph(OLD)
    assert client.queryAndConvert()["results"]["bindings"][0]["name"]["value"] == "AS1"


@pytest.mark.parametrize(("graph", "name"), [(None, "AS3"), (OLD, "AS1")])
def test_rdflib_store(endpoint, graph, name):
    remote = rdflib.Graph(SPARQLStore(endpoint), identifier=graph)
    [signal] = remote.subjects(rdflib.RDF.type, rdflib.URIRef("https://w3id.org/nlagraph/def#Signal"))
    assert remote.value(signal, rdflib.RDFS.label) == rdflib.Literal(name)


@pytest.mark.parametrize(
    ("query", "parameters", "expected"),
    [
        (SIGNALS, {}, ["AS3"]),
        ("SELECT ?name { <signal/AS3> rdfs:label ?name }", {}, ["AS3"]),
        (SIGNALS, {"as-of": "2021-12-31"}, ["AS1"]),
        (SIGNALS, {"as-of": "", "default-graph-uri": "", "format": "json", "output": "json"}, ["AS3"]),
        ("SELECT ?name { ?inferred a nla:Feature ; rdfs:label ?name }", {}, ["AS3"]),
        (f"SELECT ?name FROM <{OLD}> {{ {SIGNAL} }}", {}, ["AS1"]),
        (f"SELECT ?name FROM <{OLD}> {{ {SIGNAL} }}", {"default-graph-uri": NEW}, ["AS3"]),
        (f"SELECT ?name FROM NAMED <{OLD}> {{ {SIGNAL} }}", {}, []),
        (f"SELECT ?name FROM NAMED <{OLD}> {{ GRAPH ?graph {{ {SIGNAL} }} }}", {}, ["AS1"]),
        (SIGNALS, {"default-graph-uri": [OLD, NEW]}, ["AS1", "AS3"]),
        (SIGNALS, {"default-graph-uri": [OLD, OLD]}, ["AS1"]),
        (SIGNALS, {"default-graph-uri": "urn:example:unknown"}, []),
        (NAMED_SIGNALS, {}, ["AS1", "AS3"]),
        (NAMED_SIGNALS, {"named-graph-uri": OLD}, ["AS1"]),
        (NAMED_SIGNALS, {"default-graph-uri": OLD}, []),
    ],
)
def test_the_dataset_is_exactly_what_was_asked_for(http, endpoint, query, parameters, expected):
    assert names(http.get(endpoint, params={"query": query, **parameters})) == expected
    assert names(http.post(endpoint, data={"query": query, **parameters})) == expected
    direct = http.post(endpoint, params=parameters, content=query, headers={"Content-Type": DIRECT})
    assert names(direct) == expected


@pytest.mark.parametrize("media_type", TABLE_FORMATS)
def test_result_formats(http, endpoint, media_type):
    response = http.get(endpoint, params={"query": SIGNALS}, headers={"Accept": media_type})
    assert response.headers["Content-Type"].partition(";")[0] == media_type
    assert response.headers["Vary"] == "Accept"
    if media_type == "text/csv":
        assert response.text == "name\r\nAS3\r\n"
    else:
        rows = parse_query_results(response.content, QueryResultsFormat.from_media_type(media_type))
        assert [row["name"].value for row in rows] == ["AS3"]


@pytest.mark.parametrize("media_type", GRAPH_FORMATS)
def test_graph_formats_load_in_rdflib(http, endpoint, media_type):
    query = "DESCRIBE <https://w3id.org/nlagraph/id/section/ash-birch>"
    response = http.get(endpoint, params={"query": query}, headers={"Accept": media_type})
    assert response.headers["Content-Type"].partition(";")[0] == media_type
    parsed = rdflib.Dataset().parse(data=response.content, format=GRAPH_FORMATS[media_type].media_type)
    assert rdflib.Literal("Ash–Bïrch") in set(parsed.objects())


def test_the_service_describes_itself(http, endpoint):
    graph = rdflib.Graph().parse(data=http.get(endpoint).text, format="turtle")
    assert list(graph.objects(None, SD.endpoint)) == [rdflib.URIRef(endpoint)]
    assert set(map(str, graph.objects(None, SD.name))) == {OLD, NEW}


def test_a_browser_is_sent_to_the_query_page(http, endpoint):
    response = http.get(endpoint, headers={"Accept": "text/html,application/xml;q=0.9,*/*;q=0.8"})
    assert response.next_request.url.path == "/query"


def test_head_has_no_body(http, endpoint):
    response = http.head(endpoint, params={"query": SIGNALS})
    assert (response.status_code, response.content) == (200, b"")


def posted(media_type, body=b"ASK {}", **headers):
    return {"method": "POST", "content": body, "headers": {"Content-Type": media_type, **headers}}


def got(query="ASK {}", **parameters):
    return {"method": "GET", "params": {"query": query, **parameters}}


@pytest.mark.parametrize(
    ("request_", "status", "cause"),
    [
        ({"method": "PUT"}, 405, "PUT is not allowed"),
        ({"method": "DELETE"}, 405, "read-only"),
        (posted("text/plain"), 415, "not 'text/plain'"),
        ({"method": "POST", "content": b"ASK {}"}, 415, "Content-Type must be"),
        (posted(f"{DIRECT}; charset=UTF-16"), 415, "must be UTF-8"),
        (posted(DIRECT, **{"Content-Encoding": "gzip"}), 415, "gzip"),
        (posted(DIRECT, b'ASK { ?s ?p "\xff" }'), 400, "not valid UTF-8"),
        (posted(FORM, b"query=ASK%7B%7D%23%FF"), 400, "not valid UTF-8"),
        (posted(FORM, b""), 400, "no query"),
        (got(" "), 400, "no query"),
        (got(["ASK {}", "ASK {}"]), 400, "one query, not 2"),
        (posted(DIRECT) | {"params": {"query": "ASK {}"}}, 400, "one query, not 2"),
        (got("SELECT * {\n ?s ?p }"), 400, "line 2"),
        (got("CLEAR ALL"), 400, "read-only"),
        (posted(FORM, b"update=CLEAR+ALL"), 400, "read-only"),
        (posted("application/sparql-update", b"CLEAR ALL"), 415, "read-only"),
        (got(**{"as-of": "\x1b[2Jsoon"}), 400, r"'\x1b[2Jsoon' is not a date"),
        (got(**{"as-of": "1999-01-01"}), 400, "the earliest takes effect on 2020-01-01"),
        (got(**{"default-graph-uri": "no iri"}), 400, "default-graph-uri is not an absolute IRI"),
        (got("SELECT (<urn:example:f>(1) AS ?x) {}"), 400, "urn:example:f"),
        (got() | {"headers": {"Accept": "image/png"}}, 406, "text/csv"),
    ],
)
def test_a_wrong_request_is_told_why(http, endpoint, request_, status, cause):
    response = http.request(url=endpoint, **request_)
    assert (response.status_code, response.headers["Content-Type"]) == (status, "text/plain; charset=utf-8")
    assert cause in response.text
    assert ("Allow" in response.headers) == (status == 405)


def test_caveats_come_in_a_header_and_leave_the_body_alone(http, estuary):
    with serving(estuary) as url:
        response = http.get(f"{url}/sparql", params={"query": "ASK {}"})
    assert "not held" in response.headers["NLA-Caveats"]
    assert response.json() == {"head": {}, "boolean": True}


def test_our_own_server_is_a_remote_store_too(estuary):
    day, editions = date(2023, 6, 1), "SELECT ?edition { ?edition a nla:Edition }"
    with serving(estuary, as_of=day) as url:
        assert Answerer(RemoteStore(f"{url}/sparql", day)).ask(editions) == estuary.query(editions, as_of=day)
