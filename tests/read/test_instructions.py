import pytest

from tests.support.reading import nla, read

DETAILS = (
    "19.200km Box Lane: automatic\n19.400km Slip detector 1\n"
    "19.600km Rainfall monitor\n11 Coast line to Loop line"
)
WORKSITE = (
    "Birch\n\nWorksite Protection Plan: CS1BWS 20001\n\n"
    "Worksite location: Up and Down Coast lines between 19.100 KM (AB 1 U /\n\n"
    "AB 3 D) and 19.300 KM (AB 2 U / AB 4 D)\n\n"
    "Sensor 1 location: Up Coast Main at 18.000 KM"
)
RAINFALL = (
    "Rainfall monitoring\n\n"
    "Rainfall monitors are installed at Birch and Cedar Point for the stretches between "
    "Ash to Birch and Birch to Flint.\n\nProtecting signals\n\n"
    "Ash to Birch: Signals AB1D and AB3U to AB8D\n\n"
    "Responding to a rainfall monitor WARNING indication\n\n"
    "The Signaller must tell every Driver who is running "
    "between Ash and Cedar Point when the Birch detector activates.\n\n"
    "Responding to a rainfall monitor ALARM indication\n\n"
    "The Signaller must tell every Driver who is running "
    "between Ash and Birch when the Birch detector activates, and record it."
)


def instructed(text):
    return read(nla(details=DETAILS, instructions=text))


def test_an_instruction_gives_its_figures_rules_roles_and_wording():
    words = (
        "The Driver must keep to 15km/h, or 20kph below the board, for 2 minutes and 300 metres "
        "between 19.000km and 19.5km, as NWT 310 and NLA 801 Ash direct."
    )
    found, expected = (
        instructed(f"Fog\n\n{words}")
        .one("SpecialInstruction", "Fog")
        .has(
            speed="15",
            speedReduction="20",
            duration="2 minutes",
            distance="300",
            fromKm="19.000",
            toKm="19.500",
            citedRule="NWT 310",
            citesDocument="NLA 801 Ash",
            role="Driver",
            wording=words,
        )
    )
    assert found == expected


def test_only_signals_are_taken_for_signals():
    words = (
        "Signals 44.26 and SH15.20 stay at STOP until AB2T track is clear. Route CP4 is then set. "
        "Windows MW3 and MW4 need form NRF 004. Press 4 signal button, and clip 11 points for T3 services."
    )
    graph = instructed(f"Stabling\n\n{words}")
    assert graph.labels("Signal") == ["44.26", "CP4", "SH15.20"]
    assert "Birch points 11" in graph.one("SpecialInstruction")["cites"]


def test_headings_are_told_from_sentences_lists_and_roles():
    text = (
        "Stabling at Birch\n\nSignaller\n\nThe Signaller must check:\n\nthe points\n\nthe brakes\n\n"
        "Note\n\nWagons may roll\n\nTrains that are too long\n\nThey must be divided."
    )
    assert instructed(text).labels("SpecialInstruction") == ["Stabling at Birch", "Trains that are too long"]


@pytest.mark.parametrize(
    "text",
    [
        "Box Lane level crossing\n\nThe Master Emergency switch will hold signals AB1 and AB 2 at STOP.",
        (
            "Box Lane\n\nThere is a Master Emergency switch. When it "
            "is used, signals AB1 and AB2 return to STOP."
        ),
        "Fog is rare. Box Lane level crossing Box Lane level "
        "crossing has a Master Emergency switch that puts "
        "signals AB1 and AB2 to STOP.",
    ],
)
def test_a_master_emergency_switch_sets_its_signals_at_stop(text):
    crossing = instructed(text).one("LevelCrossing", "Box Lane")
    found, expected = crossing.has(setsAtStop=["AB1", "AB2"], hasMasterEmergencySwitch="true", citedOnlyIn=[])
    assert found == expected


@pytest.mark.parametrize("item", ["\n- ", "\n", "\n\n"])
def test_a_slip_detector_may_be_given_in_prose_alone(item):
    text = (
        "Gorse Cutting 25.500km Slip Site\n\nA slip returns these to Stop:\n"
        f"{item}Up Home signal 44.26{item}Down signal 44.1"
    )
    graph = instructed(f"{text}\n\nThe Signaller must then keep signal 44.9 at STOP.")
    detector = graph.one("SlipDetector", "Gorse Cutting slip detector at 25.500 km")
    assert (detector["km"], detector["setsAtStop"]) == (["25.500"], ["44.1", "44.26"])
    assert detector["citedOnlyIn"]


