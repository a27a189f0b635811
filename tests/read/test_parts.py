"""An NLA states the same, however its title, its parts and its short lists are set out."""

import pytest

from tests.support.reading import nla, read

TEXT = nla(
    control="Signallers at Ash and Birch",
    details="- 19.400km Slip detector 1: reports to Ash",
    instructions="Slips\n\nThe Signaller must warn Drivers.",
    related="NLA 801 Ash\nNLA 802 Cedar Point",
)
DATE = "Effective date\n\n5 May 2024"
OTHERS = {
    "Network Control": ["1. NETWORK CONTROL.", "[Network Control]", "Train control"],
    "Systems of Safeworking": ["SYSTEMS OF SAFEWORKING.", "Safeworking", "Method of safeworking", "Sections"],
    "Location details": ["3. Locations", "Yard details", "Location details (in Down order)"],
    "Special instructions": [
        "SPECIAL INSTRUCTIONS.",
        "Local instructions",
        "Special instructions and procedures",
    ],
    "Related documents": ["RELATED DOCUMENTS.", "References", "Adjoining NLAs"],
    DATE: ["Date of effect\n\n5 May 2024", "Effective: 5/5/24", "This NLA takes effect on 5 May 2024."],
    "Ash–Cedar Point\n": ["Ash–Cedar Point\nOperations Division\n"],
    "Signallers at Ash and Birch": [
        "The Signalmen at Ash and Birch.",
        "- Ash (Area Controller)\n- Birch (Signaller)",
        "Role\tLocated at\nSignaller\tAsh\nSignaller\tBirch",
        "Signaller: Ash\nSignaller: Birch\nRadio channel: 42",
    ],
    "Ash 10.000km (NLA 801)": ["Ash (NLA 801) 10.000km", "Ash 10.000km → NLA 801"],
    "NLA 801 Ash\nNLA 802 Cedar Point": [
        "Ash, NLA 801\nCedar Point, NLA 802",
        "Ash – NLA 801\nCedar Point – NLA 802",
        "Network Local Appendix 801, Ash\nNetwork Local Appendix 802, Cedar Point",
        "NLA 801 Ash\nNLA 802 Cedar Point\nNetwork Rules and Procedures",
    ],
}


@pytest.mark.parametrize(("usual", "other"), [(usual, other) for usual in OTHERS for other in OTHERS[usual]])
def test_another_form_states_the_same(usual, other):
    assert usual in TEXT
    assert read(TEXT.replace(usual, other, 1)).statements() == read(TEXT).statements()


@pytest.mark.parametrize(
    "words", ["To operate on and from Sunday, 5th May, 2024.", "Date of effect: 5 May 2024", "w.e.f. 5.5.24"]
)
def test_the_date_may_stand_under_the_title(words):
    graph = read(TEXT.replace(DATE, "").replace("\n", f"\n\n{words}\n", 1))
    assert graph.one("Edition")["effectiveDate"] == ["2024-05-05"]


def test_another_name_heads_no_part_out_of_its_place():
    text = TEXT.replace("Related documents", "").replace("Birch 20.000km", "Birch 20.000km\n\nReferences")
    assert "related documents" not in read(text).one("Edition")["hasPart"]


def test_a_place_is_the_same_with_a_word_of_its_name_cut_short():
    graph = read(TEXT.replace("Birch", "Mt Birch").replace("Mt Birch 20", "Mount Birch 20"))
    assert graph.one("Location", "Mt Birch")["km"] == ["20.000"]


@pytest.mark.parametrize(
    "gone",
    ["The slip detector at 19.400km has been removed", "The level crossing at Mill Road has been closed"],
)
def test_a_thing_that_has_an_entry_is_not_passed_over_as_gone(gone):
    entries = f"- 19.400km Slip detector 1\n- 19.500km Mill Road: automatic\n- 19.600km Weighbridge\n- {gone}"
    assert read(nla(details=entries)).all("UnreadText")


def test_lettered_headings_may_end_in_a_full_stop():
    words = "(a) Slips.\n\nThe Signaller must warn Drivers.\n\n(b) Branch trains.\n\nThe Guard must wait."
    assert read(nla(instructions=words)).labels("SpecialInstruction") == ["Branch trains", "Slips"]


@pytest.mark.parametrize(("decimals", "doubted"), [("", 0), ("0", 1)])
def test_two_decimals_are_damage_only_among_km_with_three(decimals, doubted):
    entries = [f"- 19.{tenth}5{decimals}km Slip detector {tenth}" for tenth in range(1, 6)]
    graph = read(nla(details="\n".join([*entries, "- 19.95km Slip detector 9"])))
    assert len(graph.all("MalformedValue")) == doubted


@pytest.mark.parametrize(("columns", "steps"), [("km\tDetector", 0), ("km\tItem", 1)])
def test_each_table_is_a_list_of_its_own_unless_it_repeats_the_headings(columns, steps):
    tables = f"km\tItem\n19.800\tWeighbridge\n\n{columns}\n19.400\tSlip detector 1"
    assert len([one for one in read(nla(details=tables)).all("Position") if one["listedAfter"]]) == steps
