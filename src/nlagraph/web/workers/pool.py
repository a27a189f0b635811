"""Hands each job to a worker that is prepared for it, and watches it."""

import os
import time
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from http import HTTPStatus
from threading import Condition
from typing import TypeVar, cast

from nlagraph.web.limits import LimitError, Limits
from nlagraph.web.workers.child import REPORT_SECONDS, Outcome, Setup, Usage
from nlagraph.web.workers.factory import Worker, WorkerFactory
from nlagraph.web.workers.scheduler import Job, Scheduler

T = TypeVar("T")

_PREPARATIONS_KEPT = 4


@dataclass(frozen=True)
class Preparation:
    """Slow work that is done once for many jobs, outside their time limit, such as building a view."""

    key: Hashable
    prepare: Callable[[], object] = field(compare=False)


class Workers:
    """Safe to call from many threads. No process starts before the first call."""

    def __init__(self, limits: Limits, *, forks: bool = hasattr(os, "fork")) -> None:
        self.limits = limits
        self._forks = forks
        # Without fork, each worker has a copy of the graph.
        self._scheduler = Scheduler(limits, most_slow=24 if forks else 2)
        # The least recently used comes first.
        self._factories: dict[Preparation, WorkerFactory] = {}
        self._users: Counter[WorkerFactory] = Counter()
        self._changed = Condition()
        self._is_closed = False

    def run(self, preparation: Preparation, function: Callable[..., T], *arguments: object) -> T:
        """Wait for `function(preparation.prepare(), *arguments)`, all of which must be picklable.

        Raises the function's InputError, or LimitError.
        """
        try:
            with ExitStack() as stack:
                with self._factory(preparation) as factory:
                    factory.warm()
                    job = stack.enter_context(self._scheduler.admitted())
                    worker = factory.take()
                outcome = self._watch(worker, job, (function, arguments))
        except (EOFError, OSError) as error:
            self._refuse_if_closed()
            cause = "no worker could be started; the machine may be short of memory"
            raise LimitError(HTTPStatus.SERVICE_UNAVAILABLE, cause) from error
        if worker.niceness or job.used.grown_bytes > self.limits.kept_growth_bytes:
            worker.kill()
        else:
            factory.give_back(worker)
        if outcome.error:
            raise outcome.error
        return cast(T, outcome.value)

    def warm(self, preparation: Preparation) -> None:
        """Have a worker ready."""
        with suppress(EOFError, OSError, LimitError), self._factory(preparation) as factory:
            factory.warm()
            factory.give_back(factory.take())

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
            while self._factories:
                self._factories.popitem()[1].close()

    def _watch(self, worker: Worker, job: Job, call: object) -> Outcome:
        job.started = time.monotonic()
        try:
            worker.pipe.send(call)
            while True:
                message = worker.pipe.recv() if worker.pipe.poll(REPORT_SECONDS) else None
                if isinstance(message, Outcome):
                    return message
                if isinstance(message, Usage):
                    job.used = message
                self._refuse_if_closed()
                worker.lower_priority(self._scheduler.review(job))
        except (EOFError, OSError) as error:
            worker.kill()
            cause = f"{self.limits.job} crashed its worker: it is nested too deeply, or needs too much memory"
            raise LimitError(HTTPStatus.BAD_REQUEST, cause) from error
        except BaseException:
            worker.kill()
            raise

    @contextmanager
    def _factory(self, preparation: Preparation) -> Iterator[WorkerFactory]:
        with self._changed:
            while preparation not in self._factories and not self._make_room():
                self._changed.wait()
            self._refuse_if_closed()
            setup = Setup(preparation.prepare, self.limits.seconds)
            factory = self._factories.pop(preparation, None) or WorkerFactory(setup, forks=self._forks)
            self._factories[preparation] = factory
            self._users += Counter([factory])
        try:
            yield factory
        finally:
            with self._changed:
                self._users -= Counter([factory])
                self._changed.notify_all()

    def _make_room(self) -> bool:
        unused = [key for key, factory in self._factories.items() if not self._users[factory]]
        if len(self._factories) == _PREPARATIONS_KEPT and unused:
            self._factories.pop(unused[0]).close()
        return len(self._factories) < _PREPARATIONS_KEPT

    def _refuse_if_closed(self) -> None:
        if self._is_closed:
            raise LimitError(HTTPStatus.SERVICE_UNAVAILABLE, "the server is shutting down")
