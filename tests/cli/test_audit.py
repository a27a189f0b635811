import json
import shutil
import subprocess
import sys
from typing import get_args

import pytest

from nlagraph import InputError, Network, render_audit
from nlagraph.report import AuditFormat
from tests.support.handwritten import EXAMPLES, HEADER, SMALL, TWO_POSITIONS, write_turtle

CLEAN = EXAMPLES / "aldermoor-eastmere-2021.md"
FAULTY = EXAMPLES / "aldermoor-eastmere-2024.md"


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ([CLEAN], 0),
        ([CLEAN, "--fail-on", "info"], 1),
        ([FAULTY], 1),
        ([FAULTY, "--fail-on", "never"], 0),
        ([EXAMPLES, "--as-of", "2022-01-01"], 0),
    ],
)
def test_the_exit_status_follows_the_findings(nla, arguments, status):
    assert nla("audit", *arguments, "--no-suggestions").returncode == status


def test_a_superseded_edition_is_reported_last_and_does_not_fail_the_run(nla, tmp_path):
    old = tmp_path / "old.md"
    old.write_text(FAULTY.read_text(encoding="utf-8").replace("5 May 2024", "5 May 2001"), encoding="utf-8")
    result = nla("audit", old, CLEAN, "--no-suggestions")

    assert result.returncode == 0
    assert result.stdout.index("== Coverage") < result.stdout.index("error[signal-at-two-positions]")


def test_json_has_the_public_keys(nla):
    report = json.loads(nla("audit", EXAMPLES, "--format", "json").stdout)
    [finding] = [each for each in report["findings"] if each["rule"] == "signal-at-two-positions"]
    [edition] = [each for each in report["editions"] if each["id"] == finding["edition"]]
    lines = FAULTY.read_text(encoding="utf-8").splitlines()

    assert (edition["title"], edition["number"]) == ("Aldermoor–Eastmere", "810")
    assert (edition["effective"], edition["file"]) == ("2024-05-05", str(FAULTY))
    assert (finding["class"], finding["severity"], finding["subject"]) == ("contradiction", "error", "KB339D")
    assert all("KB339D" in lines[place["line"] - 1].replace(" ", "") for place in finding["evidence"])
    assert len({(each["id"], each["edition"]) for each in report["findings"]}) == len(report["findings"])
    assert sum(rule["failed"] + rule["uncheckable"] for rule in report["rules"]) == len(report["findings"])
    assert all(rule["checked"] >= rule["failed"] + rule["uncheckable"] for rule in report["rules"])


def test_text_marks_the_span_on_each_side(nla):
    lines = nla("audit", FAULTY, "--no-suggestions").stdout.splitlines()
    start = next(
        index for index, line in enumerate(lines) if line.startswith("error[signal-at-two-positions]")
    )
    block = lines[start : lines.index("", start)]
    marked = [
        "".join(letter for letter, mark in zip(block[index - 1], line, strict=False) if mark == "^")
        for index, line in enumerate(block)
        if "^" in line
    ]

    assert [line.split(":")[0] for line in block if "-->" in line] == [f"  --> {FAULTY}"] * 2
    assert "33.900" in marked[0]
    assert "34.400" in marked[1]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("empty.txt", "", "empty"),
        ("letter.txt", "Dear all,\nThe picnic is on Friday.\n", "not a Network Local Appendix"),
        ("foreign.ttl", "<urn:a> <urn:b> <urn:c> .", "nothing of ours"),
        ("bare.ttl", HEADER + ':e a nla:Edition ; nla:title "Ash–Birch" .', "nothing to audit"),
    ],
)
def test_an_audit_of_nothing_is_an_error(nla, tmp_path, name, content, cause):
    (tmp_path / name).write_text(content, encoding="utf-8")
    result = nla("audit", tmp_path / name)

    assert (result.returncode, result.stdout) == (2, "")
    assert name in result.stderr
    assert cause in result.stderr


@pytest.mark.parametrize("format_", ["text", "json", "csv", "html", "shacl"])
def test_a_bad_file_is_named_in_the_report_and_the_rest_are_audited(nla, tmp_path, format_):
    result = nla("audit", tmp_path / "missing.txt", FAULTY, "--format", format_, "--no-suggestions")

    assert result.returncode == 2
    assert "missing.txt: no such file" in result.stderr
    assert "missing.txt" in result.stdout
    assert "KB339D" in result.stdout


