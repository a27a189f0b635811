import json
from datetime import date

import pytest

from nlagraph import InputError, Network
from nlagraph.vocabulary import NLA, RDF, XSD
from tests.support.handwritten import TWO_POSITIONS, write_turtle


@pytest.mark.parametrize("context", [{}, {"km": {"@type": XSD.decimal.value}}], ids=["double", "coerced"])
def test_a_json_ld_km_is_a_decimal(tmp_path, context):
    path = tmp_path / "data.jsonld"
    thing = {"@context": {"@vocab": NLA.iri} | context, "@id": "urn:x", "@type": "Station", "km": 16.18}
    path.write_text(json.dumps(thing), encoding="utf-8")
    view = Network.load(path).holdings.view(date.max)

    [row] = view.select("SELECT ?km { ?thing nla:km ?km FILTER (?km > 16) }")
    assert (row["km"].value, row["km"].datatype) == ("16.18", XSD.decimal)


def test_a_blank_node_is_named_by_its_class_and_km(tmp_path):
    path = write_turtle(tmp_path / "data.ttl", "[] a nla:SlipDetector ; nla:km 7.25 ; nla:onRoute :route .")
    subjects = {f.subject for f in Network.load(path).audit().findings if f.rule.startswith("detector")}

    assert subjects == {"the unnamed slip detector at 7.250 km"}


def test_data_imports_a_file_beside_it(tmp_path):
    write_turtle(tmp_path / "parts" / "signals.ttl", TWO_POSITIONS)
    path = write_turtle(tmp_path / "data.ttl", "<> owl:imports <parts/signals.ttl> .", "Ash–Birch")

    assert len(Network.load(path).holdings.view(date.max).subjects(RDF.type, NLA.Signal)) == 1


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("https://example.org/more.ttl", "never fetched"),
        ("../outside.ttl", "outside its own folder"),
        ("absent.ttl", "no such RDF file"),
    ],
)
def test_any_other_import_is_refused(tmp_path, name, cause):
    write_turtle(tmp_path / "outside.ttl", TWO_POSITIONS)
    path = write_turtle(tmp_path / "in" / "data.ttl", f"<> owl:imports <{name}> . {TWO_POSITIONS}")

    with pytest.raises(InputError, match=rf"data\.ttl: imports .*{cause}"):
        Network.load(path)


def test_things_at_one_km_have_a_position_each(tmp_path):
    names = ["<urn:x:one>", "<urn:x:two>", ":a-1", ":A_1"]
    body = "".join(f"{name} a nla:Signal ; nla:km 12 ." for name in names)
    [edition] = Network.load(write_turtle(tmp_path / "data.ttl", body)).editions

    assert len({each.object for each in edition.graph if each.predicate == NLA.hasPosition}) == len(names)
