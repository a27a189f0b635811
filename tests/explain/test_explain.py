import json
from datetime import date

import pytest

from nlagraph import InputError, Network
from nlagraph.vocabulary import ID, VOID
from tests.support.handwritten import EXAMPLES, write_turtle

DAY = date(2025, 1, 1)
DOCUMENT = EXAMPLES / "aldermoor-eastmere-2024.md"


@pytest.fixture(scope="module")
def network():
    return Network.load(EXAMPLES / "aldermoor-eastmere-2021.md", DOCUMENT)


def fact(facts, predicate, value):
    (found,) = [each for each in facts if (each.predicate.label, each.value.label) == (predicate, value)]
    return found


def leaves(root):
    return [leaf for each in root.derivation.premises for leaf in leaves(each)] if root.derivation else [root]


def words_at(facts):
    lines = DOCUMENT.read_text(encoding="utf-8").splitlines()
    return {lines[place.line - 1].removeprefix("- ") for each in facts for place in each.evidence}


def test_a_stated_fact_cites_the_line_that_states_it(network):
    (detector,) = network.explain("slip detector 1", as_of=DAY).descriptions
    assert [kind.label for kind in detector.kinds] == ["slip detector"]
    for predicate, value, start in [
        ("has position", "29.180 km on Estuary", "29.180km Slip detector 1"),
        ("sets at stop", "KB287D", "Signals set at STOP by slip detector 1"),
        ("reports to", "Aldermoor", "Rainfall monitors and slip detectors report to"),
    ]:
        (line,) = words_at([fact(detector.stated, predicate, value)])
        assert line.startswith(start)


def test_a_detector_is_in_a_yard_because_of_its_km_and_the_two_limits(network):
    (detector,) = network.explain("slip detector 1", as_of=DAY).descriptions
    within = fact(detector.inferred, "within yard of", "Brackenby")
    assert within.derivation.rule.endswith("within-yard.rq")
    assert words_at(leaves(within)) == {
        "29.180km Slip detector 1",
        "27.350km YL/EYL: Down signal KB273D",
        "29.620km EYL/YL: Up signal KB296D",
    }


def test_things_that_share_a_name_are_all_described(network):
    kinds = [each.kinds[0].label for each in network.explain("dunlin", as_of=DAY).descriptions]
    assert kinds[:2] == ["location", "station"]


def test_what_other_things_say_of_it_is_listed(network):
    (signal,) = network.explain("kb 273 d", as_of=DAY).descriptions
    assert words_at([fact(signal.incoming, "marked by", "KB273D")]) == {"27.350km YL/EYL: Down signal KB273D"}


def test_the_date_picks_the_edition(network):
    with pytest.raises(InputError, match="as of 2024-05-04"):
        network.explain("Sallow Lane", as_of=DAY)
    explanation = network.explain("Sallow Lane", as_of=date(2024, 5, 4))
    assert [edition.effective.year for edition in explanation.editions.values()] == [2021]


def test_what_is_not_held_is_a_caveat(network):
    assert any("NLA 812" in caveat for caveat in network.explain("Aldermoor", as_of=DAY).caveats)


def test_the_text_shows_a_tree_once(nla):
    text = nla("explain", "slip detector 1", "--data", DOCUMENT).stdout
    assert "  sets at stop: KB287D; KB289U; KB296D; KB298U  [line 49]\n" in text
    assert "├─ Slip detector 1 · has position · 29.180 km on Estuary  [line 48]\n" in text
    assert text.count("KB273D · limit of · Brackenby") == 1
    assert "Slip detector 1 · within yard of · Brackenby  [see above]\n" in text


def test_json_holds_the_derivations(nla):
    (thing,) = json.loads(nla("explain", "KB215D", "--data", DOCUMENT, "--format", "json").stdout)["things"]
    parity = next(each for each in thing["inferred"] if each["predicate"]["label"] == "parity direction")
    assert parity["derivation"]["convention"] is True
    assert parity["derivation"]["premises"][0]["value"] == {"label": "215", "iri": None}


def test_the_command_explains_turtle_written_by_hand(nla, tmp_path):
    body = """
        :d a nla:SlipDetector ; rdfs:label "Slip detector 1" ; nla:setsAtStop :s .
        :s a nla:Signal ; rdfs:label "S1\\u001b" .
    """
    data = write_turtle(tmp_path / "ash.ttl", body, "Ash", "2020-01-01")
    result = nla("explain", "s", "1", "--data", data)
    assert result.returncode == 0
    assert f"Slip detector 1 · sets at stop · S1\\x1b  [{data}]" in result.stdout.replace("\n", "")
    assert "No km is stated" in result.stderr
    missed = nla("explain", "slip detecter 1", "--data", data)
    assert (missed.returncode, missed.stdout) == (2, "")
    assert "Did you mean Slip detector 1?" in missed.stderr


def test_a_link_cites_no_line_of_an_nla(tmp_path):
    links = f":links a <{VOID.iri}Linkset> . <{ID.iri}station/dunlin> nla:linkedTo :record ."
    linked = Network.load(DOCUMENT, write_turtle(tmp_path / "links.ttl", links))
    (station,) = linked.explain("Dunlin station", as_of=DAY).descriptions
    assert fact(station.stated, "linked to", "record").evidence == ()


def test_an_edition_goes_by_its_number(network):
    (edition,) = network.explain("nla810", as_of=DAY).descriptions
    assert words_at([fact(edition.stated, "effective date", "2024-05-05")]) == {"5 May 2024"}


def test_the_notes_of_a_linkset_are_not_listed_as_naming_a_thing():
    shipped = EXAMPLES.parent / "data/ttl"
    (station,) = Network.load(shipped, shipped / "links").explain("Otford station", as_of=DAY).descriptions
    assert "linked to" in {each.predicate.label for each in station.stated}
    assert station.incoming == ()
