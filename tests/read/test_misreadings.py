"""Words that look like a known entry, but say something else, give no wrong fact."""

from pathlib import Path

import pytest

from tests.support.reading import details, facts_in, values

SLIP = "19.400km Slip detector 3"
OTHER = "19.500km Slip detector 4"
QUALIFIED = Path(__file__).with_name("qualified.txt").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize(
    "words",
    [
        "19.400km Slip detector 2 on the closed Goods siding",
        "19.400km Mill Road level crossing. Booms removed",
        "19.400km Mill Road level crossing, booms have been removed",
        "51 points: Down Coast line to disused Goods siding",
        "19.400km Elm. Platforms 1, 2 (platform 2 closed)",
    ],
)
def test_a_part_that_is_gone_does_not_dismiss_the_whole_entry(words):
    assert facts_in(words)[1]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("setsAtStop", "Slip detectors 3 and 4 set AB1D and AB2U at STOP respectively"),
        ("reportsTo", "Slip detectors 3 and 4 report to Ash and Cedar respectively"),
        ("setsAtStop", "Slip detector 3 sets AB1D to AB7D at STOP"),
        ("reportsTo", "19.600km Slip detector 5 rarely reports to Ash"),
        ("reportsTo", "19.600km Slip detector 5 supposedly reports to Ash"),
        ("reportsTo", "19.600km Slip detector 5: reports to TBA"),
        ("usuallyControlledFrom", "19.600km Frame B is controlled from Cedar"),
        ("usuallyControlledFrom", "51 points: Down Coast line to Up Coast line. Operated from Cedar"),
        ("km", "Delete: 19.600km Slip detector 5"),
        ("km", "Removed: 19.600km Slip detector 5"),
        ("onLine", "A notice at 19.600km gives directions to the derail on the Goods siding"),
        ("km", "Slip detector 5 at 19.600km is switched off"),
        ("km", "19.600km Slip detector 5 (scrapped)"),
        ("km", "19.600km Slip detector 5 – destroyed in the flood"),
        ("km", "Slip detector 5 at 19.600km is under consideration"),
        ("onLine", "A telephone at 19.600km serves the derail on the Goods siding"),
        ("setsAtStop", "Signals set at STOP by slip detector 3: AB1D or AB2U"),
        ("whereabouts", "Slip detector 3 gives a loud alarm at Ash"),
        ("km", "Flood detector 2 | 19.600km | Cedar"),
        ("km", "19.600km Traffic hut: no local control panel"),
        ("whereabouts", "Slip detector 3 reports to Ash in the peak"),
        ("limitOf", "Cedar yard begins where Birch yard finishes"),
        ("leadsTo", "Points 61 prevent movements from the Coast line to the Goods siding"),
        (
            "leadsTo",
            "Points 61, 62 and 63 connect the Coast line to No 1 siding and No 2 siding respectively",
        ),
    ],
)
def test_it_is_unread_and_states_nothing(name, words):
    assert values(name, SLIP, OTHER, words) == values(name, SLIP, OTHER)
    assert facts_in(SLIP, OTHER, words)[1]


@pytest.mark.parametrize("words", [line for line in QUALIFIED if line and not line.startswith("#")])
def test_an_entry_with_a_qualification_is_unread(words):
    reading, claims = details(words)
    assert reading.unread
    assert claims == []


@pytest.mark.parametrize("where", ["junction end", "far end", "Cedar end", "northern end", "Down end"])
@pytest.mark.parametrize(
    "words", ["The yard limit at the {} is at signal AB1, at 19.100km", "19.100km {} yard limit: signal AB1"]
)
def test_the_end_of_a_yard_at_which_a_limit_stands_does_not_make_it_an_end_of_yard_limit(words, where):
    assert {text for _, text in values("signText", words.format(where))} == {"YL"}


def test_detectors_take_the_line_that_stands_beside_their_km():
    entry = "Flood detectors 2 (19.300km, Down Main) and 3 (19.345km, Up Main)"
    assert values("onLine", entry) == {
        ("Flood detector 2", "Down Main line"),
        ("Flood detector 3", "Up Main line"),
    }


def test_a_speed_below_an_entry_is_given_only_to_the_thing_that_it_names():
    entries = "19.300km Elm bridge", "19.400km Oak bridge", "Speed over Elm bridge is limited to 20km/h"
    assert values("speed", *entries) == {("Elm bridge", "20")}
    assert facts_in(*entries[1:])[1] == [entries[2]]


def test_a_detector_that_unread_words_speak_of_gets_no_second_entry():
    words = "Slip detectors 3 and 4 set AB1D and AB2U at STOP respectively"
    assert facts_in(SLIP, OTHER, words)[1] == [words]


@pytest.mark.parametrize(
    ("remark", "is_kept"), [("The platform", True), ("The signal box", False), ("It", False)]
)
def test_a_remark_with_a_subject_of_its_own_denies_no_entry(remark, is_kept):
    entry = f"Controlled from Ash signal box. {remark} was closed in 2016"
    assert values("usuallyControlledFrom", entry) == ({("Birch", "Ash")} if is_kept else set())


