"""Who must do what, when, and whom they tell."""

import json
import random
from pathlib import Path

import pytest

from nlagraph.read import Line, Reader
from tests.support.reading import nla, read

SENTENCES = [
    line.replace("\\n", "\n").partition(" =>")[::2]
    for line in Path(__file__).with_name("duties.txt").read_text(encoding="utf-8").splitlines()[1:]
]
DETAILS = "19.200km Box Lane: automatic\n19.400km Slip detector 1\n19.500km Wind detector"


def instructed(words, heading="Fog"):
    return read(nla(details=DETAILS, instructions=f"{heading}\n\n{words}"))


def summary(duty):
    words = ["+".join(duty["bearer"]) or "-", *duty["modality"], *duty["action"], "+".join(duty["recipient"])]
    return " ".join(words).strip()


@pytest.mark.parametrize(("words", "duties"), SENTENCES, ids=[words[:70] for words, _ in SENTENCES])
def test_a_sentence_gives_its_duties(words, duties):
    graph = instructed(words)
    assert ("; ".join(map(summary, graph.all("Duty"))), graph.damage) == (duties.strip(), [])


@pytest.mark.parametrize(
    "words",
    [
        "The Signaller must the train.",
        "The Signaller must:",
        "The Signaller must:\n- stop trains\n- the red flag",
    ],
)
def test_an_obligation_that_cannot_be_parsed_is_unread(words):
    assert instructed(words).one("UnreadText")["mayState"] == ["an obligation"]


def test_each_step_cites_its_own_line_and_has_the_conditions_that_govern_it():
    words = (
        "When it is foggy, the Signaller at Ash must:\n"
        "- stop trains until it lifts\n- tell the Guard that he may wait"
    )
    first, second = instructed(words).all("Duty")
    assert first["condition"] == ["When it is foggy", "until it lifts"]
    assert (second["condition"], second["object"]) == (["When it is foggy"], ["the Guard that he may wait"])
    assert (first.follow("nextDuty"), second["step"], second["inInstruction"]) == ([second], ["2"], ["Fog"])
    lines = [int(duty.follow("source")[0]["line"][0]) for duty in (first, second)]
    assert lines[1] == lines[0] + 1
    assert first["bearerPost"] == first.follow("bearer")[0]["post"] == ["Ash"]


def test_limits_belong_to_their_duty_and_a_wind_speed_to_none():
    words = "If the wind is above 80km/h, Drivers must not exceed 40km/h, and must report within 2 minutes."
    duties = instructed(words).all("Duty")
    assert [(duty["speed"], duty["seconds"]) for duty in duties] == [(["40"], []), ([], ["120"])]


def test_an_alarm_leads_to_its_response():
    words = (
        "The Guard must test the lamp. If slip detector 1 operates, the Signaller must block signal AB1. "
        "When told by the Signaller, the Guard must close Box Lane level crossing."
    )
    test, block, close = instructed(words).all("Duty")
    assert (test["respondsTo"], block["respondsTo"]) == ([], ["Slip detector 1"])
    assert (block["names"], close["names"]) == (["AB1", "Slip detector 1"], ["Box Lane"])
    assert (close["respondsTo"], close["awaitsMessageFrom"]) == (["Slip detector 1"], ["Signaller"])


def test_a_detector_that_fails_or_is_awaited_has_given_no_alarm():
    words = (
        "If it operates, stop trains. If slip detector 1 fails, tell the Guard. "
        "Wait until the wind detector is reset."
    )
    assert [duty["respondsTo"] for duty in instructed(words, "Slip detector 1").all("Duty")] == [
        ["Slip detector 1"],
        [],
        [],
    ]


def test_the_items_of_an_unread_lead_give_no_orders():
    graph = instructed("The Driver must the never:\n- leave the cab\n- sound the horn.")
    assert (graph.all("Duty"), len(graph.all("UnreadText"))) == ([], 1)


def test_a_condition_of_what_is_told_is_none_of_the_telling():
    told, telling = instructed(
        "Guards must tell the Driver to wait until dark. Guards must tell the Driver to wait before leaving."
    ).all("Duty")
    assert (told["condition"], telling["condition"]) == ([], ["before leaving"])


def test_a_circumstance_is_a_condition():
    assert instructed("At night, Drivers must not exceed 20km/h.").one("Duty")["condition"] == ["At night"]


@pytest.mark.parametrize(
    ("words", "conditions"),
    [
        ("Drivers must not enter except when the gate is open.", [["except when the gate is open"]]),
        ("Even if the signal is clear, the Driver must stop.", [["Even if the signal is clear"]]),
        ("Should the signal fail, the Driver must stop.", [["Should the signal fail"]]),
        ("Provided the loop is empty, Drivers may enter it.", [["Provided the loop is empty"]]),
        ("The Shunter, before coupling, must check the brakes.", [["before coupling"]]),
        ("If it is lit the Driver may enter; if not, the Driver must stop.", [["If it is lit"], ["if not"]]),
        ("If it is lit, the Driver must proceed, otherwise wait there.", [["If it is lit"], ["otherwise"]]),
        ("The Driver must stop, otherwise the train will derail.", [[]]),
        ("The Driver must stop and, if the gates are shut, open them.", [[], ["if the gates are shut"]]),
        ("Drivers must not stop the train or reverse it while it rains.", [["while it rains"]] * 2),
        ("Drivers may, with the Signaller's consent, set back.", [["with the Signaller's consent"]]),
        ("As the platform is short, the Guard must open one door.", [[]]),
        ("Shunting is prohibited after dark.", [["after dark"]]),
        ("Drivers of Up trains must stop, and the Guard must alight.", [["Drivers of Up trains"], []]),
        ("Drivers who are late must stop. They must then wait.", [["Drivers who are late"]] * 2),
        ("Drivers approaching the bridge must:\n- slow down", [["Drivers approaching the bridge"]]),
        ("The Driver of a train must stop.", [[]]),
        ("The Signaller at Ash must stop trains.", [[]]),
        ("The Driver must either stop or wait.", [["either stop or wait"]] * 2),
        ("The Driver must not move unless:\n- the gate is open.", [["unless: the gate is open"]]),
        ("The Driver may move only with the Guard's consent.", [["only with the Guard's consent"]]),
        ("The Driver must stop or must wait.", [["either stop or wait"]] * 2),
        ("The Driver must either:\n1. Stop.\n2. Sound the horn.", [["must either:"]] * 2),
        ("All trains except passenger trains must use the loop.", [[]]),
    ],
)
def test_a_condition_keeps_its_sense_and_goes_to_its_own_step(words, conditions):
    assert [duty["condition"] for duty in instructed(words).all("Duty")] == conditions


