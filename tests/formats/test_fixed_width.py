"""Text from `pdftotext -layout` gives whole rows, headings and items, or says that it cannot."""

from itertools import pairwise
from pathlib import Path

import pytest

from nlagraph.read.layout import lines_in

HEADING = "Section               System               Details"
DOUBLE = "RVD double-line bidirectional\tHalf-staffs and X, Y and Z keys"
ROWS = [f"Ash–Birch Bay\t{DOUBLE}", "Birch Bay–Elm\tRVD single-line\t", f"Elm–Fir\t{DOUBLE}"]
TABLES = {
    "at the top": """
Ash–Birch             RVD double-line      Half-staffs and X,
Bay                   bidirectional        Y and Z keys
Birch Bay–Elm         RVD single-line
Elm–Fir               RVD double-line      Half-staffs and X,
                      bidirectional        Y and Z keys""",
    "in the middle": """
                      RVD double-line      Half-staffs and
Ash–Birch Bay
                      bidirectional        X, Y and Z keys
Birch
                      RVD single-line
Bay–Elm
                      RVD double-line      Half-staffs and
Elm–Fir
                      bidirectional        X, Y and Z keys""",
    "at the bottom": """
                      RVD double-line      Half-staffs and X, Y
Ash–Birch Bay         bidirectional        and Z keys
Birch
Bay–Elm               RVD single-line
                      RVD double-line      Half-staffs and X, Y
Elm–Fir               bidirectional        and Z keys""",
    "out of line with the heading and with each other": """
Ash–Birch Bay RVD double-line  Half-staffs and X,
              bidirectional    Y and Z keys
Birch Bay–Elm RVD single-line

Elm–Fir                                        RVD double-line     Half-staffs and X,
                                               bidirectional       Y and Z keys""",
    "over a page": f"""
Ash–Birch Bay         RVD double-line      Half-staffs and X,
\f{HEADING}
                  bidirectional      Y and Z keys
Birch Bay–Elm     RVD single-line
Elm–Fir           RVD double-line    Half-staffs and X,
                  bidirectional      Y and Z keys""",
}
SENTENCE = "Trains that are held at Birch Bay may go on only when the line beyond has been walked."


def lines(text):
    ending = f"{SENTENCE}\n\nEffective date\n5 May 2024\n\f{'NLA 900':<40}Page 2 of 2\n{'Ash':<40}V1.0\n"
    found = lines_in(f"Special instructions\n\n{text}\n\n{ending}".encode(), Path("nla.txt"))
    return [line for line in found if line.text.strip()]


def rows(text):
    found = lines(text)
    assert not any(line.doubt for line in found)
    return [line.text for line in found if "\t" in line.text]


@pytest.mark.parametrize("body", TABLES.values(), ids=TABLES)
def test_wrapped_cells_are_put_back_in_their_rows(body):
    assert rows(HEADING + body) == ["Section\tSystem\tDetails", *ROWS]


def test_a_heading_row_may_wrap_anywhere():
    text = """
                                 Network Contr
   Line        Limits            oller/Signall    Network Rules
                                 er
Down        Sydney side of    Signaller        Sydney
Main        AB12D signal      Ash              Trains

Rainfall monitoring"""
    assert rows(text) == [
        "Line\tLimits\tNetwork Controller/Signaller\tNetwork Rules",
        "Down Main\tSydney side of AB12D signal\tSignaller Ash\tSydney Trains",
    ]


@pytest.mark.parametrize(
    "between",
    [f"{'':43}Half-staffs available", f"\n{'':43}Half-staffs available", "Junction"],
    ids=["a cell between two rows", "a cell that is nearer to one", "a word of either name"],
)
def test_a_cell_that_could_belong_to_either_row_leaves_the_text_in_doubt(between):
    text = (
        f"{HEADING}\nAsh–Cole              RVD single-line\n{between}\nDale–Elm              RVD single-line"
    )
    assert [line.doubt.kind for line in lines(text) if line.doubt] == ["ScrambledText"]


def test_a_heading_that_wraps_is_joined_only_where_its_words_show_it():
    first = "Establishing worksites using Wireless Automatic Track"
    [line] = (line for line in lines(f"{first}\nWarning System\n{SENTENCE}") if line.text == first)
    assert line.is_wrapped
    assert not line.doubt
    [doubt] = (line.doubt for line in lines(f"{first}\nGrass Fires\n{SENTENCE}") if line.doubt)
    assert doubt.printed == first


FULL = "    write down in the register the time at which each of the trains went by the signal box"


@pytest.mark.parametrize(
    ("following", "is_item", "is_in_doubt"),
    [
        ("inspect the points.", True, False),
        ("during the night.", False, False),
        ("grease the points.", False, True),
    ],
)
def test_a_full_line_of_a_list_with_no_bullets_ends_its_item_before_a_verb(following, is_item, is_in_doubt):
    _, _, full, last, *_ = lines(f"The Signaller must:\n{FULL}\n    {following}")
    assert (last.is_item, bool(full.doubt)) == (is_item, is_in_doubt)


@pytest.mark.parametrize(
    ("text", "last"),
    [
        (f"The Signaller must:\n•{FULL}\n{SENTENCE}", FULL.strip()),
        (f"{SENTENCE[:-1]} by AB12D\nGrass fires\n{SENTENCE}", "AB12D"),
    ],
    ids=["an item before a sentence", "a figure before a heading"],
)
def test_a_full_line_with_no_full_stop_may_end_its_paragraph(text, last):
    found = lines_in(f"Special instructions\n\n{text}\n\f{'a':<40}b\n\n{'c':<20}d".encode(), Path("nla.txt"))
    assert [below.text for line, below in pairwise(found) if line.text.endswith(last)] == [""]
