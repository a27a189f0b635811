"""What stands beside or under a PDF's text: a second column, a side heading, a box, a footnote."""

from itertools import accumulate, pairwise

import pytest
from reportlab.pdfbase.pdfmetrics import stringWidth

from nlagraph.read import Reader
from nlagraph.read.extract.details.residue import as_entries
from nlagraph.read.layout import lay_out
from nlagraph.vocabulary import Part
from tests.support.decoded import headings, labels, lines_of, texts
from tests.support.reading import nla
from tests.support.typeset.sketch import HEIGHT, across, at, bold, marked_up, sketch

DETAILS = [bold(200, 60, "Location details"), bold(200, 80, "Ashby 12.400km")]
ENTRIES = [f"12.{n}00km Access road on the Down side" for n in range(1, 4)]
LISTED = [at(200, 100 + 14 * n, entry) for n, entry in enumerate(ENTRIES)]
LONG = "The platforms at Ashby are narrow, and every Driver who is to pass them"


def decode(*pages):
    return lines_of(sketch(*pages), "test.pdf")


def doubts(lines):
    return [line.doubt.kind for line in lines if line.doubt]


def prose(name, count=8):
    return [f"Line {n} of the {name} has words." for n in range(count)]


def column(x, lines, top=100):
    return [at(x, top + 12 * n, line) for n, line in enumerate(lines)]


@pytest.mark.parametrize("lefts", [(40, 300), (40, 220, 400)])
def test_columns_are_read_in_turn_between_the_text_above_and_below(lefts):
    columns = [prose(f"column {x}") for x in lefts]
    drawn = [each for x, lines in zip(lefts, columns, strict=True) for each in column(x, lines)]
    lines = decode([at(40, 60, LONG), *drawn, at(40, 240, LONG)])
    assert texts(lines) == [LONG, *(line for each in columns for line in each), LONG]
    assert doubts(lines) == []


def test_a_short_column_is_known_by_a_long_one_on_another_page():
    first = [*column(40, prose("first")), *column(300, prose("second"))]
    last = [*column(40, prose("third", 2)), *column(300, prose("fourth", 1))]
    assert texts(decode(first, last))[-3:] == [*prose("third", 2), *prose("fourth", 1)]


@pytest.mark.parametrize("above", [[], [bold(40, 60, "Location details")]])
def test_columns_that_are_drawn_a_line_at_a_time_are_in_doubt(above):
    pairs = zip(column(40, prose("first")), column(200, prose("second")), strict=True)
    assert "ScrambledText" in doubts(decode([*above, *(each for pair in pairs for each in pair)]))


def test_a_location_heading_in_the_margin_comes_before_the_entries_beside_it():
    side = [bold(40, 128, "Birch Fen Junction", 10), bold(40, 140, "19.400km", 10)]
    lines = decode([*DETAILS, *LISTED, *side])
    assert texts(lines)[2:] == [*ENTRIES[:2], "Birch Fen Junction 19.400km", ENTRIES[2]]


def test_a_heading_in_the_margin_comes_before_the_text_beside_it():
    side = [bold(40, 100, "Trains that", 10), bold(40, 112, "do not stop", 10)]
    lines = decode([*side, *column(160, [LONG, "must keep to 25km/h."])])
    assert texts(lines) == ["Trains that do not stop", LONG, "must keep to 25km/h."]


@pytest.mark.parametrize("x", [40, 500])
def test_a_box_beside_an_instruction_follows_its_sentence(x):
    box = column(x, ["Drivers must stop", "short of points 199", "when the slip", "detector warns."])
    lines = decode([*box, *column(160, [LONG, "must keep to 25km/h."]), bold(160, 136, "Fog")])
    assert texts(lines)[2:] == ["Drivers must stop short of points 199 when the slip detector warns.", "Fog"]
    assert headings(lines) == ["Fog"]


@pytest.mark.parametrize("box", [["12.150km Slip detector 6"], ["Drivers must not", "exceed 10km/h."]])
@pytest.mark.parametrize("diagram", [[], [at(60, 200, "456m")]])
def test_a_box_beside_the_entries_is_read_and_is_in_doubt_among_labels(box, diagram):
    lines = decode([*DETAILS, *LISTED, *diagram, *(at(40, 114 + 10 * n, x, 8) for n, x in enumerate(box))])
    assert texts(lines)[2:] == [ENTRIES[0], " ".join(box), *ENTRIES[1:]]
    assert len(doubts(lines)) == len(labels(lines)) == len(diagram)


