"""What the questions answer for the example NLAs."""

from datetime import date

import pytest

from nlagraph import Network
from tests.support.handwritten import EXAMPLES, write_turtle

SHIPPED = EXAMPLES.parent / "data/ttl"


def test_a_km_gives_what_holds_it_and_then_what_is_near(ask, cells):
    rows = cells(ask("at-km", km="28km", within="100 m"), "relation", "thing", "type")
    assert [row for row in rows if "approximate" not in row[0]] == [
        ("inside", "Aldermoor–Brackenby", "section"),
        ("inside", "Brackenby", "yard"),
        ("usually controlled from", "Aldermoor", "control point"),
        ("when switched in, controlled from", "Brackenby", "control point"),
        ("inside", "Brackenby ATWS worksite", "worksite"),
        ("near", "KB279D", "signal"),
        ("near", "KB281U", "signal"),
        ("near", "Brackenby ATWS worksite", "worksite"),
    ]


def test_things_between_two_ends_come_in_the_order_of_travel(ask, cells):
    down = ask("between", from_="Brackenby", to="39.430", kind="slip detectors")
    assert cells(down, "km", "yard") == [
        ("29.180", "Brackenby"),
        ("37.760", ""),
        ("37.815", ""),
        ("39.430", ""),
    ]
    up = ask("between", from_="39.43", to="Brackenby", kind="slip detectors")
    assert up.rows == down.rows[::-1]
    assert down.notes[0] == "Brackenby (location) is at 28.400 km: NLA 810 (2024-05-05), line 34."


def test_a_yard_goes_by_km_and_not_by_heading(ask, cells):
    assert cells(ask("in-yard", location="Dunlin", kind="station"), "thing") == ["Dunlin"]


def test_the_nearest_on_each_side(ask, cells):
    assert cells(ask("nearest", km="30", kind="station"), "side", "thing", "distance") == [
        ("Sydney", "Brackenby", "1.600"),
        ("country", "Dunlin", "12.060"),
    ]


def test_what_stops_a_signal_cites_the_line_that_lists_it(ask, cells):
    assert cells(ask("what-stops", signal="kb 287 d"), "thing", "how", "line") == [
        ("Slip detector 1", "automatically", "49"),
        ("Brackenby rainfall monitor", "by a person", "127"),
    ]
    assert cells(ask("what-stops", signal="KB215D"), "how") == ["by key switch"]


def test_a_thing_is_controlled_as_its_yard_is(ask, cells):
    assert cells(
        ask("who-controls", place="slip detector 1 at 29.18"), "location", "controlPoint", "when"
    ) == [
        ("Brackenby", "Aldermoor", "usually"),
        ("Brackenby", "Brackenby", "when switched in"),
    ]


@pytest.mark.parametrize(
    ("start", "end", "direction", "sections"),
    [
        ("Dunlin", "Foxhollow", "Down", ["Dunlin–Eastmere", "Eastmere–Foxhollow"]),
        ("Foxhollow", "Dunlin", "Up", ["Eastmere–Foxhollow", "Dunlin–Eastmere"]),
        ("Tinker Hill", "Cobbler Junction", "Down", ["Aldermoor–Brackenby", "Brackenby–Cobbler Junction"]),
        ("slip detector 4", "slip detector 2a", "Up", ["Cobbler Junction–Dunlin"]),
    ],
)
def test_the_sections_between_two_places(ask, cells, start, end, direction, sections):
    answer = ask("sections-between", from_=start, to=end)
    assert cells(answer, "section", "direction") == [(section, direction) for section in sections]


def test_a_branch_is_not_on_the_way(tmp_path, ask, cells):
    places = "".join(f':{name} a nla:Location ; rdfs:label "{name}" .\n' for name in "ABCDE")
    sections = "".join(
        f':{a}{b} a nla:Section ; rdfs:label "{a}–{b}" ; nla:from :{a} ; nla:to :{b} .\n'
        for a, b in ("AB", "BC", "BD", "EB")
    )
    network = Network.load(write_turtle(tmp_path / "fork.ttl", places + sections, "Fork", "2020-01-01"))
    answer = ask("sections-between", network, from_="A", to="C")
    assert cells(answer, "section", "edition", "line") == [
        ("A–B", "Fork (2020-01-01)", ""),
        ("B–C", "Fork (2020-01-01)", ""),
    ]