@pytest.mark.parametrize(
    "remark",
    [
        "The former signal box has been demolished",
        "There is no passenger platform here",
        "The timber siding that used to be at 19.350km was removed in 2016",
        "A rainfall monitor is proposed for 19.500km but has not yet been installed",
        "The former Salt siding (19.300km) has been disconnected and its frame removed.",
        "There used to be a platform at Elm Road, at 19.900km, but it has been demolished.",
        "A hot box detector is to be installed at 19.200km during 2031.",
    ],
)
def test_a_remark_on_a_thing_that_is_gone_or_planned_leaves_nothing_unread(remark):
    entries = "19.100km Derail on Goods siding", "Goods siding: 300m long"
    assert facts_in(remark, *entries) == facts_in(*entries)


@pytest.mark.parametrize("subject", ["The local panel", "The whole installation"])
def test_such_a_remark_is_unread_if_it_may_speak_of_an_entry(subject):
    remark = f"{subject} was decommissioned in 2019"
    assert facts_in(remark, "19.900km Traffic hut: local control panel")[1] == [remark]


def test_the_role_of_a_signal_is_no_line():
    assert values("onLine", "19.100km EYL: Down Departure signal AB11D") == set()


def test_a_length_in_capitals_is_no_label_of_the_diagram():
    assert values("length", "The Loop line holds 760M") == {("Loop line", "760")}


@pytest.mark.parametrize(("km", "face"), [("19.100", "EYL"), ("20.900", "YL")])
def test_a_limit_with_no_sign_takes_its_face_from_its_km(km, face):
    entry = f"Up signal AB24U ({km}km) forms the yard limit of the Up Coast line"
    assert values("signText", entry) == {("Birch yard limit at AB24U", face)}


@pytest.mark.parametrize(
    ("entry", "lengths"),
    [
        ("19.100km Points 51 Loop line to Main line, standing room 650m", set()),
        ("19.100km Crossover 51, Up Main line to Down Main line, 80m long", set()),
        ("19.300km Friction arrestor on the Goods siding, length 15m", set()),
        ("Sidings 1 and 2 have a total length of 600m", set()),
        ("19.100km Weighbridge on the Goods siding, which holds 400m", {("Goods siding", "400")}),
    ],
)
def test_a_length_goes_to_its_own_thing_or_is_unread(entry, lengths):
    assert (values("length", entry), bool(facts_in(entry)[1])) == (lengths, not lengths)


def test_the_end_at_which_keys_are_kept_names_no_second_section():
    entry = "19.100km X, Y and Z keys for the Birch–Cedar Point section, in a cabinet at the Ash end"
    assert [section for _, section in values("servesSection", entry)] == ["Birch–Cedar Point"]


def test_a_denial_does_not_take_in_the_sentence_that_contradicts_it():
    assert values("canSwitchIn", "There is no local panel. Can be switched in") == {("Birch", "true")}


def test_the_trains_of_a_remark_do_not_name_its_bridge():
    entry = "Saltings viaduct at 19.150km. Freight trains are limited to 40km/h."
    assert ("Saltings viaduct", "19.150") in values("km", entry)


def test_a_heading_of_plans_governs_the_entries_below_it():
    assert values("km", SLIP, "Proposed:", OTHER, "19.600km Elm bridge") == values("km", SLIP)


def test_the_km_of_a_signal_is_not_given_to_its_detector():
    assert values("km", SLIP, "Slip detector 3 sets at STOP AB1D and AB3D at 19.900km") == values("km", SLIP)


def test_a_bare_number_is_that_of_the_detector_listed_with_it():
    entries = "19.400km Flood detector 2", "19.500km Access gate", "Signals set at STOP by detector 2: AB1D"
    assert values("setsAtStop", *entries) == {("Flood detector 2", "AB1D")}


def test_a_length_in_a_list_item_is_no_label_of_the_diagram():
    assert values("length", "19.400km Elm tunnel 850m") == {("Elm tunnel", "850")}


@pytest.mark.parametrize("length", ["1250m", "1,250 m", "1 250 m", "1 250m", "1.25km"])
def test_a_length_is_the_same_however_it_is_written(length):
    entry = f"The Crossing loop is {length} long"
    assert (values("length", entry), values("km", entry)) == ({("Crossing loop", "1250")}, values("km"))


def test_the_figure_of_a_speed_sign_is_no_number_in_a_legend():
    entry = "19.400km Speed sign 80 Down main"
    assert values("speed", entry) == {("Speed sign at 19.400 km", "80")}
    assert values("onLine", entry) == {("Speed sign at 19.400 km", "Down Main line")}


def test_a_line_after_an_entry_is_no_entry_in_a_legend():
    assert facts_in("19.400km Traffic hut, Down Coast line")[1] == ["Down Coast line"]


def test_no_length_in_a_list_of_them_is_a_label_of_the_diagram():
    entry = "The Goods siding and the Mill siding have standing room of 420m and 215m respectively"
    assert values("length", entry) == {("Goods siding", "420"), ("Mill siding", "215")}


def test_what_befalls_a_detector_is_no_part_of_its_name():
    entries = "19.400km Embankment detector 6", "A trip of embankment detector 6 returns AB1D to STOP"
    assert values("setsAtStop", *entries) == {("Embankment detector 6", "AB1D")}
