"""Hands each job to a worker whose view is warm, and watches it."""

import os
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import date
from http import HTTPStatus
from threading import Condition
from typing import TypeVar, cast

from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.web.limits import MEGABYTE, LimitError, Limits
from nlagraph.web.workers.child import PULSE_SECONDS, Outcome, Pulse, Setup
from nlagraph.web.workers.nursery import Nursery, Worker
from nlagraph.web.workers.turns import Turn, Turns

T = TypeVar("T")

_VIEWS_KEPT = 4
# A worker that has grown by more is ended, which is the sure way to get the memory back.
_BLOATED_BYTES = 32 * MEGABYTE


class Workers:
    """Safe to call from many threads. No process starts before the first call."""

    def __init__(
        self,
        holdings: Holdings,
        limits: Limits = Limits(),  # noqa: B008 (it is frozen)
        warm: Callable[[Holdings, date], object] = Holdings.view,
        *,
        forks: bool = hasattr(os, "fork"),
    ) -> None:
        """`warm` fills the caches that jobs rely on. It is not under the time limit."""
        self.limits = limits
        self._holdings = holdings
        self._warm = warm
        self._forks = forks
        # Without fork, each worker has a copy of the graph.
        self._turns = Turns(limits, most_slow=24 if forks else 2)
        # By the editions in force, least recently used first.
        self._nurseries: dict[tuple[Edition, ...], Nursery] = {}
        self._users: Counter[Nursery] = Counter()
        self._changed = Condition()
        self._is_closed = False

    def run(self, day: date, function: Callable[..., T], *arguments: object) -> T:
        """Wait for `function(holdings, day, *arguments)`, all of which must be picklable.

        Raises the function's InputError, or LimitError.
        """
        try:
            with ExitStack() as job:
                with self._nursery(day) as nursery:
                    nursery.warm()
                    turn = job.enter_context(self._turns.turn())
                    worker = nursery.take()
                outcome = self._watch(worker, turn, (function, (day, *arguments)))
        except (EOFError, OSError) as error:
            self._refuse_if_closed()
            cause = "no worker could be started; the machine may be short of memory"
            raise LimitError(HTTPStatus.SERVICE_UNAVAILABLE, cause) from error
        if worker.niceness or turn.used.grown_bytes > _BLOATED_BYTES:
            worker.kill()
        else:
            nursery.give_back(worker)
        if outcome.error:
            raise outcome.error
        return cast(T, outcome.value)

    def warm(self, day: date) -> None:
        """Have a worker ready for the day."""
        with suppress(EOFError, OSError, LimitError), self._nursery(day) as nursery:
            nursery.warm()
            nursery.give_back(nursery.take())

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
            while self._nurseries:
                self._nurseries.popitem()[1].close()

    def _watch(self, worker: Worker, turn: Turn, job: object) -> Outcome:
        turn.started = time.monotonic()
        try:
            worker.pipe.send(job)
            while True:
                message = worker.pipe.recv() if worker.pipe.poll(PULSE_SECONDS) else None
                if isinstance(message, Outcome):
                    return message
                if isinstance(message, Pulse):
                    turn.used = message
                self._refuse_if_closed()
                worker.lower_priority(self._turns.review(turn))
        except (EOFError, OSError) as error:
            worker.kill()
            cause = "the query crashed its worker: it is nested too deeply, or needs too much memory"
            raise LimitError(HTTPStatus.BAD_REQUEST, cause) from error
        except BaseException:
            worker.kill()
            raise

    @contextmanager
    def _nursery(self, day: date) -> Iterator[Nursery]:
        editions = tuple(self._holdings.in_force(day))
        with self._changed:
            while editions not in self._nurseries and not self._make_room():
                self._changed.wait()
            self._refuse_if_closed()
            nursery = self._nurseries.pop(editions, None) or self._new_nursery(day)
            self._nurseries[editions] = nursery
            self._users += Counter([nursery])
        try:
            yield nursery
        finally:
            with self._changed:
                self._users -= Counter([nursery])
                self._changed.notify_all()

    def _make_room(self) -> bool:
        unused = [editions for editions, nursery in self._nurseries.items() if not self._users[nursery]]
        if len(self._nurseries) == _VIEWS_KEPT and unused:
            self._nurseries.pop(unused[0]).close()
        return len(self._nurseries) < _VIEWS_KEPT

    def _new_nursery(self, day: date) -> Nursery:
        setup = Setup(self._holdings.editions, self._holdings.linksets, day, self._warm, self.limits.seconds)
        return Nursery(setup, forks=self._forks)

    def _refuse_if_closed(self) -> None:
        if self._is_closed:
            raise LimitError(HTTPStatus.SERVICE_UNAVAILABLE, "the server is shutting down")
