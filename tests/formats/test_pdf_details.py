"""Location pages: the diagram on the left, the details on the right."""

import pytest

from tests.support.decoded import headings, labels, lines_of, texts
from tests.support.typeset.sketch import at, bold, sketch

COLUMNS = [bold(40, 80, "Diagram"), bold(300, 80, "Location details")]
HEADING = bold(300, 100, "Ashby 12.400km")
POINTS = "Down Fen line to Up Fen line"
LIMIT = "11.900km YL/EYL: Down signal AB11D"


def decode(*pages):
    return lines_of(sketch(*pages), "test.pdf")


def entries(lines):
    return [text for text in texts(lines) if text not in headings(lines)]


def test_a_label_that_is_level_with_an_entry_does_not_join_it():
    lines = decode([*COLUMNS, HEADING, at(270, 120, "395"), at(300, 120, "51"), at(325, 120, POINTS)])
    assert entries(lines) == [f"51 {POINTS}"]
    assert labels(lines) == ["395"]


def test_a_label_that_is_level_with_a_wrapped_line_does_not_split_the_sentence():
    first, second = "2 x Driver’s time-release buttons for points 51 and", "52"
    lines = decode([*COLUMNS, at(300, 120, first), at(200, 132, "394"), at(300, 132, second)])
    assert entries(lines) == [first, second]


def test_a_points_number_that_hangs_outside_the_column_is_kept():
    lines = decode([*COLUMNS, HEADING, at(275, 120, "51"), at(300, 120, POINTS), at(275, 140, "395", 7)])
    assert entries(lines) == [f"51 {POINTS}"]


def test_legend_numbers_that_hang_in_line_are_kept():
    legend = [at(x, 100 + 14 * n, text) for n in (1, 2) for x, text in ((265, str(n)), (300, POINTS))]
    assert entries(decode([*COLUMNS, *legend])) == [f"1 {POINTS}", f"2 {POINTS}"]


def test_km_in_a_column_of_their_own_stay_with_their_entries():
    km, words = LIMIT.split(" ", 1)
    lines = decode(
        [bold(40, 80, "Diagram"), bold(360, 80, "Location details"), at(300, 120, km), at(360, 120, words)]
    )
    assert entries(lines) == [LIMIT]


@pytest.mark.parametrize(("count", "mark"), [(2, "51"), (3, "XYZ")])
def test_a_mark_that_is_centred_on_its_entry_goes_before_it(count, mark):
    wrapped = ["Down Fen line to Up Fen line by way of", "the far end of the Grain siding and", "the Loop"][
        :count
    ]
    entry = [at(325, 120 + 12 * index, text) for index, text in enumerate(wrapped)]
    lines = decode([*COLUMNS, HEADING, *entry, at(300, 114 + 6 * count, mark, 7)])
    assert entries(lines) == [f"{mark} {wrapped[0]}", *wrapped[1:]]


def test_short_entries_under_a_centred_heading_are_not_labels():
    centred = [bold(90, 80, "Diagram"), bold(380, 80, "Location details")]
    page = [*centred, bold(200, 100, "Ashby 12.400km"), at(200, 120, "1"), at(220, 120, "Fen line")]
    lines = decode([*page, at(60, 120, "456m")])
    assert entries(lines) == ["1 Fen line"]
    assert labels(lines) == ["456m"]


def test_the_details_run_on_over_a_page_without_headings():
    lines = decode(
        [*COLUMNS, HEADING, at(300, 120, LIMIT)], [at(90, 60, "to Sydney"), at(300, 60, "Access road")]
    )
    assert [(line.page, line.text) for line in lines if line.text and line.page == 2] == [
        (2, "to Sydney"),
        (2, "Access road"),
    ]
    assert labels(lines) == ["to Sydney"]


def test_the_diagram_is_found_where_neither_column_has_a_heading():
    lines = decode([HEADING, at(90, 120, "456m"), at(300, 120, LIMIT), at(150, 140, "XYZ")])
    assert entries(lines) == [LIMIT]


