"""What is drawn, and where."""

from decimal import Decimal
from itertools import groupby, pairwise

import pytest

from nlagraph import Finding
from nlagraph.report.diagram import diagram_of


def draw(network, *findings):
    return diagram_of(network.holdings.view_of(network.editions[0]), dict(enumerate(findings, 1)))


def rows(drawing):
    return {" ".join(phrase.text for phrase in row.stop.phrases): row for row in drawing.rows}


def tracks(drawing):
    """Each kind of track, by the words of the row at which it begins."""
    kinds = {words: set(row.onward) - {"yard", "blind", "cut"} for words, row in rows(drawing).items()}
    runs = (next(run) for _, run in groupby(kinds.items(), lambda pair: pair[1]))
    return {words.split()[0]: kind for words, own in runs for kind in own}


def covered(drawing, shade):
    return [words for words, row in rows(drawing).items() if shade in row.shades]


def finding(name, km=None):
    iri = f"https://example.org/{name}"
    return Finding("id", "rule", "gap", "error", "edition", name, iri, "A fault.", (), "", "", km=km)


def pinned(diagram):
    return [words for words, row in rows(diagram.drawings[0]).items() if row.stop.pins]


def test_things_run_in_km_order_with_the_signals_that_they_hold(edited):
    (drawing,) = draw(edited()).drawings
    assert drawing.strip.title == "Vale route"
    assert [(words, row.stop.kind) for words, row in rows(drawing).items()] == [
        ("Ash double line to Birch", "location"),
        ("Birch yard begins V1", "limit"),
        ("Birch single line to Cedar", "location"),
        ("Birch", "station"),
        ("Mill Road", "crossing"),
        ("Birch yard ends V2", "limit"),
        ("Slip detector 1 holds V2 V10", "slip"),
        ("Cedar", "location"),
    ]


def test_the_track_changes_at_the_location_between_two_sections(edited):
    (drawing,) = draw(edited()).drawings
    assert tracks(drawing) == {"Ash": "double", "Birch": "single"}
    assert "double" in rows(drawing)["Birch yard begins V1"].onward
    assert rows(drawing)["Cedar"].onward == set()


def test_track_that_no_section_describes_is_not_guessed(edited):
    (drawing,) = draw(edited(without=":birchCedar")).drawings
    assert tracks(drawing) == {"Ash": "double", "Birch": "unstated"}


def test_a_yard_covers_its_limits_and_what_lies_between(edited):
    (drawing,) = draw(edited()).drawings
    assert covered(drawing, "yard") == list(rows(drawing))[1:6]
    assert "yard" not in rows(drawing)["Birch yard ends V2"].onward


def test_each_km_mark_lies_between_the_things_on_either_side(edited):
    (drawing,) = draw(edited()).drawings
    assert [km for row in drawing.rows for km in row.ticks] == list(range(10, 21))
    for row, after in pairwise(drawing.rows):
        for km, share in row.ticks.items():
            assert km == pytest.approx(float(row.stop.km) + share * float(after.stop.km - row.stop.km))


@pytest.mark.parametrize(
    ("ends", "expected"),
    [
        ("nla:fromKm 16.2 ; nla:toKm 21.0", ["Pages lost blind 16.200 to 21.000 km"]),
        ("nla:fromKm 16.2", ["Pages lost blind beyond 16.200 km", "Cedar"]),
        ("nla:toKm 13.9", ["Ash double line to Birch", "Pages lost blind before 13.900 km"]),
    ],
)
def test_a_blind_range_is_shaded(edited, ends, expected):
    (drawing,) = draw(edited(f":lost a nla:LostPages ; {ends} .")).drawings
    assert covered(drawing, "blind") == expected


def test_a_wild_km_is_set_apart_and_moves_nothing_else(edited):
    (before,) = draw(edited()).drawings
    (after,) = draw(edited(':far a nla:Station ; rdfs:label "Far" ; nla:km 14500.0 .')).drawings
    assert before.rows[:-1] == after.rows[:-2]
    assert "cut" in rows(after)["Cedar"].onward
    assert rows(after)["Cedar"].least_height < 100


