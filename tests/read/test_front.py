"""The title, Network Control, the section table, the related documents and the date."""

import pytest

from nlagraph import InputError
from tests.support.reading import ROWS, nla, read

WRAPPED = (
    "Ash–Birch RVD double-line Half-staffs and X, Y and Z\nbidirectional keys available\n"
    "Birch–Cedar RVD single-line Half-staffs available\nPoint"
)


def sections(graph):
    return {
        node.label: (node["type"], node["system"], node["declaresHalfStaffs"], node["declaresKeys"])
        for node in graph.all("Section")
    }


@pytest.mark.parametrize(
    "rows",
    [
        ROWS,
        ROWS.replace("\t", " "),
        ROWS.replace("\t", " ").replace("\n", " "),
        ROWS.replace("\t", "    ").replace("–", " - "),
        ROWS.replace("–", "\n-\n"),
        ROWS.replace("–", " to ").replace("bidirectional", "bi-directional").replace("X, Y and Z", "XYZ"),
        "|---|---|---|\n| " + ROWS.replace("\t", " | ").replace("\n", " |\n| ") + " |",
        WRAPPED,
    ],
)
def test_a_table_is_read_in_any_layout(rows):
    graph = read(nla(rows=rows))
    assert sections(graph) == {
        "Ash–Birch": (["BidirectionalSection", "DoubleLineSection", "Section"], ["RVD"], ["true"], ["true"]),
        "Birch–Cedar Point": (["Section", "SingleLineSection"], ["RVD"], ["true"], []),
    }
    assert graph.one("Section", "Ash–Birch").iri.endswith("/section/coast/ash/birch")
    assert graph.damage == []


@pytest.mark.parametrize(
    "rows",
    [
        'Ash–Birch\tRVD single-line\tHalf-staffs available\nBirch–Cedar Point\tAs above\t"',
        "Ash–Birch and Birch–Cedar Point: RVD single line, with half-staffs",
        "Ash–Birch\tRVD single-line, half-staffs\tAsh\t–\n"
        "Birch–Cedar Point\tRVD single-line, half-staffs\tBirch\t–",
    ],
)
def test_a_row_may_borrow_the_cells_of_another_or_leave_one_empty(rows):
    single = (["Section", "SingleLineSection"], ["RVD"], ["true"], [])
    assert sections(read(nla(rows=rows))) == {"Ash–Birch": single, "Birch–Cedar Point": single}


def test_rows_may_be_numbered():
    text = nla(rows="1\t" + ROWS.replace("\n", "\n2\t")).replace("Section\t", "No.\tSection\t")
    assert read(text).statements() == read(nla()).statements()


@pytest.mark.parametrize("gap", ["\t", " "])
def test_a_broken_chain_stays_broken(gap):
    graph = read(nla(rows=f"Ash–Birch{gap}RVD double-line{gap}Elm Park–Cedar Point{gap}RVD single-line"))
    assert graph.labels("Section") == ["Ash–Birch", "Elm Park–Cedar Point"]


@pytest.mark.parametrize(
    ("cells", "system", "tracks"),
    [
        ("Train Order Working", "Train Order Working", []),
        ("Electric Staff\tMiniature staff, type B", "Electric Staff", []),
        ("Ordinary Train Staff and Ticket\tRound staff, red", "Ordinary Train Staff and Ticket", []),
        ("Train Orders\tCrossing loop at Birch", "Train Order Working", []),
        ("RVD four lines, unidirectional", "RVD", ["4"]),
        ("RVD triple track", "RVD", ["3"]),
    ],
)
def test_a_row_may_give_another_system_or_more_tracks(cells, system, tracks):
    graph = read(nla(rows=f"Ash–Birch\t{cells}\n{ROWS.splitlines()[1]}"))
    section = graph.one("Section", "Ash–Birch")
    assert (section["system"], section["trackCount"], section["type"]) == ([system], tracks, ["Section"])
    assert graph.damage == []


@pytest.mark.parametrize(
    ("intro", "kinds"),
    [
        ("The Coast line is a single line. It has these sections:", ["Section", "SingleLineSection"]),
        ("The Coast line is double line at Ash. The Flint line is single line.", ["Section"]),
        ("The Coast line is single as far as Ash:", ["Section"]),
    ],
)
def test_a_row_has_the_tracks_that_the_whole_line_is_said_to_have(intro, kinds):
    assert read(nla(intro=intro, rows="Ash–Cedar Point\tRVD")).one("Section")["type"] == kinds


