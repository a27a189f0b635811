"""Lists, tables, records and short forms give the facts that entries in the usual words do."""

import pytest

from nlagraph.read import Reader
from tests.support.reading import Graph, nla, things_stated

LIMITS = "- 19.100km YL: signal AB1 on Down Main line\n- 20.900km EYL: signal AB9 on Down Main line"
POINTS = (
    "- 19.600km 51 points: Down Main line to Up Main line\n- 19.400km 52 points: Up Main line to Mill siding"
)
SLIP = "- 19.400km Slip detector 1: reports to Ash\n- Signals set at STOP by slip detector 1: AB1D, AB2U"
ROWS = "Ash–Birch\tRVD double-line\nBirch–Cedar Point\tRVD single-line\tHalf-staffs available"


def reading_of(text):
    return Reader().read_bytes(text.encode(), "test.md")


def facts(text):
    reading = reading_of(text)
    assert reading.unread == ()
    return {fact for fact in things_stated(reading) if fact[1] != "hasSeveralLists"}


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        (
            LIMITS,
            "- Yard limits\n  - Down Main line: YL at signal AB1 (19.100km), EYL at signal AB9 (20.900km)",
        ),
        (
            LIMITS,
            "- 19.100km Y.L. signal AB1 on Down Main line\n- 20.900km E.Y.L. signal AB9 on Down Main line",
        ),
        (SLIP, "Slip detector\tLocation\tAlarm\tSignals replaced\n1\t19.400km\tAsh\tAB1D, AB2U"),
        (SLIP, "- Slip detector SD1 is at 19.400km and reports to Ash. It controls signals AB1D and AB2U."),
        (SLIP, SLIP.replace(" AB1D, AB2U", "\n  - Down Main: AB1D\n  - Up Main: AB2U")),
        (SLIP, "Slip detector\tkm\tAlarm\tProtecting signals\n1\t19.400\tAsh\tAB1D, AB2U"),
        (
            "- 19.100km EYL: signal AB2 on Up Main line",
            "- Sydney end yard limits:\n  - Up Main line: signal AB2 (19.100km)",
        ),
        (LIMITS, "Down Main line\n\n- 19.100km YL at signal AB1\n- 20.900km EYL at signal AB9"),
        (LIMITS, "19.100  YL  Dn Main line  sig AB1\n20.900  EYL  Dn Main line  sig AB9"),
        (
            LIMITS,
            "The yard limits are marked by:\n(a) signal AB1, on the Down Main line at 19.100 km; and\n"
            "(b) signal AB9 (EYL), on the Down Main line at 20.900 km.",
        ),
        (
            POINTS,
            "### Points\n\n| No. | From | To | km |\n|---|---|---|---|\n"
            "| 51 | Down Main | Up Main | 19.600 |\n"
            "| 52 | Up Main | Mill siding | 19.400 |",
        ),
        (SLIP, "Detector\tkm\tReports to\tSignals set at STOP\nSlip detector 1\t19.400\tAsh\tAB1D, AB2U"),
        (SLIP, "Slip detector 1\n  At: 19.400km\n  Reports to: Ash\n  Signals set at STOP: AB1D, AB2U"),
        (SLIP, "1. Slip detector 1 (19.400km) reports to Ash.\n2. It holds AB1D and AB2U at STOP."),
        (SLIP, "19.400 Slip det 1, rpts to Ash\nSigs to STOP: AB1D/AB2U"),
        (
            SLIP,
            f"Key: SD = slip detector, rep = reports.\n\n{SLIP.replace('Slip detector', 'SD')}",
        ),
        (
            "- 19.100km YL/EYL: Down signal AB1D\n- 19.100km EYL/YL: Down signal AB3U",
            "Down signals AB1D (YL/EYL) and AB3U (EYL/YL) are both at 19.100km.",
        ),
        (
            "- 51 points: Coast line to Mill siding\n- Mill siding 350m",
            "51 points: Coast line to Mill siding (standing room 350m)",
        ),
        (
            f"{SLIP}\n- 19.900km Rainfall monitor",
            "- Slip detector 1, reporting to Ash (19.400km)\n  - puts AB1D and AB2U to STOP\n"
            "- Rainfall monitor (19.900km)",
        ),
        (SLIP, "- Km 19.400 – Slip detector 1\n  - reports to Ash\n  - sets AB1D and AB2U at STOP"),
        ("- 19.400km Slip detector 1", "Slip detector 1 ........ 19.400 km"),
        ("- 19.400km Slip detector 1", "- (19.400km) Slip detector 1, a wire in the shale"),
        (
            "- 19.400km Slip detector 1\n- 19.500km Slip detector 2",
            "Slip detectors: No. 1 (19.400km), No. 2 (19.500km)",
        ),
        ("- 19.400km Derail\n- 19.900km Weighbridge", "Derail – 19.400km\nWeighbridge – 19.900km"),
        ("- 19.400km Derail\n- 19.900km Weighbridge", "a. 19km 400m Derail\nb. [19+900] Weighbridge"),
        ("- 19.400km 51 points", "| Ref | Item | Chainage |\n|---|---|---|\n| 1 | Points 51 | 19.400 |"),
        ("- 19.400km Slip detector 1, reports to Ash", "- Slip detector 1; reporting point Ash — 19.400km"),
        ("- 19.600km Elm. Platform 1", "(1) Elm station (19.600km) has platform 1."),
        ("- 19.600km Elm. Platform 1", "Station\tElm, platform 1, 19.600km"),
        ("- 19.600km Mill Road: automatic", "Level crossing\tkm\tAutomatic?\nMill Road\t19.600\tYes"),
        ("- 19.600km Frame F, release 91", "Frames:\n- F (19.600km), release 91"),
        ("- 19.600km Elm. Platform 1", "Stations: Elm (19.600km), platform 1"),
        (
            "- Stabling Road 1: 420m\n- Stabling Road 2: 395m",
            "Stabling Roads 1 and 2 are 420m and 395m long respectively.",
        ),
        ("- 19.600km Bell Road: lights", "Bell Road level crossing (19.600km) has lights."),
        ("- 19.600km Bell Road: booms", "Booms protect Bell Road level crossing at 19.600km."),
        ("- 19.100km Yard limit, Down Local: signal AB1", "- Yard limit, Down Local – 19.100km – signal AB1"),
        ("- 52 Down Local to Down Main. Down Local ends", "- 52 Down Local to Down Main (Down Local ends)"),
        ("- 19.600km Bell Road level crossing", "Km\tLevel crossing\tAutomatic\n19.600\tBell Road\tN"),
        (
            "- 19.100km Yard limit: Down signal AB1\n- 20.900km Yard limit: Up signal AB4",
            "- Yard limits:\n- 19.100km Down signal AB1\n- 20.900km Up signal AB4",
        ),
        ("- 19.100km YL/EYL: Down signal AB1", "Down signal AB1 at 19.100km is both the YL and the EYL."),
        (
            "- 55 Down Main line to Loop line",
            "Use 55 points to get from the Down Main line into the Loop line.",
        ),
        ("- Loop line: 640m long", "Only 640m of train will fit in the Loop line."),
        ("- 71 Up Main line to Down Main line", "Turnout 71 – Crossover, Up Main to Down Main"),
        ("- 19.100km YL: Down signal AB1 on the Down Local", "- 19.100km Down Local YL: Down signal AB1"),
        ("- Controlled from Ash", "- Controlled from Ash (formerly from the station office)"),
        ("- 19.100km Down YARD LIMIT sign", "- A sign reading YARD LIMIT faces Down trains at 19.100km"),
        ("- 19.600km Bell Road: lights", "- 19.600km Bell Road level crossing. Lights. No booms"),
        (
            "- 19.600km Bell Road: lights. Keys at Birch",
            "- 19.600km Bell Road: lights. Keys are in the signal box",
        ),
        (
            "- 19.400km Wind detector: reports to Ash",
            "- 19.400km Wind detector on the jetty. Reports to Ash depot",
        ),
        (
            "- 19.400km Slip detector 1\n- Signals set at STOP by slip detector 1: AB1; AB2",
            "- 19.400km Slip detector 1\n\nDetector\tSignals set at STOP\nSlip detector 1\tAB1, AB2",
        ),
    ],
)
def test_another_layout_gives_the_same_facts(usual, other):
    assert facts(nla(details=other)) == facts(nla(details=usual))