def test_sections_with_no_km_are_drawn_apart_in_order(edited):
    onward = """
        :zinc a nla:Location ; rdfs:label "Zinc" . :elm a nla:Location ; rdfs:label "Elm" .
        :z a nla:DoubleLineSection ; nla:from :cedar ; nla:to :zinc .
        :a a nla:SingleLineSection , nla:BidirectionalSection ; nla:from :zinc ; nla:to :elm .
    """
    _, drawing = draw(edited(onward)).drawings
    assert not drawing.strip.has_km
    assert list(rows(drawing)) == [
        "Cedar double line to Zinc",
        "Zinc bidirectional single line to Elm",
        "Elm",
    ]
    assert tracks(drawing) == {"Cedar": "double", "Zinc": "single"}


def test_km_of_another_route_are_not_mixed_in(edited):
    branch = """
        :spur rdfs:label "Spur" .
        :halt a nla:Station ; rdfs:label "Halt" ; nla:km 15.0 ; nla:onRoute :spur .
    """
    main = "".join(f":{name} nla:onRoute :vale ." for name in ("ash", "birch", "cedar"))
    drawings = {drawing.strip.title: list(rows(drawing)) for drawing in draw(edited(branch + main)).drawings}
    assert drawings["Spur route"] == ["Halt"]
    assert "Halt" not in drawings["Vale route"]


@pytest.mark.parametrize(
    ("subject", "km", "expected"),
    [
        ("station", "14.5", ["Birch"]),
        ("v2", "15.2", ["Birch yard ends V2"]),
        ("v10", None, ["Slip detector 1 holds V2 V10"]),
        ("birchCedar", None, ["Birch single line to Cedar"]),
        ("instruction", "14.51", ["Mill Road"]),
        ("instruction", "18.0", ["instruction"]),
    ],
)
def test_a_finding_is_pinned_where_it_lies(edited, subject, km, expected):
    diagram = draw(edited(), finding(subject, km and Decimal(km)))
    assert (pinned(diagram), diagram.unpinned) == (expected, ())


def test_both_sides_of_a_disputed_position_are_pinned(edited):
    diagram = draw(edited(":v1 nla:km 12.0 ."), finding("v1", Decimal(12)))
    assert pinned(diagram) == ["V1", "Birch yard begins V1"]


def test_a_finding_with_no_place_is_counted(edited):
    diagram = draw(edited(), finding("edition"))
    assert (pinned(diagram), diagram.unpinned) == ([], (1,))


def test_each_end_of_a_worksite_has_its_own_signals(edited):
    worksite = """
        :site a nla:Worksite ; rdfs:label "Site" ; nla:hasPosition :near , :far .
        :near nla:kilometrage 11.0 ; nla:route :vale ; nla:boundedBy :v10 .
        :far nla:kilometrage 11.2 ; nla:route :vale .
        :v10 nla:km 11.0 .
    """
    (drawing,) = draw(edited(worksite)).drawings
    assert list(rows(drawing))[1:4] == ["Site begins V10", "Site ends", "Birch yard begins V1"]


def test_the_profile_is_true_to_scale_whatever_lies_far_off(edited):
    (drawing,) = draw(edited(':far a nla:Location ; rdfs:label "Far" ; nla:km 1450.0 .')).drawings
    at = {name: x for name, x, _ in drawing.profile.names}
    assert list(at) == ["Ash", "Birch", "Cedar"]
    assert (at["Birch"] - at["Ash"]) / (at["Cedar"] - at["Ash"]) == pytest.approx(4.5 / 11, abs=0.005)
    assert (drawing.profile.ticks[10], drawing.profile.ticks[21]) == (at["Ash"], at["Cedar"])
    assert ("double", at["Ash"], at["Birch"]) in drawing.profile.bands
