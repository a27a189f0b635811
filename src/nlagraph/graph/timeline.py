"""Which edition of each NLA is in force on a date."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from pyoxigraph import NamedNode, Store

from nlagraph.graph.edition import Edition
from nlagraph.graph.inference import infer
from nlagraph.prose import listed
from nlagraph.vocabulary import NLA

_DAY = timedelta(days=1)


class Timeline:
    """The days on which each edition is in force.

    An undated edition counts as its NLA's newest: it takes over the day after the last dated one begins.
    """

    def __init__(self, editions: Iterable[Edition]) -> None:
        by_appendix = defaultdict(list)
        for edition in editions:
            by_appendix[edition.appendix].append(edition)
        self._spans: dict[Edition, tuple[date, date]] = {}
        for siblings in by_appendix.values():
            siblings.sort(key=lambda edition: (edition.effective or date.max, edition.id))
            starts: list[date] = []
            for edition in siblings:
                starts.append(edition.effective or (starts[-1] + _DAY if starts else date.min))
            ends = [start - _DAY for start in starts[1:]] + [date.max]
            self._spans.update(zip(siblings, zip(starts, ends, strict=True), strict=True))

    def span(self, edition: Edition) -> tuple[date, date]:
        """Its first and last day."""
        return self._spans[edition]

    def is_in_force(self, edition: Edition, day: date) -> bool:
        first, last = self._spans[edition]
        return first <= day <= last

    def nearest_day(self, edition: Edition, day: date) -> date:
        """The day itself if the edition is in force then, or else its first or last day."""
        first, last = self._spans[edition]
        return min(max(day, first), last)

    def is_superseded(self, edition: Edition, day: date) -> bool:
        """Of several undated editions, none is known to be the older."""
        return edition.effective is not None and self._spans[edition][1] < day


def undated_caveats(editions: Sequence[Edition]) -> Iterator[str]:
    for draft in (edition for edition in editions if edition.effective is None):
        caveat = f"{draft.file}: {draft.title} has no effective date, so it counts as that NLA's newest"
        if dates := [
            each.effective for each in editions if each.appendix == draft.appendix and each.effective
        ]:
            caveat += f". The edition of {max(dates)} counts as superseded, and cannot fail an audit"
        yield caveat


def retitled_caveats(editions: Sequence[Edition]) -> Iterator[str]:
    titles: dict[str, dict[str, str]] = defaultdict(dict)
    for edition in editions:
        if edition.number:
            titles[edition.number][edition.appendix] = edition.title
    for number, own in titles.items():
        if len(own) > 1:
            yield (
                f"{listed(list(own.values()))} are each NLA {number}. An NLA is known by its title,"
                " so none supersedes another, and their facts are used together"
            )


def with_numbers(editions: Sequence[Edition]) -> list[Edition]:
    """Give each edition that prints no number the one that any held edition gives its NLA."""
    store = Store()
    for edition in editions:
        edition.outline.load_into(store)
    infer(store, ["number"])

    def number_of(edition: Edition) -> str | None:
        quads = store.quads_for_pattern(NamedNode(edition.appendix), NLA.number, None)
        return min((str(getattr(quad.object, "value", "")) for quad in quads), default=None)

    return [replace(edition, number=edition.number or number_of(edition)) for edition in editions]
