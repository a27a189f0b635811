"""Text as pdftotext leaves it. In these samples a bar stands for the end of a line."""

import pytest

from nlagraph.errors import InputError
from nlagraph.read import read_lines
from nlagraph.read.formats.pdftext import untangled
from nlagraph.read.formats.text import decode_text
from tests.support.decoded import labels, texts
from tests.support.reading import Graph, nla

POINTS = "Down Fen line to Up Fen line"
KEYS = "Half-staffs and X, Y and Z keys available"
SECTIONS = [
    "Section\tSystem\tDetails",
    "Ashby–Upper Birch\tRVD double-line\t",
    f"Upper Birch–Cole\tRVD double-line bidirectional\t{KEYS}",
    "Cole–Dray\tRVD single-line\tHalf-staffs available",
]
NAMES = "Section|Ashby–Upper|Birch|Upper|Birch–Cole|Cole–Dray"
SYSTEMS = "System|RVD double-line|RVD double-line|bidirectional|RVD single-line"
KEY_SWITCH = "Line||Worksite limit||First affected signal||Protecting signal|fitted with a Key Switch"


def untangle(sample):
    return untangled(decode_text(f"Cover|\f{sample}".replace("|", "\n").encode(), "nla.txt"), "nla.txt")[1:]


def details(sample):
    return texts(untangle(f"Diagram||Location details||{sample}"))[2:]


def refusal(sample):
    with pytest.raises(InputError) as raised:
        untangle(sample)
    assert "Give the PDF itself" in raised.value.cause
    return raised.value.cause


def test_text_without_form_feeds_is_left_alone():
    lines = decode_text(b"Location details\n\n456m\n\nSection\nA-B\nB-C\n\nSystem\nRVD", "nla.txt")
    assert untangled(lines, "nla.txt") == lines


def test_labels_beside_the_entries_are_blanked_and_the_entries_keep_their_lines_and_columns():
    page = [
        "Diagram                    Location details",
        "   456m                    Ashby 12.400km",
        "                       XYZ 51    Down Fen line to Up",
        "         41.250km",
        "               395               Fen line",
        "                           •     12.400km Ashby. Platform 1",
        "                           •     12.900km Access road",
    ]
    lines = untangle("|".join(page))[1:4]
    assert [(line.number, line.text) for line in lines] == [
        (3, " " * 27 + "Ashby 12.400km"),
        (4, " " * 27 + "51    Down Fen line to Up"),
        (6, " " * 33 + "Fen line"),
    ]


def test_labels_between_the_entries_are_marked():
    lines = untangle("Location details||456m|41.250km||Ashby 12.400km||to Sydney||12.900km Access road")
    assert labels(lines) == ["456m", "41.250km", "to Sydney"]


@pytest.mark.parametrize(
    ("gutter", "numbers"),
    [
        ("•|51|YL|52", ["51 ", "52 "]),
        ("395|394||•|51|YL|52", ["51 ", "52 "]),
        ("395|XYZ||51|52", ["51 ", "52 "]),
        ("•|51|YL", ["", ""]),
        ("395|394||51|YL|52", ["", ""]),
        ("395|XYZ||51|YL", ["", ""]),
    ],
    ids=["as many as are wanted", "among bullets", "the only column", "too few", "too many", "odd labels"],
)
def test_a_column_of_numbers_goes_to_the_entries_only_if_it_fits(gutter, numbers):
    entries = details(f"Ashby 12.400km||{gutter}||Controlled from Elm|{POINTS}|12.900km Access road|{POINTS}")
    assert entries[2::2] == [number + POINTS for number in numbers]


def test_a_number_goes_to_the_entry_just_after_it():
    assert details(f"395||456m||51||{POINTS}") == [f"51 {POINTS}"]


def test_the_end_of_a_sentence_is_not_taken_for_a_label():
    start = "Signals set at STOP by slip detector 1: AB11D and"
    assert details(f"{start}||456m||AB13U||YL||12.900km Access road")[:2] == [start, "AB13U"]


def test_a_column_of_bullets_is_not_text():
    assert texts(untangle("These signals:||•|•||Down signal A1|Up signal A2"))[1:] == [
        "Down signal A1",
        "Up signal A2",
    ]


