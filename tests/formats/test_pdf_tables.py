import pytest

from tests.support.decoded import lines_of, texts
from tests.support.typeset.sketch import across, at, bold, sketch

X = (40, 200, 330)
HEADING = ("Section", "System", "Details")
WRAPPED = [
    [("Ashby–Birch", "RVD double-line")],
    [
        ("Birch–Upper Cole", "RVD double-line", "Half-staffs and X, Y and Z"),
        ("Siding", "bidirectional", "keys available"),
    ],
    [("Upper Cole Siding–", "RVD single-line", "Half-staffs available"), ("Dray",)],
    [("Dray–Elm", "RVD single-line")],
]
WHOLE = [
    "Section\tSystem\tDetails",
    "Ashby–Birch\tRVD double-line\t",
    "Birch–Upper Cole Siding\tRVD double-line bidirectional\tHalf-staffs and X, Y and Z keys available",
    "Upper Cole Siding–Dray\tRVD single-line\tHalf-staffs available",
    "Dray–Elm\tRVD single-line\t",
]


def read(*pages):
    return texts(lines_of(sketch(*pages), "test.pdf"))


def line_by_line(rows, padding=0, top=100):
    drawn, y = [], top
    for row in rows:
        for line in row:
            drawn += across(y, X, *line)
            y += 12
        y += padding
    return drawn


@pytest.mark.parametrize("padding", [0, 3, 14])
def test_wrapped_cells_that_are_drawn_line_by_line_make_one_row(padding):
    assert read(line_by_line([[HEADING], *WRAPPED], padding)) == WHOLE


def test_a_table_that_is_drawn_column_by_column():
    lines = [HEADING, *(line for row in WRAPPED for line in row)]
    columns = [
        at(X[c], 100 + 12 * n, line[c]) for c in range(3) for n, line in enumerate(lines) if c < len(line)
    ]
    assert read(columns) == WHOLE


def test_rules_and_shading_inside_a_cell_do_not_split_its_row():
    def stripes(canvas):
        for y in range(660, 760, 12):
            canvas.line(30, y, 500, y)

    assert read([stripes, *line_by_line([[HEADING], *WRAPPED])]) == WHOLE


@pytest.mark.parametrize("repeated", [[], [[HEADING]]])
@pytest.mark.parametrize("split", [1, 2])
def test_a_row_that_is_split_by_the_end_of_a_page_is_made_whole(split, repeated):
    first, rest = WRAPPED[split]
    one = line_by_line([[HEADING], *WRAPPED[:split], [first]], 4, top=600)
    two = line_by_line([*repeated, [rest], *WRAPPED[split + 1 :]], 4)
    footer = [at(40, 800, "Page 1 of 2")], [at(40, 800, "Page 2 of 2")]
    assert [text for text in read(one + footer[0], two + footer[1]) if "Page" not in text] == WHOLE


def test_the_end_of_a_last_cell_on_the_next_page_does_not_take_the_next_row_with_it():
    one = line_by_line([[HEADING], [("Ashby–Birch", "RVD single-line", "Half-staffs")]], top=700)
    two = line_by_line([[("", "", "available")], WRAPPED[3]])
    assert read(one, two) == [WHOLE[0], "Ashby–Birch\tRVD single-line\tHalf-staffs available", WHOLE[4]]


def test_the_text_after_a_table_is_not_taken_into_it():
    after = [at(40, 184, "Ask first."), bold(40, 210, "Related documents")]
    assert read([*line_by_line([[HEADING], *WRAPPED]), *after]) == [*WHOLE, "Ask first.", "Related documents"]


def test_a_heading_on_the_page_after_a_table_is_not_taken_into_it():
    assert read(line_by_line([[HEADING], *WRAPPED]), [bold(40, 100, "Fog")]) == [*WHOLE, "Fog"]


def test_a_row_with_an_empty_cell_stays_a_row():
    rows = [
        [HEADING],
        [("Ashby–Birch", "RVD single-line")],
        [("Birch–Cole", "", "Half-staffs available")],
        WRAPPED[3],
    ]
    assert read(line_by_line(rows, 10))[2] == "Birch–Cole\t\tHalf-staffs available"


def test_centred_headings_stand_over_their_columns():
    heading = across(100, (130, 290, 480), *HEADING)
    rows = [*across(120, X, "Ashby–Birch", "RVD single-line", "Half-staffs"), *across(140, X, *WRAPPED[3][0])]
    assert read(heading + rows) == [WHOLE[0], "Ashby–Birch\tRVD single-line\tHalf-staffs", WHOLE[4]]


def test_short_tables_that_follow_each_other_keep_their_rows():
    rows = [
        [("Line", "Limits")],
        [("Down Main", "Signal AB11D")],
        [("Up Main", "Signal AB12U")],
        [("Both owners",)],
    ]
    drawn = [*line_by_line(rows), *line_by_line(rows, top=170), *line_by_line(rows, top=240)]
    assert read(drawn) == ["\t".join(row[0]) for row in rows] * 3


def test_two_columns_of_running_text_lose_no_word():
    drawn = [each for n in range(40) for each in across(100 + 12 * n, X, f"left{n}", f"right{n}")]
    assert sorted(" ".join(read(drawn)).split()) == sorted(
        f"{s}{n}" for n in range(40) for s in ("left", "right")
    )


def test_a_list_is_not_a_table():
    items = [*across(100, (40, 70), "1.", "Take the key."), *across(112, (40, 70), "2.", "Work the frame.")]
    assert read(items) == ["1. Take the key.", "2. Work the frame."]


def test_a_table_that_is_spaced_out_in_a_fixed_width_font():
    rows = ["Section       System           Details", "Ashby-Birch   RVD single-line  Half-staffs available"]
    lines = read([at(40, 100 + 12 * index, row, font="Courier") for index, row in enumerate(rows)])
    assert lines == [WHOLE[0], "Ashby-Birch\tRVD single-line\tHalf-staffs available"]


def test_a_heading_row_that_is_repeated_after_the_table_has_ended_is_left_out():
    heading, row = across(100, X, *HEADING), across(120, X, "Ashby–Birch", "RVD double-line")
    title = "Shunting at Ashby and at Birch after dark"
    assert read([*heading, *row], [*across(60, X, *HEADING), bold(40, 120, title)]) == [*WHOLE[:2], title]


def test_a_heading_close_above_the_next_table_is_not_its_first_cell():
    def table(y, limit):
        cells = [at(45, y + 14, "Down"), at(45, y + 26, "Main"), at(200, y + 14, limit)]
        return [bold(45, y, "Line", 10), bold(200, y, "Limits", 10), *cells]

    page = [*table(100, "AB11D"), bold(40, 150, "Yard only", 11), *table(162, "AB13D")]
    assert read(page)[2:] == ["Yard only", "Line\tLimits", "Down Main\tAB13D"]


def test_rows_whose_spacing_was_rounded_are_not_taken_for_wrapped_ones():
    rows = [HEADING, *((f"{name}–Upper Birch Junction", "RVD double-line bidirectional") for name in "ABCD")]
    tops = (100, 117.5, 135, 151.7, 169.2)
    page = [text for top, row in zip(tops, rows, strict=True) for text in across(top, (40, 165, 310), *row)]
    assert len(read(page)) == len(rows)
