"""What the sentences of an instruction state of equipment, and the equipment that they cite."""

import pytest

from tests.support.reading import nla, read

DETAILS = """19.100km Birch. Platforms 1 and 2
19.200km Box Lane: automatic
19.300km Weighbridge on Goods siding. Maximum speed 8km/h
19.400km Slip detector 1
19.450km Slip detector 2
19.500km Flood detector
19.550km Wheel impact detector
19.600km Gas detector 3
19.700km Loop line to Goods siding: frame B
Loop line: 650m long"""


def instructed(words, heading="Alarms"):
    return read(nla(details=DETAILS, instructions=f"{heading}\n\n{words}"))


def stop_lists(graph):
    return {node.label: node["setsAtStop"] for node in graph.nodes.values() if node["setsAtStop"]}


@pytest.mark.parametrize(
    "words",
    [
        "If slip detector 1 trips, signals AB1 and AB2 go to STOP.",
        "Signals AB1 and AB2 are returned to STOP by slip detector 1.",
        "Signals AB1 and AB2 are automatically replaced to STOP when slip detector 1 is activated.",
        "Signals AB1 and AB2 will be placed at STOP if the detector operates.",
        "When the detector operates signals AB1 and AB2 revert to Stop.",
        "Once it has tripped, Down signal AB1 and Up signal AB2 return to STOP and cannot be cleared.",
        "Slip detector 1, when activated, places signals AB1 and AB2 at STOP.",
        "Slip detector 1 will cause signals AB1 and AB2 to return to STOP.",
        "An alarm from this detector holds AB1 and AB2 signals at STOP until it is reset.",
        "Activation of slip detector 1 at 19.400km restores signals AB1 (Down) and AB2 (Up) to STOP.",
        "On an alarm, the following signals are set at STOP:\n- AB1\n- AB2",
        "Signals set at STOP by slip detector 1: AB1; AB2",
        "As soon as slip detector 1 operates, you will see AB1 and AB2 go back to STOP.",
        "In the event of a slip, signal AB1 on the Down line and AB2 on the Up line return to STOP.",
        "Unlike slip detector 2, slip detector 1 sets signals AB1 and AB2 at STOP.",
        "If a slip is detected, the detector puts signals AB1 and AB2 to STOP and sounds an alarm at Ash.",
        "The detector sets signals AB1, AB2 and AB3 at STOP, except signal AB3.",
        "Signals AB1 and AB2 display STOP when slip detector 1 operates.",
        "When activated, the detector prevents signals AB1 and AB2 from clearing.",
        "The detector is interlocked with signals AB1 and AB2, which return to STOP if it operates.",
        "If a slip occurs, it will place the following signals at STOP:\n\nAB1\n\nAB2",
        "The signals that slip detector 1 sets at STOP are AB1 and AB2.",
        "If slip detector 1 operates, both signal AB1 and signal AB2 are held at STOP, and Drivers wait.",
    ],
)
def test_a_stop_list_is_read_in_any_voice_and_order(words):
    graph = instructed(words, "Slip detector 1")
    assert (stop_lists(graph), graph.damage) == ({"Slip detector 1": ["AB1", "AB2"]}, [])


@pytest.mark.parametrize(
    ("words", "holders"),
    [
        ("The flood detector returns signal AB1 to STOP.", ["Flood detector at 19.500 km"]),
        ("When the WILD operates, signal AB1 is set at STOP.", ["Wheel impact detector at 19.550 km"]),
        ("Gas detector 3 sets signal AB1 at STOP.", ["Gas detector 3"]),
        (
            "If slip detector 1 or 2 operates, signal AB1 goes to STOP.",
            ["Slip detector 1", "Slip detector 2"],
        ),
        (
            "If the Master Emergency switch at Box Lane level crossing is used, signal AB1 goes to STOP.",
            ["Box Lane"],
        ),
        (
            "At Box Lane level crossing, signal AB1 is held at STOP by the Master Emergency switch.",
            ["Box Lane"],
        ),
    ],
)
def test_any_detector_or_crossing_may_have_a_stop_list(words, holders):
    assert stop_lists(instructed(words)) == {holder: ["AB1"] for holder in holders}


