"""The rules on signals, detectors, crossings and worksites, on whole documents and on edited Turtle."""

import csv
import re

import pytest

from nlagraph import Network
from nlagraph.audit.catalogue import shipped_catalogue
from nlagraph.resources import DATA

TOPICS = {"signals", "detectors", "crossings", "instructions", "worksites"}
RULES = {rule.id for rule in shipped_catalogue().rules if rule.topic in TOPICS}


def findings_of(*sources):
    audit = Network.load(*sources).audit()
    return [(audit.editions[each.edition], each) for each in audit.findings if each.rule in RULES]


def folded(text):
    return re.sub(r"[\s–-]", "", text.casefold())


@pytest.fixture(scope="module")
def real(shared):
    return findings_of(shared / "nla")


def test_every_required_or_expected_reference_finding_is_reported(shared, real):
    with (shared / "reference" / "findings.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["confidence"] != "low"]

    def is_reported(row):
        return any(
            row["doc"] in edition.file
            and (finding.rule, finding.finding_class) == (row["rule"], row["class"])
            and all(folded(token) in folded(finding.message) for token in row["tokens"].split("|"))
            for edition, finding in real
        )

    assert [row["subject"] for row in rows if row["rule"] in RULES and not is_reported(row)] == []


def test_what_only_looks_wrong_is_never_above_info(real):
    traps = "WG767U WG632U WG1023 WG1024 WG1030 1019 1020 SM840I SM847IL 612 621 Austinmer Princes Bombo"
    faults = [finding for _, finding in real if finding.severity != "info"]

    assert [fault.subject for fault in faults if set(traps.split()) & set(fault.subject.split())] == []
    assert not [
        fault for fault in faults if fault.rule in ("detector-lists-signals", "protection-covers-approaches")
    ]


@pytest.mark.parametrize(
    ("thing", "old", "new", "rule", "words"),
    [
        (
            "slip-detector/[^>]*/1",
            r"    nla:setsAtStop .*\n",
            "",
            "detector-lists-signals",
            "Slip detector 1 ",
        ),
        ("slip-detector/[^>]*/1", r"<[^>]*wg747d> , ", "", "protection-covers-approaches", "Down trains"),
        ("rainfall-monitor/[^>]*", r"    nla:protectedBy .*\n", "", "detector-lists-signals", "rainfall"),
        ("level-crossing/[^>]*street", r"    nla:setsAtStop .*\n", "", "crossing-lists-signals", "Railway"),
        ("signal/[^>]*wg765d", "nla:km 44.276", "nla:km 45.276", "signal-at-two-positions", "45.276"),
        (
            "yard-limit/[^>]*wg765d",
            r"(markedBy <[^>]*)wg765d",
            r"\1wg707d",
            "signal-at-two-positions",
            "WG707D",
        ),
    ],
)
def test_a_core_triple_changed_in_shipped_turtle_is_reported(tmp_path, thing, old, new, rule, words):
    (shipped,) = DATA.glob("sutherland-wollongong-2019*.ttl")
    description = re.compile(rf"^<{thing}> a .*? \.\n\n", re.MULTILINE | re.DOTALL)
    edited = tmp_path / shipped.name
    text = description.sub(lambda found: re.sub(old, new, found[0]), shipped.read_text(encoding="utf-8"), 1)
    edited.write_text(text, encoding="utf-8")

    faults = [each for _, each in findings_of(edited) if each.rule == rule and each.severity != "info"]

    assert any(words in fault.message for fault in faults)
