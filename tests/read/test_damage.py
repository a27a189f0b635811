"""Conversion damage is reported; an editor's slip comes through as it is stated."""

import pytest

from tests.support.reading import ROWS, nla, read

HEADER = "\n\nAsh–Cedar Point\n\n"
PAGE = (
    "Birch 20.000km Controlled from Ash 19.000km YL/EYL: Down signal "
    "AB1D {} Birch. Platform 1 20.500km Access road"
)


@pytest.mark.parametrize(
    ("printed", "km", "kind"),
    [("1B.900", "18.900", "Repair"), ("18900", "18.900", "Repair"), ("18.9", "18.900", "MalformedValue")],
)
def test_a_damaged_km_keeps_what_was_printed(printed, km, kind):
    graph = read(nla(details=f"{printed}km Access road"))
    found, expected = graph.one(kind).has(printed=printed, readAs=km)
    assert found == expected
    found, expected = graph.one("AccessPoint").follow("hasPosition")[0].has(kilometrage=km, isDoubtful="true")
    assert found == expected


def test_a_misread_sign_and_a_cut_nla_number_are_repaired():
    graph = read(
        nla(
            heading="Birch 20.000km (NLA 8)",
            details="19.000km FYL/YL: Up signal AB2",
            related="NLA 802 Birch",
        )
    )
    assert sorted((*node["printed"], *node["readAs"]) for node in graph.all("Repair")) == [
        ("FYL", "EYL"),
        ("NLA 8", "NLA 802"),
    ]


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("Down Coast line to Up Coast line", "it has no points number"),
        ("2 x Driver's time-release buttons for points 11 and", "its list of points breaks off"),
        (
            "19.000km Up Coast line to Goods siding: key from releasing",
            "it breaks off before naming its releasing switch",
        ),
        ("19.000km YL/EYL: Down signal", "it breaks off before naming its signal"),
        ("Slip detector 7", "it has no km"),
        ("Signals set at STOP by slip detector 7: AB1D and", "its list of signals breaks off"),
    ],
)
def test_an_entry_that_lacks_a_part_says_which(entry, cause):
    graph = read(nla(details=f"- {entry}\n- 21.000km Access road"))
    assert graph.one("IncompleteEntry")["cause"] == [cause]
    assert len(graph.damage) == 1


@pytest.mark.parametrize("spoilt", ["AB1?3U", "AB1O3U"])
@pytest.mark.parametrize(
    "parts",
    [
        {
            "details": (
                "19.000km Slip detector 1\nSignals set at STOP by slip detector 1: AB141D, {} and AB146D"
            )
        },
        {"instructions": "Slip detector 1\n\nA slip returns signals AB141D, {} and AB146D to STOP."},
    ],
)
def test_a_spoilt_signal_name_makes_no_signal_and_casts_doubt_on_its_list(parts, spoilt):
    graph = read(nla(**{part: text.format(spoilt) for part, text in parts.items()}))
    assert graph.labels("Signal") == graph.one("SlipDetector")["setsAtStop"] == ["AB141D", "AB146D"]
    found, expected = graph.one("MalformedValue").has(printed=spoilt, obscures="Slip detector 1")
    assert found == expected


@pytest.mark.parametrize("lost", ["\0", "\ufffd", "\uf001"])
def test_a_lost_ligature_is_restored_and_reported(lost):
    entry = f"The half pilot sta{lost} for the Birch–Cedar Point section is inscribed “Birch AB13”"
    graph = read(nla(details=entry))
    assert graph.one("HalfPilotStaff")["servesSection"] == ["Birch–Cedar Point"]
    found, expected = graph.one("Repair").has(printed="sta?", readAs="staff")
    assert found == expected


def test_a_lost_character_never_reaches_an_iri():
    graph = read(nla(details="19.000km Red\ufffdeld. Platform 1"))
    assert graph.one("Station").iri.endswith("/station/redeld")
    assert graph.one("MalformedValue")["printed"] == ["Red?eld"]


