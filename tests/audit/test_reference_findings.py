"""The audit of the five real documents, against the model-labelled reading of them."""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest

from nlagraph import Network
from tests.support.facts import folded

# Left out on purpose, since it would flag the house style.
NOT_BUILT = {"keys-at-each-end"}


@dataclass(frozen=True)
class Row:
    doc: str
    rule: str
    finding_class: str
    tokens: tuple[str, ...]

    def is_about(self, doc, finding):
        """Whether the finding is of this matter, whatever class it is given."""
        message = folded(finding.message)
        is_named = all(folded(token) in message for token in self.tokens)
        return (doc, finding.rule) == (self.doc, self.rule) and is_named

    def is_met_by(self, findings):
        return any(self.is_about(doc, f) and f.finding_class == self.finding_class for doc, f in findings)


# Findings above info that the reference lacks. Each was read against the text, and is true of it.
BEYOND_REFERENCE = [
    Row("nla-410-2019", "signal-id-incomplete", "gap", ("WG658",)),
    Row("nla-410-2023", "signal-id-incomplete", "gap", ("WG658",)),
    Row("nla-410-2023", "signal-suffix-conflict", "contradiction", ("WG656D", "WG656DR")),
    Row("nla-410-2023", "signal-near-match", "contradiction", ("WG530U", "WG503")),
    Row("nla-410-2023", "worksite-limit-misses-line", "gap", ("Scarborough", "62.790")),
    Row("nla-410-2023", "worksite-limit-misses-line", "gap", ("Corrimal", "76.299")),
    Row("nla-410-2023", "worksite-limit-misses-line", "gap", ("Otford",)),
    Row("nla-410-2023", "worksite-signals-face-away", "contradiction", ("Corrimal", "WG530U")),
    Row("nla-410-2023", "entry-incomplete", "conversion", ("Points entries at Helensburgh",)),
    Row("nla-410-2023", "entry-incomplete", "conversion", ("387", "388")),
    Row("nla-418-2025", "signal-parity-direction", "contradiction", ("WG1008U",)),
    Row("nla-418-2025", "page-without-content", "conversion", ("Wollongong",)),
    Row("nla-418-2025", "entry-incomplete", "conversion", ("Points entries at Unanderra",)),
    Row("nla-418-2025", "malformed-value", "conversion", ("B8.020",)),
    Row("nla-418-2025", "duplicated-text", "conversion", ("W1014U",)),
    Row("nla-400-2020", "malformed-value", "conversion", ("Central", "0.000")),
    # These are among the gaps that the reference's duties.md lists.
    Row("nla-400-2020", "awaited-message-is-sent", "gap", ("return to the entry end",)),
    Row("nla-410-2019", "parallel-instruction-differs", "gap", ("WARNING", "Network Controller")),
    *(
        Row(doc, rule, kind, (token,))
        for doc in ("nla-410-2019", "nla-410-2023")
        for rule, kind, token in [
            ("restriction-is-lifted", "gap", "WARNING"),
            ("request-has-addressee", "gap", "Civil staff"),
            ("request-has-addressee", "contradiction", "Signaller"),
        ]
    ),
    Row("nla-418-2025", "awaited-message-is-sent", "gap", ("Bombo", "Civil")),
    Row("nla-418-2025", "list-has-one-conjunction", "contradiction", ("Lookout",)),
    Row("nla-418-2025", "list-has-one-conjunction", "contradiction", ("Absolute Signal Blocking",)),
]


def reference_rows(shared, confidence):
    with (shared / "reference" / "findings.tsv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [
        Row(row["doc"], row["rule"], row["class"], tuple(row["tokens"].split("|")))
        for row in rows
        if row["confidence"] == confidence and row["rule"] not in NOT_BUILT
    ]


@cache
def findings_in(*sources):
    """Each finding, with the name of its document."""
    audit = Network.load(*sources).audit(suggest=False)
    return [(Path(audit.editions[finding.edition].file).stem, finding) for finding in audit.findings]


@pytest.fixture
def findings(shared):
    return findings_in(shared / "nla")


def test_every_high_row_is_reported(shared, findings):
    rows = reference_rows(shared, "high")

    assert rows
    assert [row for row in rows if not row.is_met_by(findings)] == []


def test_nearly_every_medium_row_is_reported(shared, findings):
    rows = reference_rows(shared, "medium")
    missed = [row for row in rows if not row.is_met_by(findings)]

    assert len(missed) <= 0.1 * len(rows), missed


def test_no_low_row_is_above_info(shared, findings):
    surer = reference_rows(shared, "high") + reference_rows(shared, "medium")
    too_grave = [
        finding.message
        for row in reference_rows(shared, "low")
        for doc, finding in findings
        if finding.severity != "info"
        and row.is_about(doc, finding)
        and not any(other.is_about(doc, finding) for other in surer)
    ]

    assert too_grave == []


def test_nothing_else_is_above_info(shared, findings):
    """This holds the audit to `traps.md`: a finding that fell into a trap would match no row."""
    rows = reference_rows(shared, "high") + reference_rows(shared, "medium") + BEYOND_REFERENCE
    unexpected = [
        f"{doc} {finding.rule}: {finding.message}"
        for doc, finding in findings
        if finding.severity != "info" and not any(row.is_about(doc, finding) for row in rows)
    ]

    assert unexpected == []
    assert [row for row in BEYOND_REFERENCE if not row.is_met_by(findings)] == []


def test_the_shipped_facts_give_the_same_findings_as_the_documents(findings):
    def summary(pairs):
        return [(f.edition, f.id, f.severity, f.message, [e.line for e in f.evidence]) for _, f in pairs]

    assert summary(findings_in()) == summary(findings)


def test_each_finding_cites_a_line(findings):
    assert [f.message for _, f in findings if not any(place.line for place in f.evidence)] == []


def test_damage_that_blocks_a_check_has_a_finding_of_its_own(findings):
    reported = {f.subject_iri for _, f in findings if f.finding_class == "conversion"}
    blocked = [(f, {b.iri for b in f.blocked_by if b.kind == "damage"}) for _, f in findings]

    assert any(damage for _, damage in blocked)
    assert [f.message for f, damage in blocked if damage and not damage & reported] == []


def test_other_layouts_give_no_false_alarm(shared):
    """The samples are abridged, so they truly lack keys, staffs, limits, controls and, in one, a date."""
    abridged = {
        "keys-located",
        "half-staffs-at-both-ends",
        "yard-limits-paired",
        "location-states-control",
        "document-identity",
    }
    samples = [path for path in sorted((shared / "layouts").glob("*.txt")) if "not-nla" not in path.name]
    alarms = [(doc, f) for doc, f in findings_in(*samples) if f.severity != "info"]

    assert [f.message for _, f in alarms if f.rule not in abridged or f.finding_class != "gap"] == []
    assert "one-yard-no-table" not in {doc for doc, _ in alarms}
