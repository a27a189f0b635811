import json

from nlagraph import render_audit
from tests.support.handwritten import EXAMPLES

FAULTY = EXAMPLES / "aldermoor-eastmere-2024.md"


def run_of(audit):
    return json.loads(render_audit(audit, "sarif"))["runs"][0]


def test_a_fix_replaces_just_its_region(review, old, tmp_path):
    run = run_of(review(("Up signal KB298U", "Up signal KD298U"), suggest=True))
    [change] = run["results"][0]["fixes"][0]["artifactChanges"]
    [replacement] = change["replacements"]
    region = replacement["deletedRegion"]
    line = (tmp_path / "draft.md").read_text(encoding="utf-8").split("\n")[region["startLine"] - 1]

    assert line[region["startColumn"] - 1 : region["endColumn"] - 1] == "KD298U"
    assert replacement["insertedContent"]["text"] == "KB298U"
    assert change["artifactLocation"]["uri"] == (tmp_path / "draft.md").as_uri()


def test_results_carry_their_baseline_state_fingerprint_and_waiver(review, tmp_path):
    waived = "signal-suffix-conflict-55a717d1"
    (tmp_path / "waivers.toml").write_text(f'[[waiver]]\nid = "{waived}"\nreason = "Both exist."')
    edits = ("(KB 339 D /", "(KB 345 D /"), ("- Controlled from Eastmere\n", "")
    run = run_of(review(*edits, source=FAULTY, waivers=tmp_path / "waivers.toml"))
    results = {each["fingerprints"]["findingId/v1"]: each for each in run["results"]}
    states = {each["ruleId"]: each["baselineState"] for each in run["results"]}

    assert [
        states[rule] for rule in ("location-states-control", "keys-located", "signal-at-two-positions")
    ] == [
        "new",
        "unchanged",
        "absent",
    ]
    assert results[waived]["suppressions"][0]["justification"] == "Both exist."
    assert states.keys() == {rule["id"] for rule in run["tool"]["driver"]["rules"]}


def test_an_incomplete_audit_is_not_a_successful_run(review):
    run = run_of(review(("35.140km Access road", "35.140km trains must not pass KB351D"), baseline=None))

    assert (run["properties"]["verdict"], run["invocations"][0]["executionSuccessful"]) == (
        "incomplete",
        False,
    )
