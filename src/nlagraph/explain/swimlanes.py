"""Lays out a procedure with a lane for each role, a row for each step, and a branch for each condition."""

from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nlagraph.explain.explanation import Named, Procedure, Step


@dataclass(frozen=True)
class Cell:
    is_bearer: bool
    # Whether an arrow crosses its left and right halves, and the side from which one ends in it.
    left: bool
    right: bool
    arrives_from: str


@dataclass(frozen=True)
class Branch:
    """Steps in a row that hang on one condition, or on none."""

    is_conditional: bool
    condition: str
    rows: list[tuple[int, "Step", list[Cell]]]


@dataclass(frozen=True)
class Swimlanes:
    # None is the lane of the duties that name no bearer.
    lanes: list["Named | None"]
    branches: list[Branch]


def swimlanes(procedure: "Procedure") -> Swimlanes:
    roles = (role for step in procedure.steps for role in (*(step.bearers or [None]), *step.recipients))
    lanes = list(dict.fromkeys(roles))
    branches = []
    for key, group in groupby(enumerate(procedure.steps, 1), lambda pair: pair[1].condition_key):
        rows = [(number, step, _cells(step, lanes)) for number, step in group]
        branches.append(Branch(bool(key), rows[0][1].condition, rows))
    return Swimlanes(lanes, branches)


def _cells(step: "Step", lanes: list["Named | None"]) -> list[Cell]:
    bearers = [lanes.index(role) for role in step.bearers or [None]]
    # A message that must not be sent has no arrow.
    told = [lanes.index(role) for role in step.recipients if step.modality != "must not"]
    first, last = min([bearers[0], *told]), max([bearers[0], *told])
    sides = {lane: "left" if lane > bearers[0] else "right" for lane in told if lane != bearers[0]}
    return [
        Cell(lane in bearers, first < lane <= last, first <= lane < last, sides.get(lane, ""))
        for lane in range(len(lanes))
    ]
