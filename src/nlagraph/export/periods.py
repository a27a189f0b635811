"""The stretches of time over which the same editions are in force."""

from dataclasses import dataclass
from datetime import date, timedelta

from nlagraph.graph.holdings import Holdings


@dataclass(frozen=True)
class Period:
    """Both days are included. `date.min` and `date.max` stand for an open end."""

    first: date
    last: date


def periods(holdings: Holdings) -> list[Period]:
    """In order of time, with no gaps, and the last one open."""
    starts = holdings.timeline.starts
    ends = [start - timedelta(days=1) for start in starts[1:]] + [date.max]
    return [Period(first, last) for first, last in zip(starts, ends, strict=True)]


def period_of(holdings: Holdings, day: date) -> Period:
    """The period that holds the day, or the first one if all are still to come."""
    return next(period for period in periods(holdings) if day <= period.last)


def nearest_periods(holdings: Holdings, day: date, count: int) -> list[Period]:
    """That many periods in a row, round the one that holds the day."""
    every = periods(holdings)
    first = min(every.index(period_of(holdings, day)) - count // 2, len(every) - count)
    return every[max(first, 0) :][:count]