def test_an_instruction_may_be_written_for_a_bearing_detector():
    details = "19.000km Hot box detector\n19.900km Hot box detector"
    graph = read(nla(details=details, instructions="Hot box detector at 19.900km\n\nAlarms must be logged."))
    assert graph.one("SpecialInstruction")["hasSubject"] == ["Bearing detector at 19.900 km"]


def test_a_table_with_an_unknown_header_says_so():
    graph = instructed("Interface\n\nTrack\tExtent\tOwner\nUp Main\tSydney side of AB4U signal\tARTC")
    assert graph.one("UnreadText")["cites"] == ["AB4U"]


@pytest.mark.parametrize("heading", ["BBT alarms", "Bearing and brake temperature alarms"])
def test_a_bearing_detector_is_known_by_its_short_names(heading):
    graph = read(
        nla(details="19.000km Hot box detector", instructions=f"{heading}\n\nAlarms must be logged.")
    )
    assert graph.one("SpecialInstruction")["hasSubject"] == ["Bearing detector at 19.000 km"]


BOUNDARIES = "Interface\n\nLine Limits Network Controller Network Rules\n"
BOUNDARY = "Up Main Sydney side of AB4U signal Signaller Ash Sydney Trains\n"


@pytest.mark.parametrize(
    "table",
    [
        f"Interface\n\nLine Lim\nits Network Rules\n{BOUNDARY}",
        f"{BOUNDARIES}{BOUNDARY}Down Main to be advised\n{BOUNDARY.replace('4U', '6U')}",
        f"{BOUNDARIES}{BOUNDARY}Country side of AB4U signal ARTC Flint ARTC",
        "Key switches\n\nLine\n\nDown\n\nWorksite limit\n\nSignal AB1D\nto Signal\n\nAB3D\n\nAB5D",
    ],
    ids=["broken heading", "after a row that ends the table", "no line", "a column at a time"],
)
def test_a_row_that_is_not_read_is_reported(table):
    assert instructed(table).damage == [("UnreadText", "Unread text in a table of the special instructions")]


def test_a_controller_may_wrap_below_its_row_but_takes_no_word_of_the_next_heading():
    rows = (f"Up Main Sydney side of {name} ARTC Flint ARTC\nsignal Junction\n" for name in ("AB4U", "AB6U"))
    graph = instructed(f"{BOUNDARIES}{''.join(rows)}Fog")
    assert [row["controller"] for row in graph.all("InterfaceBoundary")] == [["ARTC Flint Junction"]] * 2


def test_a_table_whose_rows_cannot_be_read_says_so():
    graph = instructed(
        "Interface\n\nLine\tLimits\tNetwork Controller\tRules\nUp Main\tSydney side of the bridge"
    )
    assert graph.damage == [("UnreadText", "Unread text in a table of the special instructions")]


@pytest.mark.parametrize(
    ("words", "lacks"),
    [
        ("It is not fitted with a Master Emergency switch.", ["true"]),
        ("The Master Emergency switch at this crossing has been removed.", ["true"]),
        ("If no Master Emergency switch is at hand, the Driver must wait.", []),
    ],
)
def test_an_instruction_may_deny_the_master_switch(words, lacks):
    details = "19.200km Box Lane: automatic; with Manual Operation switch but no Master Emergency switch"
    graph = read(nla(details=details, instructions=f"Box Lane level crossing\n\n{words}"))
    crossing = graph.one("LevelCrossing")
    assert (crossing["lacksMasterEmergencySwitch"], crossing["hasMasterEmergencySwitch"]) == (lacks, [])
    assert graph.damage == []


@pytest.mark.parametrize(
    ("words", "signals"),
    [
        ("The Master Emergency switch will not place signal AB1 at STOP.", []),
        ("The Master Emergency switch sets signal AB1 at STOP, but not signal AB2.", ["AB1"]),
        ("Except in a test, the Master Emergency switch sets signal AB1 at STOP.", ["AB1"]),
        (
            "The Master Emergency switch sets these at STOP:\n- Down signal AB1.\n- Up signal 4.2.",
            ["4.2", "AB1"],
        ),
    ],
)
def test_a_stop_list_holds_just_the_signals_that_are_set(words, signals):
    graph = read(nla(instructions=f"Box Lane level crossing\n\n{words}"))
    assert graph.one("LevelCrossing")["setsAtStop"] == signals