@pytest.mark.parametrize(
    "words",
    [
        "When the alarm activates, signals AB1 and AB2 no longer return to Stop.",
        "Slip detector 1 does not set signals AB1 and AB2 at STOP.",
        "Until 2019, slip detector 1 set signals AB1 and AB2 at STOP.",
        "Signals AB1 and AB2 were set at STOP by slip detector 1.",
        "It is proposed that slip detector 1 will set signals AB1 and AB2 at STOP.",
        "Once commissioned, slip detector 1 will set signals AB1 and AB2 at STOP.",
        "Slip detector 1 sets all signals but AB1 at STOP.",
        "Slip detector 1 sets neither signal AB1 nor signal AB2 at STOP.",
        "Slip detector 1 sets signals AB1 and AB2 at STOP for Down and Up trains respectively.",
        "Slip detector 1 sets signals AB1 to AB9 at STOP.",
        "Slip detector 1 sets the signal beyond signal AB1 at STOP.",
        "Slip detector 1 sets signal AB1 at STOP, and at night signal AB2 as well.",
        "When a train passes slip detector 1, signal AB1 returns to STOP.",
    ],
)
def test_a_list_that_is_denied_or_qualified_stays_unread(words):
    graph = instructed(words, "Slip detector 1")
    assert stop_lists(graph) == {}
    assert graph.one("UnreadText")["obscures"] == ["Slip detector 1"]


@pytest.mark.parametrize(
    "words",
    [
        "Slip detector 1 stands beside signal AB1.",
        "Before slip detector 1 is reset, the Signaller must make sure that signal AB1 is at STOP.",
        "If slip detector 1 has failed, Drivers may be authorised to pass signal AB1 at STOP.",
        "To test slip detector 1, place signal AB1 at STOP.",
        "If slip detector 1 fails, the Signaller must not return signal AB1 to STOP.",
        "Signal AB1 returns to STOP behind each train.",
    ],
)
def test_a_signal_that_is_merely_mentioned_is_in_no_list(words):
    graph = instructed(words, "Slip detector 1")
    assert (stop_lists(graph), graph.one("SlipDetector", "Slip detector 1")["protectedBy"]) == ({}, [])
    assert graph.damage == []


@pytest.mark.parametrize(("last", "held"), [("AB6", ["AB1", "AB2", "AB6"]), ("AB4", [])])
def test_a_list_that_differs_in_one_signal_is_taken_for_the_detectors(last, held):
    entries = "- 19.400km Slip detector 1\n- Signals set at STOP by slip detector 1: AB1; AB2; AB4"
    words = f"Slip detector 1\n\nThe Signaller should then look at signals AB1, AB2 and {last}."
    assert read(nla(details=entries, instructions=words)).one("SlipDetector")["protectedBy"] == held


def test_signals_that_a_person_keeps_at_stop_only_protect_the_detector():
    words = "If the flood detector alarms, Signallers must:\n- tell Drivers\n- keep AB1 and AB2 at STOP."
    detector = instructed(words).one("FloodDetector")
    assert (detector["protectedBy"], detector["setsAtStop"]) == (["AB1", "AB2"], [])


