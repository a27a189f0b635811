"""Which editions are of one NLA, and which of them is in force on a date."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import combinations, product

from nlagraph.graph.edition import Edition

_DAY = timedelta(days=1)


class Timeline:
    """The days on which each edition is in force.

    A dated edition is in force until the next one takes effect. A draft has no date, and is in force only
    where its NLA has no dated edition. Of several such drafts, the one that names most things is in force.
    """

    def __init__(self, editions: Iterable[Edition]) -> None:
        self._siblings: dict[Edition, tuple[Edition, ...]] = {}
        self._spans: dict[Edition, tuple[date, date]] = {}
        for siblings in _by_nla(editions):
            self._siblings |= dict.fromkeys(siblings, siblings)
            starts = {edition: edition.effective for edition in siblings if edition.effective} or {
                max(siblings, key=lambda draft: (len(draft.named_things), draft.id)): date.min
            }
            for edition, first in starts.items():
                ends = (start - _DAY for start in starts.values() if start > first)
                self._spans[edition] = first, min(ends, default=date.max)
        # The days on which the editions in force change, in order.
        self.starts = sorted({first for first, _ in self._spans.values()})

    def siblings(self, edition: Edition) -> tuple[Edition, ...]:
        """All editions of its NLA under any title, itself included: the oldest first, and drafts last."""
        return self._siblings[edition]

    def nla_of(self, edition: Edition) -> str:
        """A key that all editions of one NLA share, even if it was retitled."""
        return self._siblings[edition][0].appendix

    def span(self, edition: Edition) -> tuple[date, date] | None:
        """Its first and last day. None for a draft that is never in force."""
        return self._spans.get(edition)

    def is_in_force(self, edition: Edition, day: date) -> bool:
        return edition in self._spans and self.nearest_day(edition, day) == day

    def nearest_day(self, edition: Edition, day: date) -> date:
        """The day itself, unless the edition is in force only before or after it."""
        first, last = self._spans.get(edition, (day, day))
        return min(max(day, first), last)

    def is_superseded(self, edition: Edition, day: date) -> bool:
        return self.nearest_day(edition, day) < day


def _by_nla(editions: Iterable[Edition]) -> list[tuple[Edition, ...]]:
    """Editions are of one NLA if they have the same title, or the same number."""
    by_title, titles_by_number = defaultdict(list), defaultdict(set)
    for edition in editions:
        by_title[edition.appendix].append(edition)
        if edition.number:
            titles_by_number[edition.number].add(edition.appendix)
    for titles in titles_by_number.values():
        for one, other in combinations(sorted(titles), 2):
            if by_title[one] is not by_title[other] and _is_retitled(by_title[one], by_title[other]):
                joined = by_title[one] + by_title[other]
                by_title.update({edition.appendix: joined for edition in joined})
    groups = {id(group): group for group in by_title.values()}.values()
    return [tuple(sorted(group, key=lambda each: (each.effective or date.max, each.id))) for group in groups]


def _is_retitled(some: list[Edition], others: list[Edition]) -> bool:
    """Neither of two editions with one date can follow the other, so then both stay in force."""
    pairs = list(product(some, others))
    is_clash = any(one.effective and one.effective == other.effective for one, other in pairs)
    return not is_clash and any(_share_a_number(*pair) for pair in pairs)


def _share_a_number(one: Edition, other: Edition) -> bool:
    """A number that comes from a neighbour may be miscited, so the contents must bear it out."""
    own, others = one.named_things, other.named_things
    is_alike = 2 * len(own & others) > min(len(own), len(others))
    is_sure = (one.prints_number and other.prints_number) or is_alike
    return one.number is not None and one.number == other.number and is_sure


def with_numbers(editions: Sequence[Edition]) -> list[Edition]:
    """Give each edition that prints no number the one that any held edition gives its NLA.

    This is what the rules infer for nla:number, without the cost of a store.
    """
    numbers = defaultdict(list)
    for edition in editions:
        for appendix, number in edition.numbers_given:
            numbers[appendix].append(number)
    return [
        edition if edition.number else replace(edition, number=min(numbers[edition.appendix], default=None))
        for edition in editions
    ]