@pytest.mark.parametrize("is_overleaf", [False, True])
def test_a_note_is_read_at_its_mark(is_overleaf):
    page = [*DETAILS, marked_up(200, 100, f"{ENTRIES[0]}<super>1</super>"), at(200, 120, ENTRIES[1])]
    note = [at(200, 700, "1 This road has", 8), at(200, 710, "been closed.", 8)]
    lines = decode(page, note) if is_overleaf else decode(page + note)
    assert texts(lines)[2:] == [f"{ENTRIES[0]} (This road has been closed)", ENTRIES[1]]


def test_a_numbered_entry_is_no_note():
    page = [*DETAILS, marked_up(200, 100, f"{ENTRIES[0]}<super>1</super>"), at(200, 120, "1 Down Fen line")]
    assert texts(decode(page))[2:] == [ENTRIES[0], "1 Down Fen line"]


@pytest.mark.parametrize("heading", [["km", "Item", "Particulars"], []])
def test_a_table_among_the_details_keeps_its_rows(heading):
    x = (40, 160, 300)
    first = [*across(120, x, "12.100", "Slip detector 1", "Reports to Ashby and"), at(300, 132, "to Birch")]
    page = [*DETAILS, *across(100, x, *heading), *first, *across(150, x, "12.400", "Ashby station", "Closed")]
    assert texts(decode(page))[-2:] == [
        "12.100\tSlip detector 1\tReports to Ashby and to Birch",
        "12.400\tAshby station\tClosed",
    ]


def test_an_entry_that_wraps_at_a_colon_opens_no_list():
    entry = [
        "12.100km Bearing and brake temperature detector:",
        "reports to Ashby, whose Signaller tells",
    ]
    lines = decode([*DETAILS, at(185, 100, "•"), *column(200, [*entry, "and warns Train Crew"])])
    assert not any(line.is_item for line in lines)


def test_a_table_that_is_wider_than_the_text_does_not_split_a_wrapped_heading():
    title = [bold(40, 100, "Establishing worksites with an automatic warning"), bold(40, 115, "System")]
    table = [*across(200, (40, 480), "Line", "Worksite limit"), *across(215, (40, 480), "Up", "AB11U")]
    assert len(headings(decode([*title, at(40, 140, LONG), *table]))) == 1


def grid(xs, ys):
    return lambda canvas: canvas.grid(list(xs), [HEIGHT - y for y in ys])


def test_a_column_that_is_level_with_the_masthead_is_no_header():
    first = [bold(40, 112, "Network Local Appendix"), *column(40, prose("first"), 130)]
    lines = decode([*first, *column(300, prose("second"))])
    assert texts(lines) == ["Network Local Appendix", *prose("first"), *prose("second")]


def test_a_paragraph_goes_on_in_the_next_column():
    full = "Line 8 of the first waits at signal"
    lines = decode([*column(40, [*prose("first"), full]), *column(300, ["AB11 too.", *prose("second")])])
    assert next(below for above, below in pairwise(lines) if above.text == full).text == "AB11 too."


@pytest.mark.parametrize(
    "side", [["Location", "details"], ["Birch Fen", "19.400km", "(NLA 812)"], ["Fen", "Branch"]]
)
def test_a_side_heading_is_whole_although_other_text_is_as_far_left(side):
    heading = [bold(40, 100 + 14 * n, line) for n, line in enumerate(side)]
    lines = decode([at(40, 60, LONG), *heading, *column(120, ENTRIES)])
    assert texts(lines) == [LONG, " ".join(side), *ENTRIES]
    assert headings(lines) == [" ".join(side)]


def test_side_headings_with_no_room_between_them_are_two():
    first = [bold(40, 100, "Ashby 12.400km"), at(160, 100, ENTRIES[0])]
    lines = decode([*first, bold(40, 114, "Birch 19.400km"), at(160, 114, ENTRIES[1])])
    assert texts(lines) == ["Ashby 12.400km", ENTRIES[0], "Birch 19.400km", ENTRIES[1]]


def test_a_justified_side_heading_is_whole():
    side = [bold(40, 100, "Garnet"), bold(110, 100, "Bluff"), bold(40, 114, "19.400km")]
    assert texts(decode([*side, *column(160, ENTRIES)])) == ["Garnet Bluff 19.400km", *ENTRIES]


def test_a_bold_first_column_is_no_side_heading():
    rows = [bold(40, 100, "Ashby–Birch", 10), at(140, 100, "RVD"), bold(40, 120, "Birch–Cole", 10)]
    lines = decode([at(40, 60, LONG), *rows, at(140, 120, "RVD")])
    assert texts(lines)[1:] == ["Ashby–Birch\tRVD", "Birch–Cole\tRVD"]


