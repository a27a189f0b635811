"""Words, paragraphs, headings and the margins of the page."""

import pytest
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont

from tests.support.decoded import headings, lines_of, texts
from tests.support.typeset.sketch import HEIGHT, at, bold, marked_up, sketch

SENTENCE = "The Signaller must hold every train at signal AB11D until the line has been walked"


def decode(*pages):
    return lines_of(sketch(*pages), "test.pdf")


def test_lines_are_numbered_through_the_file_and_know_their_pages():
    lines = decode([at(40, 100, "One"), at(40, 112, "two")], [], [at(40, 100, "Three")])
    assert [(line.text, line.number, line.page) for line in lines] == [
        ("One", 1, 1),
        ("two", 2, 1),
        ("", 2, 1),
        ("", 2, 2),
        ("Three", 3, 3),
        ("", 3, 3),
    ]


def test_text_is_read_by_position_not_by_the_order_of_drawing():
    words = [at(40, 112, "second"), at(73.9, 100, "first"), at(40, 100, "Comes")]
    assert texts(decode(words)) == ["Comes first", "second"]


def test_letters_that_are_placed_one_by_one_make_words():
    text, letters = "Up signal AB12U", []
    for index, letter in enumerate(text):
        if letter != " ":
            letters.append(at(40 + pdfmetrics.stringWidth(text[:index], "Helvetica", 10), 100, letter))
    assert texts(decode(letters)) == [text]


def test_a_change_of_font_does_not_split_a_word():
    assert texts(decode([at(40, 100, "AB"), bold(53.4, 100, "12U", 10)])) == ["AB12U"]


def test_text_that_is_drawn_twice_to_look_bold_is_read_once():
    assert texts(decode([at(40, 100, "Ashby 11.100km"), at(40.3, 100.2, "Ashby 11.100km")])) == [
        "Ashby 11.100km"
    ]


def test_a_hyphen_at_the_end_of_a_line_is_kept():
    assert texts(decode([at(40, 100, "RVD double-"), at(40, 112, "line")])) == ["RVD double-", "line"]


def test_ligatures_come_out_as_letters():
    pdfmetrics.registerFont(TTFont("Vera", "Vera.ttf"))
    assert texts(decode([at(40, 100, "Trafﬁc hut at Ashﬂeet", font="Vera")])) == ["Traffic hut at Ashfleet"]


def test_the_size_of_type_may_come_from_scaling():
    def scaled(canvas):
        text = canvas.beginText()
        text.setFont("Helvetica", 1)
        text.setTextTransform(16, 0, 0, 16, 40, HEIGHT - 80)
        text.textOut("Fog")
        canvas.drawText(text)

    assert headings(decode([scaled, at(40, 100, SENTENCE)])) == ["Fog"]


def test_a_wrapped_heading_is_one_line_but_two_headings_are_two():
    long = "Establishing worksites with a warning system where the line is"
    titles = [bold(40, 60, "Special instructions"), bold(40, 74, long), bold(40, 88, "curved")]
    assert headings(decode([*titles, at(40, 110, SENTENCE), at(40, 130, SENTENCE)])) == [
        "Special instructions",
        f"{long} curved",
    ]


def test_a_heading_may_end_in_a_full_stop_but_a_bold_sentence_is_none():
    title, warning = "Down line beyond signal AB11D.", "Trains must not stand here."
    assert headings(decode([bold(40, 60, title), at(40, 100, SENTENCE), bold(40, 140, warning)])) == [title]


def test_bold_words_at_the_end_of_a_sentence_are_not_a_heading():
    assert headings(decode([at(40, 100, SENTENCE), bold(40, 112, "AT ONCE.", 10)])) == []


def test_a_masthead_of_two_lines_is_not_mixed_with_the_title_beside_it():
    header = [bold(40, 40, "Network Local"), bold(300, 40, "Ashby–Elm"), bold(40, 54, "Appendices")]
    assert texts(decode([*header, at(40, 100, SENTENCE)]))[:3] == ["Network Local", "Appendices", "Ashby–Elm"]


def test_the_footer_under_a_diagram_is_not_a_label():
    columns = [bold(40, 80, "Diagram"), bold(300, 80, "Location details")]
    pages = [
        [
            *columns,
            at(300, 120, f"1{n}.900km Slip detector {n}"),
            at(40, 800, "May 2024 V3.0"),
            at(40, 812, f"Page {n} of 3"),
        ]
        for n in (1, 3)
    ]
    assert texts(decode(*pages))[-3:] == ["13.900km Slip detector 3", "May 2024 V3.0", "Page 3 of 3"]


def test_a_sentence_that_runs_up_the_page_is_kept():
    lines = decode([at(40, 100, SENTENCE), at(40, 120, SENTENCE), at(20, 700, SENTENCE.upper(), degrees=90)])
    assert texts(lines)[-1] == SENTENCE.upper()


@pytest.mark.as_shipped
def test_a_ligature_whose_bytes_were_swapped_is_read():
    pdfmetrics.registerFont(UnicodeCIDFont("STSong-Light"))
    assert texts(decode([at(40, 100, "E\u6600\u6600ective date", font="STSong-Light")])) == ["Effective date"]


def test_a_line_that_breaks_off_shows_how_far_apart_the_lines_of_a_paragraph_are():
    printed = ["Warn every Driver who is to travel between", "1.572km and 1.972km."]
    lines = decode([at(40, 100 + 15 * index, text) for index, text in enumerate(printed)])
    assert [line.text for line in lines] == [*printed, ""]


@pytest.mark.parametrize(
    ("printed", "read"),
    [
        ("Up signal AB12<super>2</super>", "Up signal AB12"),
        ("Signals AB12<super>1,2</super>, AB14<super>*</super> and AB16", "Signals AB12, AB14 and AB16"),
        ("From the 5<super>th</super> of May", "From the 5th of May"),
        ("Signals AB12; <strike>AB14; </strike>AB16", "Signals AB12; AB16"),
        ("Signals <strike>AB12 and AB14</strike> AB16", "Signals AB16"),
        ("Signal AB<strike>99</strike>12U", "Signal AB12U"),
        ("Signal <u>AB12</u> only", "Signal AB12 only"),
    ],
)
@pytest.mark.parametrize("degrees", [0, 90])
def test_note_marks_and_struck_out_letters_are_left_out(printed, read, degrees):
    assert texts(decode([marked_up(100, 400, printed, degrees)])) == [read]


def test_a_line_that_runs_on_past_the_words_does_not_strike_them_out():
    def track(canvas):
        canvas.line(20, HEIGHT - 97, 300, HEIGHT - 97)

    assert texts(decode([track, at(40, 100, "Access road")])) == ["Access road"]
