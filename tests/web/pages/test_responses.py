"""The pages over HTTP: statuses, formats and downloads."""

import csv
import json
import re
from io import BytesIO

import pytest
from pyoxigraph import Literal, NamedNode, QueryResultsFormat, RdfFormat, Triple, parse, parse_query_results
from rdflib.query import Result

from nlagraph import Network, questions
from nlagraph.graph.ontology import term_names
from nlagraph.vocabulary import ID, NLA, RDFS
from nlagraph.web.limits import Limits
from tests.support.serving import serving, text_of

DETECTOR = "slip-detector/aldermoor-eastmere/1"
OLD, NEW = (f"edition/aldermoor-eastmere/{day}" for day in ("2021-03-14", "2024-05-05"))


def triples_of(response):
    format = RdfFormat.from_media_type(response.headers["content-type"])
    return {quad.triple for quad in parse(response.content, format)}


@pytest.mark.parametrize("media_type", ["text/turtle", "application/ld+json"])
def test_a_thing_answers_in_rdf_with_its_inferences(client, media_type):
    response = client.get(f"/id/{DETECTOR}", headers={"Accept": f"text/html;q=0.5, {media_type}"})
    assert response.headers["content-type"].startswith(media_type)
    assert response.headers["vary"] == "Accept"
    assert triples_of(response) >= {
        Triple(ID[DETECTOR], RDFS.label, Literal("Slip detector 1")),
        Triple(ID[DETECTOR], NLA.withinYardOf, ID["location/brackenby"]),
    }


def test_an_edition_and_the_ontology_answer_in_rdf(client):
    edition = triples_of(client.get(f"/id/{OLD}?format=turtle"))
    assert {float(t.object.value) for t in edition if (t.subject, t.predicate) == (ID[DETECTOR], NLA.km)} == {
        29.105
    }
    terms = {triple.subject for triple in triples_of(client.get("/def?format=jsonld"))}
    assert terms >= {NamedNode(NLA.iri + name) for name in term_names()}


def test_the_date_picks_the_edition_and_links_keep_it(client):
    assert "29.180" in text_of(client.get(f"/id/{DETECTOR}"))
    earlier = client.get(f"/id/{DETECTOR}?as-of=2023-01-01")
    assert "29.105" in text_of(earlier) and "29.180" not in text_of(earlier)
    assert 'href="/id/location/brackenby?as-of=2023-01-01"' in earlier.text


def test_a_thing_of_a_superseded_edition_is_found_there(client):
    (address,) = re.findall(r'href="([^"]+)">Sallow Lane<', client.get("/search?q=sallow+lane").text)
    assert address in client.get(f"/id/{OLD}").text
    assert client.get(address).status_code == 200
    today = client.get(address.partition("?")[0])
    assert today.status_code == 404
    assert f'href="{address}"' in today.text


def test_a_things_page_shows_its_links(client):
    response = client.get("/id/station/dunlin")
    assert "Estuary feed (2024) stop-7 example.org/stop/7 Estuary Transport" in text_of(response)
    assert "javascript:" not in response.text


def test_a_things_page_shows_the_findings_about_it(client):
    assert "is placed at 33.900 and 34.400 km" in text_of(client.get("/id/signal/estuary/kb339d"))


def test_a_things_page_lists_each_finding_that_names_it(client):
    findings = client.get("/report?download=json").json()["findings"]
    signals = [(name, each) for each in findings for name in re.findall(r"KB\d+[A-Z]?\b", each["message"])]
    assert any(each["subject"] != name for name, each in signals)
    for name, finding in signals:
        assert finding["id"] in client.get(f"/id/signal/estuary/{name.lower()}").text, name


def test_what_refers_to_a_thing_has_a_heading_in_english(client):
    (address,) = re.findall(r'href="(/id/signal/[^"]+)"', client.get(f"/id/{DETECTOR}").text)[:1]
    assert "What sets it at stop Slip detector 1" in text_of(client.get(address))


@pytest.mark.parametrize("path", ["/", "/report", f"/id/{NEW}", "/id/signal/estuary/kb339d"])
def test_the_verdict_comes_first(client, path):
    assert text_of(client.get(path)).startswith("Verdict: fail")


def test_names_and_iris_from_a_file_stay_text(client):
    found = client.get("/search?q=quay")
    assert "<img" not in found.text and "<i>one" not in found.text
    (address,) = re.findall(r'href="([^"]+)">Quay ', found.text)
    assert address.startswith("/thing?iri=")
    assert "Quay <img src=x>" in text_of(client.get(address))


def test_two_editions_are_compared(client):
    response = client.get("/compare", params={"old": ID[OLD].value, "new": ID[NEW].value})
    assert "removed Sallow Lane" in text_of(response)
    (address,) = re.findall(r'href="([^"]+)">Sallow Lane', response.text)
    assert "This is what NLA 810 Aldermoor–Eastmere (2021-03-14) says" in text_of(client.get(address))


def test_every_term_has_an_anchor(client):
    assert set(re.findall(r'id="(\w+)"', client.get("/def").text)) >= term_names()