def test_an_unknown_entry_is_kept_with_its_km_and_signals():
    graph = read(
        nla(details="19.000km Floodgate 2: interlocked with signals AB1D and AB2U 19.500km Access road")
    )
    found, expected = graph.one("UnreadText").has(citedKm="19.000", cites=["AB1D", "AB2U"])
    assert found == expected
    assert graph.one("UnidentifiedFeature")["km"] == ["19.000"]
    assert graph.one("AccessPoint")["km"] == ["19.500"]


@pytest.mark.parametrize(
    ("words", "obscured"),
    [
        ("X, Y and Z kyes for Ash–Birch", ["Birch"]),
        ("Signals frozen by slip detector 1: AB1D", ["Birch", "Slip detector 1"]),
        ("Beware of snakes in summer", []),
        ("Beware of a second fence", []),
        ("19.500km Floodgate 2 shuts in storms on the Up Coast line", ["Unread entry at 19.500 km"]),
        ("19.500km Automatic sprinkler 1: reports to Ash", ["Unread entry at 19.500 km"]),
        ("19.500km Rainfal monitor: reports to Ash", ["Birch", "Unread entry at 19.500 km"]),
        ("19.500km Y/E: Down AB1", ["Birch", "Unread entry at 19.500 km"]),
        ("19.500km Box 3 for the Ash–Birch section", ["Birch", "Unread entry at 19.500 km"]),
    ],
)
def test_unread_text_obscures_only_what_it_may_be_about(words, obscured):
    graph = read(nla(details=f"- 19.000km Slip detector 1\n- {words}"))
    assert graph.one("UnreadText")["obscures"] == obscured


@pytest.mark.parametrize(
    "parts",
    [
        {
            "rows": (
                f"{ROWS}\n\nFlood gate arrangements\n\nThe gate at 12.300km is interlocked with signal AB12."
            )
        },
        {"details": "Flood gates\n\nThe gate at 12.300km is interlocked with signal AB12."},
        {"date": "5 May 2024\n\nAnnex\n\nThe gate at 12.300km is interlocked with signal AB12."},
    ],
)
def test_text_under_an_unknown_heading_is_kept(parts):
    graph = read(nla(**parts))
    (unread,) = [node for node in graph.all("UnreadText") if node["cites"]]
    assert (unread["citedKm"], unread["cites"]) == (["12.300"], ["AB12"])
    assert graph.one("Section", "Birch–Cedar Point")["declaresHalfStaffs"] == ["true"]


@pytest.mark.parametrize(
    ("words", "is_material"),
    [
        ("19.000km Slipdetector 2", True),
        ("19.000km Rainfal Monitr", True),
        ("Slip detecter 2", True),
        ("19.000km Access road and slip detecter 2", True),
        ("19.000km Elm. Platfroms 1, 2", True),
        ("Controled from Ash", True),
        ("X, Y and Z kees for Ash–Birch section", True),
        ("Beware of snakes beside the line", False),
    ],
)
def test_unread_words_that_may_be_a_misspelt_entry_are_marked(words, is_material):
    assert bool(read(nla(details=f"- {words}")).one("UnreadText")["mayState"]) == is_material


def test_two_keys_are_no_set_and_hide_none():
    graph = read(nla(details="19.000km X and Y keys for Ash–Birch section"))
    assert graph.damage == [("MalformedValue", "X and Y keys at 19.000 km")]
    assert graph.all("XYZKeys") == graph.one("MalformedValue")["obscures"] == []


def test_a_detector_of_an_unknown_kind_is_no_slip_detector():
    assert read(nla(details="19.000km Rockfall detector 1")).all("SlipDetector") == []


@pytest.mark.parametrize("placeholder", ["Nil", "TBA", "to be advised"])
def test_a_placeholder_is_an_empty_list(placeholder):
    graph = read(
        nla(details=f"19.000km Slip detector 1\nSignals set at STOP by slip detector 1: {placeholder}")
    )
    assert (graph.one("SlipDetector")["setsAtStop"], graph.damage) == ([], [])