def test_a_worksite_places_its_signals_and_sensors():
    graph = instructed(WORKSITE)
    found, expected = graph.one("Worksite", "Birch ATWS worksite").has(
        fromKm="19.100",
        toKm="19.300",
        onLine=["Down Coast line", "Up Coast line"],
        planNumber="CS1BWS 20001",
        atLocation="Birch",
    )
    assert found == expected
    assert [limit["boundedBy"] for limit in graph.all("WorksiteLimit")] == [
        ["AB1U", "AB3D"],
        ["AB2U", "AB4D"],
    ]
    assert graph.one("Signal", "AB3D")["km"] == ["19.100"]
    assert graph.one("Sensor").has(km="18.000", onLine="Up Coast line")[0] == {
        "km": ["18.000"],
        "onLine": ["Up Coast line"],
    }


@pytest.mark.parametrize("copies", [2, 3])
def test_a_doubled_page_is_read_once(copies):
    graph = instructed("\n\nAsh–Cedar Point\n\n".join([WORKSITE] * copies))
    assert (graph.labels("Worksite"), graph.labels("SpecialInstruction")) == (
        ["Birch ATWS worksite"],
        ["Birch"],
    )
    assert {kind for kind, _ in graph.damage} == {"DuplicatedText"}


def test_an_icon_at_the_end_of_a_sentence_does_not_hide_the_next_heading():
    assert instructed("Fog\n\nFog is rare. ✅\n\nHail\n\nSo is hail.").labels("SpecialInstruction") == [
        "Fog",
        "Hail",
    ]


def test_a_km_on_a_later_line_cites_that_line():
    first, second = (limit.follow("source")[0] for limit in instructed(WORKSITE).all("WorksiteLimit"))
    assert int(second["line"][0]) == int(first["line"][0]) + 2
    assert second.follow("partOf") == [first]


@pytest.mark.parametrize("misspelt", ["Senser 1 location", "Sensor 1 locaton"])
def test_a_misspelt_word_does_not_lose_a_sensor(misspelt):
    assert instructed(WORKSITE.replace("Sensor 1 location", misspelt)).one("Sensor")["km"] == ["18.000"]


@pytest.mark.parametrize("sensor", ["Sensor 2 location", "Sensor 2"])
def test_a_sensor_that_cannot_be_read_casts_doubt_on_its_worksite(sensor):
    graph = instructed(f"{WORKSITE}\n\n{sensor}: by the old mill")
    assert graph.one("UnreadText")["obscures"] == ["Birch ATWS worksite"]


def test_a_worksite_may_name_each_line_and_give_its_sensors_in_sentences():
    graph = instructed(
        "Birch\n\nWorksite location: Down Main and Up Main lines between 19.100km and 19.300km\n\n"
        "Sensors 1 and 2 are on the Down Main and Up Main lines respectively, both at 18.000km.\n\n"
        "Sensor 3 is on the Down Main line at 20.000km, and sensor 4 is at 20.100km on the Up Main line."
    )
    assert graph.one("Worksite")["onLine"] == ["Down Main line", "Up Main line"]
    assert [(*one["onLine"], *one["km"]) for one in graph.all("Sensor")] == [
        ("Down Main line", "18.000"),
        ("Up Main line", "18.000"),
        ("Down Main line", "20.000"),
        ("Up Main line", "20.100"),
    ]


@pytest.mark.parametrize(
    "words",
    [
        "Sensor 2 is not on the Up Coast line at 20.000km.",
        "Sensor 2 is on the Up Coast line at 20.000km only at night.",
        "Sensors 2, 3 and 4 are on the Up Main and Down Main lines respectively, at 20.000km.",
    ],
)
def test_any_other_sentence_that_places_a_sensor_casts_doubt_on_its_worksite(words):
    graph = instructed(f"{WORKSITE}\n\n{words}")
    assert (len(graph.all("Sensor")), graph.one("UnreadText")["obscures"]) == (1, ["Birch ATWS worksite"])


def test_a_sensor_outside_a_worksite_is_none_of_its():
    graph = instructed("Fog\n\nNote: fog is rare. Sensor 2 is on the Up Coast line at 20.000km.")
    assert graph.all("Sensor") == graph.all("UnreadText") == []


