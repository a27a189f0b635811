"""What a caller can say about a dataset. Whatever is left out is worked out from the dataset itself."""

import re
from dataclasses import asdict, dataclass, replace
from datetime import date

from nlagraph.errors import InputError


@dataclass(frozen=True)
class Columns:
    """The headings of a CSV file's columns."""

    id: str | None = None
    name: str | None = None
    lat: str | None = None
    lon: str | None = None
    # Both coordinates in one column, as `POINT(lon lat)` or `lat, lon`.
    point: str | None = None
    mode: str | None = None


@dataclass(frozen=True)
class About:
    """How a linkset and the audit's findings name and credit the dataset."""

    title: str | None = None
    # YYYY, YYYY-MM or YYYY-MM-DD.
    date: str | None = None
    # A URL or a name.
    licence: str | None = None
    credit: str | None = None
    url: str | None = None

    def __post_init__(self) -> None:
        if self.date is not None and not is_date(self.date):
            raise InputError(self.date, "is not a date (YYYY, YYYY-MM or YYYY-MM-DD)")

    @property
    def name(self) -> str:
        """Such as `Estuary feed (2024)`."""
        return f"{self.title} ({self.date or 'undated'})"

    def over(self, fallback: "About") -> "About":
        return replace(fallback, **{key: value for key, value in asdict(self).items() if value})


def is_date(text: str) -> bool:
    try:
        date.fromisoformat(f"{text}-01-01"[:10])
    except ValueError:
        return False
    return bool(re.fullmatch(r"[0-9]{4}(-[0-9]{2}){0,2}", text))
