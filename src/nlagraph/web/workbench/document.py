"""One saved state of a document, with the readings and audits that were last made of it."""

import logging
from collections.abc import Callable, Hashable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass
from datetime import date
from functools import cached_property, partial
from pathlib import Path
from secrets import token_hex
from threading import Lock, RLock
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
from nlagraph.web.workbench.setting import Placed, Setting, needed_for
from nlagraph.web.workers import Preparation, Workers

T = TypeVar("T")

_KEPT = 3
_PICTURES_KEPT = 40
# So many editions are audited well within the time limit of one job.
_EDITIONS_A_JOB = 10


class DocumentWorkers(Workers):
    def __init__(self, reader: Reader, served: Holdings) -> None:
        super().__init__(DOCUMENT_LIMITS)
        sample = max((each.original.lines for each in served.editions if each.original), key=len, default=[])
        self.preparation = Preparation("reader", partial(jobs.prepare, reader, sample))
        self._checked: dict[Hashable, Audit] = {}
        self._checking = Lock()

    def job(self, name: str, job: Callable[..., T], *arguments: object) -> T:
        """A document that passes a limit is refused like any other bad input."""
        try:
            return self.run(self.preparation, job, *arguments)
        except LimitError as error:
            raise InputError(name, error.cause) from error
        except RuntimeError as error:
            logging.getLogger(__name__).error("%s", error)
            raise InputError(name, "met a fault in nlagraph, of which the server has a log") from error

    def checked(self, keys: Mapping[Edition, Hashable], holdings: Holdings, day: date) -> list[Audit]:
        """A served edition is audited again only when its key changes."""
        with self._checking:
            missing = [edition for edition, key in keys.items() if key not in self._checked]
            for start in range(0, len(missing), _EDITIONS_A_JOB):
                some = missing[start : start + _EDITIONS_A_JOB]
                ids = [each.id for each in some]
                results = self.job(some[0].file, jobs.check, needed_for(some, holdings), ids, day)
                self._checked |= zip(map(keys.get, some), results, strict=True)
            for key in keys.values():
                self._checked[key] = self._checked.pop(key)
            self._checked = dict(list(self._checked.items())[-_KEPT * len(holdings.editions) :])
            return [self._checked[key] for key in keys.values()]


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
        self._texts, self._placings, self._audits, self._suggested = (Recent() for _ in range(4))
        self._pictures = Recent(_PICTURES_KEPT)
        self.carried = Carried()

    def run(self, job: Callable[..., T], *arguments: object) -> T:
        return self._workers.job(self.name, job, *arguments)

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

    def placed(self, edition: Edition, setting: Setting) -> Placed:
        return self._placings.get((edition.graph, setting), partial(Placed, edition, setting))

    def audit(self, placed: Placed, day: date) -> Audit:
        """Of the edition and those whose findings it can change, with no waivers."""
        edition, baseline = placed.edition, placed.baseline
        # A fix is tried against the neighbours too.
        neighbours = placed.holdings.neighbours(edition)
        near = {other for each in (*placed.near, *neighbours) for other in placed.holdings.around(each)} - {
            edition
        }
        graphs = frozenset([each.graph for each in near] + [each.graph for each in placed.holdings.linksets])
        context = day, graphs, baseline and baseline.graph, tuple(each.id for each in placed.near[1:])
        before_key = context, edition.appendix

        def compute() -> Audit:
            holdings = needed_for([*placed.near, *neighbours], placed.holdings, text_of=edition)
            ids = [each.id for each in placed.near]
            before = self.carried.before if self.carried.before_key == before_key else None
            with ThreadPoolExecutor() as meanwhile:
                meanwhile.submit(self._workers.checked, placed.far, placed.holdings, day)
                audit, before = self.run(jobs.audit, holdings, ids, day, baseline, before)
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
