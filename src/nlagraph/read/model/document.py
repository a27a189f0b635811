"""An NLA as it is laid out: its title, its parts, its furniture, and what is wrong with the copy."""

from collections.abc import Mapping
from dataclasses import dataclass

from nlagraph.read.model.text import Span
from nlagraph.vocabulary import Part


@dataclass(frozen=True, slots=True)
class Furniture:
    """Words of a header or footer. The kind "number" has a number; "issue" a month, year and version."""

    kind: str
    span: Span
    values: Mapping[str, str]


@dataclass(frozen=True, slots=True)
class PageGap:
    """Pages, or a part of one, that are lost or cannot be read. The span is the text beside them."""

    span: Span
    count: int | None
    cause: str


@dataclass(frozen=True, slots=True)
class Flaw:
    """Any other damage that shows before the words are understood. Its kind is a class of the ontology."""

    kind: str
    label: str
    part: Part
    span: Span
    cause: str
    printed: str = ""
    read_as: str = ""


@dataclass(frozen=True)
class Document:
    title: str
    title_span: Span
    # All that stands before the first part, less the furniture.
    preamble: Span
    parts: Mapping[Part, Span]
    furniture: tuple[Furniture, ...]
    page_gaps: tuple[PageGap, ...]
    flaws: tuple[Flaw, ...]

    def part_at(self, origin: int) -> Part:
        return part_at(self.parts, origin)

    def first_furniture(self, kind: str) -> Furniture | None:
        return next((piece for piece in self.furniture if piece.kind == kind), None)


def part_at(parts: Mapping[Part, Span], origin: int) -> Part:
    starts = sorted((span.origin, part) for part, span in parts.items())
    return next((part for start, part in reversed(starts) if start <= origin), Part.CONTROL)
