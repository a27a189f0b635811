"""An answer that may be incomplete says why, and one that cannot be does not."""

from datetime import date

import pytest

from nlagraph import InputError, Network
from tests.support.handwritten import write_turtle

LINE = """
:coast a nla:Route ; rdfs:label "Coast" .
:ash a nla:Location ; rdfs:label "Ash" ; nla:km 10.0 ; nla:onRoute :coast .
:birch a nla:Location ; rdfs:label "Birch" .
:cedar a nla:Location ; rdfs:label "Cedar" ; nla:km 30.0 ; nla:onRoute :coast .
:s1 a nla:Signal ; rdfs:label "S1" .
:d1 a nla:SlipDetector ; rdfs:label "Slip detector 1" ; nla:km 11.0 ; nla:onRoute :coast ;
    nla:setsAtStop :s1 .
"""
WHOLE = ':d2 a nla:SlipDetector ; rdfs:label "Slip detector 2" ; nla:km 20.0 ; nla:onRoute :coast .'
LOST = """
:lost a nla:LostPages ; nla:inPart "location details" ; nla:route :coast ;
    nla:fromKm 15.0 ; nla:toKm 25.0 ; nla:obscures :birch .
"""
LOST_WARNING = (
    "Coast line (2022-01-01) has lost pages between 15.000 and 25.000 km, which may describe Birch."
)


@pytest.fixture
def network_of(tmp_path):
    def load(*bodies):
        days = [f"{2022 - age}-01-01" for age in range(len(bodies))]
        return Network.load(
            *(
                write_turtle(tmp_path / f"{day}.ttl", LINE + body, "Coast line", day)
                for day, body in zip(days, bodies, strict=True)
            )
        )

    return load


@pytest.mark.parametrize(("km", "warns"), [("12", True), ("35", False)])
def test_a_km_in_a_section_of_unknown_extent_says_so(ask, network_of, km, warns):
    network = network_of("""
        :damson a nla:Location ; rdfs:label "Damson" ; nla:km 40.0 ; nla:onRoute :coast .
        :ab a nla:Section ; rdfs:label "Ash–Birch" ; nla:from :ash ; nla:to :birch ; nla:onRoute :coast .
        :cd a nla:Section ; nla:from :cedar ; nla:to :damson ; nla:onRoute :coast .
    """)

    assert (
        any("may be in the Ash–Birch section" in each for each in ask("at-km", network, km=km).caveats)
        == warns
    )


def test_lost_pages_name_the_newest_edition_that_has_them(ask, network_of):
    network = network_of(LOST, WHOLE + LOST, WHOLE, WHOLE)
    answer = ask("detectors", network, location="Birch")
    assert answer.caveats == (f"{LOST_WARNING} They are in Coast line (2020-01-01), as of 2020-12-31.",)
    assert ask("detectors", network, location="Birch", as_of=date(2020, 12, 31)).caveats == ()


def test_pages_lost_up_to_zero_km_are_not_taken_to_run_on(ask, network_of):
    before_zero = LOST.replace("15.0", "-2.0").replace("25.0", "0.0")
    answer = ask("detectors", network_of(LOST, WHOLE + before_zero), location="Birch")
    assert answer.caveats == (f"{LOST_WARNING} They are in Coast line (2021-01-01), as of 2021-12-31.",)


@pytest.mark.parametrize(
    ("question", "values", "warns"),
    [
        ("between", {"from": "10", "to": "16"}, True),
        ("between", {"from": "10", "to": "15"}, False),
        ("at-km", {"km": "14.9"}, True),
        ("at-km", {"km": "12"}, False),
        ("nearest", {"km": "12", "kind": "detector"}, True),
        ("detectors", {}, True),
        ("detectors", {"location": "Ash"}, False),
        ("what-stops", {"signal": "S1"}, True),
        ("signals-held-by", {"thing": "detector 1"}, False),
        ("distance", {"from": "Ash", "to": "Cedar"}, False),
        ("ASK { ?s a nla:Detector }", {}, True),
    ],
)
def test_lost_pages_matter_only_where_they_could_hide_an_answer(ask, network_of, question, values, warns):
    assert (LOST_WARNING in ask(question, network_of(LOST), **values).caveats) == warns


def test_pages_lost_at_the_start_reach_only_to_the_next_nla(ask, tmp_path):
    later = """
        :elm a nla:Location ; rdfs:label "Elm" ; nla:km 50.0 ; nla:onRoute :coast .
        :lost a nla:LostPages ; nla:route :coast ; nla:toKm 50.0 .
    """
    network = Network.load(
        write_turtle(tmp_path / "a.ttl", LINE, "Near"), write_turtle(tmp_path / "b.ttl", later, "Far")
    )
    assert not any("lost pages" in each for each in ask("at-km", network, km="11", within="0").caveats)
    assert (
        "Far (undated) has lost pages between 30.000 and 50.000 km." in ask("at-km", network, km="40").caveats
    )


@pytest.mark.parametrize(
    "damage", [":text a nla:UnreadText", ":text a nla:IncompleteEntry ; nla:obscures :d1"]
)
def test_unread_text_is_cited(ask, network_of, damage):
    network = network_of(f"{damage} ; nla:source :passage . :passage a nla:Passage ; nla:line 7 .")
    assert ask("signals-held-by", network, thing="detector 1").caveats == (
        "Text that may matter could not be read: Coast line (2022-01-01) at line 7.",
    )


def test_a_repair_is_told_where_its_value_is_shown(ask, network_of):
    network = network_of(
        ':fix a nla:Repair ; nla:concerns :d1 ; nla:printed "l1.000" ; nla:readAs "11.000" .'
    )
    assert ask("detectors", network).caveats == (
        "Slip detector 1: Coast line (2022-01-01) prints 'l1.000', read as 11.000.",
    )
    assert ask("signals-held-by", network, thing="detector 1").caveats == ()


