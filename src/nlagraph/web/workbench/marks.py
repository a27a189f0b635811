"""What each stretch of a document was read as, in plain values that a worker can hand back."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from nlagraph.graph.evidence import Evidence
from nlagraph.read import Correction, Reading
from nlagraph.read.model.claims import Mention
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import RDFS, text_of

UNREAD, CORRECTED = "unread", "corrected"


class Stretch(NamedTuple):
    """Part of one printed line. `start` and `end` are offsets in it."""

    line: int
    start: int
    end: int

    def overlaps(self, other: "Stretch") -> bool:
        return self.line == other.line and self.start < other.end and other.start < self.end


@dataclass(frozen=True, eq=False)
class Mark:
    # The kind of a claim, or UNREAD or CORRECTED.
    kind: str
    stretches: tuple[Stretch, ...]
    words: str
    # Each slot's name and values. For unread words, the reason.
    slots: tuple[tuple[str, str], ...] = ()
    # The IRI and name of each thing that the claim is about.
    things: tuple[tuple[str, str], ...] = ()
    correction: Correction | None = None

    @property
    def id(self) -> str:
        return f"{self.kind}-{self.stretches[0].line}-{self.stretches[0].start}"

    @property
    def name(self) -> str:
        return name_of(self.kind)

    def overlaps(self, other: "Mark") -> bool:
        return any(one.overlaps(each) for one in self.stretches for each in other.stretches)

    def holds(self, place: Evidence) -> bool:
        start = Stretch(place.line or 0, (place.column or 1) - 1, place.column or 2**31)
        return any(start.overlaps(each) for each in self.stretches)


def name_of(kind: str) -> str:
    return "not read" if kind == UNREAD else kind.replace("-", " ")


def marks_of(reading: Reading) -> tuple[Mark, ...]:
    marks = {mark.id: mark for mark in _marks(reading) if mark.stretches}
    return tuple(sorted(marks.values(), key=lambda mark: mark.stretches[0]))


def _marks(reading: Reading) -> Iterator[Mark]:
    labelled = (triple for triple in reading.triples if triple.predicate == RDFS.label)
    labels = {text_of(triple.subject): text_of(triple.object) for triple in labelled}
    for claim in reading.claims:
        slots = tuple(
            (name.replace("_", " "), ", ".join(map(_value, of))) for name, of in claim.slots.items()
        )
        things = tuple((iri, labels[iri]) for iri in dict.fromkeys(reading.things_of(claim)) if iri in labels)
        yield Mark(claim.kind, _stretches(claim.span), claim.span.printed, slots, things)
    for unread in reading.unread:
        yield Mark(UNREAD, _stretches(unread.span), unread.span.printed, (("because", unread.reason),))
    for each in reading.corrected:
        yield Mark(CORRECTED, _stretches(each.span), each.span.printed, correction=each.correction)


def _stretches(span: Span) -> tuple[Stretch, ...]:
    return tuple(Stretch(line.number, start, end) for line, start, end in span.stretches())


def _value(mention: Mention) -> str:
    return f"{mention.text} (printed as {mention.span.printed})" if mention.repair else mention.text