def test_a_distance_across_two_nlas_names_both(ask, cells):
    answer = ask("distance", from_="Harrowgap", to="Aldermoor")
    assert cells(answer, "distance", "direction") == [("46.050", "Up")]
    assert [edition.number for edition in answer.editions] == ["810", "820"]


def test_editions_never_mix(ask, cells):
    thing = "slip detector 1 in NLA 810"
    assert cells(ask("where-is", thing=thing), "km") == ["29.180"]
    assert cells(ask("where-is", thing=thing, as_of=date(2022, 1, 1)), "km") == ["29.105"]


def test_both_sides_of_a_dispute_are_shown(ask, cells):
    assert cells(ask("where-is", thing="KB339D"), "km") == ["33.900", "34.400"]


def test_an_optional_parameter_narrows_the_answer(ask, cells):
    everything = cells(ask("level-crossings", as_of=date(2022, 1, 1), keysAt=""), "crossing")
    with_switch = cells(ask("level-crossings", as_of=date(2022, 1, 1), emergencySwitch="Yes"), "crossing")
    without = cells(ask("level-crossings", as_of=date(2022, 1, 1), emergencySwitch="no"), "crossing")
    assert "Ferry Street" in with_switch
    assert "Sallow Lane" in without
    assert sorted(with_switch + without) == sorted(everything)


def test_instructions_for_a_role(ask, cells):
    assert "Trains that do not stop at Dunlin" in cells(ask("instructions", role="drivers"), "instruction")
    assert "Trains that do not stop at Dunlin" not in cells(
        ask("instructions", role="signaller"), "instruction"
    )


def test_a_crossing_with_no_entry_is_not_said_to_lack_a_switch(ask, cells, shipped):
    today = {"network": shipped, "as_of": date(2026, 1, 1)}
    assert "Nolan Street" in cells(ask("level-crossings", **today), "crossing")
    assert cells(ask("level-crossings", **today, emergencySwitch="no"), "crossing") == ["Bellambi Lane"]


def test_places_that_no_one_run_joins_get_a_reason(ask, shipped):
    apart = ask("sections-between", shipped, from_="Wynyard", to="Otford")
    assert not apart.rows
    assert "reverse at a junction" in apart.notes[0]
    assert ask("sections-between", shipped, from_="Central", to="Otford").notes == ()


def test_a_station_is_listed_with_its_platforms(ask, cells):
    assert cells(ask("platforms", station="dunlin"), "station", "km", "platforms") == [
        ("Dunlin", "42.060", "1; 2")
    ]
    assert ("Pipit Sands", "1") in cells(ask("platforms"), "station", "platforms")


def test_yard_limits_say_which_way_each_faces_unasked(ask, cells):
    assert set(cells(ask("yard-limits", location="Brackenby"), "faces")) == {"Down", "Up"}
    assert set(cells(ask("yard-limits", facing="Up"), "faces")) == {"Up"}


def test_a_linkset_is_asked_with_no_prefix_declared(ask):
    linked = Network.load(SHIPPED, SHIPPED / "links")
    assert ask("ASK { [] a gtfs:Station ; wgs84:lat [] ; geo:hasGeometry [] }", linked).boolean


@pytest.mark.parametrize("kind", ["signal", "points", "platform", "location"])
def test_a_thing_with_no_entry_of_its_own_cites_a_line_that_names_it(ask, kind):
    answer = ask("list", kind=kind)
    assert answer.rows
    assert [answer.labels[row["thing"]] for row in answer.rows if "line" not in row] == []


def test_a_signal_that_is_only_listed_cites_its_list(ask, cells):
    assert cells(ask("where-is", thing="KB287D"), "line") == ["49"]


def test_a_place_outside_the_yards_is_referred_to_network_control(ask, cells):
    assert "`network-control`" in ask("who-controls", place="Tinker Hill").notes[0]
    assert set(cells(ask("network-control", place="Tinker Hill"), "edition")) == {"NLA 810 (2024-05-05)"}
    assert "Meridian Control Centre (MCC)" in cells(ask("network-control"), "controlPoint")


def test_a_worksite_that_covers_the_whole_range_lies_between_its_ends(ask, cells):
    assert "Brackenby ATWS worksite" in cells(ask("between", from_="28.01", to="28"), "thing")
