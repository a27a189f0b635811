"""Reads a printed km, and says what was wrong with it."""

import re
from dataclasses import dataclass
from decimal import Decimal

from nlagraph.read.model.grammar import EXACT_KM, pattern
from nlagraph.read.model.text import Span

_LOOK_ALIKES = {"B": "8", "b": "8", "O": "0", "I": "1", "l": "1", "S": "5", "Z": "2"}
_TO_DIGITS = str.maketrans(_LOOK_ALIKES)
_KM = pattern(EXACT_KM)
_UNIT = re.compile(r"\s*k[a-z]*$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Km:
    value: Decimal
    printed: str
    span: Span
    fault: str = ""
    is_repaired: bool = False


def read_km(span: Span, *, in_prose: bool = False) -> Km:
    """A sentence may round a km; an entry gives it to the metre."""
    printed = _UNIT.sub("", span.printed).lstrip(".")
    figure = printed.replace(" ", "").replace(",", ".")
    faults = [
        f"the letter {letter} stands for the digit {digit}"
        for letter, digit in _LOOK_ALIKES.items()
        if letter in figure
    ]
    figure = figure.translate(_TO_DIGITS)
    whole, _, metres = figure.partition(".")
    if not metres and not in_prose and (len(whole) > 3 or whole.startswith("0")):
        faults.append("the decimal point is lost")
        whole, metres = whole[:-3] or "0", whole[-3:].zfill(3)
    value = Decimal(f"{whole}.{metres or 0}")
    if faults:
        return Km(value, printed, span, " and ".join(faults), is_repaired=True)
    if len(metres) != 3 and not in_prose:
        return Km(value, printed, span, "a km has three decimals")
    return Km(value, printed, span)


def cited_km(span: Span) -> list[Decimal]:
    """Each km that a sentence gives."""
    return [read_km(span.at(km), in_prose=True).value for km in span.find_all(_KM)]


def km_text(km: Decimal) -> str:
    return f"{km:.3f} km"