@pytest.mark.parametrize(
    ("words", "cited"),
    [
        ("Slip detectors 1, 2 or 9 may fail.", ["Slip detector 9"]),
        ("Slip detector 5 was removed. Frame Z has been abolished. There is no Birch platform 9.", []),
        ("Gas detector 4 is new.", ["Gas detector 4"]),
        ("The rockfall detector is tested daily.", ["Rockfall detector"]),
        ("Frame G is locked, and frame B is not.", ["Frame G"]),
        ("Birch platform 5 and platform 2 at Birch are short.", ["Birch platform 5"]),
        ("Platform 20 at Flint is short. Smoke detectors and the flood detector are tested.", []),
    ],
)
def test_equipment_with_no_entry_is_only_cited(words, cited):
    graph = instructed(words)
    kinds = ("SlipDetector", "Detector", "RockfallDetector", "FloodDetector", "Frame", "Platform")
    assert [node.label for node in graph.all(*kinds) if node["citedOnlyIn"]] == cited


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("The WILD at 19.505km is new.", [("Wheel impact detector at 19.550 km", "19.505")]),
        ("Box Lane level crossing (19.020km) is busy.", [("Box Lane", "19.020")]),
        ("Draw the train over the weighbridge at no more than 10km/h.", [("Weighbridge at 19.300 km", "10")]),
        ("Trains must cross the weighbridge at 10km/h.", [("Weighbridge at 19.300 km", "10")]),
        (
            "When crossing the weighbridge, Drivers must not exceed 10km/h.",
            [("Weighbridge at 19.300 km", "10")],
        ),
        (
            "Drivers shall not pass over the weighbridge at more than 10km/h, nor brake while on it.",
            [("Weighbridge at 19.300 km", "10")],
        ),
        (
            "As lorries are slow to clear it, trains must not exceed 30km/h over Box Lane level crossing.",
            [("Box Lane", "30")],
        ),
        (
            "Drivers will meet the Box Lane crossing near the pit, 19.002km from Sydney.",
            [("Box Lane", "19.002")],
        ),
        ("The gas sensor at 19.060km is new.", [("Gas detector 3", "19.060")]),
        ("If it is wet, Drivers must not exceed 5km/h over the weighbridge.", []),
        ("Trains up to 900m long may be put away in the Loop line at Birch.", [("Loop line", "900")]),
        ("The Loop line is level. Trains of up to 700m may be stabled there.", [("Loop line", "700")]),
        ("Trains longer than 600m must not use the Loop line.", [("Loop line", "600")]),
        ("Trains of 600m must not use the Loop line.", []),
        ("The ore train is 860m long. It must wait inside the Loop line.", [("Loop line", "860")]),
        ("The ore train is 860m long. It must wait inside the Loop line once it is divided.", []),
        ("An 820-metre train fits in the Loop line.", [("Loop line", "820")]),
        ("Wagons must be weighed at no more than 10km/h.", [("Weighbridge at 19.300 km", "10")]),
        ("Trains of up to 900m may run past the Loop line.", []),
        ("Slip detector 1, in the cutting at 19.900km, is new.", [("Slip detector 1", "19.900")]),
        ("Slip detector 1 is at 19.900km.", [("Slip detector 1", "19.900")]),
        ("19.900km Slip detector 1 is new.", [("Slip detector 1", "19.900")]),
        ("Slip detector 1 – 19.900km", [("Slip detector 1", "19.900")]),
        ("The weighbridge is located at 19.900km.", [("Weighbridge at 19.300 km", "19.900")]),
        ("The telephone for slip detector 1 is at 19.900km.", []),
        ("The access gate to slip detector 1 is located at 19.900km.", []),
        ("Slip detector 1 is 3.000km from Birch.", []),
        ("The speed limit of 10km/h over the weighbridge has been lifted.", []),
        ("Road vehicles must not exceed 10km/h over the weighbridge.", []),
        ("Road-rail vehicles must not exceed 5km/h over the weighbridge.", []),
    ],
)
def test_a_value_given_for_a_thing_is_kept_beside_its_entry(words, expected):
    values = instructed(words, "Working").all("StatedValue")
    assert [
        (*one["about"], *one["citedKm"], *one["speed"], *one["trainLength"]) for one in values
    ] == expected


@pytest.mark.parametrize(
    "words",
    [
        "Siding\tLongest train\nLoop line\t700m\nDrivers must wait there for 200m.",
        "Location\tLoop\tMaximum train length (m)\nBirch\tLoop line\t700",
        "Keep to these limits:\n- Goods siding: no stabling beyond 20m\n- Loop line: trains up to 700m long",
    ],
)
def test_each_row_and_item_has_its_own_figures(words):
    values = instructed(words, "Working").all("StatedValue")
    assert [(*one["about"], *one["trainLength"]) for one in values] == [("Loop line", "700")]