def test_a_note_with_a_raised_mark_need_not_be_last():
    note = marked_up(200, 130, "<super>1</super> This road has been closed.")
    page = [*DETAILS, marked_up(200, 100, f"{ENTRIES[0]}<super>1</super>"), note, at(200, 160, ENTRIES[1])]
    assert texts(decode(page))[2:] == [f"{ENTRIES[0]} (This road has been closed)", ENTRIES[1]]


def test_a_ruled_row_with_no_km_is_an_entry_of_its_own():
    rows = [
        ("Km", "Details"),
        ("12.100km", "Slip detector 1"),
        ("", "Controlled from Ashby"),
        ("", "Loop: 80m"),
    ]
    table = [each for n, row in enumerate(rows) for each in across(110 + 13 * n, (205, 275), *row)]
    lines = decode([*DETAILS, grid((200, 270, 500), range(100, 153, 13)), *table])
    assert texts(lines)[2:] == list(map("\t".join, rows))
    assert [line.text for line in lines if line.is_item] == texts(lines)[-2:]


def test_the_words_of_a_justified_cell_stay_in_it():
    first = [*across(130, (45, 122), "Exchange", "Square–"), at(45, 142, "Denholm"), at(170, 130, "RVD")]
    page = [grid((40, 165, 300), (100, 118, 148)), *across(112, (45, 170), "Section", "System"), *first]
    assert texts(decode(page)) == ["Section\tSystem", "Exchange Square–Denholm\tRVD"]


def test_a_list_of_contents_opens_no_part():
    names = [
        "Network Control",
        "Location details",
        "Ashby 12.400km",
        "Special instructions",
        "Effective date",
    ]
    listed = [each for n, name in enumerate(names) for each in across(100 + 16 * n, (40, 500), name, "2")]
    assert texts(decode(listed, DETAILS + LISTED)) == ["Location details", "Ashby 12.400km", *ENTRIES]


def test_an_entry_wraps_under_a_number_that_touches_it():
    entry = ["7.940km Up Main yard limit at Up signal", "AB32U"]
    lines = decode([*DETAILS, at(183.3, 100, f"10. {entry[0]}"), at(200, 112, entry[1])])
    assert [line.text for line in lines if line.is_wrapped] == [f"10. {entry[0]}"]


def test_a_side_heading_that_a_page_cuts_in_two_is_whole():
    first = [bold(40, 100, "Trains that do not stop"), at(200, 100, LONG)]
    second = [bold(40, 60, "at Ashby"), at(200, 60, "must keep to 25km/h.")]
    assert headings(decode(first, second)) == ["Trains that do not stop at Ashby"]


def test_a_wrapped_part_heading_with_nothing_beside_it_ends_the_details():
    heading = [bold(40, 200, "Special"), bold(40, 214, "instructions")]
    table = [*across(250, (200, 400), "Line", "Limit"), *across(265, (200, 400), "Up", "AB11U")]
    assert texts(decode([*DETAILS, *LISTED, *heading, *table]))[-1] == "Up\tAB11U"


def test_a_full_step_does_not_run_into_the_next():
    steps = ["34. find out whether any train is in the tunnel", "35. tell the Network Controller"]
    assert not any(line.is_wrapped for line in decode(column(40, steps)))


def details_of(entries):
    before, after = nla(intro="RVD territory:", rows="", details="@").replace("\t", " ").split("@")
    head = [at(40, 30 + 20 * n, line) for n, line in enumerate(filter(None, before.splitlines()))]
    foot = [at(40, 440 + 20 * n, line) for n, line in enumerate(filter(None, after.splitlines()))]
    return lay_out(decode([*head, *entries, *foot]), "test.pdf").parts[Part.DETAILS].as_text()


@pytest.mark.parametrize("rest", ["350m", "– 350m"])
def test_the_last_line_of_a_bulleted_entry_is_no_label(rest):
    entry = "Birch Up Refuge and Engineers Stabling siding: standing room"
    assert f"{entry} {rest}" in details_of([at(140, 400, "•"), *column(155, [entry, rest], 400)]).printed


def beside_entries(side):
    """A page whose first side heading shows how wide the margin is, and how its lines are spaced."""
    first = [bold(40, 60, "Trains that do"), bold(40, 74, "not stop"), at(160, 60, LONG)]
    return decode([*first, *side, *column(160, [LONG] * 3, 120)])


@pytest.mark.parametrize(("above", "y"), [("Western lines", 102), ("Fen", 106)], ids=["spaced", "short"])
def test_a_side_heading_just_over_another_is_its_own(above, y):
    lines = beside_entries([bold(40, y, above), bold(40, 120, "Ash Hill")])
    assert f"{above} Ash Hill" not in headings(lines)
    assert {above, "Ash Hill"} <= set(texts(lines))