@pytest.mark.parametrize(
    "sections",
    [
        "- Ash to Birch: RVD double-line\n- Birch to Cedar Point: RVD single-line, with half pilot staffs",
        "The first section, from Ash to Birch, is double line. The second runs from Birch to Cedar Point,"
        " and is single line with half pilot staffs.",
        "Section\tTracks\tSystem\tProvided\nAsh–Birch\t2\tRVD\tNil\nBirch–Cedar Point\t1\tRVD\tHalf-staffs",
    ],
)
def test_sections_in_other_forms_are_those_of_the_table(sections):
    usual = nla(rows=ROWS)
    assert facts(usual.replace(f"Section\tSystem\tDetails\n{ROWS}", sections)) == facts(usual)


def test_an_entry_does_not_take_the_start_of_the_next_sentence():
    words = "At 19.420km is Elm station, which has platform 1. The Up Relief line has no platform."
    assert [one.span.printed for one in reading_of(nla(details=words)).unread] == [words[50:]]


def test_km_start_afresh_in_each_list():
    lists = "Stations:\n- Elm (19.500km)\n- Oak (19.900km)\n\nLevel crossings:\n- Mill Road (19.200km)"
    graph = Graph(reading_of(nla(details=lists)).triples)
    assert graph.labels("Station", "LevelCrossing") == ["Elm", "Mill Road", "Oak"]
    assert [node.label for node in graph.all("Position") if node["listedAfter"]] == ["Oak at 19.900 km"]


