"""Each kind of entry, as a list item, run on in one line, and in capitals."""

import pytest

from tests.support.reading import nla, read

# The entry, the class and label of its thing, and that thing's values.
ENTRIES = [
    (
        "19.100km YL/EYL: Down signal AB11D",
        ("YardLimit", "Birch yard limit at AB11D"),
        {"km": "19.100", "markedBy": "AB11D", "direction": "Down", "signText": "YL/EYL", "limitOf": "Birch"},
    ),
    (
        "19.100 km Up Coast line EYL/YL: Up home signals M21.3 and C12",
        ("YardLimit", "Birch yard limit at M21.3 and C12"),
        {"markedBy": ["C12", "M21.3"], "onLine": "Up Coast line", "direction": "Up"},
    ),
    (
        "19.100km Yard limit: Down signal 31.9",
        ("YardLimit", "Birch yard limit at 31.9"),
        {"markedBy": "31.9", "km": "19.100", "signText": "YL"},
    ),
    (
        "Usually controlled from Ash. Can be switched in",
        ("Location", "Birch"),
        {"usuallyControlledFrom": "Ash", "canSwitchIn": "true", "controlledWhenSwitchedInFrom": "Birch"},
    ),
    (
        "Usually controlled from Ash Signal Box, or from Cedar Point if that is switched in",
        ("Location", "Birch"),
        {"usuallyControlledFrom": "Ash", "canSwitchIn": [], "controlledWhenSwitchedInFrom": "Cedar Point"},
    ),
    ("Controlled from Ash. Cannot be switched in", ("Location", "Birch"), {"canSwitchIn": []}),
    ("Birch abuts Cedar Point", ("Location", "Birch"), {"abuts": "Cedar Point"}),
    ("See Special instructions", ("AccessPoint", "Access road at 18.000 km"), {"seesInstruction": "true"}),
    (
        "19.200km Slip detectors 6a and 6 b on bridge: report to Ash and Birch",
        ("SlipDetector", "Slip detector 6b"),
        {"km": "19.200", "detectorNumber": "6b", "reportsTo": ["Ash", "Birch"], "whereabouts": "on bridge"},
    ),
    (
        "19.200km Slip detector 3\n- Signals set at STOP by slip detector 3: SH15.20, M21.3; BN85UP and 31.9",
        ("SlipDetector", "Slip detector 3"),
        {"setsAtStop": ["31.9", "BN85UP", "M21.3", "SH15.20"], "km": "19.200"},
    ),
    (
        "19.200km Slip detector 4\n- Signals set at STOP by detectors 3 to 5: AB 1 D (Down), AB2U (Up)",
        ("SlipDetector", "Slip detector 4"),
        {"setsAtStop": ["AB1D", "AB2U"]},
    ),
    (
        "19.200km Slip detector 3: sets signals AB1D and AB2U to STOP and reports to Ash",
        ("SlipDetector", "Slip detector 3"),
        {"setsAtStop": ["AB1D", "AB2U"], "reportsTo": "Ash"},
    ),
    (
        (
            "Rainfall monitors and slip detectors report to Ash\n"
            "- 19.300km Rainfall monitor. See Special instructions"
        ),
        ("RainfallMonitor", "Birch rainfall monitor"),
        {"km": "19.300", "reportsTo": "Ash", "seesInstruction": "true"},
    ),
    (
        "19.200km Slip detector 3\n- Slip detectors report to Cedar Point",
        ("SlipDetector", "Slip detector 3"),
        {"reportsTo": "Cedar Point"},
    ),
    (
        "Slip detectors report to Ash\n- 19.400km Hot axle box detector on the Up Coast line",
        ("BearingDetector", "Bearing detector at 19.400 km"),
        {"reportsTo": [], "onLine": "Up Coast line", "hasResponse": []},
    ),
    (
        "19.400km Bearing and brake temperature detector: reports to Ash. Signaller tells Network Controller",
        ("BearingDetector", "Bearing detector at 19.400 km"),
        {"reportsTo": "Ash", "hasResponse": "true"},
    ),
    (
        "19.500km X, Y and Z keys for the Ash to Birch section in the relay room",
        ("XYZKeys", "X, Y and Z keys for Ash–Birch at Birch"),
        {"servesSection": "Ash–Birch", "keptAt": "Birch", "whereabouts": "in the relay room"},
    ),
    (
        "19.500km X, Y and Z keys for Ash–Birch and Birch–Cedar Point sections",
        ("XYZKeys", "X, Y and Z keys for Birch–Cedar Point at Birch"),
        {"km": "19.500"},
    ),
    (
        (
            "The half pilot staffs for the Ash–Birch section are inscribed "
            "“Birch Down main AB12” and “Birch AB14U Up main”"
        ),
        ("HalfPilotStaff", "Half pilot staff AB14U for Ash–Birch"),
        {"inscribedSignal": "AB14U", "inscribedPlace": "Birch", "onLine": "Up Main line", "keptAt": "Birch"},
    ),
    (
        (
            "The half pilot staff from signal AB12D is the authority "
            "to pass signal AB16D over the Down Coast line"
        ),
        ("StaffAuthority", "Staff from AB12D as authority to pass AB16D"),
        {"staffTakenFrom": "AB12D", "authorisesPassing": "AB16D", "onLine": "Down Coast line"},
    ),
    (
        "101A/B Down Coast line to Coast line. Down Coast line ends",
        ("Points", "Birch points 101"),
        {"leadsFrom": "Down Coast line", "leadsTo": "Coast line", "endsLine": "Down Coast line"},
    ),
    ("102 Catchpoints on Goods siding", ("Points", "Birch points 102"), {"onLine": "Goods siding"}),
    (
        "103- Up Coast line to Quarry siding\n- The siding owner controls movements in the siding",
        ("Siding", "Quarry siding"),
        {"isOwnerControlled": "true"},
    ),
    (
        "4 x Driver’s time-release buttons for points 101 and 102",
        ("TimeRelease", "Time-release buttons at Birch for points 101 and 102"),
        {"count": "4", "releases": ["Birch points 101", "Birch points 102"]},
    ),
    (
        (
            "19.600km Grain siding, operated from frame C lever 2: key "
            "from releasing switch 1C, released by release 77"
        ),
        ("FrameConnection", "Grain siding at 19.600 km"),
        {"operatedFrom": "Birch Frame C", "lever": "2", "releasingSwitch": "1C", "releasedBy": "release 77"},
    ),
    (
        "Signals set at STOP by taking the emergency release key: Down home AB13; Up homes AB18 and 20",
        ("EmergencyReleaseKey", "Emergency release key at Birch"),
        {"setsAtStop": ["20", "AB13", "AB18"]},
    ),
    (
        "19.700km St Anne's. Platforms 1-3",
        ("Station", "St Anne's"),
        {"hasPlatform": [f"St Anne's platform {number}" for number in (1, 2, 3)], "km": "19.700"},
    ),
    (
        (
            "19.800km The Avenue: automatic; with Manual Operation "
            "switch and Master Emergency switch. Keys at Ash"
        ),
        ("LevelCrossing", "The Avenue"),
        {"isAutomatic": "true", "hasMasterEmergencySwitch": "true", "keysKeptAt": "Ash"},
    ),
    (
        "19.900km Traffic hut: local control panel. Key in station office",
        ("ControlPanel", "Traffic hut at 19.900 km"),
        {"keyWhereabouts": "station office"},
    ),
    (
        "20.100km 2 x Up SHUNT LIMIT signs on Goods siding",
        ("Sign", "Up SHUNT LIMIT sign at 20.100 km"),
        {"count": "2", "direction": "Up", "signText": "SHUNT LIMIT", "onLine": "Goods siding"},
    ),
    (
        "20.200km Mill Street access gate",
        ("AccessPoint", "Mill Street access gate at 20.200 km"),
        {"km": "20.200"},
    ),
    ("20.300km Gorse Hill portal", ("Portal", "Gorse Hill portal"), {"km": "20.300"}),
    ("20.400km Gorse Hill", ("UnidentifiedFeature", "Gorse Hill"), {"km": "20.400"}),
    (
        "20.500km Up Coast line",
        ("UnidentifiedFeature", "Entry on Up Coast line"),
        {"onLine": "Up Coast line"},
    ),
    (
        "③ Down Quarry Branch line (Birch–Flint [North])",
        ("LegendEntry", "Down Quarry Branch line (Birch–Flint (North))"),
        {"legendNumber": "3", "onLine": "Down Quarry Branch line", "citesDocument": "Birch–Flint (North)"},
    ),
    (
        "Warning: Wagons must not stand within 30 metres of the gate",
        ("SpecialInstruction", "Warning at Birch"),
        {"distance": "30"},
    ),
]

