import json
from pathlib import Path

import pytest

from nlagraph import Network, render_audit
from tests.support.handwritten import EXAMPLES

FAULTY = EXAMPLES / "aldermoor-eastmere-2024.md"
NEIGHBOUR = EXAMPLES / "eastmere-harrowgap-2020.md"
NO_KEYS = "- 34.610km X, Y and Z keys for Brackenby–Cobbler Junction section\n", ""
RENUMBERED = "Down signal KB411D", "Down signal KB409D"
MENDED = "(KB 339 D /", "(KB 345 D /"


def new_rules(audit):
    return [each.rule for each in audit.findings if each.is_new and each.finding_class != "uncheckable"]


def test_only_new_findings_fail(nla, draft):
    unchanged = nla("audit", draft(source=FAULTY), NEIGHBOUR, "--baseline", FAULTY, "--format", "json")
    edited = nla("audit", draft(("- Controlled from Eastmere\n", ""), source=FAULTY), "--baseline", FAULTY)

    assert unchanged.returncode == 0
    assert {finding["new"] for finding in json.loads(unchanged.stdout)["findings"]} == {False, None}
    assert "1 error that the baseline did not have" in edited.stdout
    assert edited.returncode == 1


def test_a_new_error_fails(review):
    audit = review(
        NO_KEYS, (NO_KEYS[0].replace("34.610", "28.470")[:-1] + " beside relay hut", ""), source=FAULTY
    )

    assert [each.rule for each in audit.failures] == ["keys-located"]


def test_the_errors_of_an_nla_with_no_baseline_still_fail():
    audit = Network.load(FAULTY, NEIGHBOUR).audit(baseline=NEIGHBOUR, suggest=False)

    assert (audit.verdict, {finding.is_new for finding in audit.failures}) == ("fail", {None})
    assert "has no baseline" in audit.caveats[0]
    assert "errors in NLAs that have no baseline" in " ".join(render_audit(audit).split())


def test_a_misdated_draft_is_reviewed_though_its_baseline_supersedes_it(draft, old):
    audit = Network.load(draft(RENUMBERED, ("March 2021", "March 2015")), old).audit(
        baseline=old, suggest=False
    )

    assert [each.rule for each in audit.failures] == ["leftover"]
    assert any("before its baseline; check its date" in each for each in audit.caveats)


def test_an_edited_copy_of_the_baseline_is_reviewed_beside_a_later_edition(draft, old):
    audit = Network.load(draft(RENUMBERED), FAULTY).audit(baseline=old, suggest=False)

    assert "draft.md" in [Path(audit.editions[each.edition].file).name for each in audit.failures]


def test_a_superseded_edition_that_the_baseline_has_too_is_not_reviewed():
    audit = Network.load(EXAMPLES).audit(baseline=EXAMPLES, suggest=False)

    assert (audit.verdict, len(audit.superseded), audit.safety_changes) == ("pass", 1, 0)


def test_a_pass_points_to_the_changes_that_no_rule_can_judge(review):
    audit = review(("keep to 25km/h", "keep to 55km/h"), source=FAULTY)

    assert audit.verdict == "pass"
    assert "Check the 1 change to protection, duties or speeds" in " ".join(render_audit(audit).split())


def test_without_a_baseline_nothing_is_marked(old):
    assert {finding.is_new for finding in Network.load(old).audit().findings} == {None}


def test_a_mended_fault_is_listed_as_fixed_and_leaves_nothing_behind(review):
    audit = review(MENDED, source=FAULTY)

    assert ([each.rule for each in audit.fixed], new_rules(audit)) == (["signal-at-two-positions"], [])
    for format_ in ("text", "json", "csv", "html", "shacl", "sarif"):
        assert "KB339D is placed at" in render_audit(audit, format_), format_


def test_a_finding_on_a_lost_page_is_not_fixed(review):
    text = FAULTY.read_text(encoding="utf-8")
    audit = review((text[text.index("### Dunlin") :], ""), source=FAULTY)

    assert audit.verdict == "incomplete"
    assert "signal-at-two-positions" not in [each.rule for each in audit.fixed]


def test_a_new_title_and_no_date_make_no_old_fault_new(review):
    title = "# Aldermoor–Eastmere", "# Aldermoor–Eastmere (Estuary)"
    audit = review(title, ("5 May 2024", ""), source=FAULTY)

    assert audit.verdict == "pass"


@pytest.mark.parametrize(
    ("baseline", "cause"), [(NEIGHBOUR, "cannot be the baseline for Aldermoor"), ("gone.md", "no such file")]
)
def test_a_wrong_baseline_is_refused_by_name(nla, old, baseline, cause):
    result = nla("audit", old, "--baseline", baseline)

    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith(f"error: {baseline}: ")
    assert cause in result.stderr


@pytest.mark.parametrize(("facts_only", "rules"), [(False, ["leftover"]), (True, [])])
def test_a_baseline_may_be_turtle(review, old, tmp_path, facts_only, rules):
    [turtle] = Network.load(old).extract(tmp_path / "ttl", facts_only=facts_only)
    audit = review(("Down signal KB411D", "Down signal KB409D"), baseline=turtle)

    assert [rule for rule in new_rules(audit) if rule == "leftover"] == rules
    assert any("leftovers of an edit cannot be found" in each for each in audit.caveats) == facts_only
