"""What the pages are drawn from, with the slow parts kept between requests."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from threading import Lock

from pyoxigraph import Literal, NamedNode

from nlagraph.audit.result import Audit
from nlagraph.audit.run import run_audit
from nlagraph.compare.run import compare
from nlagraph.graph.edition import Edition
from nlagraph.graph.view import View
from nlagraph.network import Network
from nlagraph.vocabulary import NLA, RDFS
from nlagraph.web.workers import Workers

# Up to this many editions are audited together. Beyond it, each waits until its page is opened.
_AUDITED_TOGETHER = 24
_KEPT = 16


@dataclass(frozen=True)
class Record:
    """A thing across all dates."""

    label: str | None
    editions: tuple[Edition, ...]


class Site:
    def __init__(self, network: Network, workers: Workers, as_of: date | None) -> None:
        self.network = network
        self.holdings = network.holdings
        self.workers = workers
        self.editions = {edition.id: edition for edition in network.editions}
        self.is_small = len(self.editions) <= _AUDITED_TOGETHER
        self._as_of = as_of
        self._auditing = Lock()
        self._audit = lru_cache(_KEPT)(lambda day, only: run_audit(self.holdings, day, only=only))
        self.compare = lru_cache(_KEPT)(compare)
        # Apart from the holdings' own views, which browsing would otherwise push out.
        self.view_of = lru_cache(_KEPT)(lambda edition: View.of([edition]))

    @property
    def usual_day(self) -> date:
        """Today or, where only drafts of the future are held, the day on which the first takes effect."""
        return self._as_of or max(date.today(), self.holdings.timeline.starts[0])

    def audit(self, day: date, edition: Edition | None = None) -> Audit:
        """An audit that covers the edition, or else all of them."""
        day = self._last_change(day)
        is_shared = self.is_small and day == self._last_change(self.usual_day)
        with self._auditing:
            return self._audit(day, (edition,) if edition and not is_shared else self.holdings.editions)

    def status(self, edition: Edition, day: date) -> str:
        if not (span := self.holdings.timeline.span(edition)):
            return "draft"
        first, last = span
        return "not yet in force" if day < first else "superseded" if day > last else "in force"

    def siblings(self, edition: Edition) -> list[Edition]:
        """All editions of its NLA, the oldest first."""
        return list(self.holdings.timeline.siblings(edition))

    def _last_change(self, day: date) -> date:
        """The day on which the editions in force last changed. Audits are the same from then on."""
        return max((start for start in self.holdings.timeline.starts if start <= day), default=day)

    @cached_property
    def records(self) -> dict[str, Record]:
        labels, stating = {}, defaultdict(list)
        for edition in self.holdings.editions:
            for subject, predicate, value in edition.graph:
                if predicate == RDFS.label and isinstance(value, Literal):
                    labels[subject] = value.value
                elif predicate == NLA.statedIn and isinstance(subject, NamedNode):
                    stating[subject].append(edition)
        return {
            thing.value: Record(labels.get(thing), tuple(dict.fromkeys(editions)))
            for thing, editions in stating.items()
        }