def test_a_diagram_may_stand_above_the_details():
    page = [
        bold(40, 80, "Diagram"),
        at(90, 120, "456m"),
        at(400, 140, "395"),
        bold(40, 300, "Location details"),
    ]
    lines = decode([*page, at(40, 320, LIMIT)])
    assert entries(lines) == [LIMIT]


def test_a_location_heading_over_the_diagram_is_kept():
    lines = decode(
        [*COLUMNS, bold(40, 100, "Ashby 12.400km"), at(300, 120, LIMIT), at(40, 140, "Ashby 12.400km", 7)]
    )
    assert texts(lines)[2:] == ["Ashby 12.400km", LIMIT]


def test_a_note_across_the_page_is_kept_whole():
    note = [
        "Warning: shunters must keep clear of the Down Fen line whenever a train is signalled",
        "from Ashby.",
    ]
    page = [*COLUMNS, at(300, 120, LIMIT), at(40, 130, "456m"), at(40, 300, note[0]), at(40, 312, note[1])]
    lines = decode([*page, at(300, 340, POINTS), at(300, 360, POINTS)])
    assert entries(lines) == [LIMIT, *note, POINTS, POINTS]


def test_the_details_end_at_the_next_part_even_on_the_same_page():
    lines = decode(
        [*COLUMNS, at(300, 120, LIMIT), bold(40, 300, "Effective date"), at(40, 320, "5 May 2024")]
    )
    assert texts(lines)[2:] == [LIMIT, "Effective date", "5 May 2024"]


def test_a_wrapped_pointer_to_the_instructions_does_not_end_the_details():
    entry = [at(300, 120, "12.300km Rainfall monitor. See"), at(300, 132, "Special instructions")]
    lines = decode([*COLUMNS, *entry, at(90, 150, "456m"), at(300, 150, POINTS)])
    assert labels(lines) == ["456m"]


def test_turned_labels_and_watermarks_are_not_text():
    turned = [at(100, 300, "Down Fen line", degrees=90), at(200, 400, "DRAFT", 80, degrees=45)]
    lines = decode([*COLUMNS, at(300, 120, LIMIT), *turned])
    assert entries(lines) == [LIMIT]
    assert sorted(labels(lines)) == ["DRAFT", "Down Fen line"]


def test_a_page_in_one_column_loses_nothing():
    page = [
        bold(40, 80, "Location details"),
        bold(40, 100, "Ashby 12.400km"),
        at(40, 120, "51"),
        at(70, 120, POINTS),
    ]
    lines = decode([*page, at(70, 140, LIMIT), at(40, 160, "Note")])
    assert entries(lines) == [f"51 {POINTS}", LIMIT, "Note"]


MIRRORED = [bold(40, 80, "Location details"), bold(340, 80, "Diagram")]


def test_a_diagram_may_stand_on_the_right():
    page = [*MIRRORED, at(40, 120, "51"), at(70, 120, POINTS), at(340, 120, "395"), at(70, 140, LIMIT)]
    lines = decode(page, [at(70, 60, "Access road"), at(400, 60, "41.250km YL")])
    assert entries(lines) == [f"51 {POINTS}", LIMIT, "Access road"]
    assert labels(lines) == ["395", "41.250km YL"]


def test_a_note_under_a_diagram_on_the_right_is_kept_and_hides_no_label():
    note = "Warning: shunters must keep clear of the Down Fen line whenever a train is signalled"
    lines = decode([*MIRRORED, at(40, 120, LIMIT), at(350, 140, "456m"), at(40, 300, note)])
    assert entries(lines) == [LIMIT, note]


@pytest.mark.parametrize(("mark", "is_wrapped"), [([], True), ([at(300, 60, "52")], False)])
def test_an_entry_that_fills_the_last_line_of_a_page_runs_on_unless_a_mark_follows(mark, is_wrapped):
    foot = [*COLUMNS, at(300, 120, "51"), at(325, 120, "Down Fen line to Eastern")]
    lines = decode(foot, [*mark, at(325, 60, "Grain siding")])
    assert [line.text for line in lines if line.is_wrapped] == ["51 Down Fen line to Eastern"] * is_wrapped