def test_a_report_never_replaces_an_input(nla, tmp_path):
    source = shutil.copy(CLEAN, tmp_path)
    result = nla("audit", tmp_path, "--format", "text", "-o", source)

    assert result.returncode == 2
    assert (tmp_path / CLEAN.name).read_bytes() == CLEAN.read_bytes()


@pytest.mark.parametrize(
    "edit",
    [str, lambda text: text.replace("29.105", "29.205"), lambda _: "Notes"],
    ids=["twin", "rival", "bad"],
)
def test_a_report_never_replaces_an_input_that_was_set_aside(nla, tmp_path, edit):
    shutil.copy(CLEAN, tmp_path / "a.md")
    text = edit(CLEAN.read_text(encoding="utf-8"))
    (tmp_path / "b.txt").write_text(text, encoding="utf-8")

    assert "would be overwritten" in nla("audit", tmp_path, "-o", tmp_path / "b.txt").stderr
    assert (tmp_path / "b.txt").read_text(encoding="utf-8") == text


@pytest.mark.parametrize("format_", ["text", "json", "csv", "html", "shacl"])
def test_a_saved_report_keeps_its_caveats(nla, tmp_path, format_):
    shutil.copy(CLEAN, tmp_path / "twin.md")

    assert "read once" in " ".join(nla("audit", CLEAN, tmp_path, "--format", format_).stdout.split())


def test_reports_saved_in_the_audited_folder_do_not_change_the_next_run(nla, tmp_path):
    source = tmp_path / "nla.md"
    source.write_text(SMALL, encoding="utf-8")
    first = nla("audit", tmp_path)
    audit = Network.load(source).audit()
    for format_ in get_args(AuditFormat):
        (tmp_path / f"{format_}.txt").write_text(render_audit(audit, format_), encoding="utf-8")
    (tmp_path / "powershell.md").write_text(first.stdout, encoding="utf-16")
    for _ in range(2):
        assert nla("audit", tmp_path, "-o", tmp_path / "report.ttl").returncode == 1
    nla("read", source, "-o", tmp_path / "a-reading.txt")
    nla("rules", "-o", tmp_path / "rules.txt")
    nla("diff", source, source, "-o", tmp_path / "changes.txt")
    with (tmp_path / "redirected.txt").open("w") as file:
        subprocess.run([sys.executable, "-m", "nlagraph", "audit", tmp_path], stdout=file)

    assert (tmp_path / "redirected.txt").read_text(encoding="utf-8") == first.stdout


def test_a_caveat_on_an_edition_that_is_not_audited_is_left_out(nla, tmp_path):
    source = write_turtle(
        tmp_path / "old.ttl", ':p nla:caution "is blurred" . :s a nla:Signal .', "Ash", "2020-01-01"
    )
    write_turtle(tmp_path / "new.ttl", ":s a nla:Signal .", "Ash", "2022-01-01")

    assert f"{source}: is blurred" in nla("audit", tmp_path, "--as-of", "2021-01-01").stderr
    assert nla("audit", tmp_path, "--as-of", "2023-01-01").stderr == ""


def test_a_label_cannot_act_on_the_terminal(nla, tmp_path):
    source = write_turtle(tmp_path / "data.ttl", TWO_POSITIONS.replace("AB1", r"AB1\u001b[2J\\1"))
    result = nla("audit", source)

    assert "\x1b" not in result.stdout
    assert r"AB1\x1b[2J\1 is placed" in result.stdout


def test_two_processes_give_the_same_bytes_as_one_core(nla):
    """A new process has its own hash seed, and shares the work among the cores."""
    command = [sys.executable, "-m", "nlagraph", "audit", EXAMPLES, "--format", "shacl"]

    assert subprocess.run(command, capture_output=True).stdout.decode() == nla(*command[3:]).stdout


def test_json_gains_no_key_unnoticed(nla):
    """A record's keys are its fields, so a field that is added for another purpose would be published."""
    report = json.loads(nla("audit", EXAMPLES, "--format", "json").stdout)
    finding = report["findings"][0]
    records = finding, finding["evidence"][0], report["causes"][0], report["coverage"][0], report["rules"][0]

    assert [" ".join(sorted(record)) for record in records] == [
        "blocked_by cause class edition evidence id km leaves_incomplete message new rule severity subject"
        " subject_iri superseded waiver",
        "column corrections edition end_column end_line line mark page quote",
        "findings id place suggestions summary undecided",
        "blind edition rules to_obtain unread",
        "checked failed id passed uncheckable",
    ]


def test_an_unknown_format_is_refused_in_python():
    with pytest.raises(InputError, match="use one of text, json"):
        render_audit(None, "outline")
