"""An entry gives the same facts in other words, and a denial gives none."""

import pytest

from tests.support.reading import Graph, details, facts_in

SLIP = "19.400km Slip detector 3"
HELD = "Signals set at STOP by slip detector 3: AB1D; AB2U"


@pytest.mark.parametrize(
    ("house", "reworded"),
    [
        ([SLIP, HELD], [SLIP, "Upon operation, the said detector places signals AB1D and AB2U at STOP"]),
        (["Loop line 760m"], ["The Loop line at Birch is 760 metres long"]),
        (["Controlled from Ash"], ["Birch is a crossing location and is controlled from Ash"]),
        (
            ["Controlled from Ash"],
            ["Birch is controlled from Ash, and it does not have a local control panel"],
        ),
        ([SLIP], [SLIP, "No catch points are provided at the Quarry siding"]),
        ([SLIP], ["Slip detector No. 3 has been installed at km 19.400"]),
        ([f"{SLIP}: reports to Ash"], ["Ash gets the alarms from slip detector 3 (19.400km)"]),
        ([f"{SLIP}: reports to Ash"], ["Slip detector 3 | 19.400km | Reports to Ash"]),
        ([SLIP, HELD], ["AB1D and AB2U go to STOP when slip detector 3, at 19.400km, is tripped"]),
        (
            [SLIP, "19.500km Slip detector 4", "Signals set at STOP by slip detectors 3 and 4: AB1D"],
            [
                SLIP,
                "19.500km Slip detector 4",
                "If slip detector 3 or slip detector 4 trips, AB1D goes to STOP",
            ],
        ),
        ([SLIP, HELD], [SLIP, "This detector holds signals AB1D and AB2U at Stop"]),
        (
            [SLIP, "19.500km Slip detector 4", "Signals set at STOP by slip detectors 3 and 4: AB1D"],
            [
                "Slip detectors 3 and 4 lie at 19.400km and 19.500km respectively",
                "Either detector puts AB1D to STOP",
            ],
        ),
        (
            [SLIP, "19.500km Slip detector 4", "Signals set at STOP by slip detectors 3 and 4: AB1D"],
            [SLIP, "19.500km Slip detector 4", "AB1D is returned to STOP by these detectors"],
        ),
        (["19.100km Up Coast line YL: Up signal AB12"], ["YL\tUp Coast line\tUp signal AB12\t19.100km"]),
        (["19.100km YL/EYL: Down signal AB11D"], ["Yard limit/end of yard limit at AB11D (Down), 19.100km"]),
        (
            ["Usually controlled from Ash. Can be switched in"],
            ["Ash normally works Birch, but Birch may be switched in"],
        ),
        (["52 Coast line to Goods siding"], ["The Goods siding is reached from the Coast line by 52 points"]),
        (["19.700km Buffer stop on Goods siding"], ["Bufferstop | Goods siding | 19.700km"]),
        (["19.900km Elm. Platforms 1, 2"], ["Elm Stn (platforms 1 & 2) 19.900km"]),
        ([SLIP, HELD], [SLIP, "A slip here restores AB1D and AB2U to Stop"]),
        (
            ["19.100km Up Coast line YL: Up signal AB12U", "19.100km Up Relief line YL: Up signal AB14R"],
            ["19.100km: Up Coast line YL at Up signal AB 12 U, and Up Relief line YL at Up signal AB 14 R"],
        ),
        (
            ["Usually controlled from Ash. Can be switched in"],
            ["Control is from Ash except when Birch is switched in"],
        ),
        (["19.600km Rainfall monitor: reports to Ash"], ["Rainfall monitor, monitored by Ash, 19.600km"]),
        (
            ["19.600km Flood detector 1. See Special instructions, Heavy rain"],
            ["Flood detector 1. Refer to Special instruction 'Heavy rain' (19.600km)"],
        ),
        (["19.100km YL: Down signal AB11D"], ["Yard limit, Down signal AB11D (19.100km)"]),
        (["Controlled from Ash"], ["Locally controlled from Ash signal box"]),
        (
            ["19.100km YL/EYL: Down signal AB11D"],
            ["19.100km Yard limit and end of yard limit: Down signal AB11D"],
        ),
        (["Loop line: 640m long"], ["The Loop line holds 640 metres"]),
        ([f"{SLIP}: reports to Ash"], ["No. 3 slip detector watches the slope at 19.400km and alerts Ash"]),
        ([SLIP, HELD], [SLIP, "Protecting signals for slip detector 3: AB1D, AB2U"]),
        (["19.500km Network access"], ["There is an access point for the rail corridor at 19.500km"]),
        (["19.500km Mill Street access gate"], ["Access gate, off Mill Street, 19.500km"]),
        (
            ["19.500km Derail on Goods siding"],
            ["A derailer protects the exit from the Goods siding at 19.500km"],
        ),
        (["19.500km Electric train STOP sign"], ["STOP sign for electric trains, 19.500km"]),
        (["19.900km Elm. Platforms 1, 2"], ["19.900km Elm station. Platforms 1, 2"]),
        (
            ["51 Coast line to Goods siding", "52 Loop line to Stock siding"],
            ["Points 51 and 52 take Coast line to Goods siding and Loop line to Stock siding"],
        ),
        (
            ["19.300km Frame L: Goods siding", "19.400km Frame M: Stock siding"],
            ["Frames L and M, at 19.300km and 19.400km, serve the Goods siding and the Stock siding"],
        ),
        (
            ["19.100km Up Coast line YL: Up signal AB12", "19.100km Up Relief line YL: Up signal AB14"],
            ["19.100km YL: Up signals AB12 (Up Coast line) and AB14 (Up Relief line)"],
        ),
    ],
)
def test_other_words_give_the_same_facts(house, reworded):
    assert facts_in(*reworded) == (facts_in(*house)[0], [])


