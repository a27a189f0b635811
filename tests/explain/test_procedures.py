"""What happens when a detector trips, and who does what under an instruction."""

import json

import pytest

from nlagraph import Network, render_explanation
from tests.support.handwritten import EXAMPLES

DOCUMENT = EXAMPLES / "aldermoor-eastmere-2024.md"
ALARM = "Responding to a rainfall monitor ALARM indication"


@pytest.fixture(scope="module")
def network():
    return Network.load(DOCUMENT)


def procedures(network, name):
    return {one for each in network.explain(name).descriptions for one in each.procedures}


def test_an_alarm_leads_to_its_response(network):
    (procedure,) = procedures(network, "Slip detector 4")
    assert [(step.bearers[0].label, step.action) for step in procedure.steps] == [
        ("Signaller", "pass"),
        ("Signaller", "warn"),
    ]
    assert [step.evidence[0].line for step in procedure.steps] == [118, 119]


def test_a_detector_that_no_duty_names_is_not_said_to_need_none(network):
    text = render_explanation(network.explain("Slip detector 1"))
    assert "An instruction in general words may still apply" in text


def test_each_role_has_a_lane_and_a_message_is_an_arrow(network):
    (procedure,) = procedures(network, ALARM)
    drawing = procedure.swimlanes
    assert [lane.label for lane in drawing.lanes][:2] == ["Signaller", "Network Controller"]
    (branch,) = drawing.branches
    assert branch.is_conditional
    assert [[cell.arrives_from for cell in cells][:2] for _, _, cells in branch.rows][::2] == [
        ["", "left"],
        ["", ""],
    ]


def test_a_duty_with_no_bearer_is_given_in_its_own_words(tmp_path):
    sentence = "The time of the indication must be recorded."
    path = tmp_path / "passive.md"
    text = DOCUMENT.read_text(encoding="utf-8")
    path.write_text(text.replace("### Ferry Street level", f"{sentence}\n\n### Ferry Street level"), "utf-8")
    assert f"4. {sentence}" in render_explanation(Network.load(path).explain(ALARM))


def test_json_has_the_steps(network):
    data = json.loads(render_explanation(network.explain(ALARM), "json"))
    (procedure,) = data["things"][0]["procedures"]
    assert [step["speeds"] for step in procedure["steps"]] == [[], [15], []]
