"""Shares the machine among the running jobs, so that slow ones cannot hold up quick ones.

A job starts in one of a few slots and soon gives it up, finished or not. So the wait for a slot is short
whatever else is running. Slow jobs go on at ever lower priority, and are the ones that get stopped.
"""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from http import HTTPStatus
from threading import Lock, Semaphore

from nlagraph.web.limits import LimitError, Limits, in_megabytes
from nlagraph.web.workers.child import Usage

_SLOTS = 4
# Mainly by CPU time, since on a crowded machine a quick job is slow by the clock.
_QUICK_CPU_SECONDS = 0.1
_QUICK_CLOCK_SECONDS = 1


@dataclass(eq=False)
class Job:
    started: float = field(default_factory=time.monotonic)
    used: Usage = field(default_factory=Usage)
    is_slow: bool = False

    @property
    def age(self) -> float:
        return time.monotonic() - self.started


class Scheduler:
    def __init__(self, limits: Limits, most_slow: int) -> None:
        self._limits = limits
        self._most_slow = most_slow
        self._slots = Semaphore(_SLOTS)
        self._queue = Lock()
        self._lock = Lock()
        self._running: list[Job] = []

    @contextmanager
    def admitted(self) -> Iterator[Job]:
        # A semaphore alone lets a newcomer take the slot that a waiter was woken for.
        with self._queue:
            self._slots.acquire()
        with self._lock:
            self._running.append(job := Job())
        try:
            yield job
        finally:
            with self._lock:
                if job in self._running:
                    self._running.remove(job)
            if not job.is_slow:
                self._slots.release()

    def review(self, job: Job) -> int:
        """Raise if the job must stop. Otherwise, say how far its priority should be below the server's."""
        is_quick = job.used.cpu_seconds < _QUICK_CPU_SECONDS and job.age < _QUICK_CLOCK_SECONDS
        if not is_quick and not job.is_slow:
            job.is_slow = True
            self._slots.release()
        with self._lock:
            slow = [each for each in self._running if each.is_slow]
            if cause := self._cause_to_stop(job, slow):
                self._running.remove(job)
                raise LimitError(HTTPStatus.SERVICE_UNAVAILABLE, f"{self._limits.job} was stopped {cause}")
        doublings = math.log2(max(job.used.cpu_seconds / self._limits.full_priority_seconds, 1))
        # A slow job that is alone is in no other's way.
        return int(6 * doublings) if len(slow) > 1 else 0

    def _cause_to_stop(self, job: Job, slow: list[Job]) -> str | None:
        sizes = [each.used.grown_bytes for each in self._running]
        if job.age > self._limits.seconds:
            return f"at the time limit of {self._limits.seconds:g} s"
        if sum(sizes) > self._limits.memory_bytes and job.used.grown_bytes == max(sizes):
            return f"at the memory limit of {in_megabytes(self._limits.memory_bytes)}"
        if len(slow) > self._most_slow and job is slow[0]:
            return f"as the oldest of more than {self._most_slow} that are slow; try again later"
        return None