def test_a_second_table_may_follow_a_sentence_about_its_branch():
    branch = (
        "The Flint Branch line leaves at Birch. Its kilometres are counted from 0.000km at the junction.\n\n"
        "Section\tSystem\tDetails\nBirch–Flint\tRVD single-line"
    )
    graph = read(nla(rows=f"{ROWS}\n\n{branch}"))
    assert (graph.labels("Section"), graph.damage) == (["Ash–Birch", "Birch–Cedar Point", "Birch–Flint"], [])


def test_an_unread_name_casts_doubt_on_the_rows_that_it_may_belong_to():
    graph = read(nla(rows=f"Ash–Birch\tRVD double-line Gorse\n{ROWS.splitlines()[1]}"))
    assert graph.one("UnreadText")["obscures"] == ["Ash–Birch", "Birch–Cedar Point"]


@pytest.mark.parametrize("remark", ["Two-way radio", "Not signalled for bidirectional running"])
def test_a_remark_makes_no_section_bidirectional(remark):
    graph = read(nla(rows=f"Ash–Birch\tRVD double-line\t{remark}\n{ROWS.splitlines()[1]}"))
    assert "Ash–Birch" not in graph.labels("BidirectionalSection")


def test_a_former_system_is_not_that_of_the_line():
    graph = read(nla(intro="The line is single throughout. Electric Staff working ended in 2016."))
    assert "Electric" not in str(graph.one("Edition").terms)


@pytest.mark.parametrize("joint", [" and ", "\nAsh–Birch\tRVD double-line\t"])
def test_a_double_line_that_names_two_pairs_of_lines_has_four_tracks(joint):
    rows = f"Ash–Birch\tRVD double-line\tExpress lines{joint}Local lines\n{ROWS.splitlines()[1]}"
    section = read(nla(rows=rows)).one("Section", "Ash–Birch")
    assert (section["trackCount"], len(section["hasEntry"])) == (["4"], 1)


@pytest.mark.parametrize(
    "remark", ["Refer NLA 782", "Freight only", "Axle counters prove it clear", "Maximum speed 115km/h"]
)
def test_a_remark_that_says_nothing_of_the_working_is_passed_over(remark):
    graph = read(nla(rows=f"Ash–Birch\tRVD double-line\t{remark}\n{ROWS.splitlines()[1]}"))
    assert (graph.labels("DoubleLineSection"), graph.damage) == (["Ash–Birch"], [])


@pytest.mark.parametrize(
    "cells",
    [
        "token block",
        "RVD double-line\tHalf-staffs not yet delivered",
        "RVD double-line\tHalf-staffs to be provided",
        "RVD double-line\tSingle line",
        "RVD double-line\tTrains can run contra-flow",
        "RVD double-line bidirectlonal",
    ],
)
def test_an_unknown_system_or_provision_is_unread_and_the_rest_is_read(cells):
    graph = read(nla(rows=f"Ash–Birch\t{cells}\n{ROWS.splitlines()[1]}"))
    assert graph.one("UnreadText")["obscures"] == ["Ash–Birch"]
    assert graph.one("Section", "Ash–Birch")["declaresHalfStaffs"] == []
    assert graph.one("SingleLineSection").label == "Birch–Cedar Point"


@pytest.mark.parametrize(
    ("details", "staffs"),
    [
        ("Half-staffs available. X, Y and Z keys not available", ["true"]),
        ("Half-staffs available but no X, Y and Z keys", ["true"]),
        ("Half-staffs and X, Y and Z keys not available", []),
    ],
)
def test_a_provision_that_is_denied_is_not_declared(details, staffs):
    graph = read(nla(rows=ROWS.replace("Half-staffs and X, Y and Z keys available", details)))
    assert (sections(graph)["Ash–Birch"][2:], graph.damage) == ((staffs, []), [])


def test_a_garbled_cell_still_declares_its_provisions():
    graph = read(
        nla(rows=ROWS.replace("Half-staffs and X, Y and Z keys available", "Half-s\taffs and X, Y and Z ble"))
    )
    assert sections(graph)["Ash–Birch"][2:] == (["true"], ["true"])
    assert graph.damage == [("MalformedValue", "Ash–Birch details cell")]


