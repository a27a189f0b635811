"""How much each generated NLA holds."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Size:
    sections: tuple[int, int]  # the fewest and the most
    lineside: int  # the most groups of things between two yards, up to 6
    instructions: int  # of general prose, besides those that equipment needs; up to 14


TINY = Size(sections=(2, 3), lineside=1, instructions=1)
SMALL = Size(sections=(3, 5), lineside=3, instructions=3)
# About 24 kB of text, like the longest real line NLAs.
FULL = Size(sections=(8, 10), lineside=6, instructions=12)
