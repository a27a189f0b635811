"""What a diagram shows, before anything is placed."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

Style = Literal["place", "name", "note", "signal"]

# At one km, a blind range ends, a yard begins, the location stands, a yard ends and a blind range begins.
BLIND_RANK, YARD_RANK, LOCATION_RANK = 3, 2, -1
_END_RANKS = {"yard": (-YARD_RANK, YARD_RANK), "blind": (BLIND_RANK, -BLIND_RANK)}


@dataclass(frozen=True)
class Phrase:
    text: str
    style: Style
    # The thing that it names.
    iri: str | None = None


@dataclass(frozen=True)
class Pin:
    number: int
    # A severity, or `conversion`.
    kind: str
    message: str
    subject_iri: str


@dataclass(frozen=True)
class Stop:
    """One row: a symbol on the line and the words beside it."""

    km: Decimal
    kind: str
    phrases: tuple[Phrase, ...]
    # The things that stand here. Its phrases may name others.
    things: frozenset[str] = frozenset()
    # Orders the stops of one km.
    rank: int = 0
    pins: tuple[Pin, ...] = ()

    @property
    def order(self) -> tuple[Decimal, int]:
        return self.km, self.rank


@dataclass(frozen=True)
class Stretch:
    """A yard, a blind range or a length of track. An end is infinite where no km is held on that side."""

    kind: str
    start: Decimal
    end: Decimal

    def covers(self, stop: Stop) -> bool:
        first, last = _END_RANKS.get(self.kind, (LOCATION_RANK, LOCATION_RANK))
        return (self.start, first) <= stop.order <= (self.end, last)


@dataclass(frozen=True)
class Strip:
    """One route, in km order."""

    title: str
    stops: tuple[Stop, ...]
    tracks: tuple[Stretch, ...]
    # Yards and blind ranges.
    shaded: tuple[Stretch, ...] = ()
    # False where the stops' km only count them.
    has_km: bool = True
