"""What a text says, before any name is resolved: mentions of values, and claims that relate them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from nlagraph.read.model.text import Span
from nlagraph.vocabulary import Part

# The kind of a claim that stands for text which fits no frame.
UNREAD = "unread"
# The same for a sentence that cites and states nothing which a rule could check.
PROSE = "prose"


@dataclass(frozen=True, slots=True)
class Repair:
    """Why a value is not what was printed, or is not as an NLA would print it."""

    cause: str
    # False where the intended value is only a guess.
    is_clear: bool = True


class Mention(NamedTuple):
    """One value where it stands. Its type is the name of a term or form in the wordings."""

    type: str
    value: str | Decimal
    span: Span
    repair: Repair | None = None
    # What the words beside a signal's name say of it, such as "down", "outer home" and "up Main line".
    direction: str = ""
    role: str = ""
    line: str = ""

    @property
    def text(self) -> str:
        return str(self.value)

    @property
    def number(self) -> Decimal:
        return Decimal(self.value)


Slots = Mapping[str, tuple[Mention, ...]]


@dataclass(frozen=True, slots=True)
class Claim:
    """One thing that the text says. Damage that the reader finds is a claim too."""

    kind: str
    part: Part
    span: Span
    slots: Slots = field(default_factory=dict)
    # The other ways in which the same words, or a second copy of them, can be read.
    alternatives: tuple["Claim", ...] = ()

    def __getitem__(self, slot: str) -> str:
        """The slot's first value as text. It is empty where the slot is not filled."""
        return self.slots[slot][0].text if slot in self.slots else ""

    def all(self, slot: str) -> tuple[Mention, ...]:
        return self.slots.get(slot, ())

    def one(self, slot: str) -> Mention | None:
        return self.slots[slot][0] if slot in self.slots else None

    def texts(self, slot: str) -> list[str]:
        return [mention.text for mention in self.all(slot)]

    @property
    def km(self) -> Mention | None:
        return self.one("km")


@dataclass(frozen=True, slots=True)
class Unread:
    span: Span
    reason: str


def slots_of(span: Span, **values: Mention | list[Mention] | str | None) -> Slots:
    """Slots without the empty ones. A string is something that the reader says of the whole span."""
    return {
        name: (Mention(name, value, span),)
        if isinstance(value, str)
        else tuple(value if isinstance(value, list) else [value])
        for name, value in values.items()
        if value
    }
