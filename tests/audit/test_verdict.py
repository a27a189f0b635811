"""An audit that could not read what it was given does not pass."""

import csv
import io
import json
import re
from typing import get_args

import pytest

from nlagraph import Network, render_audit
from nlagraph.report import AuditFormat
from tests.support.handwritten import EXAMPLES, write_turtle

CLEAN = (EXAMPLES / "aldermoor-eastmere-2021.md").read_text(encoding="utf-8")
FAULTY = (EXAMPLES / "aldermoor-eastmere-2024.md").read_text(encoding="utf-8")
CUT_OFF = CLEAN[: CLEAN.index("### Cobbler Junction")]
UNFAMILIAR = CLEAN.replace(
    "### Cobbler Junction", "- 31.000km trains must not pass KB351D\n\n### Cobbler Junction"
)


@pytest.fixture
def saved(tmp_path):
    def save(*texts):
        for number, text in enumerate(texts):
            (tmp_path / f"{number}.md").write_text(text, encoding="utf-8")
        return tmp_path

    return save


@pytest.mark.parametrize(
    ("texts", "verdict", "status"),
    [
        ([CLEAN], "pass", 0),
        ([CUT_OFF], "incomplete", 3),
        ([UNFAMILIAR], "incomplete", 3),
        ([CLEAN, CUT_OFF], "incomplete", 3),
        ([FAULTY, CUT_OFF], "fail", 1),
        ([CLEAN, "Dear all"], "incomplete", 2),
        ([CLEAN, UNFAMILIAR.replace("March 2021", "March 2001")], "pass", 0),
    ],
    ids=["clean", "cut", "unfamiliar", "cut-draft", "error-wins", "bad-input", "superseded"],
)
def test_the_command_and_python_agree_on_the_verdict(nla, saved, texts, verdict, status):
    result = nla("audit", saved(*texts), "--format", "json", "--no-suggestions")

    assert (json.loads(result.stdout)["verdict"], result.returncode) == (verdict, status)
    assert Network.load(saved(), keep_going=True).audit(suggest=False).fails() == bool(status)


def test_fail_on_never_changes_the_status_and_not_the_verdict(nla, saved):
    result = nla("audit", saved(CUT_OFF), "--fail-on", "never")

    assert (result.returncode, result.stdout.split(".")[0]) == (0, "Verdict: incomplete")


@pytest.mark.parametrize(
    ("damage", "verdict"),
    [
        ("a nla:UnreadText", "pass"),
        ("a nla:UnreadText ; nla:citedKm 1.5", "incomplete"),
        ("a nla:UnreadText ; nla:cites :signal", "incomplete"),
        ('a nla:UnreadText ; nla:mayState "a quantity"', "incomplete"),
        ('a nla:MalformedValue ; nla:printed "AB?3"', "incomplete"),
        ('a nla:Repair ; nla:printed "1,5" ; nla:readAs "1.500"', "pass"),
        ("a nla:IncompleteEntry", "pass"),
        ("a nla:IncompleteEntry ; nla:obscures :detector . :detector a nla:SlipDetector", "incomplete"),
    ],
)
def test_damage_counts_where_a_rule_might_have_needed_it(tmp_path, damage, verdict):
    body = f""":signal a nla:Signal ; rdfs:label "AB1" .
        :damage rdfs:label "Damage" ; nla:digest "0" ; nla:cause "of a test" ; {damage} ."""

    assert (
        Network.load(write_turtle(tmp_path / "a.ttl", body, "Ash", "2020-01-01")).audit().verdict == verdict
    )


def test_facts_alone_give_the_same_verdict(saved, tmp_path):
    [facts] = Network.load(saved(UNFAMILIAR)).extract(tmp_path / "out", facts_only=True)

    assert Network.load(facts).audit().verdict == "incomplete"


def test_a_waiver_accepts_what_was_not_read(saved, tmp_path):
    network = Network.load(saved(UNFAMILIAR))
    [unread] = network.audit(suggest=False).unread
    (tmp_path / "waivers.toml").write_text(f'[[waiver]]\nid = "{unread.id}"\nreason = "A fence."')

    assert network.audit(waivers=tmp_path / "waivers.toml", suggest=False).verdict == "pass"


def test_every_format_opens_with_the_verdict_and_blames_no_conversion(saved):
    audit = Network.load(saved(UNFAMILIAR)).audit()
    text, page = render_audit(audit), render_audit(audit, "html").partition("<main")[2]
    first_row = next(csv.DictReader(io.StringIO(render_audit(audit, "csv"))))

    assert text.startswith("Verdict: incomplete. 1 part of the text could not be read")
    assert first_row["message"].startswith("Verdict: incomplete")
    assert page.index("Verdict: incomplete") < page.index("<h1")
    assert "Verdict: incomplete" in render_audit(audit, "shacl")
    assert "Conversion damage" not in text + page


def test_the_lines_to_paste_settle_the_audit_and_every_format_lists_the_correction(nla, saved, tmp_path):
    source = saved(UNFAMILIAR) / "0.md"
    correction, waiver = re.findall(r"(?ms)^\[\[.*?^reason[^\n]*", nla("audit", source).stdout)
    correction = re.sub("read_as = .*", 'read_as = "31.000km Access road"', correction)
    for option, table in (("--waivers", waiver), ("--corrections", correction)):
        (file := tmp_path / f"{option[2]}.toml").write_text(table)
        assert "1: still has the placeholder 'Say " in nla("audit", source, option, file).stderr
        file.write_text(re.sub("reason = .*", 'reason = "Seen on site."', table))
    audit = Network.load(source, corrections=tmp_path / "c.toml").audit(suggest=False)

    assert (nla("audit", source, "--waivers", tmp_path / "w.toml").returncode, audit.verdict) == (0, "pass")
    for format_ in get_args(AuditFormat):
        assert "Seen on site" in " ".join(render_audit(audit, format_).split())