def test_a_row_without_its_dash_is_unread_and_spoils_no_other():
    graph = read(nla(rows=ROWS.replace("Birch–Cedar", "Birch Cedar")))
    assert sections(graph)["Ash–Birch"][0] == ["BidirectionalSection", "DoubleLineSection", "Section"]
    assert graph.damage == [("UnreadText", "Unread text in the section table")]


@pytest.mark.parametrize(
    ("control", "points"),
    [
        (
            "Signallers at Bay Control Centre (BCC), Ash and Flint (North)",
            ["Ash", "Bay Control Centre (BCC)", "Flint (North)"],
        ),
        ("Signaller at Ash Signal Box.", ["Ash"]),
        ("Signallers: Ash; Birch.", ["Ash", "Birch"]),
        ("The Signaller at Ash and the Network Controller at Birch.", ["Ash", "Birch"]),
        ("Signaller at Ash.\nYard Controller at Birch Yard office for the Goods sidings.", ["Ash"]),
        ("Signallers at:\n- Ash\n- Birch (when switched in)", ["Ash", "Birch"]),
        ("Area Controller at Bay Control Centre - North panel", ["Bay Control Centre"]),
        ("Ash Signaller, and Birch Signaller when switched in.", ["Ash", "Birch"]),
        ("The Signaller on the Coast board at Ash looks after the whole line.", ["Ash"]),
        ("Signaller, Inland Train Control (ITC), Desk 2.", ["Inland Train Control (ITC)"]),
        ("Ash signal box works the line, although Birch has its own panel.", ["Ash", "Birch"]),
        ("Area\tWorked by\nAsh\tSignaller, Ash\nBirch\tBay Control Centre", ["Ash", "Bay Control Centre"]),
        ("Role\tLocation\tHours\nSignaller\tAsh\tContinuous\nSignaller\tBirch\tWeekdays", ["Ash", "Birch"]),
        ("Signaller at Ash (Monday–Friday). Phone 02 5550 1234.", ["Ash"]),
        ("The Signaller at Ash controls Cedar Point and Birch.", ["Ash"]),
    ],
)
def test_network_control_names_its_control_points(control, points):
    assert read(nla(control=control)).one("Edition")["hasControlPoint"] == points
    assert read(nla(control=control)).damage == []


@pytest.mark.parametrize("words", ["(unattended)", "on weekdays only"])
def test_other_words_beside_the_control_points_are_reported(words):
    graph = read(nla(control=f"Signallers at Ash and Birch {words}"))

    assert graph.one("Edition")["hasControlPoint"] == ["Ash", "Birch"]
    assert [kind for kind, _ in graph.damage] == ["UnreadText"]


@pytest.mark.parametrize(
    ("heading", "printed"),
    [
        ("Network Control", "Netwerk Control"),
        ("Network Control", ""),
        ("Systems of Safeworking", "Sytsems of Safeworking"),
        ("Systems of Safeworking", ""),
        ("Related documents", "Related documnets"),
    ],
)
def test_a_part_is_read_though_its_heading_is_misspelt_or_lost(heading, printed):
    assert read(nla().replace(heading, printed)).statements() == read(nla()).statements()


@pytest.mark.parametrize("name", ["Bay Control Centre (BCC)", "Bay Coast Corridor (BCC)"])
def test_a_control_centre_is_known_by_its_initials(name):
    graph = read(nla(control=f"Signallers at {name}", details="Controlled from BCC"))
    assert graph.one("Location", "Birch")["usuallyControlledFrom"] == [name]


@pytest.mark.parametrize(
    "title",
    [
        "# ASH - CEDAR POINT",
        "Ash to Cedar Point",
        "Ash–\nCedar Point",
        "Shared by a Reader\n\nNLA 810 Ash – Cedar Point\nDRAFT",
        "Network Local Ash–Cedar Point Appendices\n\nTitle",
        "Ash–Cedar Point\n\nContents\n\nNetwork Control 1\nLocation details 2\nRelated documents 7",
        "Ash / Cedar Point, and the Flint Branch",
        "Ash (exclusive) to Cedar Point (NLA 800) v2.1",
        "NLA 810\nAsh – Cedar Point\nIssued 3 Feb 2025",
        "NLA 810\nAsh – Cedar Point\nFor all staff",
    ],
)
def test_the_title_is_found_among_other_lines(title):
    graph = read(nla(title=title))
    assert graph.one("Edition").iri.endswith("/edition/ash-cedar-point/2024-05-05")
    assert graph.damage == []


