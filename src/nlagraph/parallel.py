"""Shares independent work among the machine's cores."""

import gc
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from nlagraph.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_WORKERS = 8
# Forked workers inherit the job, so only its results are pickled.
_job: Callable[[], Any] | None = None


def parallel_map(function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """Like `map`, and in the same order.

    This process takes a share, so that later workers inherit what it imports and compiles.
    """
    global _job
    workers = min(len(items), _cores(), _MOST_WORKERS) - 1
    if workers < 1:
        yield from map(function, items)
        return
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    context = get_context("fork")
    taken = context.Value("i", 0)

    def take_next() -> dict[int, Result]:
        with taken.get_lock():
            index, taken.value = taken.value, taken.value + 1
        return {index: function(items[index])} if index < len(items) else {}

    _job = take_next
    pool = ProcessPoolExecutor(workers, context, _start_worker, (os.getpid(),))
    try:
        turns = deque(pool.submit(_run) for _ in items)
        done: dict[int, Result] = {}
        for index in range(len(items)):
            while index not in done:
                # A worker's result is collected if it is ready, or if there is nothing left to take.
                own = {} if turns[0].done() else take_next()
                done |= own or turns.popleft().result()
            yield done.pop(index)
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
    # A collection would write to every inherited object, and so copy its page.
    gc.freeze()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, lambda *_: os.getppid() == parent or os._exit(1))
    signal.setitimer(signal.ITIMER_REAL, 1, 1)


def _run() -> Any:
    assert _job is not None
    return _job()
