import pytest

from tests.support.reading import ROWS, nla, read

ENTRIES = "- Controlled from Ash\n- 19.000km YL/EYL: Down signal AB1"


@pytest.mark.parametrize(
    ("heading", "name", "km"),
    [
        ("### **Birch** 20.000km", "Birch", ["20.000"]),
        ("BIRCH 20.000 KM", "Birch", ["20.000"]),
        ("Birch – 20.000km", "Birch", ["20.000"]),
        ("Birch (20.000km)", "Birch", ["20.000"]),
        ("Birch\n20.000km", "Birch", ["20.000"]),
        ("20.000km Birch", "Birch", ["20.000"]),
        ("Birch", "Birch", []),
        ("Signal Hill 20.000km", "Signal Hill", ["20.000"]),
        ("The Rock 20.000km", "The Rock", ["20.000"]),
        ("Mount Ka-ra-wa 20.000km", "Mount Ka-ra-wa", ["20.000"]),
        ("Birch 2 Junction 20.000km", "Birch 2 Junction", ["20.000"]),
        ("Birch Loop No. 2 20.000km", "Birch Loop No 2", ["20.000"]),
        ("Birch & Elm Grove 20.000km", "Birch & Elm Grove", ["20.000"]),
        ("Birch/Elm Grove 20.000km", "Birch/Elm Grove", ["20.000"]),
    ],
)
def test_a_heading_holds_the_entries_under_it(heading, name, km):
    graph = read(nla(heading=heading, details=ENTRIES))
    assert graph.one("YardLimit")["limitOf"] == [name]
    assert graph.one("Location", name)["km"] == km
    assert graph.damage == []


@pytest.mark.parametrize("pointer", ["(NLA 802)", "(see NLA 802 Birch)", "NLA 802"])
def test_a_heading_may_point_to_another_nla(pointer):
    graph = read(nla(heading=f"Birch 20.000km {pointer}"))
    assert graph.one("Heading", "Birch")["citesDocument"] == ["NLA 802"]
    assert graph.one("Location", "Birch")["detailedIn"] == []


@pytest.mark.parametrize("case", [str, str.upper])
@pytest.mark.parametrize(
    "details",
    [
        "Controlled from Ash 19.000km YL/EYL: Down signal AB1",
        "18.000km Box Lane: automatic. Keys at Cedar Point 19.000km Gorse Hill 19.500km Access road",
        "18.000km North Ash 19.000km Gorse Hill 19.500km Far Birch 19.900km Up Coast line",
        "Slip detectors report to Ash and Birch 19.000km Gorse Hill",
    ],
)
def test_last_words_before_a_km_are_no_heading(details, case):
    graph = read(case(nla(details=details)))
    assert graph.labels("Heading") == ["Ash", "Birch", "Cedar Point"]
    assert graph.damage == []


@pytest.mark.parametrize("case", [str, str.upper])
@pytest.mark.parametrize("before", ["21.000km Gorse Hill", "Controlled from Ash", "21.000km Elm. Platform 1"])
def test_a_heading_is_found_after_any_entry_on_the_same_line(before, case):
    last = "Cedar Point 30.000km 29.000km YL/EYL: Down signal CP1"
    graph = read(case(nla(details=f"{before} {last}", last="")))
    assert graph.one("YardLimit")["limitOf"] == ["Cedar Point"]
    assert graph.damage == []


def test_a_control_entry_just_above_its_heading_belongs_to_it():
    graph = read(nla(details="Controlled from Ash\n21.000km Access road\n\nControlled from Birch"))
    assert graph.one("Location", "Birch")["usuallyControlledFrom"] == ["Ash"]
    assert graph.one("Location", "Cedar Point")["usuallyControlledFrom"] == ["Birch"]


def test_a_heading_repeated_on_the_next_page_is_one_entry():
    graph = read(nla(details="19.000km Access road\n\nBirch 20.000km\n\n21.000km Network access"))
    assert len(graph.one("Location", "Birch")["hasEntry"]) == 1
    assert graph.damage == []


def test_a_name_that_lacks_a_word_is_joined_and_reported():
    graph = read(nla(last="Cedar 30.000km"))
    assert graph.labels("Location") == ["Ash", "Birch", "Cedar Point"]
    assert graph.one("Location", "Cedar Point")["km"] == ["30.000"]
    found, expected = graph.one("NameVariant").has(printed="Cedar", readAs="Cedar Point")
    assert found == expected


def test_two_headings_that_differ_by_a_word_stay_apart():
    graph = read(nla(details="North Birch 22.000km\n\n- Controlled from Ash"))
    assert graph.labels("Heading") == ["Ash", "Birch", "Cedar Point", "North Birch"]
    assert graph.damage == []


@pytest.mark.parametrize("gap", ["\n", " "])
@pytest.mark.parametrize("name", ["Birch No 2 Junction", "Birch de Vere"])
def test_a_name_is_whole_wherever_it_stands(name, gap):
    entries = [f"{name} 20.000km", f"Controlled from {name}", f"20.000km {name}. Platform 1"]
    graph = read(nla(rows=ROWS.replace("Birch", name), heading=gap.join(entries)))
    assert graph.labels("Section") == [f"Ash–{name}", f"{name}–Cedar Point"]
    assert graph.one("Location", name)["usuallyControlledFrom"] == graph.labels("Station") == [name]
    assert graph.damage == []


@pytest.mark.parametrize(
    "heading",
    [
        "Birch 20.000km\n\nBirch has its own appendix, NLA 802.",
        "### Birch (crossing loop) 20.000km (NLA 802)",
    ],
)
def test_a_pointer_to_another_nla_is_found_below_the_heading_or_after_its_kind(heading):
    graph = read(nla(heading=heading))
    assert (graph.one("Heading", "Birch")["citesDocument"], graph.damage) == (["NLA 802"], [])
