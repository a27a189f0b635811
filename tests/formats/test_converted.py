"""Text from pdftotext is read by the general stages, or else is known to be out of order."""

import pytest

from nlagraph import Network
from nlagraph.vocabulary import Part
from tests.support.pages import laid_out
from tests.support.reading import nla

ENTRIES = ["19.000km Access road to the Down line", "21.000km Access road to the Up line"]
SET_OUT = f"456m{' ' * 36}{ENTRIES[0]}\n        To Elm{' ' * 26}{ENTRIES[1]}"


def converted(text):
    return laid_out(text.replace("Location details", "\fLocation details").encode(), "nla.txt")


def test_labels_are_left_out_of_text_that_keeps_its_layout():
    document = converted(nla(details=SET_OUT, last=""))
    assert document.parts[Part.DETAILS].printed.endswith(" ".join(["Birch 20.000km", *ENTRIES]))
    assert document.flaws == ()


def test_form_feeds_alone_raise_no_doubt():
    assert converted(nla(details="\n".join(ENTRIES))).flaws == ()


@pytest.mark.parametrize(
    "text",
    [
        nla(details="Diagram\n\n22.000km Access road"),
        nla().replace("\t", "\n\n"),
    ],
    ids=["labels among entries", "cells on lines of their own"],
)
def test_text_that_may_be_out_of_order_comes_with_the_advice_to_give_the_pdf(text):
    [flaw] = converted(text).flaws
    assert flaw.kind == "ScrambledText"
    assert "give the PDF" in flaw.cause


def test_no_fault_in_such_text_is_certain(tmp_path):
    text = nla(details="22.000km Slip detector 1")
    verdicts = []
    for form in (text, text.replace("Location details", "\fDiagram\n\nLocation details")):
        (path := tmp_path / "nla.txt").write_text(form, encoding="utf-8")
        verdicts.append(Network.load(path).audit(suggest=False).verdict)
    assert verdicts == ["fail", "incomplete"]
