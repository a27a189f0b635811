"""An entry, and the description of a kind of entry."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

from nlagraph.read.assemble.km import Km
from nlagraph.read.model.text import Span

if TYPE_CHECKING:
    from nlagraph.read.details.listing import Listing


class KmUse(Enum):
    """Whether a km stands before the entry's words."""

    NEEDED = auto()
    # The words tell the kind even without it, and the entry is then incomplete.
    EXPECTED = auto()
    OPTIONAL = auto()
    NEVER = auto()


@dataclass(frozen=True)
class Kind:
    pattern: re.Pattern[str]
    read: Callable[["Entry", "Listing"], None]
    km: KmUse = KmUse.NEEDED
    # Words that open no other text, so that the entry is found even in the middle of a line.
    opening: str = ""
    # Its words could be the start of any sentence, so it must also end where an entry may end.
    is_loose: bool = False


@dataclass(slots=True)
class Entry:
    kind: Kind
    span: Span
    match: re.Match[str]
    km: Km | None = None
    # The same entry in a second copy of the page, where the two differ.
    other: "Entry | None" = None
    is_in_one_copy: bool = False

    def __getitem__(self, group: str) -> str:
        """The words of a group; empty where it took no part."""
        return " ".join((self.match[group] or "").split())

    def part(self, group: str) -> Span:
        return self.span.at(self.match, group)

    @property
    def wording(self) -> str:
        """Equal for two copies of an entry, whatever their case, gaps and repairs."""
        return (
            f"{self.km.value if self.km else ''} {' '.join(re.findall(r'[a-z0-9]+', self.match[0].lower()))}"
        )
