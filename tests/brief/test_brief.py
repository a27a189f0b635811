"""What a brief lists, and how it is asked for."""

import json
from datetime import date
from decimal import Decimal

import pytest

from nlagraph import InputError, Network, render_brief
from tests.support.handwritten import EXAMPLES
from tests.support.reading import nla

DAY = date(2025, 7, 1)


@pytest.fixture(scope="module")
def brackenby(estuary):
    return estuary.brief(29.3, 28, as_of=DAY)


def item(brief, label, kind=None):
    (found,) = (each for each in brief.items if each.label == label and kind in (None, each.kind))
    return found


def test_a_reversed_range_is_put_in_order(brackenby):
    assert brackenby.title == "Estuary route, 28.000 to 29.300 km"


@pytest.mark.parametrize(
    ("label", "kind", "words"),
    [
        ("Brackenby–Cobbler Junction", "section", "system RVD; bidirectional section"),
        ("Brackenby", "yard", "usually controlled from Aldermoor; when switched in, from Brackenby"),
        ("Slip detector 1", "slip detector", "sets at STOP KB287D, KB289U, KB296D, KB298U"),
        ("Brackenby ATWS worksite", "worksite", "signals named at its ends KB279D"),
        ("Brackenby", "station", "platforms 1, 2"),
    ],
)
def test_each_thing_is_described_and_cited(brackenby, label, kind, words):
    found = item(brackenby, label, kind)
    assert words in "; ".join(found.details)
    assert found.evidence[0].line


def test_an_inferred_place_is_never_a_km(brackenby):
    points = item(brackenby, "Brackenby points 121")
    assert (points.km, points.km_at_least, points.km_at_most) == (None, Decimal("27.35"), Decimal("28.365"))
    assert (points.where, points.relation) == ("approx. 27.350–28.365", "may be outside")


def test_the_nearest_signal_on_an_approach_faces_the_trains_on_it(estuary):
    brief = estuary.brief(31, 32, as_of=DAY)
    nearest = {
        each.label: each.relation for each in brief.items if "nearest known on the" in (each.relation or "")
    }
    assert "Up approach" in nearest["KB350U"]
    assert "KB298U" not in nearest
    assert "KB341U" not in nearest
    assert "Down approach" in nearest["KB281U"]


def test_a_line_leaves_out_the_other_but_not_what_a_detector_sets(shipped):
    brief = shipped.brief(58, 59, line="Up", as_of=DAY)
    signals = {each.label for each in brief.items if each.kind == "signal"}
    assert {"WG675U", "WG660U"} <= signals
    assert not {"WG673D", "WG658D", "WG645D"} & signals
    assert "WG673D" in item(brief, "Slip detector 12").details[0]


def test_a_sections_keys_are_listed_wherever_they_are_kept(estuary):
    kept = [each for each in estuary.brief(31, 32, as_of=DAY).items if each.kind == "XYZ keys"]
    assert [each.km for each in kept] == [Decimal("28.47"), Decimal("34.61")]


def test_instructions_apply_by_their_range_and_by_their_subject(shipped):
    def instructions(start, end):
        return {
            each.label for each in shipped.brief(start, end, as_of=DAY).items if each.group == "Instructions"
        }

    assert {"Slip detector 10", "Rainfall monitoring"} <= instructions(56.1, 56.2)
    assert instructions(76.7, 76.9).isdisjoint(["Slip detector 10"])


def test_it_never_says_that_a_signal_protects_a_worksite(brackenby):
    assert "protect" not in " ".join(item(brackenby, "Brackenby ATWS worksite").details)


def test_findings_are_those_open_on_the_stretch(estuary, brackenby, tmp_path):
    (finding,) = (
        each
        for each in estuary.brief(33, 35, as_of=DAY).findings
        if each.subject == "KB339D" and each.severity == "error"
    )
    assert finding not in brackenby.findings
    waivers = tmp_path / "waivers.toml"
    waivers.write_text(f'format_version = 1\n[[waiver]]\nid = "{finding.id}"\nreason = "Known."\n')
    assert finding.id not in [each.id for each in estuary.brief(33, 35, as_of=DAY, waivers=waivers).findings]