def test_a_word_that_the_margin_breaks_is_mended():
    lines = beside_entries([bold(40, 120, "Narrow platfo"), bold(40, 134, "rms")])
    assert headings(lines)[1:] == ["Narrow platforms"]


def test_a_heading_with_nothing_beside_it_is_no_label():
    lines = decode([*DETAILS, *LISTED, bold(40, 160, "Fen Branch", 10), at(200, 180, ENTRIES[0])])
    assert headings(lines)[-1] == "Fen Branch"


@pytest.mark.parametrize(
    ("cell", "read", "doubted"),
    [
        (["First af", "fected"], "First affected", []),
        (["ARTC La", "rchfield"], "ARTC La rchfield", ["La rchfield"]),
        (["Larchfield", "panel"], "Larchfield panel", []),
    ],
)
def test_a_word_that_a_cell_breaks_is_mended_or_reported(cell, read, doubted):
    rows = [*across(100, (40, 140), "Line", "Limits"), at(40, 120, "Up"), *column(140, cell, 120)]
    lines = decode(rows)
    assert texts(lines)[1] == f"Up\t{read}"
    assert [line.doubt.printed for line in lines if line.doubt] == doubted


def spread(x, y, words, gap):
    """A justified line, drawn with no spaces."""
    lefts = accumulate((stringWidth(word, "Helvetica", 10) + gap for word in words.split()), initial=x)
    return [at(left, y, word) for left, word in zip(lefts, words.split(), strict=False)]


def test_a_justified_cell_needs_no_small_letters():
    cell = [*spread(140, 120, "Rail Vehicle Detection", 9), at(140, 132, "(RVD)")]
    lines = decode([*across(100, (40, 140), "Section", "System"), at(40, 120, "Ash–Birch"), *cell])
    assert texts(lines)[1] == "Ash–Birch\tRail Vehicle Detection (RVD)"


def test_evenly_spaced_cells_are_no_justified_line():
    rows = ["AB11 AB13 AB15", "AB21 AB23 AB25"]
    lines = decode([each for n, row in enumerate(rows) for each in spread(40, 100 + 12 * n, row, 15)])
    assert texts(lines) == [row.replace(" ", "\t") for row in rows]


def test_columns_of_short_entries_are_read_in_turn():
    first, second = ([f"{km}.{n}00km Bridge" for n in range(8)] for km in (12, 13))
    page = [*column(40, first[:4]), bold(40, 160, "Location details"), *column(40, first[4:], 180)]
    assert texts(decode([*page, *column(300, second)])) == [
        *first[:4],
        "Location details",
        *first[4:],
        *second,
    ]


def test_a_table_that_stands_out_of_its_column_does_not_end_a_sentence_at_the_foot():
    full = "Line 8 of the first waits at signal"
    first = [
        at(40, 50, LONG),
        at(40, 88, "Key"),
        at(200, 88, "Protecting"),
        *column(40, [*prose("first"), full]),
    ]
    lines = decode([*first, *column(300, ["AB11 too.", *prose("second")])])
    assert next(below for above, below in pairwise(lines) if above.text == full).text == "AB11 too."


def test_a_bullet_before_a_word_of_one_letter_opens_an_entry():
    entries = ["12.100km Ashby station, which has platforms 1 and 2", "A rainfall monitor is proposed"]
    details = details_of(column(140, [f"• {entry}" for entry in entries], 400))
    assert "\r".join(entries) in as_entries(Reader().wordings, details).printed


def test_a_wrapped_location_with_nothing_beside_it_is_whole():
    side = [bold(40, 80, "Lowick"), bold(40, 94, "Sands"), bold(40, 108, "9.400km")]
    assert headings(decode([*side, *column(160, [LONG] * 3, 140)])) == ["Lowick Sands 9.400km"]


def test_a_name_that_a_page_cuts_in_two_is_known_by_the_text():
    first = [bold(40, 100, "Birch"), at(200, 100, LONG)]
    second = [bold(40, 60, "Fen 19.400km"), at(200, 60, "must stop at Birch Fen.")]
    assert headings(decode(first, second)) == ["Birch Fen 19.400km"]


@pytest.mark.parametrize(
    ("entry", "read"),
    [
        (["12.100km Ash Road level crossing. Manual Operation switch.", "Keys Ashby"], "switch. Keys Ashby"),
        (["12.100km Ashby station, whose platforms can hold only one 6-", "car set"], "6-car set"),
    ],
)
def test_an_entry_may_wrap_at_a_full_stop_or_a_hyphen(entry, read):
    assert read in details_of(column(140, entry, 400)).printed
