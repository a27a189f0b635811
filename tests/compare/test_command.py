"""`nla diff`: its exit status and its formats."""

import csv
import json

from nlagraph import diff
from tests.support.editions import NEW, OLD, TEXT
from tests.support.handwritten import EXAMPLES


def test_a_gate_is_failed_by_a_change(nla):
    assert nla("diff", OLD, NEW, "--fail-on", "safety").returncode == 1


def test_a_gate_is_not_passed_by_what_was_not_compared(nla, tmp_path):
    (tmp_path / "cut.md").write_text(TEXT[: TEXT.index("### Dunlin")], encoding="utf-8")

    assert nla("diff", tmp_path / "cut.md", tmp_path / "cut.md", "--fail-on", "any").returncode == 3


def test_csv_has_a_numbered_row_for_each_change(nla):
    text = nla("diff", OLD, NEW, "--format", "csv").stdout
    rows = [row for row in csv.DictReader(text.removeprefix("\ufeff").splitlines()) if row["number"]]
    [moved] = [row for row in rows if row["subject"] == "Slip detector 1"]

    assert [row["subject"] for row in rows] == [change.subject for change in diff(OLD, NEW).changes]
    assert (moved["old"], moved["new"], moved["new_line"]) == ("km: 29.105", "km: 29.180", "48")


def test_different_nlas_are_an_error(nla):
    result = nla("diff", OLD, EXAMPLES / "eastmere-harrowgap-2020.md")

    assert result.returncode == 2
    assert "these are different NLAs" in result.stderr


def test_json_has_the_public_keys(nla):
    result = nla("diff", OLD, NEW, "--format", "json")
    report = json.loads(result.stdout)
    [moved] = [change for change in report["changes"] if change["subject"] == "Slip detector 1"]

    assert (result.returncode, report["not_compared"]) == (0, [])
    assert (moved["kind"], moved["old"], moved["new"], moved["certain"]) == (
        "changed",
        "km: 29.105",
        "km: 29.180",
        True,
    )
    assert [(place["side"], place["line"]) for place in moved["evidence"]] == [("old", 48), ("new", 48)]
