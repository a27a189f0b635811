"""What a diagram shows, before anything is placed."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

Style = Literal["place", "name", "note", "signal"]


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
    kind: str
    start: Decimal
    end: Decimal


@dataclass(frozen=True)
class BlindStretch:
    """An end is None where no km is held on that side."""

    iri: str
    start: Decimal | None
    end: Decimal | None


@dataclass(frozen=True)
class Strip:
    """One route, in km order."""

    title: str
    stops: tuple[Stop, ...]
    tracks: tuple[Stretch, ...] = ()
    yards: tuple[Stretch, ...] = ()
    blind: tuple[BlindStretch, ...] = ()
    # False where the stops' km only count them.
    has_km: bool = True
