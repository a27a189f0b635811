"""Rules rest on the core vocabulary, so they notice a change that a person makes to extracted Turtle."""

import re

import pytest

from nlagraph import Network
from nlagraph.graph.ontology import name_of, ontology
from nlagraph.resources import SHAPES
from nlagraph.vocabulary import NLA, RDFS
from tests.support.handwritten import EXAMPLES


@pytest.fixture(scope="module")
def turtle(tmp_path_factory):
    network = Network.load(EXAMPLES / "aldermoor-eastmere-2021.md")
    [path] = network.extract(tmp_path_factory.mktemp("graph"), facts_only=True)
    return path.read_text(encoding="utf-8")


def faults_in(text, folder):
    path = folder / "edited.ttl"
    path.write_text(text, encoding="utf-8")
    return [
        finding for finding in Network.load(path).audit(suggest=False).findings if finding.severity != "info"
    ]


def test_extracted_turtle_has_no_fault(turtle, tmp_path):
    assert faults_in(turtle, tmp_path) == []


@pytest.mark.parametrize(
    ("old", "new", "rule", "words"),
    [
        ("a nla:XYZKeys", "a nla:Feature", "keys-located", "Cobbler Junction–Dunlin"),
        ("nla:SingleLineSection", "nla:DoubleLineSection", "half-staffs-at-both-ends", "Dunlin–Eastmere"),
        ("nla:km 34.720", "nla:km 34.270", "place-at-two-positions", "34.270 and 34.720"),
        ("nla:km 23.905", 'nla:km "23.905"', "value-fits-property", "Tinker Hill"),
        ("a nla:LevelCrossing", "a nla:LevelCrossing, nla:Station", "classes-disjoint", "Ferry Street"),
    ],
)
def test_an_edited_triple_is_found(turtle, tmp_path, old, new, rule, words):
    faults = faults_in(turtle.replace(old, new), tmp_path)

    assert any(fault.rule == rule and words in fault.message for fault in faults)


def test_every_kind_of_damage_has_a_conversion_rule():
    kinds = {
        name_of(q.subject) for q in ontology() if (q.predicate, q.object) == (RDFS.subClassOf, NLA.Damage)
    }
    shapes = "".join(path.read_text(encoding="utf-8") for path in (SHAPES / "conversion").glob("*.ttl"))

    assert kinds
    assert kinds <= set(re.findall(r"\$this a nla:(\w+)", shapes))
