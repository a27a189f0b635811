"""What is put on a copy, in whichever format."""

from typing import NamedTuple

from nlagraph.read.model.line import Line

AUTHOR = "nlagraph"


class Stretch(NamedTuple):
    line: Line
    start: int
    end: int


class Mark(NamedTuple):
    severity: str
    note: str
    stretches: list[Stretch]