def test_every_question_has_a_form_with_its_parameters(client):
    for name, question in questions().items():
        response = client.get(f"/query/{name}")
        assert response.status_code == 200, name
        assert all(f'<input name="{each.name}"' in response.text for each in question.parameters), name


def test_a_download_opens_in_a_spreadsheet_with_no_formula(client):
    response = client.get(
        "/query", params={"query": 'SELECT ("=1+1" AS ?a) ("é" AS ?b) {}', "download": "csv"}
    )
    assert response.headers["content-disposition"] == 'attachment; filename="query-2025-01-01.csv"'
    rows = list(csv.reader(response.content.decode().splitlines()))
    assert rows[:3] == [["\ufeffa", "b"], ["'=1+1", "é"], []]


@pytest.mark.parametrize(
    ("path", "suffix", "remarks_in"),
    [
        (
            "/query/at-km?km=37.8",
            "csv",
            lambda text: [row[0] for row in csv.reader(text.splitlines()) if row],
        ),
        ("/query/at-km?km=37.8", "json", lambda text: json.loads(text)["remarks"]),
        ("/query?query=ASK {}", "json", lambda text: json.loads(text)["remarks"]),
        ("/query?query=CONSTRUCT WHERE { ?s a nla:Station }", "ttl", re.compile("(?m)^# (.*)").findall),
    ],
)
def test_a_download_has_the_warnings_of_its_page(client, path, suffix, remarks_in):
    remarks = remarks_in(client.get(f"{path}&download={suffix}").text)
    warnings = [each.removeprefix("warning: ") for each in remarks if each.startswith("warning: ")]
    assert warnings
    assert all(warning in text_of(client.get(path)) for warning in warnings)
    assert any(each.startswith("note: From NLA") for each in remarks)


def test_a_download_with_warnings_is_still_standard(client):
    content = client.get("/query/at-km?km=37.8&download=json").content
    rows = list(parse_query_results(content, QueryResultsFormat.JSON))
    assert len(rows) == len(Result.parse(BytesIO(content), format="json")) > 0


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("ASK { ?s a nla:Signal }", "Yes"),
        (
            "CONSTRUCT WHERE { ?s a nla:RainfallMonitor }",
            "Brackenby rainfall monitor rdf:type nla:RainfallMonitor",
        ),
        ("SELECT * { ?s ?p ?o } LIMIT 600", "600 rows The first 500 are shown"),
        ("SELECT * { ?s nla:km 999 }", "does not prove that there is none"),
    ],
)
def test_each_form_of_query_is_shown(client, query, expected):
    assert expected in text_of(client.get("/query", params={"query": query}))


def test_a_runaway_query_is_stopped_and_kept_in_the_editor(http, two_editions):
    query = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
    with serving(Network.load(two_editions), limits=Limits(seconds=0.2)) as url:
        response = http.get(f"{url}/query", params={"query": query})
    assert response.is_error
    assert query in text_of(response) and "time limit" in text_of(response)


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("/nowhere/<b>", 404, "There is no page at /nowhere/<b>."),
        ("/id/signal/nowhere", 404, "Nothing that is held has the IRI"),
        ("/id/two words", 404, "is not an IRI"),
        ("/query/unknown", 404, "No question is named 'unknown'"),
        ("/compare?old=x&new=y", 404, "No edition that is held has the IRI x"),
        (f"/compare?old={ID[OLD].value}&new=http://example.org/odd", 400, "different NLAs"),
        ("/?as-of=yesterday", 400, "'yesterday' is not a date"),
        ("/search?kind=Signel", 400, "the nearest is nla:Signal"),
        ("/def?format=pdf", 400, "'pdf' is not a format"),
        ("/query?query=SELECT </textarea>", 400, "not valid SPARQL"),
        ("/query/between?from=28", 400, "needs a value for to"),
        ("/query?query=CLEAR ALL", 400, "read-only"),
        ("/query?query=hello", 400, "begins with SELECT, ASK, CONSTRUCT or DESCRIBE Search for these words"),
        ("/query?query=ASK {}&download=ttl", 400, "choose CSV or JSON"),
        ("/query?query=ASK {}&download=exe", 400, "'exe' is not one of"),
    ],
)
def test_a_mistake_gets_a_page_that_gives_the_cause(client, path, status, cause):
    response = client.get(path)
    assert (response.status_code, response.headers["content-type"]) == (status, "text/html; charset=utf-8")
    assert cause in text_of(response)
    assert not re.search(r"\s--?[a-z]|\bnla [a-z]", text_of(response))
    assert response.text.count("</textarea>") == response.text.count("<textarea")


def test_a_format_that_is_not_offered_is_refused(client):
    assert client.get(f"/id/{DETECTOR}", headers={"Accept": "image/png"}).status_code == 406


def test_a_detectors_page_draws_the_response_to_its_alarm(client):
    page = client.get("/id/slip-detector/aldermoor-eastmere/4").text
    assert 'aria-label="Network Controller is told"' in page