def test_a_doubled_page_is_read_once_and_keeps_both_readings():
    graph = read(nla(heading=PAGE.format("20.010km"), details=PAGE.format("20.000km")))
    assert graph.damage == [("CopyDisagreement", "Birch"), ("DuplicatedText", "Birch page")]
    assert len(graph.all("YardLimit")) == len(graph.all("AccessPoint")) == 1
    assert graph.one("Station")["km"] == ["20.000", "20.010"]
    assert len(graph.one("Station")["hasEntry"]) == 1


def test_an_entry_that_only_one_copy_has_is_kept_and_reported():
    page = PAGE.format("20.000km")
    graph = read(nla(heading=page.replace("Controlled from Ash ", ""), details=page))
    assert graph.damage == [("CopyDisagreement", "Entry under Birch"), ("DuplicatedText", "Birch page")]
    assert graph.one("Location", "Birch")["usuallyControlledFrom"] == ["Ash"]


def test_a_repeated_statement_is_read_once():
    graph = read(nla(details="19.000km Access road\n" * 3))
    assert graph.damage == [("DuplicatedText", "Access road at 19.000 km")]
    assert len(graph.all("AccessPoint")) == 1


def test_headers_with_nothing_under_them_are_lost_pages():
    graph = read(nla(heading=HEADER * 2, last="Cedar Point 30.000km\n\n29.000km YL/EYL: Down signal CP1"))
    found, expected = graph.one("LostPages").has(
        pageCount="1", fromKm="10.000", toKm="29.000", obscures="Birch"
    )
    assert found == expected


def test_a_skipped_page_number_is_a_lost_page():
    graph = read(nla(details="19.000km Access road\n\nPAGE 1 OF 3", date="5 May 2024\n\nPAGE 3 OF 3"))
    found, expected = graph.one("LostPages").has(pageCount="1", fromKm="19.000", obscures="Birch")
    assert found == expected


def test_a_page_without_text_is_a_lost_page():
    graph = read(nla(details="19.000km Access road\n\f\n\f21.000km Network access"))
    assert "scan" in graph.one("LostPages")["cause"][0]
    assert graph.one("AccessPoint", "Network access at 21.000 km").follow("hasEntry")[0]["page"] == ["3"]


def test_a_copy_that_is_cut_off_says_so():
    graph = read(nla(details="19.000km Access road").partition("\nCedar Point 30")[0])
    assert graph.one("LostPages")["obscures"] == ["Birch", "Cedar Point"]


@pytest.mark.parametrize(
    ("parts", "thing", "values"),
    [
        ({"details": "91.000km Access road"}, ("AccessPoint",), {"km": "91.000"}),
        (
            {"details": "19.000km Slip detector 3\n19.300km Slip detector 3"},
            ("SlipDetector",),
            {"km": ["19.000", "19.300"]},
        ),
        (
            {"details": "19.000km Slip detector 3\nSignals set at STOP by slip detector 3: none"},
            ("SlipDetector",),
            {"setsAtStop": []},
        ),
        (
            {"details": "11 Down Coast line to Up Coast line\n11 Down Coast line to Up Coast line"},
            ("Points",),
            {"hasEntry": ["line 21", "line 22"]},
        ),
        (
            {"details": "19.000km X, Y and Z keys for Ash–Brich section"},
            ("XYZKeys",),
            {"servesSection": "Ash–Brich"},
        ),
        ({"heading": "Brich 20.000km"}, ("Location", "Birch"), {"km": []}),
        ({"heading": ""}, ("Location", "Birch"), {"km": [], "citedOnlyIn": "Ash–Cedar Point (2024-05-05)"}),
    ],
)
def test_a_slip_is_neither_repaired_nor_excused(parts, thing, values):
    graph = read(nla(**parts))
    found, expected = graph.one(*thing).has(**values)
    assert found == expected
    assert graph.damage == []