def test_the_number_is_never_that_of_a_cited_nla():
    assert read(nla()).one("Edition")["printedNumber"] == []
    assert read(nla(title="NLA 810\n\nAsh–Cedar Point")).one("Edition")["printedNumber"] == ["810"]


@pytest.mark.parametrize(
    "date",
    [
        "5 Apr 2024",
        "Friday 5th April, 2024",
        "April 5, 2024",
        "05/04/2024",
        "5.4.24",
        "2024-04-05",
        "5-APR-24",
    ],
)
def test_a_date_is_read_day_first(date):
    assert read(nla(date=date)).one("Edition")["effectiveDate"] == ["2024-04-05"]


@pytest.mark.parametrize(
    ("words", "dates"),
    [
        ("In force from 5 April 2024", ["2024-04-05"]),
        ("*This appendix takes effect on 5 April 2024.*", ["2024-04-05"]),
        ("**Effective:** 5 April 2024", ["2024-04-05"]),
        ("Issue 4, effective 5 April 2024", ["2024-04-05"]),
        ("Proposed to take effect on 5 April 2024", []),
        ("Replaces the issue that took effect on 5 April 2024", []),
        ("Printed 5 April 2024", []),
    ],
)
def test_the_date_may_stand_with_the_title(words, dates):
    text = nla(title=f"Ash–Cedar Point\n\n{words}").partition("Effective date")[0]
    assert read(text).one("Edition")["effectiveDate"] == dates


def test_an_impossible_date_is_refused():
    with pytest.raises(InputError, match=r"line \d+: the effective date '31/02/2024' is not a date"):
        read(nla(date="31/02/2024"))


def test_a_draft_is_named_by_its_facts():
    iris = [
        read(text).one("Edition").iri
        for text in (nla(date="TBA"), nla(date="").upper(), nla(date="", heading=""))
    ]
    assert iris[0] == iris[1] != iris[2]
    assert read(nla(date="TBA")).one("Edition")["effectiveDate"] == []


def test_related_documents_give_numbers_and_titles():
    related = "- *NLA 801 Ash*\n- NLA 803\tBirch - Flint (via Gorse\nHill)\nNWT 300 Planning\n805 Cedar Point"
    graph = read(nla(related=related, details="① Flint line (Birch–Flint)"))
    assert graph.labels("RelatedDocument") == [
        "NLA 801 Ash",
        "NLA 803 Birch–Flint (via Gorse Hill)",
        "NLA 805 Cedar Point",
    ]
    assert graph.one("DocumentReference", "Birch–Flint")["refersTo"] == ["Birch–Flint (via Gorse Hill)"]


def test_an_nla_for_one_location_takes_its_route_from_its_lines():
    text = (
        "Birch\n\nNetwork Control\n\nSignaller at Birch\n\n"
        "Systems of Safeworking\n\nYard working applies.\n\n"
        "Location details\n\nBirch 20.000km\n\n- 19.000km YL/EYL: Down signal AB1D\n\nBirch\n\n"
        "Location details\n\n- 11 Down Coast line to Up Coast line\n\nEffective date\n\n5 May 2024"
    )
    graph = read(text)
    assert graph.one("Signal").iri.endswith("/signal/coast/ab1d")
    assert (graph.labels("Heading"), graph.labels("Points"), graph.damage) == (
        ["Birch"],
        ["Birch points 11"],
        [],
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "NWT 300\n\nPlanning work\n\nRelated documents\n\nNLA 801 Ash\n\nEffective date\n\n5 May 2024",
            "is not a",
        ),
        ("Network Information Book OGW-90-02\n\n" + nla(), "is not a"),
        ("A shopping list", "is not a"),
        ("SAFE Notice 1\n\nIt amends the Network Local Appendices.\n\n" + nla(), "names another kind"),
        (
            "Guide\n\nNetwork Control\n\nWho.\n\nSystems of Safeworking\n\nHow.\n\nLocation details\n\n"
            "Where.\n\nEffective date\n\n5 May 2024",
            "lists no section and no location",
        ),
        (nla(title=""), "has no title"),
        (nla() + nla(title="Flint–Gorse"), "more than one NLA"),
        (" \n\n", "holds no text"),
    ],
)
def test_anything_but_one_nla_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("parts", "where"),
    [
        ({"title": "Ash–Cedar Point\n\nIt covers signal AB9 too."}, "before the first heading"),
        ({"control": "Signallers at Ash. Birch is closed on Sundays."}, "under Network Control"),
        ({"control": "Signallers at Ash\n\n## Hours\n\nMonday to Friday"}, "under Network Control"),
        ({"intro": "The Coast line is Radio Block territory:"}, "under Systems of Safeworking"),
        ({"intro": "The Coast line is RVD territory as far as 25.000km:"}, "under Systems of Safeworking"),
        ({"intro": "The Coast line is RVD, with yard working at Ash:"}, "under Systems of Safeworking"),
        ({"instructions": "Crossings\n\n- 25.000km Kiln Lane: automatic"}, "among the special instructions"),
        ({"rows": f"–Elm\tRVD double-line\n{ROWS}"}, "in the section table"),
    ],
)
def test_words_out_of_place_are_unread_and_invent_nothing(parts, where):
    graph = read(nla(**parts))
    assert graph.damage == [("UnreadText", f"Unread text {where}")]
    assert graph.labels("ControlPoint") == ["Ash"]


