"""How a km is printed and shown."""

import re
from decimal import Decimal

from nlagraph.read.model.text import Span

BARE_KM = re.compile(r"\d{1,3}\.\d{3}")
_FIGURE = re.compile(r"\.?(.*?)\s*(?:k[a-z]*)?$", re.IGNORECASE | re.DOTALL)


def figure_of(km: Span) -> Span:
    """A km as it is printed, less its unit."""
    match = km.find(_FIGURE)
    return km.at(match, 1) if match else km


def km_text(km: Decimal) -> str:
    return f"{km:.3f} km"
