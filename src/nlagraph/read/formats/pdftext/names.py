"""Mends the names that the end of a line broke. The headings of the location details say what they are."""

import re
from dataclasses import replace
from itertools import pairwise

from nlagraph.read.formats.blocks import LOCATION_HEADING
from nlagraph.read.model.line import Line

_TWO_NAMES = re.compile(r"\b([A-Z][a-z]+)([A-Z][a-z]+)\b")
_SECTION = re.compile(r"\b([A-Z][a-z]+) ?[-–] ?([A-Z][a-z]+)")
_KIND_OF_LINE = re.compile(r"\b(double|single)(?:(line)\b|(?=[A-Z][a-z]))")

Names = list[list[str]]


def location_names(lines: list[Line]) -> Names:
    """The words of each. With `-layout`, labels may stand beside a heading."""
    pieces = (piece for line in lines for piece in line.text.split("  "))
    headings = (piece.split() for piece in pieces if LOCATION_HEADING.fullmatch(piece.strip()))
    return [[word for word in heading if word.isalpha() and word.istitle()] for heading in headings]


def with_hyphens(lines: list[Line], names: Names) -> list[Line]:
    """Without `-layout`, a hyphen that ends a line is dropped, and the next line of any cell put after it."""
    words = {word for name in names for word in name}
    words |= {word for line in lines for ends in _SECTION.findall(line.text) for word in ends}

    def mended(text: str) -> str:
        text = _KIND_OF_LINE.sub(lambda found: f"{found[1]}-{found[2] or ' '}", text)
        return _TWO_NAMES.sub(
            lambda two: "-".join(two.groups()) if words >= {*two.groups()} else two[0], text
        )

    return [replace(line, text=mended(line.text)) for line in lines]


def with_wraps_in_names(lines: list[Line], names: Names) -> list[Line]:
    inside = {pair for name in names for pair in pairwise(name)}
    filled = (line for line in lines if line.text.strip() and not line.is_diagram)
    wrapped = {
        line.number
        for line, below in pairwise(filled)
        if (line.text.split()[-1], re.split(r"\W", below.text.strip())[0]) in inside and "\t" not in line.text
    }
    return [replace(line, is_wrapped=True) if line.number in wrapped else line for line in lines]
