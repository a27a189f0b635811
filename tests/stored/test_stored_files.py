"""What users stored with a release opens whole. The files beside this one are never written again."""

import tomllib
from pathlib import Path

import pytest
from pyoxigraph import RdfFormat, parse

from nlagraph import Network
from tests.support.handwritten import EXAMPLES
from tests.support.reading import nla

DOCUMENT = EXAMPLES / "aldermoor-eastmere-2024.md"
TURTLE, WAIVERS = (Path(__file__).with_name(name) for name in ("extracted-by-0.1.ttl", "waivers-of-0.1.toml"))


def test_turtle_keeps_every_triple():
    (edition,) = Network.load(TURTLE).editions
    assert set(edition.graph) >= {quad.triple for quad in parse(path=TURTLE, format=RdfFormat.TURTLE)}


@pytest.mark.parametrize("source", [TURTLE, DOCUMENT], ids=["turtle", "document"])
def test_waivers_still_match_all_findings(source):
    audit = Network.load(source).audit(waivers=WAIVERS, suggest=False)
    waived = {waiver["id"] for waiver in tomllib.loads(WAIVERS.read_text(encoding="utf-8"))["waiver"]}
    assert {finding.id for finding in audit.findings} == waived
    assert audit.verdict == "pass"


def test_a_question_about_duties_says_that_old_turtle_has_none():
    assert any("Extract it again" in caveat for caveat in Network.load(TURTLE).query("duties").caveats)


def test_a_document_is_read_in_place_of_its_old_turtle():
    (edition,) = (network := Network.load(TURTLE, DOCUMENT)).editions
    assert edition.is_document
    assert not network.errors


def test_an_instruction_in_old_turtle_is_still_held_to_the_km_of_its_detector(tmp_path):
    text = TURTLE.read_text(encoding="utf-8").replace("    nla:fromKm 40.100 ;\n", "")
    path = tmp_path / "old.ttl"
    path.write_text(text.replace("nla:citedKm 40.100 , 40.500", "nla:citedKm 40.725"), encoding="utf-8")
    messages = [finding.message for finding in Network.load(path).audit(suggest=False).findings]
    assert "Slip detector 4 is at 40.275 km, but its special instruction gives 40.725 km." in messages


def test_a_message_that_now_says_more_keeps_its_id(tmp_path):
    path = tmp_path / "nla.txt"
    rows = "Ash–Birch\tRVD double-line\nBirch–Cedar\tRVD double-line"
    text = nla(
        title="Ash–Cedar", rows=rows, details="19.500km YL/EYL: Down signal AB195D", last="Cedar 30.000km"
    )
    path.write_text(text, encoding="utf-8")
    assert "yard-limits-paired-a633601d" in {
        each.id for each in Network.load(path).audit(suggest=False).findings
    }