@pytest.mark.parametrize(
    "words",
    [
        "Slip detector 1 has its reset switch in the hut at 19.040km.",
        "Wagons are weighed at Flint; for 84 points there, see NLA 838.",
        "Frame D at Flint (see NLA 764) leads to the repair road.",
        "Wagons cannot be left where frame C and the Stock siding have been removed.",
        "A third platform is proposed, together with new 512 points.",
        "The old weighbridge, with its 5km/h limit, is gone.",
        "The Loop line is for tank wagons. They arrive in rakes of 940m.",
        "The Driver of a train in the Loop line must walk 800m to the telephone.",
        "Trains of 700m or more must bypass the Loop line.",
        "Trains of 900m may pass a train in the Loop line.",
        "The Loop line measures 740m to the buffer stop, of which 650m is clear.",
        "In fog, the usual limit is reduced to 5km/h.",
        "The maximum speed on the access road is 15km/h.",
        "Freight trains must not exceed 5km/h over the weighbridge.",
        "Before using Frame B, the Signaller must restore release 48.",
        "The weighbridge has a lamp at 19.030km.",
        "Platform 5 and 505 points will be added when they are commissioned.",
    ],
)
def test_what_is_nearby_elsewhere_or_gone_is_not_held_against_the_entries(words):
    graph = instructed(words, "Weighbridge")
    cited = [node for kind in ("Frame", "Points") for node in graph.all(kind) if node["citedOnlyIn"]]
    assert graph.all("StatedValue") + cited == []


@pytest.mark.parametrize(
    "words", ["The telephone for signal AB1 is", "Put detonators 500m before signal AB1"]
)
def test_the_km_of_something_near_a_signal_does_not_place_it(words):
    assert instructed(f"{words} at 19.220km.").one("Signal", "AB1")["km"] == []


def test_a_length_for_a_siding_that_only_resembles_a_listed_one_is_not_passed_over():
    text = nla(
        details="- No 1 siding: 300m",
        instructions="Stabling\n\nTrains of up to 400m may stand in No 5 siding.",
    )
    assert read(text).one("UnreadText")["cause"] == ["no entry has the line that it names"]


def test_a_number_that_was_wrapped_to_the_start_of_a_line_is_no_step():
    words = "Long trains that end at Birch must be brought in to the far side of platform\n4. They wait."
    text = nla(details="- 20.000km Birch. Platforms 1, 2", instructions=f"Birch\n\n{words}")
    assert "Birch platform 4" in read(text).labels("Platform")


def test_the_number_of_a_step_names_nothing():
    graph = instructed("The Signaller must:\n1. Block those signals\n2. Lock the points\n3. Tell the Driver.")
    assert graph.all("Signal") + graph.all("Points") == []


def test_the_circumstance_of_another_item_does_not_make_a_speed_special():
    words = "Drivers must:\n- whistle before entering\n- not exceed 10km/h over the weighbridge"
    assert instructed(words, "Working").one("StatedValue")["speed"] == ["10"]


def test_a_thing_of_no_known_class_is_given_the_speed_of_its_instruction():
    text = nla(
        details="- 19.300km Coal loader on Goods siding, speed limit 3km/h",
        instructions="Loading\n\nWagons must not be moved through the loader at more than 6km/h.",
    )
    assert [(one["about"], one["speed"]) for one in read(text).all("StatedValue")] == [
        (["Coal loader"], ["6"])
    ]


def test_a_speed_under_the_heading_of_a_special_case_is_not_the_things_own():
    assert instructed("Trains must cross the weighbridge at 10km/h.", "High winds").all("StatedValue") == []


@pytest.mark.parametrize(
    "wind",
    [
        "If the wind at Birch is above 80km/h",
        "While wind detector 2 shows gusts over 80km/h",
        "In an 80km/h wind",
    ],
)
def test_a_wind_speed_is_no_train_s_speed(wind):
    assert instructed(f"{wind}, Drivers must not exceed 40km/h.").one("SpecialInstruction")["speed"] == ["40"]


