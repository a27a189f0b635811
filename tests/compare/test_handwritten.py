import pytest

from nlagraph import diff
from tests.support.handwritten import TWO_POSITIONS, write_turtle

DETECTOR = """
    :detector a nla:SlipDetector ; rdfs:label "Slip detector 1" ; nla:km 15 ; nla:onRoute :route ;
        nla:setsAtStop :down , :up .
    :down a nla:Signal ; rdfs:label "AB1" .
    :up a nla:Signal ; rdfs:label "AB2" .
"""


@pytest.fixture
def between(tmp_path):
    def compare(old, new):
        sides = {"old": old, "new": new}
        return diff(*(write_turtle(tmp_path / side / "e.ttl", sides[side], "Ash–Birch") for side in sides))

    return compare


def sides(comparison):
    return [(change.old, change.new) for change in comparison.changes]


@pytest.mark.parametrize(("km", "changes"), [("15.000", []), ("-15", [("km: 15", "km: -15")])])
def test_numbers_are_compared_by_value(between, km, changes):
    assert sides(between(DETECTOR, DETECTOR.replace("km 15", f"km {km}"))) == changes


def test_a_new_label_on_the_same_iri_is_a_change(between):
    assert sides(between(DETECTOR, DETECTOR.replace("AB2", "AB4"))) == [("AB2", "AB4")]


def test_a_thing_that_both_only_cite_is_compared(between):
    cited = f"{DETECTOR} :detector nla:citedOnlyIn :e ."

    assert sides(between(cited, cited.replace(":down , :up", ":down"))) == [
        ("sets at STOP: AB1, AB2", "sets at STOP: AB1")
    ]


def test_a_fault_with_new_figures_is_not_resolved(between):
    comparison = between(TWO_POSITIONS, TWO_POSITIONS.replace("1.4", "1.6"))

    assert [finding.rule for finding in comparison.new_findings] == ["signal-at-two-positions"]
    assert comparison.resolved_findings == ()