def test_each_statement_of_a_rainfall_area_is_kept():
    graph = instructed(RAINFALL)
    assert graph.labels("MonitoredArea") == [
        "Ash to Birch (Birch rainfall monitor, ALARM)",
        "Ash to Birch (Birch rainfall monitor, coverage)",
        "Ash to Birch (Birch rainfall monitor, protecting signals)",
        "Ash to Cedar Point (Birch rainfall monitor, WARNING)",
        "Birch to Flint (Cedar Point rainfall monitor, coverage)",
    ]
    assert graph.one("RainfallMonitor", "Birch rainfall monitor")["protectedBy"] == ["AB1D", "AB3U", "AB8D"]
    assert graph.one("RainfallMonitor", "Cedar Point rainfall monitor")["citedOnlyIn"]
    assert graph.one("SpecialInstruction", "Protecting signals")["underInstruction"] == [
        "Rainfall monitoring"
    ]


@pytest.mark.parametrize(
    "row",
    [
        "Up Coast Local\tSignal AB 8IL to Signal AB 2IL\tAB 10IL\tAB 6IL",
        "Up Coast Local Signal AB 8IL to Signal AB 2IL AB 10IL AB 6IL",
        "Up Coast Signal AB 8IL to AB 10IL AB 6IL\nLocal Signal AB 2IL",
    ],
)
def test_a_key_switch_row_is_read_in_any_layout(row):
    header = "Line\tWorksite limit\tFirst affected signal\tSignal fitted"
    switch = instructed(f"Key switches\n\n{header}\n{row}\n\nFog\n\nFog is rare.").one("SignalKeySwitch")
    found, expected = switch.has(
        onLine="Up Coast Local line",
        worksiteBeginsAt="AB8IL",
        worksiteEndsAt="AB2IL",
        firstAffects="AB10IL",
        fittedTo="AB6IL",
    )
    assert found == expected


@pytest.mark.parametrize("gap", ["\t", " "])
def test_an_interface_row_gives_its_side_controller_and_rules(gap):
    rows = [
        ["Line", "Limits", "Network Controller/Signaller", "Network Rules"],
        ["Up Main", "Sydney side of AB 4U signal", "Signaller Ash", "Sydney Trains"],
        ["Up Main", "Country side of AB 4U signal", "ARTC Flint", "ARTC"],
    ]
    graph = instructed("Interface\n\n" + "\n".join(map(gap.join, rows)))
    sides = [
        (*b["side"], *b["boundaryAt"], *b["controller"], *b["networkRules"])
        for b in graph.all("InterfaceBoundary")
    ]
    assert sides == [
        ("Sydney", "AB4U", "Signaller Ash", "Sydney Trains"),
        ("country", "AB4U", "ARTC Flint", "ARTC"),
    ]


def test_a_mention_records_the_line_side_role_and_lever_that_the_text_gives():
    text = (
        "Down Main line on the country side of AB1D signal\n\n"
        "The Signaller must block the lever controlling Signal "
        "AB3U, since AB5D automatic signal cannot be held."
    )
    mentions = {mention["namesSignal"][0]: mention for mention in instructed(text).all("SignalMention")}
    assert {tuple(mention["citedForLine"]) for mention in mentions.values()} == {("Down Main line",)}
    assert (mentions["AB1D"]["side"], mentions["AB3U"]["hasLever"]) == (["country"], ["true"])
    assert mentions["AB5D"]["signalRole"] == ["automatic"]


def test_a_term_keeps_each_of_its_abbreviations():
    graph = instructed(
        "Fog\n\nAn Automatic Fog Detector (AFD) is fitted. The Automatic Fog Detector (ADD) is (rarely) on."
    )
    assert [
        node["shortForm"] for node in graph.all("Abbreviation") if node["term"] == ["automatic fog detector"]
    ] == [["AFD"], ["ADD"]]


def test_an_area_whose_end_drops_a_word_ends_at_the_location():
    text = "Rainfall monitoring\n\nThe rainfall monitor at Birch covers the line between Birch and Cedar."
    graph = instructed(text)
    assert graph.one("MonitoredArea")["areaTo"] == ["Cedar Point"]
    assert graph.damage == [("NameVariant", "Cedar Point")]


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("1. Washing\n\nDrivers must stop.\n\n2. Fog\n\nDrivers must wait.", ["Fog", "Washing"]),
        ("Fog\n\n1. Stop the train\n\n2. Wait\n\nDrivers must report.", ["Fog"]),
    ],
)
def test_numbered_lines_are_headings_only_if_each_has_sentences_under_it(text, titles):
    assert read(nla(instructions=text)).labels("SpecialInstruction") == titles
