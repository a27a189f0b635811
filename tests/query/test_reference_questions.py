"""Every model-labelled reference question, put as a user would put it."""

import json
import re
from datetime import date

import pytest


def asked(question, columns, where=lambda row: True, **values):
    """`where` stands for a reader who picks rows out of the answer."""
    return question, {name.rstrip("_"): value for name, value in values.items()}, columns.split(), where


# In the order of the reference file.
WAYS = [
    [asked("in-yard", "thing", location="Corrimal", kind="stations")],
    [
        asked(
            "between",
            "km",
            lambda row: not row["yard"],
            from_="Helensburgh station",
            to="Coalcliff station",
            kind="slip detectors",
        )
    ],
    [
        asked(
            "at-km", "thing", lambda row: row["type"] in ("section", "yard"), km="51.000km", route="Illawarra"
        ),
        asked("nearest", "signal", km="51.000km", kind="yard limit"),
    ],
    [asked("in-section", "thing", section="Sydenham-Hurstville", kind="station")],
    [asked("around-worksite", "thing", worksite="Corrimal", kind="level crossings")],
    [
        asked(
            "around-worksite",
            "km",
            lambda row: row["insideWorksite"] == "yes",
            worksite="Corrimal",
            kind="detector",
        )
    ],
    [asked("between", "km", from_="29km", to="48km", kind="detector")],
    [asked("who-controls", "controlPoint", place="Clifton School Parade level crossing")],
    [asked("worksites", "plan", controlPoint="Helensburgh")],
    [asked("detectors", "km", lambda row: float(row["km"] or 0) > 60.318, reportingTo="Coalcliff")],
    [asked("yard-limits", "signal", facing="Down", suffix="Up")],
    [asked("between", "thing", from_="Waterfall", to="Thirroul", kind="station")],
    [asked("sections-between", "section", from_="Hurstville", to="Helensburgh")],
    [asked("neighbours", "neighbour describedIn", location="Corrimal")],
    [asked("distance", "distance", from_="Hurstville", to="Waterfall")],
    [
        asked(
            "between",
            "thing",
            lambda row: row["thing"] not in ("Wynyard", "Museum"),
            from_="Wynyard",
            to="Museum",
            kind="station",
        )
    ],
    [asked("sections", "section", kind="single-line sections", staffs="no")],
    [asked("keys-not-located", "section")],
    [asked("level-crossings", "crossing", emergencySwitch="yes")],
    [asked("level-crossings", "crossing", keysAt="Thirroul")],
    [asked("keys-and-staffs", "inscription", section="Otford-Coalcliff")],
    [asked("instructions", "fromKm toKm", about="slip detector 10")],
    [
        asked(
            "instructions",
            "responsible cites",
            lambda row: re.match("Absolute Signal Blocking: Up Main .* country side", row["instruction"]),
            about="WG1034U",
        )
    ],
    [asked("key-switches", "fittedTo firstAffected", track="Down Illawarra Local")],
]
# Their cells hold more than was asked for: a plan's serial number, and the other things cited.
HOLD_MORE = {8, 22}


@pytest.fixture(scope="module")
def reference(shared):
    lines = (shared / "reference" / "questions.jsonl").read_text(encoding="utf-8").splitlines()
    assert len(lines) == len(WAYS)
    return list(map(json.loads, lines))


def folded(text):
    return re.sub(r"[\s–-]|\(.*\)", "", text.casefold())


@pytest.mark.parametrize("number", range(len(WAYS)))
def test_a_reference_question_is_answered(reference, shipped, cells, number):
    expected, found = reference[number], []
    for question, values, columns, where in WAYS[number]:
        answer = shipped.query(question, values, as_of=date.fromisoformat(expected["as_of"]))
        rows = [dict(zip(answer.variables, row, strict=True)) for row in cells(answer, *answer.variables)]
        found += [folded(row[name]) for row in rows if where(row) for name in columns if row[name]]
    wanted = list(map(folded, expected["answer"]))
    assert not [wrong for wrong in expected["must_not_include"] if folded(wrong) in " ".join(found)]
    if number in HOLD_MORE:
        assert all(each in " ".join(found) for each in wanted)
    elif "order" in expected["question"]:
        assert found == wanted
    else:
        assert sorted(found) == sorted(wanted)