def test_places_may_be_in_different_nlas(estuary):
    brief = estuary.brief("Foxhollow", "Dunlin", as_of=DAY)
    assert [each.label for each in brief.items if each.kind == "section"] == [
        "Dunlin–Eastmere",
        "Eastmere–Foxhollow",
    ]
    assert [edition.number for edition in brief.editions.values()] == ["810", "820"]


def test_lost_pages_are_in_the_caveats_and_on_the_diagram(shipped):
    brief = shipped.brief(64, 66, as_of=DAY)
    assert any("lost pages between 60.318 and 75.375" in each for each in brief.caveats)
    assert "pages lost" in render_brief(brief, "html")


@pytest.mark.parametrize("format", ["text", "json", "html"])
def test_every_format_has_the_warning_and_the_caveats(brackenby, format):
    written = " ".join(render_brief(brackenby, format).split())
    assert "no authority for worksite protection" in written
    assert "NLAs do not list every signal" in written
    assert brackenby.caveats[0][:30] in written


def test_a_single_km_is_a_stretch_too(estuary):
    assert "Slip detector 1" in render_brief(estuary.brief("29.18km", "29.18", as_of=DAY), "html")


@pytest.mark.parametrize(
    ("start", "end", "route", "cause"),
    [
        (500, 501, None, "no NLA in force is known to cover"),
        (20, 21, "City Circle", "no NLA in force is known to cover"),
        (1, 2, None, "Which route is meant: City Circle or Illawarra"),
        ("Wynyard", "Otford", None, "different routes"),
    ],
)
def test_a_range_that_is_not_covered_or_not_clear_is_refused(shipped, start, end, route, cause):
    with pytest.raises(InputError, match=cause):
        shipped.brief(start, end, route=route, as_of=DAY)


def test_the_command(nla, tmp_path):
    written = nla("brief", "30", "28", "--data", EXAMPLES, "-o", tmp_path / "brief.json")
    brief = json.loads((tmp_path / "brief.json").read_text())
    assert (written.returncode, brief["from_km"]) == (0, 28)
    assert all(
        {"kind", "label", "km", "km_at_least", "km_at_most", "evidence"} <= set(each)
        for each in brief["items"]
    )
    refused = nla("brief", "1", "2")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "--route" in refused.stderr


def test_the_duties_of_one_sentence_keep_their_order(tmp_path):
    words = "Slip detector 1\n\nThe Signaller must stop trains and then advise the Network Controller."
    details = "- 19.500km Slip detector 1: reports to Ash"
    (tmp_path / "nla.txt").write_text(nla(details=details, instructions=words), encoding="utf-8")
    brief = Network.load(tmp_path).brief(19, 20)
    assert [each.label.split()[2] for each in brief.items if each.duty_of] == ["stop", "advise"]


def test_the_duties_of_what_is_there_are_shown_with_their_conditions(estuary):
    brief = estuary.brief(40.2, 40.3, as_of=DAY)
    duties = brief.duties_of(item(brief, "Slip detector 4", "special instruction"))
    assert duties[0].label.startswith("Signaller must")
    assert any(each.startswith("condition: ") for each in duties[0].details)
    assert duties[0].label in " ".join(render_brief(brief).split())
    condition = next(each for each in duties[0].details if each.startswith("condition: "))
    assert condition.removeprefix("condition: ")[1:] in render_brief(brief, "html")
    assert duties[0] not in estuary.brief(22, 23, as_of=DAY).items


def test_what_is_not_listed_is_not_called_none(estuary):
    *_, approach, headings = estuary.brief(22, 23, as_of=DAY).caveats
    assert approach == "No signal with a km is known on the Down approach."
    assert "does not prove" in headings and "level crossings" in headings and "detectors" not in headings


@pytest.mark.parametrize(
    ("km", "expected"),
    [(58, ["here, between one end and its monitor"]), (65, ["may be here; an end has no km"]), (79.3, [])],
)
def test_an_area_with_an_unknown_end_reaches_only_as_far_as_its_signals(shipped, km, expected):
    items = shipped.brief(km, km + 1, as_of=DAY).items
    assert [each.relation for each in items if each.label == "Otford to Austinmer"] == expected
    is_warned = any(
        "Austinmer" in each for each in shipped.query("at-km", {"km": str(km)}, as_of=DAY).caveats
    )
    assert is_warned == bool(expected)