@pytest.mark.parametrize("heading", ["", "Birch", "Birch 20.000km (continued)"])
def test_the_entries_of_an_nla_for_one_location_are_that_location_s(heading):
    graph = read(
        "Birch\n\nNetwork Control\n\nSignaller at Birch\n\nSystems of Safeworking\n\nRVD applies.\n\n"
        f"Location details\n\n{heading}\n\n- 19.000km YL/EYL: Down signal AB1D\n\n"
        "Effective date\n\n5 May 2024"
    )
    assert (graph.one("YardLimit")["limitOf"], graph.damage) == (["Birch"], [])


@pytest.mark.parametrize("last", ["Cedar Point 30.000km", ""])
def test_a_row_that_drops_a_word_spoils_no_other(last):
    graph = read(nla(rows=f"{ROWS}\nCedar–Dale\tRVD single-line", last=last))
    assert graph.damage == [("NameVariant", "Cedar Point")]


def test_the_date_of_another_edition_is_passed_over():
    graph = read(nla(date="Replaces 1 June 2021. 5 May 2024"))
    assert graph.one("Edition")["effectiveDate"] == ["2024-05-05"]


@pytest.mark.parametrize("date", ["1 5 May 2024", "5 May 20 24", "May 2024", "45417"])
def test_an_unclear_date_is_not_guessed(date):
    graph = read(nla(date=date))
    assert (graph.one("Edition")["effectiveDate"], graph.one("MalformedValue")["printed"]) == ([], [date])


def test_the_ends_of_a_section_may_have_a_cell_each():
    table = "From\tTo\tSystem\nAsh\tBirch\tRVD double-line\nBirch\tCedar Point\tRVD single-line"
    graph = read(nla(rows="").replace("Section\tSystem\tDetails\n", table))
    assert (graph.labels("Section"), graph.damage) == (["Ash–Birch", "Birch–Cedar Point"], [])


def with_systems(words):
    text = nla()
    return read(
        f"{text[: text.index('All of the Coast')]}{words}\n\n{text[text.index('Location details') :]}"
    )


@pytest.mark.parametrize(
    "words",
    [
        "Section\tSystem\tBidirectional\nAsh–Birch\tRVD double\tYes\nBirch–Cedar Point\tRVD double\tNo",
        "Between\tAnd\tWorking\nAsh\tBirch\tRVD double-line, reversible\nBirch\tCedar Point\tRVD double-line",
        "Section\tWorking\nAsh / Birch\tRVD double-line, two-way\nBirch / Cedar Point\tRVD double-line",
        "All sections are RVD double-line:\n\n- Ash–Birch (bidirectional)\n- Birch–Cedar Point",
        "It has Ash–Birch and Birch–Cedar Point. Each is RVD double line. Ash–Birch is bidirectional.",
    ],
)
def test_sections_are_read_however_they_are_set_out(words):
    graph = with_systems(words)
    assert (graph.labels("DoubleLineSection"), graph.damage) == (["Ash–Birch", "Birch–Cedar Point"], [])
    assert len(graph.one("BidirectionalSection", "Ash–Birch")["hasEntry"]) == 1
    assert graph.labels("BidirectionalSection") == ["Ash–Birch"]


def test_sections_in_an_unknown_form_are_not_passed_over():
    graph = with_systems("RVD applies.\n\nStart\tFinish\nAsh\tBirch\nBirch\tCedar Point")
    assert graph.damage == [("UnreadText", "Unread text in the section table")]
