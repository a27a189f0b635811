"""Each value of an entry for several limits, staffs or detectors goes to the right one."""

import pytest

from tests.support.reading import facts_in, values

SLIP, OTHER = "19.400km Slip detector 3", "19.500km Slip detector 4"


def test_each_yard_limit_of_a_sentence_has_its_own_sign_and_line():
    entry = "The yard ends at 20.900km, at Up signals AB2 (Down Main, EYL/YL) and AB4 (Up Main, YL/EYL)"
    house = "20.900km Down Main line EYL/YL: Up signal AB2", "20.900km Up Main line YL/EYL: Up signal AB4"
    assert facts_in(entry) == facts_in(*house)


@pytest.mark.parametrize(
    ("entry", "sign"),
    [
        ("The yard begins at Down signal AB1, 19.100km", "YL"),
        ("The yard begins at Up signal AB2, 19.100km", "EYL"),
        ("The yard ends at Down signal AB3, 20.900km", "EYL"),
        ("The yard ends at Up signal AB4, 20.900km", "YL"),
    ],
)
def test_a_yard_that_begins_and_ends_as_the_km_rise_is_entered_at_both_ends(entry, sign):
    assert {text for _, text in values("signText", entry)} == {sign}


@pytest.mark.parametrize(
    "entry",
    [
        "Half pilot staffs: “Birch AB2” for the Ash section and “Birch AB5” for the section to Cedar Point",
        "Half pilot staffs: Ash–Birch, “Birch AB2”; Birch–Cedar Point, “Birch AB5”",
    ],
)
def test_each_staff_serves_the_section_that_is_named_beside_it(entry):
    assert {section for _, section in values("servesSection", entry)} == {"Ash–Birch", "Birch–Cedar Point"}
    assert ("Half pilot staff AB5 for Birch–Cedar Point", "AB5") in values("inscribedSignal", entry)


def test_keys_for_a_place_that_is_no_location_are_unread():
    entry = "19.500km X, Y and Z keys towards Sydney"
    assert (values("servesSection", entry), facts_in(entry)[1]) == (set(), [entry])


@pytest.mark.parametrize("subject", ["They", "Both", "The slip detectors", "Each of the two detectors"])
def test_a_plural_subject_is_all_the_detectors_since_the_last_list(subject):
    stopped = values("setsAtStop", SLIP, OTHER, f"{subject} put AB1D to STOP")
    assert stopped == {("Slip detector 3", "AB1D"), ("Slip detector 4", "AB1D")}


def test_a_listed_kind_of_detector_may_go_by_another_noun():
    assert facts_in("19.400km Landslip alarm 3") == facts_in(SLIP)


def test_a_detector_that_is_named_by_its_site_is_not_the_one_just_listed():
    entries = "19.300km Mill Creek flood detector", "19.400km Elm Creek flood detector"
    stopped = values("setsAtStop", *entries, "The Mill Creek flood detector sets AB1D at STOP")
    assert stopped <= {("Flood detector at 19.300 km", "AB1D")}


def test_the_extent_of_a_yard_gives_a_limit_at_each_end():
    assert facts_in("The yard extends from 19.100km to 20.900km") == facts_in("19.100km YL", "20.900km YL")


def test_buttons_that_points_are_said_to_have_release_those_points():
    entry = "Points 51, which lead from the Down Main line to the Up Main line, have two time-release buttons"
    assert {points for _, points in values("releases", entry)} == {"Birch points 51"}


def test_a_place_that_has_control_when_switched_in_is_not_the_usual_one():
    entry = "Controlled from Cedar Point when it is switched in"
    assert values("usuallyControlledFrom", entry) == set()
    assert values("controlledWhenSwitchedInFrom", entry) <= {("Birch", "Cedar Point")}


def test_the_name_of_a_detector_is_not_taken_for_its_site():
    assert values("detectorNumber", "19.400km\tBridge strike detector 2") == {
        ("Bridge strike detector 2", "2")
    }
