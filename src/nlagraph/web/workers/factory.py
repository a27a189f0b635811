"""Starts, keeps and stops the workers that share one preparation."""

import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import get_context, reduction
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from threading import Lock
from typing import Any

from nlagraph.web.workers.child import Outcome, Setup, fork_workers, work_alone

# The server has threads and sockets, so it is never forked itself.
_SPAWN = get_context("spawn")
_IDLE_KEPT = 8
_LOWEST_PRIORITY = 19


class Worker:
    def __init__(self, pipe: Connection) -> None:
        self.pipe = pipe
        self.pid: int = _awaited(pipe)
        self.niceness = 0

    def lower_priority(self, niceness: int) -> None:
        """There is no way back without privileges, so such a worker is not used again."""
        if sys.platform != "win32" and niceness > self.niceness:
            self.niceness = niceness
            with suppress(OSError):
                own = os.getpriority(os.PRIO_PROCESS, 0)
                os.setpriority(os.PRIO_PROCESS, self.pid, min(own + niceness, _LOWEST_PRIORITY))

    def kill(self) -> None:
        with suppress(OSError):
            os.kill(self.pid, signal.SIGTERM if sys.platform == "win32" else signal.SIGKILL)
        self.pipe.close()


class WorkerFactory:
    """With `forks`, one process prepares, and a new worker is a copy of it that takes milliseconds."""

    def __init__(self, setup: Setup, *, forks: bool) -> None:
        self._setup = setup
        self._forks = forks
        self._parent: tuple[BaseProcess, Connection] | None = None
        self._starting = Lock()
        self._idle: list[Worker] = []
        self._is_closed = False

    def warm(self) -> None:
        """Wait until the preparation is done."""
        with self._starting:
            if not self._forks or (self._parent and self._parent[0].is_alive()):
                return
            self._parent = self._spawn(fork_workers)
            _awaited(self._parent[1])

    def take(self) -> Worker:
        with suppress(IndexError):
            while _has_ended((worker := self._idle.pop()).pipe):
                worker.pipe.close()
            return worker
        if self._parent is None:
            return Worker(self._spawn(work_alone)[1])
        process, pipe = self._parent
        ours, theirs = _SPAWN.Pipe()
        with self._starting, theirs:
            reduction.send_handle(pipe, theirs.fileno(), process.pid)
        return Worker(ours)

    def give_back(self, worker: Worker) -> None:
        self._idle.append(worker)
        self._keep_idle(0 if self._is_closed else _IDLE_KEPT)

    def close(self) -> None:
        """Workers that are busy go on, and end when they are given back."""
        self._is_closed = True
        self._keep_idle(0)
        if self._parent:
            self._parent[0].kill()
            self._parent[0].join()

    def _keep_idle(self, count: int) -> None:
        with suppress(IndexError):
            while len(self._idle) > count:
                self._idle.pop(0).pipe.close()

    def _spawn(self, target: Callable[[Setup, Connection], None]) -> tuple[BaseProcess, Connection]:
        if self._is_closed:
            raise EOFError
        ours, theirs = _SPAWN.Pipe()
        process = _SPAWN.Process(target=target, args=(self._setup, theirs), daemon=True)
        with theirs:
            process.start()
        return process, ours


def _awaited(pipe: Connection) -> Any:
    while not isinstance(message := pipe.recv(), Outcome):
        pass
    return message.value


def _has_ended(pipe: Connection) -> bool:
    """An idle worker sends nothing, so all there can be to read is the pipe's end."""
    try:
        return pipe.poll()
    except OSError:
        return True