def test_a_short_line_ends_a_paragraph_of_the_instructions_unless_it_is_in_a_list():
    full = "When the slip detector raises an alarm, it returns these two signals to STOP"
    sample = f"Special instructions||{full}|Signals A1 to A2|Fog|{full}:|Down signal A1|Up signal A2"
    assert "|".join(line.text for line in untangle(sample)) == sample.replace("|Fog|", "||Fog||")


@pytest.mark.parametrize(("end", "count"), [("Automatic Track", 1), ("an automatic system", 2)])
def test_a_heading_that_breaks_off_in_a_name_is_joined(end, count):
    sample = f"Special instructions||Establishing worksites by means of {end}|Warning System"
    assert len(texts(untangle(sample))[1:]) == count


def test_sections_that_came_a_column_at_a_time_are_put_in_rows():
    cells = "Half-staffs and X, Y|and Z keys available|Half-staffs available"
    sample = f"{NAMES}||{SYSTEMS}||PAGE 1 OF 2||Details|{cells}"
    assert texts(untangle(sample)) == [*SECTIONS, "PAGE 1 OF 2"]


def test_details_that_were_given_to_their_rows_by_sense_are_a_repair():
    table = f"{NAMES}||{SYSTEMS}||Details|{KEYS}|Half-staffs available".replace("|", "\n")
    text = nla(rows="").replace("Section\tSystem\tDetails", table)
    graph = Graph(
        read_lines(untangled(decode_text(f"Cover\n\f{text}".encode(), "nla.txt"), "nla.txt"), "nla.txt")
    )
    assert graph.one("Repair")["readAs"] == ["the cells of Upper Birch–Cole and Cole–Dray"]


def test_cells_that_are_set_out_beside_each_other_stay_together_even_in_a_faulty_table():
    page = [
        "Section          System                Details",
        "                                       Half-staffs and X, Y",
        "Ashby–Birch      RVD double-line       and Z keys available",
        "Birch–Cole       RVD single-line",
    ]
    assert texts(untangle("|".join(page)))[1:] == [
        f"Ashby–Birch\tRVD double-line\t{KEYS}",
        "Birch–Cole\tRVD single-line\t",
    ]


@pytest.mark.parametrize("cells", [KEYS, f"Half-staffs available|{KEYS}"], ids=["too few", "senseless"])
def test_details_that_could_belong_to_several_rows_are_refused(cells):
    assert "a column at a time" in refusal(f"{NAMES}||{SYSTEMS}||Details|{cells}")


@pytest.mark.parametrize("signals", ["A9D||A11D||A24U||A22U", "A9D|A24U||A11D|A22U"], ids=["rows", "columns"])
def test_key_switches_are_put_in_rows(signals):
    limits = "Signal A11D to Signal|A15D|Signal A22U to|Signal A18U"
    assert texts(untangle(f"{KEY_SWITCH}||Down Fen||{limits}||{signals}||Up Fen|Main||Fog"))[1:] == [
        "Down Fen\tSignal A11D to Signal A15D\tA9D\tA11D",
        "Up Fen Main\tSignal A22U to Signal A18U\tA24U\tA22U",
        "Fog",
    ]


def test_a_line_whose_name_wraps_is_known_from_the_rest_of_the_text():
    sample = f"Up Fen line||{KEY_SWITCH}||Down||Fen||Signal A11D|to Signal||A15D||A9D||A11D"
    assert texts(untangle(sample))[2:] == ["Down Fen\tSignal A11D to Signal A15D\tA9D\tA11D"]


def boundaries(rules):
    limits = "Limits|Sydney side of|A11D signal|Country side of A11D|signal"
    controllers = "Network|Controller/Signaller|Signaller Elm|ARTC Fir"
    return f"Line|Down Main|Down Main||{limits}||{controllers}||Network Rules|{rules}"


@pytest.mark.parametrize(
    "heading", ["Controller/Signaller", "Controller/Signal|ler", "Control|ler/Signaller"]
)
def test_boundaries_are_put_in_rows(heading):
    sample = boundaries("Sydney Trains|ARTC").replace("Controller/Signaller", heading)
    assert texts(untangle(sample))[1:] == [
        "Down Main\tSydney side of A11D signal\tSignaller Elm\tSydney Trains",
        "Down Main\tCountry side of A11D signal\tARTC Fir\tARTC",
    ]


def test_boundaries_whose_cells_have_changed_places_are_refused():
    assert "a column at a time" in refusal(boundaries("ARTC|Sydney Trains"))


