import json

import pytest

from tests.support.handwritten import TWO_POSITIONS, write_turtle


@pytest.fixture
def audit(nla, tmp_path):
    def run(waivers, data=TWO_POSITIONS, effective="2020-01-01"):
        (tmp_path / "waivers.toml").write_text(waivers, encoding="utf-8-sig")
        source = write_turtle(tmp_path / "data.ttl", data, "Ash–Birch", effective)
        return nla("audit", source, "--waivers", tmp_path / "waivers.toml", "--format", "json")

    return run


@pytest.fixture
def waiver(audit):
    unwaived = audit("")
    assert unwaived.returncode == 1
    finding = json.loads(unwaived.stdout)["findings"][0]
    return f'format_version = 1\n[[waiver]]\nid = "{finding["id"]}"\nreason = "Agreed"\n'


def test_a_waived_finding_is_shown_and_does_not_fail_the_run(audit, waiver):
    result = audit(waiver)

    assert result.returncode == 0
    assert json.loads(result.stdout)["findings"][0]["waiver"]["reason"] == "Agreed"


def test_a_waiver_carries_over_to_a_new_edition(audit, waiver):
    assert audit(waiver, effective="2023-01-01").returncode == 0


def test_a_waiver_lapses_when_the_facts_change(audit, waiver):
    result = audit(waiver, TWO_POSITIONS.replace("1.4", "1.5"))

    assert result.returncode == 1
    assert "is unused" in result.stderr
    assert len(json.loads(result.stdout)["unused_waivers"]) == 1


def test_a_waiver_holds_until_it_expires(audit, waiver):
    expired = audit(waiver + "expires = 2021-01-01")

    assert audit(waiver + "expires = 2999-01-01").returncode == 0
    assert expired.returncode == 1
    assert "expired on 2021-01-01" in expired.stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[[waiver]\n", "not valid TOML"),
        ("format_version = 2", "not in format version 1"),
        ("[[waivers]]", "unknown key 'waivers'"),
        ('[waiver]\nid = "a"', "two brackets"),
        ('[[waiver]]\nid = "a"\nreason = " "', "waiver 1: has no reason"),
        ('[[waiver]]\nid = "a"\nreason = "b"\nexpiry = 2020-01-01', "unknown key 'expiry'"),
        ('[[waiver]]\nid = "a"\nreason = "b"\nexpires = "soon"', "not a date"),
        ('[[waiver]]\nid = "a"\nreason = "b"\n' * 2, "waives a twice"),
    ],
)
def test_a_faulty_file_is_named_with_its_cause(audit, text, cause):
    result = audit(text)

    assert (result.returncode, result.stdout) == (2, "")
    assert "waivers.toml" in result.stderr
    assert cause in result.stderr
