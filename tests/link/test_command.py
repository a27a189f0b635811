import csv
import json
from pathlib import Path

import pytest
import rdflib
from rdflib.namespace import DCTERMS, OWL, RDF, VOID

from nlagraph import Network
from tests.support.handwritten import EXAMPLES
from tests.support.linking import STATIONS, at, railway, station_rows, write

FEED = Path(__file__).parent / "estuary-feed"
GEO = rdflib.Namespace("http://www.opengis.net/ont/geosparql#")
NLA = rdflib.Namespace("https://w3id.org/nlagraph/def#")


@pytest.fixture
def places(tmp_path):
    return write(tmp_path / "places.csv", "id,name,lat,lon", *station_rows())


def test_json_has_the_fixed_keys(nla):
    result = nla("link", FEED, "--data", EXAMPLES, "--format", "json")
    report = json.loads(result.stdout)

    assert (result.returncode, result.stderr) == (0, "")
    assert report["links"][0].items() >= {"kind": "station", "label": "Brackenby", "target_id": "S3"}.items()
    assert all(each["reason"] and each["subject"] for each in report["links"] + report["unmatched"])
    assert (report["ambiguous"], report["unmatched"][0]["label"]) == ([], "Foxhollow")


def test_turtle_is_a_void_linkset(nla, line, places):
    options = [
        "--licence",
        "https://example.org/licence",
        "--date",
        "2022-05",
        "--url",
        "https://example.org/",
    ]
    turtle = nla("link", places, "--data", line, "--format", "turtle", *options).stdout
    graph = rdflib.Graph().parse(data=turtle)
    [linkset] = graph.subjects(RDF.type, VOID.Linkset)
    record = graph.value(rdflib.URIRef("https://w3id.org/nlagraph/id/station/ash"), NLA.linkedTo)

    assert graph.value(linkset, VOID.triples).value == len(list(graph.subject_objects(NLA.linkedTo))) == 4
    assert str(graph.value(linkset, DCTERMS.license)) == "https://example.org/licence"
    assert str(graph.value(graph.value(linkset, VOID.objectsTarget), DCTERMS.date)) == "2022-05"
    assert str(graph.value(graph.value(record, GEO.hasGeometry), GEO.asWKT)) == "POINT(20.0 -10.080935)"
    assert (record, RDF.type, rdflib.URIRef("http://vocab.gtfs.org/terms#Station")) in graph
    assert "<https://example.org/licence>" in turtle
    assert OWL.sameAs not in set(graph.predicates())


def test_the_order_of_rows_changes_no_link(nla, line, places):
    before = nla("link", places, "--data", line).stdout
    write(places, "id,name,lat,lon", *reversed(station_rows()))

    assert nla("link", places, "--data", line).stdout == before


def test_a_datasets_text_stays_text(nla, tmp_path, line, places):
    write(places, "id,name,lat,lon", f'"../<a> ""\x1b[2J",Ash Station,{at(10)}', *station_rows(but=["Ash"]))
    nla("link", places, "--data", line, "--format", "turtle", "--url", "http://a b", "-o", tmp_path / "l.ttl")

    assert "\x1b" not in nla("link", places, "--data", line).stdout
    assert rdflib.Literal('../<a> "\x1b[2J') in set(rdflib.Graph().parse(tmp_path / "l.ttl").objects())


@pytest.mark.parametrize("is_linked_first", [True, False])
def test_the_audit_finds_a_km_that_the_links_deny(nla, tmp_path, line, places, is_linked_first):
    wrong = railway(tmp_path, STATIONS | {"Birch Hill": 11.4})
    options = ["--title", "Vale map", "--date", "2022", "--format", "turtle", "-o", tmp_path / "links.ttl"]
    nla("link", places, "--data", line if is_linked_first else wrong, *options)
    findings = Network.load(wrong, tmp_path / "links.ttl").audit(suggest=False).findings

    assert [each.message for each in findings if each.rule == "further-apart-than-km"] == [
        "Ash at 10.000 km and Birch Hill at 11.400 km are 1.400 km apart by rail,"
        " but 3.600 km apart in a straight line in Vale map (2022)."
    ]


def test_a_linkset_with_no_links_is_still_a_source(nla, tmp_path, line, places):
    write(places, "id,name,lat,lon", "1,Elm Station,1,1")
    nla("link", places, "--data", line, "--format", "turtle", "-o", tmp_path / "links.ttl")

    assert len(Network.load(line, tmp_path / "links.ttl").holdings.linksets) == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.zip"], "absent.zip: no such file or folder"),
        (["x" * 300], "cannot be read"),
        ([EXAMPLES], "holds no stops.txt and no CSV file"),
        ([FEED, "--date", "May"], "May: is not a date"),
        ([FEED, "--naming", "absent.toml"], "absent.toml: cannot be read"),
    ],
)
def test_a_wrong_call_exits_with_2(nla, line, arguments, cause):
    result = nla("link", *arguments, "--data", line)

    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr


def test_the_dataset_is_never_overwritten(nla, line, places):
    for dataset in (places, places.parent):
        assert "would be overwritten" in nla("link", dataset, "--data", line, "-o", places).stderr


def test_csv_has_a_row_for_each_thing_with_its_km_and_route(nla, tmp_path, line, places):
    write(places, "id,name,lat,lon", f"=A,Ash Station,{at(10)}", *station_rows(but=["Ash", "Damson"]))
    nla("link", places, "--data", line, "-o", tmp_path / "links.csv")
    with (tmp_path / "links.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))

    assert [[row[key] for key in ("outcome", "label", "route", "km", "target_id")] for row in rows] == [
        ["linked", "Ash", "test", "10.000", "'=A"],
        ["linked", "Birch Hill", "test", "14.000", "B"],
        ["linked", "St Cedar", "test", "19.000", "S"],
        ["unmatched", "Damson", "test", "22.000", ""],
    ]
    assert float(rows[0]["lat"]) == -10.080935


@pytest.mark.parametrize(
    "command",
    [
        *(["link", FEED, "--format", each, "--data"] for each in ("text", "json", "csv", "turtle")),
        *(["export", "--format", each] for each in ("trig", "turtle")),
        ["export", "--vocabulary", "era"],
    ],
    ids=lambda command: " ".join(each for each in command if isinstance(each, str)),
)
def test_caveats_travel_in_the_file(nla, tmp_path, command):
    edition = railway(tmp_path)
    lost = '<lost> a nla:LostPages ; rdfs:label "Lost pages after 22.000 km" .'
    write(edition, edition.read_text(), lost)
    write(tmp_path / "notes.xyz", "")
    write(tmp_path / "broken.ttl", "<")
    report = nla(*command, tmp_path).stdout

    for words in ("22.000 km; what was on them is missing", "notes.xyz: passed over", "broken.ttl: "):
        assert words in report
    assert str(tmp_path) not in report or "prefix" not in report