@pytest.mark.parametrize(
    "words",
    [
        "X, Y and Z keys for both sections are at 19.600km",
        "Engineers have asked for a flood detector at 19.600km",
        "Signals AB1D and AB2U stay clear when overheight detector 4 is tested",
        "Slip detector 3 does not set AB1D or AB2U at STOP",
        "Slip detector 3 sets AB1D, but not AB2U, at STOP",
        "Until 2020, slip detector 3 set AB1D and AB2U at STOP",
        "Slip detector 3 sets AB1D at STOP only when Birch is switched in",
        "Signals set at STOP by slip detector 3: all except AB1D",
        "Signals set at STOP by slip detector 3: AB1D (link disconnected)",
        "Drivers at STOP at AB1D can see slip detector 3",
    ],
)
def test_a_denied_or_qualified_list_is_unread(words):
    stated, unread = facts_in(SLIP, words)
    assert ([fact for fact in stated if fact[1] == "setsAtStop"], unread) == ([], [words])


@pytest.mark.parametrize(
    "words",
    [
        "19.400km Slip detector 3 (decommissioned)",
        "The weighbridge at 19.400km was removed in 2019",
        "52 Coast line to Goods siding (proposed)",
    ],
)
def test_a_thing_that_is_said_to_be_gone_is_no_fact_and_needs_no_second_look(words):
    assert facts_in(words) == facts_in()


@pytest.mark.parametrize("last", [", 19.400km", " 19.400km", " at 19.400km"])
def test_the_km_at_the_end_of_an_unread_item_does_not_pass_to_the_next(last):
    stated, unread = facts_in(f"Signals may be found wanting{last}", "Elm bridge, 19.600km")
    assert [(thing, km) for thing, name, km in stated if name == "km" and "bridge" in thing] == [
        ("Elm bridge", "19.600")
    ]
    assert unread == [f"Signals may be found wanting{last}"]


def test_crossings_with_no_name_stay_apart():
    stated, _ = facts_in("19.300km Private level crossing", "19.900km Private level crossing")
    crossings = {thing for thing, name, value in stated if (name, value) == ("type", "LevelCrossing")}
    assert crossings == {"Level crossing at 19.300 km", "Level crossing at 19.900 km"}


def test_a_remark_in_the_next_item_can_deny_an_entry():
    assert facts_in(SLIP, "Not in use") == (facts_in()[0], [f"{SLIP} Not in use"])


@pytest.mark.parametrize(
    ("entry", "thing", "values"),
    [
        ("19.400km Gas detector 2: reports to Ash", ("Detector", "Gas detector 2"), {"reportsTo": "Ash"}),
        ("19.400km High wind detector 1", ("WindDetector", "Wind detector 1"), {"detectorNumber": "1"}),
        (
            "19.400km Turntable on Goods siding",
            ("UnidentifiedFeature", "Turntable"),
            {"onLine": "Goods siding"},
        ),
        ("19.400km to 19.900km Elm tunnel", ("Tunnel", "Elm tunnel"), {"km": "19.400", "toKm": "19.900"}),
        ("19.400km Weighbridge. Maximum speed 8km/h", ("Weighbridge",), {"speed": "8"}),
        ("19.400km Down YARD LIMIT sign", ("YardLimit",), {"direction": "Down", "limitOf": "Birch"}),
        ("19.400km YL/EYL of Ash: Up signal AB2", ("YardLimit",), {"limitOf": "Ash"}),
        ("54 Catch points on Goods siding", ("CatchPoints", "Birch points 54"), {"onLine": "Goods siding"}),
        ("19.400km YL/EYL: Down signal AB-11D", ("Signal", "AB-11D"), {"km": "19.400"}),
        ("X, Y and Z keys for Ash–Birch section are kept at Ash", ("XYZKeys",), {"keptAt": "Ash"}),
    ],
)
def test_equipment_is_read_with_its_values(entry, thing, values):
    reading, _ = details(entry)
    found, expected = Graph(reading.triples).one(*thing).has(**values)
    assert (found, reading.unread) == (expected, ())


def test_a_number_that_stands_alone_is_not_that_of_the_next_item_s_points():
    reading, _ = details("19.900km Elm. Platform 1\n7\n", "Down Coast line to Up Coast line")
    assert Graph(reading.triples).one("Points")["pointsNumber"] == []


def test_a_claim_keeps_the_span_of_each_slot_and_its_other_readings():
    _, (claim,) = details("Slip detector 7 reports to Ash")
    assert [(one.span.column, one.span.printed) for one in claim.all("reports")] == [(30, "Ash")]
    assert [claim.kind, *(other.kind for other in claim.alternatives)] == ["reporting", "detector"]