def test_words_that_are_read_in_full_are_quoted_as_printed():
    graph = Graph(reading_of(nla(details="19.100km YL/EYL: Dn sig AB1D")).triples)
    (entry,), mention = graph.one("YardLimit").follow("hasEntry"), graph.one("SignalMention")
    assert entry["text"] == ["19.100km YL/EYL: Dn sig AB1D"]
    assert entry["text"][0][int(*mention["quoteStart"]) : int(*mention["quoteEnd"])] == "AB1D"


@pytest.mark.parametrize(
    ("words", "unread"),
    [
        ("19.600km Slip detector 2 7", "7"),
        ("19.600km Slip detector 2 40m", "40m"),
        ("19.600km Buffer stop 20m", "20m"),
    ],
)
def test_a_figure_that_is_given_to_no_thing_is_unread(words, unread):
    assert [one.span.printed for one in reading_of(nla(details=words)).unread] == [unread]


ENTRIES = (
    f"{SLIP}\n- 19.600km Elm viaduct, speed limit 40km/h\n- Loop line 700m\n"
    "- 19.700km Frame B: Coast line to Mill siding, released by release 61"
)


@pytest.mark.parametrize(
    ("heading", "words", "value"),
    [
        ("Elm viaduct", "Drivers must observe the 50km/h limit.", ["50"]),
        ("Elm viaduct", "Trains may resume 80km/h after the viaduct.", []),
        ("Crossing trains", "The Loop line is good for 750m trains.", ["750"]),
        ("Crossing trains", "No train longer than 750m may enter the Loop line.", ["750"]),
        ("Crossing trains", "A 900m train does not fit in the Loop line.", []),
        ("Crossing trains", "Trains over 900m must wait, as the Loop line is too short.", []),
        ("Mill siding", "The Signaller gives release 66.", ["release 66"]),
        ("Slip detector 1", "A wire above the cutting at 19.040km sets it off.", ["19.040"]),
        ("Slip detector 1", "The access gate is at 19.450km.", []),
    ],
)
def test_a_figure_in_any_words_is_held_against_its_entry(heading, words, value):
    reading = reading_of(nla(details=ENTRIES, instructions=f"{heading}\n\n{words}"))
    stated = Graph(reading.triples).all("StatedValue")
    terms = ("speed", "trainLength", "releasedBy", "citedKm")
    assert ([one for node in stated for term in terms for one in node[term]], reading.unread) == (value, ())


def test_a_km_beside_a_thing_in_unknown_words_is_unread():
    words = "Slip detector 1 has been dug in at 18.900km."
    assert len(reading_of(nla(details=ENTRIES, instructions=f"Slips\n\n{words}")).unread) == 1
