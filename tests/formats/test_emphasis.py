"""What only sets text off or counts it changes no fact: bold type, list numbers and a list of contents."""

import docx
import pytest

from tests.support.decoded import headings, lines_of, texts
from tests.support.reading import nla, read
from tests.support.typeset.sketch import at, bold, sketch
from tests.support.typeset.word import saved

BODY = "The Signaller records each movement in the book."


def in_word(words):
    file = docx.Document()
    file.add_paragraph().add_run(words).bold = True
    return lines_of(saved(file), "a.docx")


def in_a_pdf(words):
    return lines_of(sketch([bold(40, 100, words, 10), at(40, 130, BODY)]), "a.pdf")


def in_markdown(words):
    return lines_of(f"**{words}**".encode(), "a.md")


@pytest.mark.parametrize("decode", [in_word, in_a_pdf, in_markdown])
@pytest.mark.parametrize(
    ("words", "is_heading"),
    [
        ("Signal AB11D must be kept at STOP while a train runs through", False),
        ("When the detector is in alarm, Drivers are to stop", False),
        ("The switch places AB11D at STOP", False),
        ("Do not pass AB11D", False),
        ("Worksite location: Fen line between 12.100km and 12.300km", False),
        ("Trains that do not stop at Ash", True),
        ("When the detector is in alarm", True),
        ("Slip detector at 12.100km", True),
        ("May Street level crossing", True),
    ],
)
def test_a_sentence_in_bold_is_no_heading(decode, words, is_heading):
    assert bool(headings(decode(words))) == is_heading


def test_a_heading_that_is_a_sentence_still_states_its_duty():
    graph = read(nla(instructions=f"### Drivers must stop at Birch\n\n{BODY}"))
    assert ["stop"] in [duty["action"] for duty in graph.all("Duty")]


@pytest.mark.parametrize("gap", [" ", ""])
def test_the_numbers_of_a_list_of_entries_are_bullets(gap):
    entries = [f"20.{n}00km Access road" for n in range(1, 10)]
    entries += ["21.100km Slip detector 1", "121 Down Coast line to Up Coast line"]
    counted = (f"{n}.{gap if n > 9 else ' '}{entry}" for n, entry in enumerate(entries, 1))
    plain = read(nla(details="\n".join(f"- {entry}" for entry in entries)))
    assert read(nla(details="\n".join(counted))).statements() == plain.statements()


def test_numbered_entries_whose_km_comes_last_are_no_legend():
    entries = ["Down Coast line YL, Down signal BH3, 19.100km", "Up Coast line EYL, Up signal BH4, 19.200km"]
    counted = "\n".join(f"{n}. {entry}" for n, entry in enumerate(entries, 1))
    plain = read(nla(details="\n".join(f"- {entry}" for entry in entries)))
    assert read(nla(details=counted)).statements() == plain.statements()


@pytest.mark.parametrize("leader", ["\t", " ", "........"])
def test_a_list_of_contents_is_left_out(leader):
    listed = ["Network Control", "Location details", "Birch 20.000km", "Working\nin fog", "Effective date"]
    contents = "".join(f"{heading}{leader}{page}\n" for page, heading in enumerate(listed, 2))
    text = nla(title=f"Ash–Cedar Point\n\nContents\n\n{contents}")
    assert texts(lines_of(text.encode(), "a.txt")) == texts(lines_of(nla().encode(), "a.txt"))