@pytest.mark.parametrize(
    "words",
    [
        "On an ALARM the Signaller must place signals AB1 and AB2 at STOP.",
        "If the Birch rainfall monitor is in alarm, the Signaller must keep signals AB1 and AB2 at STOP.",
        "The protecting signals are AB1 and AB2.",
    ],
)
def test_a_rainfall_monitor_may_have_its_signals_in_a_sentence(words):
    graph = read(nla(details="19.600km Rainfall monitor", instructions=f"Rainfall\n\n{words}"))
    assert graph.one("RainfallMonitor")["protectedBy"] == ["AB1", "AB2"]


@pytest.mark.parametrize("heading", ["Box Lane crossing", "Master Emergency switch at Box Lane"])
def test_a_heading_may_name_a_crossing_in_short(heading):
    graph = instructed("The Master Emergency switch puts signal AB1 to STOP.", heading)
    assert stop_lists(graph) == {"Box Lane": ["AB1"]}


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("Slip detector 1 is 2.000km from Birch.", {}),
        ("Drivers must sound the horn 1.5km before the tunnel, and for 2km.", {}),
        ("Drivers must stop at 19.350km before slip detector 1.", {"citedKm": ["19.350"]}),
        ("The cutting is 19.350km from Sydney.", {"citedKm": ["19.350"]}),
        ("Drivers must reduce speed by 20km/h.", {"speedReduction": ["20"]}),
        ("The 25km/h speed limit over 51 points has been lifted.", {}),
        ("The speed limit over 51 points was 25km/h, and is now 40km/h.", {"speed": ["40"]}),
        ("Drivers must not exceed 25km/h until the warning has been lifted.", {"speed": ["25"]}),
        ("Drivers must not exceed 25km/h past a signal that has been removed.", {"speed": ["25"]}),
        ("Trains may exceed 25km/h over 51 points.", {}),
        ("No train may exceed 25km/h over 51 points.", {"speed": ["25"]}),
        ("Road vehicles must not exceed 10km/h at Box Lane level crossing.", {}),
        ("To protect road traffic Drivers must not exceed 10km/h.", {"speed": ["10"]}),
    ],
)
def test_only_a_position_is_a_km_and_only_a_limit_for_trains_is_a_speed(words, expected):
    instruction = instructed(words).one("SpecialInstruction")
    figures = {name: instruction[name] for name in ("citedKm", "speed", "speedReduction")}
    assert {name: values for name, values in figures.items() if values} == expected


@pytest.mark.parametrize(
    "words",
    [
        "Slip detector 1 does not report to Ash.",
        "Slip detector 1 no longer reports to Ash or Cedar.",
        "Slip detector 1 has no effect on signal AB1.",
        "Slip detectors 1 and 2 are at 19.400km and 19.900km.",
        "A telephone is provided. It is at 19.900km.",
    ],
)
def test_what_may_contradict_an_entry_and_cannot_be_read_is_unread(words):
    graph = instructed(words, "Slip detector 1")
    unread = graph.one("UnreadText")
    assert unread["citedKm"] or unread["cites"] or unread["mayState"]
    assert (graph.all("StatedValue"), graph.one("SlipDetector", "Slip detector 1")["reportsTo"]) == ([], [])


def test_a_signal_s_km_is_read_or_else_reported():
    assert instructed("Signal AB1 is at 22.500km.").one("Signal")["km"] == ["22.500"]
    garbled = instructed("Slip detecter 2 at 24.000km sets signal AB1 at STPO.")
    assert garbled.one("UnreadText")["citedKm"] == ["24.000"]


@pytest.mark.parametrize(
    "words",
    [
        "See “Fog working” below.",
        "See the instruction on Fog working.",
        "Follow the procedure in Fog working, below.",
        "Trains run slowly (see Fog working).",
        "Apply the “Fog working” instruction.",
    ],
)
def test_an_instruction_may_cite_another_by_its_heading(words):
    assert instructed(words).one("SpecialInstruction")["citesHeading"] == ["Fog working"]