@pytest.mark.parametrize(
    "sample",
    [
        "Location details||Ashby 12.400km||Birch 20.000km||11.800km Access road|11.900km Access road",
        "Ashby 12.400km||11.800km Access road||Location details",
        "Location details||Ashby 12.400km||Birch 20.000km||13.100km EYL/YL: Up signal AB26D",
    ],
    ids=["under the next heading", "before the part", "the end of another yard"],
)
def test_entries_that_have_lost_their_heading_are_refused(sample):
    assert "page 2 was converted out of order" in refusal(sample)


def test_one_entry_that_is_out_of_place_is_left_for_the_audit():
    assert len(details("Ashby 12.400km||Birch 20.000km||11.800km Access road|20.100km Access road")) == 4


def test_a_scattered_watermark_is_refused():
    lines = decode_text("\f".join(["Text\n\nD\n\nRA\n\nFT\n"] * 3).encode(), "nla.txt")
    with pytest.raises(InputError, match=r"watermark.*-nodiag"):
        untangled(lines, "nla.txt")


def doubts(sample):
    return [line.doubt.printed for line in untangle(sample) if line.doubt]


def instructions(*lines):
    """Under text that shows a full line to be 70 letters long."""
    return "|".join(["Special instructions", "", *[f"{'word ' * 13}ends."] * 3, "", *lines])


def test_a_table_whose_headings_begin_above_its_first_is_whole():
    page = [
        "                                         First        Protecting signal",
        "Line          Worksite limit             affected     fitted with a Key",
        "                                         signal       Switch",
        "Down Fen      Signal A11D to Signal      A9D          A11D",
        "              A15D",
    ]
    assert [text.split("\t")[1] for text in texts(untangle("|".join(page)))] == [
        "Worksite limit",
        "Signal A11D to Signal A15D",
    ]


def test_boundaries_whose_names_wrap_are_put_in_rows():
    page = [
        "Upper Elm 12.400km",
        "Line           Limits                Network                   Network",
        "                                     Controller/Signaller      Rules",
        "Down Main      Sydney side of AB     Signaller Upper           Sydney",
        "               11D signal            Elm                       Trains",
    ]
    row = "Down Main\tSydney side of AB 11D signal\tSignaller Upper Elm\tSydney Trains"
    assert texts(untangle("|".join(page)))[-1] == row


@pytest.mark.parametrize(
    ("first", "second", "is_joined", "is_doubted"),
    [
        ("Setting up worksites near the yard with lamps as a", "Safety Measure", True, False),
        ("Alarms that remain after inspection", "& repair", True, False),
        ("Establishing worksites using Wireless Automatic", "Track Warning System", True, False),
        ("Possessions that are clear of the Down Fen Home", "Signal at Ashby", True, True),
        ("Arrangements with the owner of the siding", "Boundaries", False, True),
        ("Shunting", "Upper Birch", False, False),
    ],
)
def test_a_heading_that_may_wrap_is_doubted_unless_its_words_show(first, second, is_joined, is_doubted):
    sample = instructions(first, second, "The Driver must stop.")
    assert (f"{first} {second}" in texts(untangle(sample))) == is_joined
    assert doubts(sample) == [first] * is_doubted


def test_a_doubt_is_reported_with_its_line():
    heading = "Arrangements with the owner of the siding"
    text = nla().replace("Related documents", instructions(heading, "Boundaries", "Related documents"))
    lines = untangled(decode_text(f"Cover\n\f{text}".replace("|", "\n").encode(), "nla.txt"), "nla.txt")
    assert Graph(read_lines(lines, "nla.txt")).one("MalformedValue")["printed"] == [heading]


def test_a_heading_that_fills_its_line_is_parted_from_its_first_sentence():
    heading = "Possessions that are clear of the automatic signal on the Down Fen line"
    assert [line.text for line in untangle(instructions(heading, "When one is advertised."))][-3:-1] == [
        heading,
        "",
    ]


def test_the_room_between_indented_items_is_no_break():
    items = ["     Down signal A1", "     Up signal A2"]
    lines = untangle(instructions("It returns these to STOP:", items[0], "", items[1]))
    assert [line.text for line in lines[-2:]] == items


def test_a_line_that_ends_inside_a_name_runs_on():
    lines = untangle(
        "Location details||Upper Elm 12.400km||Keys at Upper|Elm|Controlled from Elm|Upper siding"
    )
    assert [line.text for line in lines if line.is_wrapped] == ["Keys at Upper"]


