"""How a km is printed and shown."""

import re
from decimal import Decimal

from nlagraph.read.model.text import Span

_UNIT = re.compile(r"\s*k[a-z]*$", re.IGNORECASE)


def printed_figure(km: Span) -> str:
    """A km as it is printed, less its unit."""
    return _UNIT.sub("", km.printed).lstrip(".")


def km_text(km: Decimal) -> str:
    return f"{km:.3f} km"
