"""The examples have the four faults that the guide describes, and no others."""


def test_the_examples_have_just_their_planted_faults(estuary):
    findings = estuary.audit(suggest=False).findings
    faults = [finding for finding in findings if finding.severity != "info"]
    assert sorted(fault.rule for fault in faults) == [
        "detector-lists-signals",
        "keys-located",
        "signal-at-two-positions",
        "signal-suffix-conflict",
    ]
    assert all(fault.edition.endswith("/2024-05-05") for fault in faults)