def test_hyphens_that_ended_a_line_are_put_back():
    sample = "Ashby–Birch||RVD doubleline||Keys for AshbyBirch, on RailSafe"
    assert texts(untangle(sample))[1:] == ["RVD double-line", "Keys for Ashby-Birch, on RailSafe"]


@pytest.mark.parametrize(
    ("sample", "kept"),
    [
        ("12.900km Elm portal|41.250km EYL", ["12.900km Elm portal"]),
        (f"Keys at Ashby|51||{POINTS}", ["Keys at Ashby", f"51 {POINTS}"]),
        ("12.400km Ashby. Platform|2", ["12.400km Ashby. Platform", "2"]),
        ("Ashby 12.400km|(NLA 998)", ["Ashby 12.400km", "(NLA 998)"]),
    ],
    ids=["label", "number of the next", "its own number", "its own NLA"],
)
def test_what_comes_out_at_the_end_of_an_entry_is_sorted(sample, kept):
    assert details(sample) == kept


@pytest.mark.parametrize(
    ("sample", "printed"),
    [
        ("Location details||Signals set at STOP by slip detector 1: AB11D and AB13U|AB12D", "AB12D"),
        ("Location details||Ashby 12.400km||Birch 20.000km||11.800km Access road", "11.800"),
        ("Location details||1||Up Fen line||395||Down Fen line", "Down Fen line"),
        ("Location details||Ashby 1.400km||2.900km Access road||Controlled from Elm", "controlled from"),
        ("Activity||Form||Work in the yard||Yard form", "Activity"),
        (f"{KEY_SWITCH}||Down Fen|Signal A11D to Signal|A9D|A15D||A11D", "Signal A11D to Signal A9D"),
    ],
    ids=["signal", "entry", "line", "control", "table", "cell"],
)
def test_what_may_be_out_of_place_is_doubted(sample, printed):
    assert doubts(sample) == [printed]


def test_a_section_whose_name_came_out_late_is_refused():
    rows = "Ashby–Birch||RVD double-line||RVD single-line||Cole–Dray||RVD double-line||Birch–Cole"
    assert "a column at a time" in refusal(f"Section||System||Details||{rows}")


def test_running_text_that_is_no_furniture_is_left_out_after_the_first_header():
    bodies = ["Network Control", "Ashby yard", "Birch yard"]
    pages = "\f".join(f"OFFICIAL\nAshby–Birch\n{body}\nRules Unit\n" for body in bodies)
    lines = texts(untangled(decode_text(pages.encode(), "nla.txt"), "nla.txt"))
    assert lines == ["OFFICIAL", *(text for body in bodies for text in ("Ashby–Birch", body))]


def test_a_line_that_is_named_on_the_diagram_takes_no_number_from_the_gutter():
    assert details(f"Down Fen line||•|51||Controlled from Elm|{POINTS}")[::2] == [
        "Down Fen line",
        f"51 {POINTS}",
    ]


@pytest.mark.parametrize(("end", "is_parted"), [("AB408U", True), ("Upper", False)])
def test_a_heading_under_a_full_line_is_parted_from_it_or_doubted(end, is_parted):
    full = f"Ashby to Upper Birch: Signals AB321D and AB323U to AB406D and {end}"
    sample = instructions(full, "Grass fires", "The Driver must stop.")
    assert (f"{full}||Grass fires" in "|".join(line.text for line in untangle(sample))) == is_parted
    assert doubts(sample) == ["Grass fires"] * (not is_parted)


def test_a_page_that_holds_only_the_rest_of_a_diagram_gives_no_entries():
    first = ["Diagram                Location details", *["   395                 12.900km Access road"] * 2]
    rest = ["    456m", "", "41.250km YL", "          to Sydney", "  XYZ              394"]
    assert [
        line.text
        for line in untangle("|".join([*first, "\f", *rest]))
        if line.page == 3 and line.text.strip()
    ] == []


def test_a_km_alone_is_doubted_on_a_page_that_does_not_show_where_its_diagram_ends():
    first = ["Diagram                Location details", *["   395                 12.900km Access road"] * 2]
    assert doubts("|".join([*first, "\f", "              See below", "41.250km", "    EYL"])) == ["41.250km"]