@pytest.mark.parametrize("x", [40, 300])
def test_a_heading_of_the_whole_page_does_not_make_the_labels_text(x):
    first, second = "Half pilot staffs are kept in the hut at the", "Grain siding"
    top = [bold(40, 80, "Location details"), bold(x, 100, "Ashby 12.400km")]
    lines = decode(
        [*top, at(90, 120, "456m"), at(200, 132, "394"), at(300, 120, first), at(300, 132, second)]
    )
    assert entries(lines) == [first, second]
    assert labels(lines) == ["456m", "394"]


def test_a_page_of_short_entries_under_headings_of_the_whole_page_is_judged_by_the_others():
    top = [bold(40, 80, "Location details"), bold(40, 100, "Birch 19.400km")]
    lines = decode(
        [*COLUMNS, at(300, 120, LIMIT), at(300, 140, POINTS)],
        [*top, at(90, 120, "456m"), at(300, 120, "Access road")],
    )
    assert entries(lines) == [LIMIT, POINTS, "Access road"]


def test_a_location_heading_that_reaches_over_both_columns_does_not_make_the_labels_a_note():
    wide = bold(40, 100, "Ashby Fen Junction 12.400km (NLA 901)", 15)
    lines = decode([wide, at(40, 120, "456m"), at(40, 140, "XYZ"), at(300, 120, LIMIT), at(300, 140, POINTS)])
    assert entries(lines) == [LIMIT, POINTS]


def table_row(y, km, *wrapped, x=40, drop=0):
    return [at(x, y + drop, km), *(at(360, y + 12 * index, text) for index, text in enumerate(wrapped))]


@pytest.mark.parametrize(("x", "drop"), [(40, 0), (40, 12), (300, 12), (300, 24)])
def test_a_column_of_km_may_be_far_off_and_set_low_in_its_rows(x, drop):
    wrapped = ["Wheel monitor: reports to the", "Signaller at Ashby, who tells", "the Driver"]
    page = [
        bold(x, 100, "Ashby 12.400km"),
        *table_row(120, "11.700km", *wrapped, x=x, drop=drop),
        *table_row(160, "51", POINTS, x=x),
    ]
    lines = decode(page, table_row(60, "12.900km", "Access road", x=x))
    assert entries(lines) == [f"11.700km {wrapped[0]}", *wrapped[1:], f"51 {POINTS}", "12.900km Access road"]


def test_km_that_label_a_diagram_are_no_column_of_a_table():
    drawn = [at(40, 140, "11.800km"), at(40, 120, "11.700km")]
    lines = decode([*COLUMNS, *drawn, at(300, 120, POINTS), at(300, 140, POINTS)])
    assert entries(lines) == [POINTS, POINTS]


def test_labels_that_are_drawn_a_line_at_a_time_are_no_column_of_a_table():
    rows = [*table_row(120, "11.700km", POINTS), at(150, 130, "XYZ"), *table_row(140, "11.800km", POINTS)]
    assert entries(decode([*COLUMNS, *rows])) == [POINTS, POINTS]


@pytest.mark.parametrize(
    "columns", [COLUMNS, COLUMNS[1:], [bold(40, 70, "Diagram"), bold(40, 100, "Location details")]]
)
def test_a_location_that_is_named_above_the_heading_of_the_details_comes_under_it(columns):
    lines = decode([bold(40, 50, "Ashby 12.400km"), *columns, at(300, 120, LIMIT)])
    assert texts(lines)[-3:] == ["Location details", "Ashby 12.400km", LIMIT]


@pytest.mark.parametrize("columns", [COLUMNS, COLUMNS[1:]])
def test_a_label_with_a_km_does_not_set_the_column_of_a_page_with_short_entries(columns):
    lines = decode([*columns, HEADING, at(300, 120, "Access road"), at(150, 140, "41.250km EYL")])
    assert entries(lines) == ["Access road"]
