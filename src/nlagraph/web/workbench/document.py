"""One saved state of a document, with the readings and audits that were last made of it."""

import logging
from collections.abc import Callable, Hashable
from contextlib import nullcontext
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, partial
from pathlib import Path
from secrets import token_hex
from threading import RLock, Thread
from typing import Any, TypeVar, cast

from nlagraph.audit.causes import with_causes
from nlagraph.audit.result import Audit
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.read import Correction, Line, Reader
from nlagraph.read.formats import format_of
from nlagraph.web.limits import DOCUMENT_LIMITS, LimitError
from nlagraph.web.workbench import jobs
from nlagraph.web.workbench.jobs import MarkedText
from nlagraph.web.workers import Preparation, Workers

T = TypeVar("T")

_KEPT = 3
_PICTURES_KEPT = 40


class DocumentWorkers(Workers):
    def __init__(self, reader: Reader, served: Holdings) -> None:
        super().__init__(DOCUMENT_LIMITS)
        sample = max((each.original.lines for each in served.editions if each.original), key=len, default=[])
        self.preparation = Preparation("reader", partial(jobs.prepare, reader, sample))

    def warm_soon(self) -> None:
        Thread(target=self.warm, args=[self.preparation], daemon=True).start()


@dataclass(frozen=True)
class Setting:
    """What a document is audited in."""

    served: Holdings
    day: date
    # The id of the served edition that came from this very file.
    own: str | None
    wants_baseline: bool


class Recent:
    """The latest results, by key. Requests that want the same one wait for it together."""

    def __init__(self, most: int = _KEPT) -> None:
        self._most = most
        self._lock = RLock()
        self.results: dict[Hashable, Any] = {}

    def get(self, key: Hashable, compute: Callable[[], T]) -> T:
        # A result that is at hand does not wait for one that is being worked out.
        known = self.results
        with nullcontext() if key in known else self._lock:
            known = known | self.results
            result = known[key] if key in known else compute()
            others = [item for item in self.results.items() if item[0] != key]
            self.results = dict([*others, (key, result)][-self._most :])
            return cast(T, result)


@dataclass
class Carried:
    """What still holds when a document is saved again."""

    # The baseline's audit, and what it depends on.
    before: Audit | None = None
    before_key: Hashable = None
    # The ids of findings that the search for fixes has shown to have one cause.
    groups: tuple[tuple[str, ...], ...] = ()


class Document:
    def __init__(
        self, workers: DocumentWorkers, name: str, content: bytes, lines: list[Line] | None = None
    ) -> None:
        """Where the content is no longer at hand, the lines that were read from it will do."""
        self.name = name
        self.content = content
        self.version = token_hex(4)
        self._workers = workers
        self._lines = lines
        self._texts, self._audits, self._suggested = Recent(), Recent(), Recent()
        self._pictures = Recent(_PICTURES_KEPT)
        self.carried = Carried()

    def run(self, job: Callable[..., T], *arguments: object) -> T:
        """A document that passes a limit is refused like any other bad input."""
        try:
            return self._workers.run(self._workers.preparation, job, *arguments)
        except LimitError as error:
            raise InputError(self.name, error.cause) from error
        except RuntimeError as error:
            logging.getLogger(__name__).error("%s", error)
            raise InputError(self.name, "met a fault in nlagraph, of which the server has a log") from error

    @cached_property
    def format(self) -> str:
        return format_of(self.content, Path(self.name)) if self.content else "text"

    @cached_property
    def page_sizes(self) -> list[tuple[float, float]]:
        return self.run(jobs.page_sizes, self.name, self.content) if self.format == "pdf" else []

    def picture(self, number: int) -> bytes:
        return self._pictures.get(
            number, lambda: self.run(jobs.page_picture, self.name, self.content, number)
        )

    def read(self, corrections: tuple[Correction, ...]) -> MarkedText:
        job = partial(self.run, jobs.read, corrections, self.name, self.content, self._lines)
        text: MarkedText = self._texts.get(corrections, job)
        self._lines = text.lines
        return text

    def audit(self, edition: Edition, setting: Setting) -> Audit:
        """Of the edition alone, with no waivers. Only its neighbours are loaded, however many are served."""
        near = [each for each in setting.served.around(edition) if each.id != setting.own]
        linksets = setting.served.linksets
        context = (
            setting.day,
            setting.wants_baseline,
            (*(e.graph for e in near), *(e.graph for e in linksets)),
        )
        before_key = context, edition.appendix, edition.effective

        def compute() -> Audit:
            others = (replace(each, original=None) for each in near if each.id != edition.id)
            holdings = Holdings([edition, *others], linksets)
            own = next(each for each in holdings.editions if each.id == edition.id)
            baseline = earlier_edition(own, holdings, setting) if setting.wants_baseline else None
            before = self.carried.before if self.carried.before_key == before_key else None
            audit, before = self.run(jobs.audit, holdings, own, setting.day, baseline, before)
            self.carried.before, self.carried.before_key = before, before_key
            return audit

        return self._audits.get((edition.graph, context), compute)

    def with_suggestions(self, audit: Audit) -> Audit:
        """The audit is kept with the result, so that no other can take its id."""
        fuller = self._suggested.get(
            id(audit), lambda: (audit, self.run(jobs.suggest, self.regrouped(audit)))
        )[1]
        self.carried.groups = tuple(tuple(id for _, id in cause.findings) for cause in fuller.causes.values())
        return fuller

    def has_suggestions(self, audit: Audit) -> bool:
        return id(audit) in self._suggested.results

    def regrouped(self, audit: Audit) -> Audit:
        """Items that were joined stay so after a change, before the search for fixes has run again."""
        keys = {finding.id: finding.key for finding in audit.findings}
        carried = ([keys[id] for id in group if id in keys] for group in self.carried.groups)
        return with_causes(audit, [*(cause.findings for cause in audit.causes.values()), *carried])


def earlier_edition(edition: Edition, holdings: Holdings, setting: Setting) -> Edition | None:
    """The latest served edition of its NLA that is dated no later than it. A draft may have kept the date."""
    ids = {each.id for each in holdings.timeline.siblings(edition)} - {setting.own}
    last = edition.effective or date.max
    dated = {
        e.effective: e for e in setting.served.editions if e.id in ids and e.effective and e.effective <= last
    }
    return dated[max(dated)] if dated else None
