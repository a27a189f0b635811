"""What the pages are drawn from, with the slow parts kept between requests."""

import os
from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, lru_cache
from hashlib import sha256
from threading import Lock

from pyoxigraph import Literal, NamedNode

from nlagraph.audit.finding import Waiver
from nlagraph.audit.result import Audit
from nlagraph.audit.run import run_audit
from nlagraph.compare.run import compare
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.view import View
from nlagraph.network import Network
from nlagraph.vocabulary import NLA, RDFS
from nlagraph.web.service import Service
from nlagraph.web.workbench.decisions import Decisions

# Up to this many editions are audited together. Beyond it, each waits until its page is opened.
_AUDITED_TOGETHER = 24
_KEPT = 16


@dataclass(frozen=True)
class Record:
    """A thing across all dates."""

    label: str | None
    editions: tuple[Edition, ...]


class Site:
    """One state of the served files."""

    def __init__(
        self, service: Service, network: Network, holdings: Holdings, waivers: Decisions[Waiver]
    ) -> None:
        """The holdings and waivers are the server's, or those of an upload."""
        self.service = service
        self.network = network
        self.holdings = holdings
        self.waivers = waivers
        self.editions = {edition.id: edition for edition in holdings.editions}
        self.is_small = len(self.editions) <= _AUDITED_TOGETHER
        self.nla_count = len(set(map(self.holdings.timeline.nla_of, holdings.editions)))
        self.first_day = network.holdings.timeline.starts[0]
        documents = {
            path: item
            for path, read in network.loaded.reads.items()
            for item in read.items
            if isinstance(item, Edition) and item.original
        }
        # A document's key stays the same when it is saved, and does not show its path.
        self.paths = {sha256(os.fsencode(path)).hexdigest()[:12]: path for path in documents}
        self.document_keys = {documents[path].id: key for key, path in reversed(self.paths.items())}
        self._auditing = Lock()
        self._audit = lru_cache(_KEPT)(lambda day, only: run_audit(self.holdings, day, only=only))
        self.compare = lru_cache(_KEPT)(compare)
        # Apart from the holdings' own views, which browsing would otherwise push out.
        self.view_of = lru_cache(_KEPT)(lambda edition: View.of([edition]))
        self.with_neighbours = lru_cache(_KEPT)(self._with_neighbours)

    @property
    def today(self) -> date:
        """Today or, where only editions of the future are held, the day on which the first takes effect."""
        return max(date.today(), self.first_day)

    @property
    def usual_day(self) -> date:
        return self.service.as_of or self.today

    @property
    def errors(self) -> tuple[InputError, ...]:
        """The files that cannot be read as they are now."""
        return (*self.network.errors, *filter(None, [self.service.corrections.error, self.waivers.error]))

    def audit(self, day: date) -> Audit:
        """As the command's: of every edition today, and otherwise of the drafts and those in force."""
        audit = self._waived(day, self._audited_on(day))
        unused = tuple(each for each in audit.unused_waivers if each.id not in self.service.uploads.waived)
        caveats = self.network.file_caveats + audit.caveats
        return replace(audit, errors=self.errors, caveats=caveats, unused_waivers=unused)

    def audit_of(self, edition: Edition, day: date) -> Audit:
        usual = self._audited_on(day) if self.is_small else ()
        audit = self._waived(day, usual if edition in usual else (edition,)).of_edition(edition)
        # A file that cannot be read may be its neighbour.
        return replace(audit, errors=self.errors)

    def status(self, edition: Edition, day: date) -> str:
        if not (span := self.holdings.timeline.span(edition)):
            return "not in force"
        first, last = span
        return "not yet in force" if day < first else "superseded" if day > last else "in force"

    def _audited_on(self, day: date) -> tuple[Edition, ...]:
        editions, timeline = self.holdings.editions, self.holdings.timeline
        if day == self.today and not self.service.as_of:
            return editions
        return tuple(each for each in editions if each.is_draft or timeline.is_in_force(each, day))

    def _waived(self, day: date, editions: tuple[Edition, ...]) -> Audit:
        # Audits are the same from the day on which the editions in force last changed.
        last_change = max((start for start in self.holdings.timeline.starts if start <= day), default=day)
        with self._auditing:
            audit = self._audit(last_change, editions)
        return replace(audit, as_of=day).with_waivers(self.waivers.current())

    def _with_neighbours(self, edition: Edition, day: date) -> Holdings:
        """Holdings in which the edition is in force on the day, even if it is a draft."""
        timeline = self.holdings.timeline
        neighbours = (each for each in self.holdings.neighbours(edition) if timeline.is_in_force(each, day))
        return Holdings([edition, *neighbours], self.holdings.linksets)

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
