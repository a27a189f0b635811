"""Other words for a sound NLA raise no alarm, and a fault is found in whatever words it comes."""

import tomllib
from pathlib import Path

import pytest

from nlagraph import Network

FOLDER = Path(__file__).with_name("sound")
EDITS = tomllib.loads((FOLDER / "edits.toml").read_text(encoding="utf-8"))
END = "Related documents"


@pytest.mark.parametrize(("name", "edit"), [(name, edit) for name in EDITS for edit in EDITS[name]], ids=str)
def test_an_edit_fails_just_the_rules_that_it_breaks(name, edit, tmp_path):
    text, (old, new, *rules) = (FOLDER / f"{name}.txt").read_text(encoding="utf-8"), edit
    old, new = (END, f"Working notes\n\n{new}\n\n{END}") if old == "NOTE" else (old, new)
    assert old in text
    (tmp_path / "nla.txt").write_text(text.replace(old, new, 1), encoding="utf-8")
    findings = Network.load(tmp_path).audit(suggest=False).findings
    assert {finding.rule for finding in findings if finding.severity != "info"} == {*rules}