FORMS = {
    "listed": lambda text: text,
    "run on": lambda text: text.replace("\n\n- ", " ").replace("\n- ", " "),
    "capitals": lambda text: text.replace("\n- ", " ").upper(),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("entry", "thing", "values"), ENTRIES, ids=[entry[:40] for entry, _, _ in ENTRIES])
def test_an_entry_is_read_between_two_others(entry, thing, values, form):
    graph = read(FORMS[form](nla(details=f"- 18.000km Access road\n- {entry}\n- 21.000km Network access")))
    found, expected = graph.one(*thing).has(**values)
    assert found == expected
    assert graph.damage == []
    assert {"Access road at 18.000 km", "Network access at 21.000 km"} <= set(graph.labels("AccessPoint"))


def test_an_inscription_creates_no_signal():
    graph = read(
        nla(details="The half pilot staff for the Birch–Cedar Point section is inscribed “Birch AB13”")
    )
    assert graph.one("HalfPilotStaff")["inscribedSignal"] == ["AB13"]
    assert graph.all("Signal") == []


def test_a_list_gives_each_signal_its_direction_and_role():
    listed = "Down outer home AB1, home AB3; Up homes AB4 and AB6, shunting 8"
    graph = read(nla(details=f"Signals set at STOP by taking the emergency release key: {listed}"))
    said = [(*m["namesSignal"], *m["statedDirection"], *m["signalRole"]) for m in graph.all("SignalMention")]
    assert said == [
        ("AB1", "Down", "outer home"),
        ("AB3", "Down", "home"),
        ("AB4", "Up", "home"),
        ("AB6", "Up", "home"),
        ("8", "Up", "shunting"),
    ]


def test_an_entry_and_its_signal_cite_their_lines_and_columns():
    text = nla(details="- **19.100km** YL/EYL:\n  Down signal AB 11 D")
    first = text.split("\n").index("- **19.100km** YL/EYL:") + 1
    graph = read(text)
    (entry,) = graph.one("YardLimit").follow("hasEntry")
    found, expected = entry.has(line=str(first), column="5", endLine=str(first + 1), endColumn="21")
    assert found == expected
    assert entry["text"] == ["19.100km YL/EYL: Down signal AB 11 D"]
    found, expected = graph.one("SignalMention").has(line=str(first + 1), column="15", endColumn="21")
    assert found == expected


def test_diagram_labels_are_not_entries():
    details = (
        "248m XYZ 19.200km Slip detector 1 Ж Signals set at STOP by slip detector 1: 117m AB1D; AB2U B 365"
    )
    graph = read(nla(details=f"{details}\n\nto Ash\n\nCedar"))
    assert graph.labels("Signal") == ["AB1D", "AB2U"]
    assert graph.damage == []
