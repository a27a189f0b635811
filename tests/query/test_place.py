"""Questions about place use inferred bounds, mark them as approximate, and take a line."""

import pytest

from nlagraph import Network
from tests.support.handwritten import write_turtle


@pytest.mark.parametrize(
    ("question", "values"),
    [
        ("in-yard", {"location": "Cobbler Junction"}),
        ("in-section", {"section": "Brackenby-Cobbler Junction"}),
        ("between", {"from": "34.5", "to": "35"}),
        ("at-km", {"km": "34.7"}),
        ("nearest", {"km": "34", "kind": "points"}),
        ("where-is", {"thing": "points 141"}),
        ("list", {"kind": "points"}),
    ],
)
def test_a_thing_with_bounds_is_found_and_is_not_given_a_km(ask, question, values):
    answer = ask(question, **values)
    (found,) = (each for each in answer.records() if each["thing"] == "Cobbler Junction points 141")
    assert (found["kmAtLeast"], found["kmAtMost"]) == (34.61, 34.85)
    assert not (found.get("km") or found.get("fromKm") or found.get("atKm"))
    assert any("approximate" in note for note in answer.notes)


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("34.61", "34.85", ["approximate"]),
        ("34.7", "35", ["approximate; may be outside"]),
        ("34.85", "35", []),
    ],
)
def test_bounds_that_only_reach_into_a_range_say_so(ask, cells, start, end, expected):
    rows = cells(ask("between", from_=start, to=end, kind="points"), "thing", "certainty")
    assert [certainty for thing, certainty in rows if "141" in thing] == expected


def test_a_thing_with_bounds_has_a_yard_and_a_controller(ask, cells):
    assert cells(ask("where-is", thing="points 165"), "yard", "section") == [("Dunlin", "Dunlin–Eastmere")]
    assert cells(ask("who-controls", place="brickworks"), "location")[0] == "Cobbler Junction"


@pytest.mark.parametrize(("km", "locations"), [("42", {"Dunlin"}), ("38km", {"Cobbler Junction", "Dunlin"})])
def test_who_controls_takes_a_km(ask, cells, km, locations):
    answer = ask("who-controls", place=km)
    assert set(cells(answer, "location")) == locations
    assert all(cells(answer, "certainty")) == (len(locations) > 1)
    assert ask("who-controls", km=km).rows == answer.rows


def test_a_signal_that_is_named_by_a_number_is_not_taken_for_a_km(ask, shipped):
    assert "655 is not known to lie in a yard" in ask("who-controls", shipped, place="655").caveats[0]


def test_an_instruction_and_a_rainfall_area_cover_a_km(ask, cells, shipped):
    assert ("inside", "special instruction") in cells(ask("at-km", shipped, km="56.2"), "relation", "type")
    assert ("inside", "monitored area") in cells(ask("at-km", shipped, km="50"), "relation", "type")
    assert any("Otford to Austinmer" in each for each in ask("at-km", shipped, km="56.2").caveats)


@pytest.mark.parametrize("line", ["Up", "up line", "Up Estuary line in NLA 810"])
def test_a_line_leaves_out_only_what_is_surely_on_the_other(ask, cells, line):
    things = set(cells(ask("in-yard", location="Brackenby", line=line), "thing"))
    assert {"KB275U", "KB289U", "Brackenby points 121", "Slip detector 1"} <= things
    assert not {"KB273D", "KB287D"} & things


def test_a_suffix_does_not_hide_a_signal_on_single_line(ask, cells, shipped):
    assert "WG632U" in cells(ask("between", shipped, from_="60", to="61", line="Down"), "thing")


def test_a_range_that_ends_at_a_thing_with_bounds_holds_all_of_them(ask, cells):
    assert "Up STOP sign" in " ".join(
        cells(ask("between", from_="34", to="points 141", kind="sign"), "thing")
    )


def test_a_loop_is_found_by_name(ask, cells, tmp_path):
    body = """
        :loop a nla:Line ; rdfs:label "Crossing Loop line" .
        :in a nla:Points ; nla:leadsTo :loop ; nla:km 10.0 ; nla:onRoute :route .
        :out a nla:Points ; nla:leadsFrom :loop ; nla:km 10.8 ; nla:onRoute :route .
    """
    network = Network.load(write_turtle(tmp_path / "line.ttl", body, "Line", "2020-01-01"))
    assert cells(ask("where-is", network, thing="crossing loop"), "kmAtLeast", "kmAtMost") == [
        ("10.000", "10.800")
    ]


def test_an_explanation_says_which_bounds_rest_on_a_convention(estuary):
    def assumed(name):
        facts = estuary.explain(name).descriptions[0].inferred
        return {
            fact.derivation.rests_on_convention for fact in facts if fact.predicate.label == "km at least"
        }

    assert (assumed("KB391D"), assumed("points 141")) == ({True}, {False})
