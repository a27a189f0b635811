"""An entry that speaks of two things, or stands beside a heading, is not read as another thing."""

import pytest

from tests.support.reading import nla, read

KINDS = (
    "Bridge",
    "CatchPoints",
    "Detector",
    "FrameConnection",
    "LevelCrossing",
    "Points",
    "SlipDetector",
    "Station",
    "Tunnel",
)


def things(text):
    graph = read(nla(details=text))
    return {(*node["type"], node.label, *node["km"]) for node in graph.all(*KINDS)}, graph


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "- 19.100km Grey tunnel\n\nLevel crossings\n\n- 19.700km Elm Road: automatic",
            {("Tunnel", "Grey tunnel", "19.100"), ("LevelCrossing", "Elm Road", "19.700")},
        ),
        (
            "- 53 and 56 Down Main line to Loop line",
            {("Points", "Birch points 53"), ("Points", "Birch points 56")},
        ),
        ("- 20.000km Birch. Island platform", {("Station", "Birch", "20.000")}),
        ("- 20.000km Birch. Attended. Platforms 1, 2", {("Station", "Birch", "20.000")}),
        (
            "- 20.000km Birch. Platform 1; 62 Loop line to Main line",
            {("Station", "Birch", "20.000"), ("Points", "Birch points 62")},
        ),
        ("- 21.000km Farm Road: passive. Maximum speed 40km/h", {("LevelCrossing", "Farm Road", "21.000")}),
        ("- 21.000km Farm Road, Fernhill: automatic", {("LevelCrossing", "Farm Road", "21.000")}),
        ("- 21.000km Farm Road: overbridge", {("Bridge", "Farm Road overbridge", "21.000")}),
        ("- Grey tunnel begins at 21.000km.", {("Tunnel", "Grey tunnel", "21.000")}),
        ("- 21.000km Buffer stop: Turnback siding, which is 172m long", set()),
        ("- 21.000km Branch YL/EYL, Up signal AB44", set()),
        ("- 21.000km Stock platform on Silo siding", set()),
        (
            "- 21.000km Catch points on Silo siding, operated by Frame C",
            {("CatchPoints", "Catch points at 21.000 km", "21.000")},
        ),
    ],
)
def test_it_is_read_as_what_it_is(text, expected):
    found, graph = things(text)
    assert (found, graph.all("UnreadText")) == (expected, [])


@pytest.mark.parametrize(
    "entry",
    [
        "Oak tunnel 22.000km, Elm tunnel 23.000km",
        "21.000km Down signal AB129D: automatic",
        "20.350km Stairs to Platforms 1 and 2",
        "21.000km Network access between Down Coast line and Up Coast line",
        "22.400km Farm Road: automatic, with pedestrian crossing (closed)",
        "26.500km Oak. Heritage Listed. Platforms 1, 2",
        "21.000km Level crossing warning sign for Mill Road",
        "21.300km Key for Frame C",
        "Next detector is at 45.000km",
        "Nearest station: Elm 33.800km",
        "21.000km Farm Road (Down line) 21.020km (Up line): automatic",
    ],
)
def test_it_is_reported_and_not_misread(entry):
    found, graph = things(f"- {entry}")
    assert not found
    assert graph.all("UnreadText")


def test_a_heading_for_both_lines_ends_the_list_of_one():
    _, graph = things(
        "Down Coast line\n\n- 21.000km Network access\n\nBoth lines\n\n- 22.000km Slip detector 1"
    )
    assert graph.one("SlipDetector")["onLine"] == []


def test_a_line_after_several_detectors_may_say_where_they_all_report():
    _, graph = things("- 21.000km Slip detector 1\n- 21.100km Slip detector 2\n- Both report to Ash")
    assert [node["reportsTo"] for node in graph.all("SlipDetector")] == [["Ash"], ["Ash"]]


def test_a_wrapped_platform_number_is_no_bullet():
    _, graph = things("Controlled from Ash. 20.000km Birch. Platform\n1. 20.900km Slip detector 1")
    assert graph.labels("Platform") == ["Birch platform 1"]


@pytest.mark.parametrize(
    ("text", "term"),
    [
        (
            "Controlled from Ash\n- 21.000km Frame B: Main line to Quarry siding\n"
            "- Controlled from Elm\n- 22.000km Oak tunnel",
            "usuallyControlledFrom",
        ),
        ("Loop line: 750m long\n- 21.000km Goods siding to Loop line (150m)", "length"),
        (
            "21.000km Frame B: Main line to Quarry siding. Derail at 21.010km. Released by release 81",
            "leadsTo",
        ),
    ],
)
def test_words_that_may_speak_of_another_thing_give_no_second_value(text, term):
    _, graph = things(f"- {text}")
    assert len([value for node in graph.nodes.values() for value in node[term]]) == 1
    assert graph.all("UnreadText")
