import pytest

from nlagraph import Network, diff, render_comparison
from tests.support.editions import NEW, TEXT

WEAKENED = TEXT.replace("Aldermoor must:", "Aldermoor may:", 1)
RECORD = "- record the time of the indication."
PASS = "- pass the alarm on to the Network Controller"
WARN = "- warn every Driver who is to travel between 40.100km and 40.500km"


@pytest.mark.parametrize(
    ("before", "after", "effect"),
    [
        ("Aldermoor must:", "Aldermoor may:", "weakened from 'must' to 'may'"),
        ("may set up", "must set up", "strengthened from 'may' to 'must'"),
        ("Aldermoor must:", "Aldermoor must not:", "reversed from 'must' to 'must not'"),
        (f"{PASS}\n", "", "step dropped: Signaller must pass"),
        (RECORD, f"- apply blocking facilities\n{RECORD}", "step added: Signaller must apply"),
        (f"{PASS}\n{WARN}", f"{WARN}\n{PASS}", "steps reordered"),
        ("tell the Network Controller", "tell the Driver", "recipient changed from Network Controller to"),
        ("than 15km/h", "than 25km/h", "speed changed from 15 to 25"),
        ("raises an alarm", "raises an alarm at night", "condition changed"),
        ("the time of the", "the cause of the", "what is done changed"),
        ("Network Controller at once", "Network Controller", "what is done changed"),
        (" and warns Train Crew", "", "step dropped: Signaller must warn"),
    ],
)
def test_an_edit_to_a_duty_is_one_change_at_its_line(against, before, after, effect):
    comparison = against(TEXT.replace(before, after, 1))
    [change] = comparison.changes
    line = TEXT[: TEXT.index(before)].count("\n") + 1

    assert (change.kind, change.certain, bool(comparison.failures("safety"))) == ("changed", True, True)
    assert change.effects[0].startswith(effect)
    assert line in (change.old_evidence[0].line, change.new_evidence[0].line)
    assert effect[1:12] in render_comparison(comparison)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("tell the Network Controller at once", "inform the Network Controller immediately"),
        ("If it raises", "When it raises"),
        ("Aldermoor must:", "Aldermoor is to:"),
        ("watches the sea wall", "monitors the sea wall"),
    ],
)
def test_words_that_change_no_duty_are_a_rewording(against, before, after):
    [change] = against(TEXT.replace(before, after, 1)).changes

    assert (change.kind, change.effects) == ("reworded", ())


def test_a_rewording_does_not_hide_a_weakened_duty(against):
    changes = against(WEAKENED.replace("watches", "monitors")).changes

    assert [change.kind for change in changes] == ["changed", "reworded"]


def test_facts_only_turtle_shows_a_weakened_duty(tmp_path):
    (tmp_path / "draft.md").write_text(WEAKENED, encoding="utf-8")
    [old] = Network.load(NEW).extract(tmp_path / "old", facts_only=True)
    [new] = Network.load(tmp_path / "draft.md").extract(tmp_path / "new", facts_only=True)

    assert [(each.old, each.new) for each in diff(old, new).changes] == [("modality: must", "modality: may")]
