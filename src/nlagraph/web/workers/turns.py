"""Shares the machine among the running queries, so that slow ones cannot hold up quick ones.

A query starts in one of a few places and soon gives it up, finished or not. So the wait for a place is short
whatever else is running. Slow queries go on at ever lower priority, and are the ones that get stopped.
"""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from http import HTTPStatus
from threading import Lock, Semaphore

from nlagraph.web.limits import LimitError, Limits, in_megabytes
from nlagraph.web.workers.child import Pulse

_PLACES = 4
# Mainly by CPU time, since on a crowded machine a quick query is slow by the clock.
_QUICK_CPU_SECONDS = 0.1
_QUICK_CLOCK_SECONDS = 1
_FULL_PRIORITY_CPU_SECONDS = 0.3


@dataclass(eq=False)
class Turn:
    started: float = field(default_factory=time.monotonic)
    used: Pulse = field(default_factory=Pulse)
    is_slow: bool = False

    @property
    def age(self) -> float:
        return time.monotonic() - self.started


class Turns:
    def __init__(self, limits: Limits, most_slow: int) -> None:
        self._limits = limits
        self._most_slow = most_slow
        self._places = Semaphore(_PLACES)
        self._queue = Lock()
        self._lock = Lock()
        self._running: list[Turn] = []

    @contextmanager
    def turn(self) -> Iterator[Turn]:
        # A semaphore alone lets a newcomer take the place that a waiter was woken for.
        with self._queue:
            self._places.acquire()
        with self._lock:
            self._running.append(turn := Turn())
        try:
            yield turn
        finally:
            with self._lock:
                if turn in self._running:
                    self._running.remove(turn)
            if not turn.is_slow:
                self._places.release()

    def review(self, turn: Turn) -> int:
        """Raise if the query must stop. Otherwise, say how far its priority should be below the server's."""
        is_quick = turn.used.cpu_seconds < _QUICK_CPU_SECONDS and turn.age < _QUICK_CLOCK_SECONDS
        if not is_quick and not turn.is_slow:
            turn.is_slow = True
            self._places.release()
        with self._lock:
            slow = [each for each in self._running if each.is_slow]
            if cause := self._cause_to_stop(turn, slow):
                self._running.remove(turn)
                raise LimitError(HTTPStatus.SERVICE_UNAVAILABLE, f"the query was stopped {cause}")
        doublings = math.log2(max(turn.used.cpu_seconds / _FULL_PRIORITY_CPU_SECONDS, 1))
        # A slow query that is alone is in no other's way.
        return int(6 * doublings) if len(slow) > 1 else 0

    def _cause_to_stop(self, turn: Turn, slow: list[Turn]) -> str | None:
        sizes = [each.used.grown_bytes for each in self._running]
        if turn.age > self._limits.seconds:
            return f"at the time limit of {self._limits.seconds:g} s"
        if sum(sizes) > self._limits.memory_bytes and turn.used.grown_bytes == max(sizes):
            return f"at the memory limit of {in_megabytes(self._limits.memory_bytes)}"
        if len(slow) > self._most_slow and turn is slow[0]:
            return f"as the oldest of more than {self._most_slow} slow queries; try again later"
        return None
