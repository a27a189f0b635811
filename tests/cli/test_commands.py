"""The help, the small commands, and a failure in any command."""

from pathlib import Path

from tests.support.handwritten import EXAMPLES

CLEAN = EXAMPLES / "aldermoor-eastmere-2021.md"


def test_every_command_has_an_example(nla):
    listed = nla("--help").stdout.partition("Commands:")[2].partition("Example")[0]
    commands = [line.split()[0] for line in listed.splitlines() if line.strip()]

    assert len(commands) == 12
    assert all(f"Example:\n    nla {command}" in nla(command, "--help").stdout for command in commands)


def test_rules_are_listed_and_shown(nla):
    assert "signal-at-two-positions" in nla("rules").stdout
    assert "What to do: " in nla("rules", "signal-at-two-positions-0123abcd").stdout
    assert "changed in all" in nla("rules", "leftover-0123abcd").stdout
    assert all("leftover" in nla("rules", "--format", each).stdout for each in ("text", "json"))
    assert "no shape" in nla("rules", "leftover", "--format", "turtle").stderr
    assert "the nearest is keys-located" in nla("rules", "key-located").stderr


def test_extracting_never_replaces_an_input(nla, tmp_path):
    extracted = Path(nla("extract", CLEAN, "-o", tmp_path).stdout.strip())
    result = nla("extract", extracted, "--facts-only", "-o", tmp_path)

    assert (result.returncode, "is also an input" in result.stderr) == (2, True)
    assert "nla:text" in extracted.read_text(encoding="utf-8")


def test_a_fault_of_the_program_is_not_taken_for_findings(nla, monkeypatch):
    monkeypatch.setattr("nlagraph.network.load_sources", lambda *_: 1 / 0)
    result = nla("audit")

    assert (result.returncode, "nlagraph itself failed" in result.stderr) == (2, True)
