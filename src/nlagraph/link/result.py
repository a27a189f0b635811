"""The result of linking."""

from dataclasses import dataclass, field
from typing import Literal

from nlagraph.link.datasets.records import Record
from nlagraph.link.options import About

Kind = Literal["station", "platform", "signal"]
KINDS: tuple[Kind, ...] = ("station", "platform", "signal")


@dataclass(frozen=True)
class _Outcome:
    kind: Kind
    # The name and the IRI of our thing.
    label: str
    subject: str
    reason: str
    # Where the NLA puts it. There are several km only where its statements disagree.
    kms: tuple[float, ...] = field(default=(), kw_only=True)
    route: str = field(default="", kw_only=True)


@dataclass(frozen=True)
class Link(_Outcome):
    target: Record

    @property
    def target_id(self) -> str:
        return self.target.id


@dataclass(frozen=True)
class Unlinked(_Outcome):
    # The records that it may be. With none it is unmatched, and otherwise ambiguous.
    candidates: tuple[Record, ...] = ()


Verdict = Link | Unlinked


@dataclass(frozen=True, order=True)
class Separation:
    """The straight line between the records of two things that are next to each other by km."""

    first: str
    second: str
    km: float


@dataclass(frozen=True)
class Links:
    about: About
    # A hash of the files that were read.
    digest: str
    links: tuple[Link, ...]
    ambiguous: tuple[Unlinked, ...]
    unmatched: tuple[Unlinked, ...]
    separations: tuple[Separation, ...] = field(repr=False)
    caveats: tuple[str, ...] = ()
