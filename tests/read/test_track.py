"""Points, frames, lines and lineside equipment give the right values in other authors' words."""

import pytest

from tests.support.reading import Graph, details


@pytest.mark.parametrize(
    ("entry", "label", "values"),
    [
        (
            "Trains enter the Loop line from the Main line by 21 points and rejoin it by 22 points",
            "Birch points 22",
            {"leadsFrom": "Loop line", "leadsTo": "Main line"},
        ),
        (
            "21 points (Sydney end) and 22 points (country end) connect the Main line and the Loop line",
            "Birch points 21",
            {"leadsFrom": "Main line", "leadsTo": "Loop line"},
        ),
        (
            "The Mill siding is reached from the Main line by points 2, and is protected by trap points 3",
            "Birch points 3",
            {"type": ["CatchPoints", "Points"], "onLine": "Mill siding", "leadsFrom": []},
        ),
        (
            "Motor points 5 join the Main line to the Loop line. The Mill siding holds 300m",
            "Birch points 5",
            {"onLine": []},
        ),
        (
            "19.650km Frame H (Loop line – Silo siding). Key: releasing switch H. Released by: 14",
            "Loop line to Silo siding at 19.650 km",
            {"releasedBy": "release 14", "releasingSwitch": "H"},
        ),
        (
            "Crossing loop (length 750m) between 19.200km and 20.100km",
            "Crossing loop",
            {"length": "750", "fromKm": "19.200", "toKm": "20.100"},
        ),
        (
            "19.450km Elm station, platforms one and two",
            "Elm",
            {"hasPlatform": ["Elm platform 1", "Elm platform 2"]},
        ),
        ("Elm has two platforms at 19.450km", "Elm", {"km": "19.450", "hasPlatform": []}),
        (
            "Booms protect Mill Road, which crosses the line at 19.120km. The crossing works automatically",
            "Mill Road",
            {"isAutomatic": "true"},
        ),
        ("19.690km Mill Road public level crossing: pedestrian gates", "Mill Road", {"isPedestrian": []}),
        (
            "Network access points are at 19.300km and at 19.900km",
            "Network access at 19.900 km",
            {"km": "19.900"},
        ),
        (
            "Hydraulic buffer stop (19.070km), Mill siding",
            "Buffer stop at 19.070 km",
            {"endsLine": "Mill siding"},
        ),
        ("19.500km Weighbridge hut", "Weighbridge hut", {"type": "UnidentifiedFeature"}),
        ("19.380km Telephone, connected to Ash", "Telephone", {"type": "UnidentifiedFeature"}),
        (
            "Nos 1 and 2 Car sidings are reached from the Main line through points 4 and 5 respectively",
            "Birch points 4",
            {"leadsTo": "No. 1 Car siding", "onLine": []},
        ),
        ("Points 12A/12B, Down Main line to Up Main line", "Birch points 12", {"leadsTo": "Up Main line"}),
        (
            "Frame L works points 41 (Loop line to Mill siding); release 42",
            "Birch points 41",
            {"leadsTo": "Mill siding"},
        ),
        (
            "Frame B (19.320km), serves: Mill siding; from: Up Main line",
            "Up Main line to Mill siding at 19.320 km",
            {"leadsFrom": "Up Main line", "leadsTo": "Mill siding"},
        ),
        (
            "Speed is limited to 8km/h over the weighbridge on the Mill siding at 19.480km",
            "Weighbridge at 19.480 km",
            {"speed": "8", "onLine": "Mill siding"},
        ),
    ],
)
def test_an_entry_gives_its_values(entry, label, values):
    reading, _ = details(entry)
    (thing,) = [
        node for node in Graph(reading.triples).nodes.values() if node.label == label and node["hasEntry"]
    ]
    found, expected = thing.has(**values)
    assert (found, reading.unread) == (expected, ())


@pytest.mark.parametrize(
    ("platforms", "lengths"),
    [
        ("platforms 1 and 2, each 160m long", [["160"], ["160"]]),
        ("platform 1 (90m) and platform 2 (160m)", [["90"], ["160"]]),
        ("platform 1 and platform 2 (160m)", [[], []]),
    ],
)
def test_a_platform_gets_a_length_only_if_it_is_clearly_its_own(platforms, lengths):
    reading, _ = details(f"19.450km Elm station, {platforms}")
    assert [one["length"] for one in Graph(reading.triples).all("Platform")] == lengths
    assert bool(reading.unread) == (lengths == [[], []])


def test_a_siding_is_the_same_whether_its_number_comes_first_or_last():
    reading, _ = details("51 Main line to No 2 Goods siding", "Goods siding 2 is 300m long")
    assert Graph(reading.triples).one("Siding")["length"] == ["300"]


def test_points_with_an_entry_of_their_own_get_no_second_from_their_frame():
    reading, _ = details("19.400km Frame L works points 41", "41 Loop line to Mill siding")
    assert len(Graph(reading.triples).one("Points")["hasEntry"]) == 1
