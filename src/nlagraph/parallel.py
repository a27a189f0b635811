"""Shares independent work among the machine's cores."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any, TypeVar

from nlagraph.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_WORKERS = 8
# Forked workers inherit the job, so only indexes and results are pickled.
_job: Callable[[int], Any] | None = None


def parallel_map(
    function: Callable[[Item], Result],
    items: Sequence[Item],
    meanwhile: Callable[[], object] = lambda: None,
    warm_up: float = 0,
) -> Iterator[Result]:
    """Like `map`, and in the same order. `meanwhile` is called as the work is shared out.

    For `warm_up` seconds this process works alone. Workers inherit what it has imported and compiled.
    """
    global _job
    done: list[Result] = []
    until = time.process_time() + warm_up
    while len(items) > 1 and len(done) < len(items) and time.process_time() < until:
        done.append(function(items[len(done)]))
    items = items[len(done) :]
    workers = min(len(items), _cores(), _MOST_WORKERS)
    if workers < 2:
        meanwhile()
        yield from chain(done, map(function, items))
        return
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    _job = lambda index: function(items[index])  # noqa: E731
    pool = ProcessPoolExecutor(workers, get_context("fork"), _start_worker, (os.getpid(),))
    try:
        results = pool.map(_run, range(len(items)))
        meanwhile()
        yield from chain(done, results)
    except BrokenProcessPool as error:
        raise InputError("nla", "a worker process was killed, most likely for lack of memory") from error
    finally:
        pool.shutdown(cancel_futures=True)
        _job = None


def _cores() -> int:
    """Forking is safe only on Linux, from a process with one thread that may have children."""
    multiprocessing = sys.modules.get("multiprocessing")
    is_worker = multiprocessing is not None and multiprocessing.parent_process() is not None
    if sys.platform != "linux" or threading.active_count() > 1 or is_worker:
        return 1
    return len(os.sched_getaffinity(0))


def _start_worker(parent: int) -> None:
    """The parent alone answers Ctrl-C, and a worker does not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, lambda *_: os.getppid() == parent or os._exit(1))
    signal.setitimer(signal.ITIMER_REAL, 1, 1)


def _run(index: int) -> Any:
    assert _job is not None
    return _job(index)
