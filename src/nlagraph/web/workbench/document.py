"""One saved state of a document, with the readings and audits that were last made of it."""

import logging
from collections.abc import Callable, Hashable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, partial
from pathlib import Path
from secrets import token_hex
from threading import Lock, RLock
from typing import Any, TypeVar, cast

from nlagraph.audit.causes import with_causes
from nlagraph.audit.result import Audit
from nlagraph.errors import InputError
from nlagraph.graph.edition import Edition, Original
from nlagraph.graph.holdings import Holdings
from nlagraph.read import Correction, Reader
from nlagraph.read.formats import format_of
from nlagraph.review import with_suggestions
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
        documents = [each for each in served.editions if each.original]
        largest = max(documents, key=lambda each: len(each.graph.packed), default=None)
        sample = largest.original.lines if largest and largest.original else []
        self.preparation = Preparation("reader", partial(jobs.prepare, reader, sample))
        self.reader = reader
        self._checked: dict[Hashable, Audit] = {}
        self._checking = Lock()

    def job(self, name: str, job: Callable[..., T], *arguments: object) -> T:
        """A document that passes a limit is refused like any other bad input."""
        try:
            return cast(T, self.run(self.preparation, _call, job, *arguments))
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


def _call(_: None, job: Callable[..., T], *arguments: object) -> T:
    return job(*arguments)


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

    # What the reader remembers of the last text.
    remembered: bytes = b""
    # The baseline's audit, and what it depends on.
    before: Audit | None = None
    before_key: object = None
    # The ids of findings that the search for fixes has shown to have one cause.
    groups: Sequence[Sequence[str]] = ()


class Document:
    def __init__(
        self,
        workers: DocumentWorkers,
        name: str,
        content: bytes,
        carried: Carried,
        original: Original | None = None,
    ) -> None:
        """Where the content is no longer at hand, the text that was read from it will do."""
        self.name = name
        self.content = content
        self.version = token_hex(4)
        self.workers = workers
        self._original = original
        self._texts, self._audits, self._pictures = Recent(), Recent(), Recent(_PICTURES_KEPT)
        self.carried = carried

    def run(self, job: Callable[..., T], *arguments: object) -> T:
        return self.workers.job(self.name, job, *arguments)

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
        reader = replace(self.workers.reader, corrections=corrections)
        job = partial(
            self.run, jobs.read, reader, self.name, self.content, self._original, self.carried.remembered
        )
        text: MarkedText = self._texts.get(corrections, job)
        self._original, self.carried.remembered = text.original, text.original.remembered
        return text

    def audited(self, edition: Edition, setting: Setting) -> "Audited":
        return self._audits.get((edition.graph, setting.key), lambda: Audited(self, Placed(edition, setting)))


class Audited:
    """A document's audit among those that are served, with no waivers."""

    def __init__(self, document: Document, placed: Placed) -> None:
        self.placed, self._document, self._fixes = placed, document, Recent()
        edition, baseline, day, carried = placed.edition, placed.baseline, placed.day, document.carried
        # A fix is tried against the neighbours too.
        holdings = needed_for([*placed.near, *placed.holdings.neighbours(edition)], placed.holdings, edition)
        ids = [each.id for each in placed.near]
        others = [each.graph for each in holdings.editions if each.id != edition.id]
        others += [each.graph for each in holdings.linksets]
        key = day, baseline and baseline.graph, edition.appendix, ids[1:], others
        with ThreadPoolExecutor() as meanwhile:
            far = meanwhile.submit(lambda: document.workers.checked(placed.far(), placed.holdings, day))
            before = carried.before if carried.before_key == key else None
            near, before = document.run(jobs.audit, holdings, ids, day, baseline, before)
        carried.before, carried.before_key, self._far = before, key, far.result()
        # Items that were joined stay so after a change, before the search for fixes has run again.
        keys = {finding.id: finding.key for finding in near.findings}
        joined = ([keys[id] for id in group if id in keys] for group in carried.groups)
        self._near = with_causes(near, [*(cause.findings for cause in near.causes.values()), *joined])
        self.audit, self.has_fixes = placed.whole(self._near, self._far), False

    def find_fixes(self) -> None:
        """This is slow, so the verdict does not wait for it."""
        near = self._fixes.get(None, partial(self._document.run, with_suggestions, self._near))
        self._document.carried.groups = [[id for _, id in cause.findings] for cause in near.causes.values()]
        self.audit, self.has_fixes = self.placed.whole(near, self._far), True
