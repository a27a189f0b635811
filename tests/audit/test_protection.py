"""The rules on protection fire on shipped Turtle in which a person has changed one core triple."""

import re

import pytest

from nlagraph import Network
from nlagraph.resources import DATA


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

    faults = [
        each
        for each in Network.load(edited).audit(suggest=False).findings
        if each.rule == rule and each.is_fault
    ]

    assert any(words in fault.message and fault.severity != "info" for fault in faults)
