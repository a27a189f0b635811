"""A branch has a route of its own, and a slip in the table does not."""

import pytest

from tests.support.reading import nla, read

ROWS = "Ash–Birch\tRVD double-line\nBirch–Cedar Point\tRVD double-line\nBirch–Dale\tRVD single-line"
DALE = "Dale {}km\n\n- Controlled from Ash\n- {}km YL/EYL: Down signal QB1"


def with_branch(headings, **parts):
    return read(nla(rows=ROWS, last=f"Cedar Point 30.000km\n\n{headings}", **parts))


@pytest.mark.parametrize(
    ("headings", "start"),
    [
        (DALE.format("26.000", "25.500"), ["20.000"]),
        ("Birch 0.000km\n\n" + DALE.format("6.000", "5.500"), ["0.000"]),
        (DALE.format("6.000", "5.500"), []),
    ],
    ids=["km go on", "km start again", "the junction's km is not known"],
)
def test_a_row_that_leaves_the_chain_is_a_branch(headings, start):
    graph = with_branch(headings, details="- 23.000km Slip detector 1")
    found, expected = graph.one("Route", "Birch–Dale").has(branchesAt="Birch", fromKm=start)
    assert found == expected
    things = graph.one("Section", "Birch–Dale"), graph.one("YardLimit"), graph.one("SlipDetector")
    assert [thing["onRoute"] for thing in things] == [["Birch–Dale"], ["Birch–Dale"], ["Coast"]]
    assert len(graph.one("Location", "Birch")["hasEntry"]) == 1


def test_a_branch_takes_the_name_of_its_line_and_the_entries_on_it():
    graph = with_branch(DALE.format("6.000", "5.500"), details="- 0.400km Derail on Dale Branch line")
    assert graph.one("Derail")["onRoute"] == graph.one("Location", "Dale")["onRoute"] == ["Dale Branch"]


@pytest.mark.parametrize("heading", ["Dale Branch line", "### Dale Branch line (from Birch)"])
def test_entries_under_the_heading_of_a_branch_line_are_on_it(heading):
    details = f"- 23.000km Elm tunnel\n\n{heading}\n\n- 22.000km Fern bridge"
    graph = with_branch(DALE.format("26.000", "25.500"), details=details)
    assert [graph.one(kind)["onRoute"] for kind in ("Tunnel", "Bridge")] == [["Coast"], ["Dale Branch"]]


@pytest.mark.parametrize("heading", ["Birch–Dale", "Dale Branch line\nIts km start from zero at 72 points."])
def test_entries_under_a_branchs_section_or_sentence_are_on_it(heading):
    graph = with_branch(f"{heading}\n\n- 2.000km Fern bridge\n\n" + DALE.format("6.000", "5.500"))
    assert graph.one("Bridge")["onRoute"] == graph.one("Location", "Dale")["onRoute"]


def test_an_nla_named_for_its_junction_has_its_branch():
    graph = with_branch(DALE.format("26.000", "25.500"), title="Birch")
    assert [graph.one("Location", name)["onRoute"] for name in ("Cedar Point", "Dale")] == [
        ["Coast"],
        ["Birch–Dale"],
    ]


def test_the_tracks_of_a_branch_are_not_given_to_the_main_line():
    intro = "The Coast line is double line past Birch, under RVD. The Dale Branch line is single line."
    graph = read(nla(intro=intro, rows="Ash–Birch\tRVD\nBirch–Cedar Point\tRVD"))
    assert "1" not in graph.one("Section", "Ash–Birch")["trackCount"]


def test_a_wrong_start_in_mid_table_is_no_branch():
    rows = "Ash–Birch\tRVD double-line\nBirch–Elm\tRVD double-line\nBirch–Cedar Point\tRVD double-line"
    assert read(nla(rows=rows)).labels("Route") == ["Coast"]


def test_each_location_has_its_own_loop():
    last = "Cedar Point 30.000km\n\n- Loop line: 900m long"
    loops = read(nla(details="- Loop line: 600m long", last=last)).all("Line")
    assert [(*loop["listedUnder"], *loop["length"]) for loop in loops] == [
        ("Birch", "600"),
        ("Cedar Point", "900"),
    ]