def test_a_km_beyond_every_edition_is_not_an_empty_stretch(ask, network_of):
    assert ask("between", network_of(""), from_="28", to="45", kind="detector").caveats == (
        "No edition in force covers the Coast route between 30.000 and 45.000 km.",
    )


@pytest.mark.parametrize(
    ("question", "values", "words"),
    [
        ("who-controls", {"place": "Eastmere"}, "Eastmere (NLA 814) is described in an NLA of its own"),
        ("at-km", {"km": "21"}, "Aldermoor (NLA 812)"),
        ("in-yard", {"location": "Aldermoor"}, "what lies in its yard is unknown"),
        ("in-yard", {"location": "Dunlin", "kind": "signal"}, "cannot be placed may be left out"),
        ("where-is", {"thing": "KB371D"}, "its place is inferred, and approximate"),
        ("who-controls", {"place": "Tinker Hill"}, "not known to lie in a yard"),
        ("what-stops", {"signal": "KB371D"}, "KB371U has the same number"),
        ("signals-held-by", {"thing": "slip detector 4"}, "A special instruction applies"),
        ("keys-and-staffs", {"section": "Cobbler Junction-Dunlin"}, "promises X, Y and Z keys"),
    ],
)
def test_what_is_unknown_is_said(ask, question, values, words):
    assert any(words in caveat for caveat in ask(question, **values).caveats)


def test_a_complete_answer_has_no_warning(ask):
    assert ask("in-yard", location="Brackenby", kind="station").caveats == ()
    assert ask("keys-and-staffs", section="Brackenby-Cobbler Junction").caveats == ()


def test_the_shipped_graph_sends_a_question_on_lost_pages_to_the_older_edition(ask, shipped):
    answer = ask("detectors", shipped, location="Scarborough")
    (caveat,) = answer.caveats
    assert not answer.rows
    assert caveat.startswith("NLA 410 (2023-03-03) has lost pages between 60.318 and 75.375 km")
    assert "They are in NLA 410 Sutherland–Wollongong (2019-08-17)" in caveat


def test_a_search_outwards_is_not_warned_of_gaps_beyond_what_it_found(ask, network_of):
    network = network_of(WHOLE.replace("20.0", "14.0") + LOST)
    assert ask("nearest", network, km="12", kind="detector").caveats == ()


def test_a_journey_is_warned_of_gaps_on_the_way(ask, network_of):
    network = network_of(LOST.replace('nla:inPart "location details" ;', ""))
    assert LOST_WARNING in ask("sections-between", network, from_="Ash", to="Cedar").caveats


@pytest.mark.parametrize(("km", "warns"), [("20", True), ("12", False)])
def test_an_unread_entry_matters_only_near_its_km(ask, network_of, km, warns):
    network = network_of(':text a nla:UnreadText ; nla:inPart "location details" ; nla:citedKm 20.1 .')
    assert any("could not be read" in each for each in ask("at-km", network, km=km).caveats) == warns


@pytest.mark.parametrize(
    ("name", "words"), [("Birch", LOST_WARNING), ("Elm", "lost pages or unread text of Coast")]
)
def test_an_unknown_name_may_be_on_a_lost_page(ask, network_of, name, words):
    with pytest.raises(InputError) as error:
        ask("platforms", network_of(LOST), station=name)
    assert words in error.value.cause


def test_a_draft_is_mentioned_only_by_answers_from_its_nla(ask, tmp_path):
    far = ':elm a nla:Location ; rdfs:label "Elm" ; nla:km 50.0 ; nla:onRoute :coast .'
    network = Network.load(
        write_turtle(tmp_path / "near.ttl", LINE, "Near", "2020-01-01"),
        write_turtle(tmp_path / "draft.ttl", LINE + WHOLE, "Near"),
        write_turtle(tmp_path / "far.ttl", far, "Far", "2020-01-01"),
    )
    (caveat,) = ask("where-is", network, thing="detector 1").caveats
    assert "draft.ttl" in caveat and "not in force" in caveat
    assert caveat in network.explain("detector 1").caveats
    assert ask("where-is", network, thing="Elm").caveats == ()
    with pytest.raises(InputError, match=r"It is in .*draft.ttl, a draft"):
        ask("where-is", network, thing="slip detector 2")


def test_files_that_gave_no_edition_are_named_but_a_second_copy_is_not(ask, tmp_path):
    for name in ("one.ttl", "copy.ttl"):
        write_turtle(tmp_path / name, LINE, "Near", "2020-01-01")
    (tmp_path / "broken.ttl").write_text("not Turtle")
    (tmp_path / "scan.tiff").write_text("a picture")
    broken, scan = ask("where-is", Network.load(tmp_path, keep_going=True), thing="Ash").caveats
    assert "broken.ttl" in broken and "scan.tiff" in scan


@pytest.mark.parametrize(
    ("question", "values", "warns"),
    [
        ("detectors", {}, True),
        ("list", {"kind": "slip detector"}, True),
        ("list", {"kind": "location"}, False),
        ("between", {"from": "10", "to": "30", "kind": "detector"}, True),
        ("between", {"from": "10", "to": "20", "kind": "detector"}, False),
        ("between", {"from": "10", "to": "30"}, False),
    ],
)
def test_an_entry_of_unknown_kind_may_be_of_the_kind_asked_for(ask, network_of, question, values, warns):
    network = network_of(
        ':odd a nla:UnidentifiedFeature ; rdfs:label "Slipdetector 2" ; nla:km 24.0 ; nla:onRoute :coast .'
    )
    assert any("Slipdetector 2" in each for each in ask(question, network, **values).caveats) == warns