@pytest.mark.parametrize(
    ("words", "labels"),
    [
        ("stop or wait.", ["stop (or wait)", "wait (or stop)"]),
        ("stop and call the Guard.", ["stop", "call the Guard"]),
        ("not stop or wait.", ["not stop", "not wait"]),
        (
            "halt, wait or depart.",
            ["halt (or wait or depart)", "wait (or halt or depart)", "depart (or halt or wait)"],
        ),
        (
            "secure it, wait or depart.",
            ["secure it", "wait (or depart)", "depart (or wait)"],
        ),
        ("halt, and wait or depart.", ["halt", "wait (or depart)", "depart (or wait)"]),
        ("now:\n- halt, or\n- depart.", ["halt (or depart)", "depart (or halt)"]),
        ("now:\n- halt\n- wait or depart", ["halt", "wait (or depart)", "depart (or wait)"]),
        ("now:\n- halt, and\n- wait, or\n- depart.", ["halt", "wait (or depart)", "depart (or wait)"]),
        ("get the Guard's consent.", ["get the Guard's consent"]),
    ],
)
def test_a_label_shows_what_may_be_done_instead(words, labels):
    duties = instructed(f"The Driver must {words}").all("Duty")
    assert [duty.label.removeprefix("Driver must ") for duty in duties] == labels


def test_a_label_shows_that_either_bearer_will_do():
    assert instructed("The Driver or the Guard must wait.").one("Duty").label == "Driver or Guard must wait"


def test_a_role_keeps_its_aliases():
    role = instructed("The Crew must wait. The Train Crew may then go.").one("Role")
    assert (role.label, role["alias"]) == ("Train Crew", ["crew"])


def test_a_note_among_the_entries_may_lay_a_duty():
    duty = read(nla(details="Warning: Wagons must not stand within 30 metres of the gate")).one("Duty")
    assert (summary(duty), duty["distance"], duty["inInstruction"]) == (
        "- must not stand",
        ["30"],
        ["Warning at Birch"],
    )


def test_the_duties_of_three_real_documents_are_found(shared):
    """The labels are a model's. A duty is right if its line, bearers, modality and action are."""
    labels = [json.loads(line) for line in (shared / "reference/duties.jsonl").read_text().splitlines()]
    found = {
        (name, claim.span.line, frozenset(claim.texts("bearer")), claim["modality"], claim["action"])
        for name in {label["doc"] for label in labels}
        for claim in Reader().read_file(shared / "nla" / f"{name}.txt").claims
        if claim.kind == "duty"
    }
    roles = [
        label["role"] if isinstance(label["role"], list) else filter(None, [label["role"]])
        for label in labels
    ]
    keys = [
        (one["doc"], one["line"], frozenset(role), one["modality"], one["verb"])
        for one, role in zip(labels, roles, strict=True)
    ]
    sure = {key for key, label in zip(keys, labels, strict=True) if label["sure"]}
    print(f"found {len(sure & found)} of {len(sure)}; right {len(found & set(keys))} of {len(found)}")
    assert len(sure & found) >= 0.95 * len(sure)
    assert len(found & set(keys)) >= 0.95 * len(found)


def test_any_jumble_of_these_words_is_read_without_a_crash():
    words = [word for sentence, _ in SENTENCES for word in sentence.replace("\n", " \n ").split(" ")]
    rng = random.Random(1)

    def jumble():
        runs = (words[at : at + rng.randint(1, 5)] for at in rng.sample(range(len(words)), rng.randint(1, 5)))
        return " ".join(word for run in runs for word in run)

    duties = instructed("\n\n".join(jumble() for _ in range(300))).all("Duty")
    assert duties
    assert all(duty["modality"][0] in ("must", "must not", "may") and duty["action"] for duty in duties)


@pytest.mark.parametrize("is_marked_by_layout", [False, True])
def test_an_item_with_no_bullet_is_not_lost_after_a_full_line(is_marked_by_layout):
    items = ["find out which trains are due, and who is in charge of each", "keep a telephone free."]
    text = nla(instructions="\n".join(["Delays\n\nThe Signaller must:", *items]))
    lines = [
        Line(line, number, is_wrapped=line == items[0], is_item=is_marked_by_layout and line == items[0])
        for number, line in enumerate(text.split("\n"), 1)
    ]

    claims = Reader().read_lines(lines, "test").claims

    assert [claim["action"] for claim in claims if claim.kind == "duty"] == ["find", "keep"]
