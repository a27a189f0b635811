"""What a dataset says of its stations, platforms and signals, whatever its format."""

from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum

from nlagraph.link.geography import Point
from nlagraph.link.names import SignalName


class RailCertainty(IntEnum):
    """How sure it is that a record is a railway station."""

    NO = 0
    # Never enough for a link, but worth a person's look.
    UNLIKELY = 1
    UNKNOWN = 2
    LIKELY = 3
    YES = 4


@dataclass(frozen=True, order=True)
class Mode:
    rail: RailCertainty
    # The grounds, as a clause: `trains call there`.
    basis: str


@dataclass(frozen=True, kw_only=True)
class Record:
    # The dataset's own identifier.
    id: str
    name: str
    point: Point
    wikidata: str | None = None
    url: str | None = None


@dataclass(frozen=True, kw_only=True)
class PlatformRecord(Record):
    # An island platform may be one record with two numbers.
    numbers: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class StationRecord(Record):
    """Where the dataset has only the station's platforms, its `id` is empty or is the first platform's."""

    mode: Mode
    platforms: tuple[PlatformRecord, ...] = ()
    # True where a platform that is not listed is one that the dataset denies.
    lists_every_platform: bool = False


@dataclass(frozen=True, kw_only=True)
class SignalRecord(Record):
    names: tuple[SignalName, ...]
    # The dataset's own km for it, each with the step to which it is rounded.
    kms: tuple[tuple[Decimal, Decimal], ...] = ()
