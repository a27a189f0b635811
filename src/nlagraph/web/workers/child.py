"""What runs in the server's child processes.

A child that is idle waits on its pipe, and one that is busy writes to it many times a second. Either way
it learns at once that the server has gone, however that came about, and exits.
"""

import faulthandler
import gc
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing import reduction
from multiprocessing.connection import Connection
from threading import Event, Thread

from nlagraph.errors import InputError
from nlagraph.web.limits import LimitError

if sys.platform != "win32":
    import resource

REPORT_SECONDS = 0.025
# How long past its time limit a job may live, should it hold the interpreter's lock with the server gone.
_GRACE_SECONDS = 2
_IDLE_SECONDS = 0.02


@dataclass(frozen=True)
class Setup:
    # Gives the first argument of every job.
    prepare: Callable[[], object]
    seconds: float


@dataclass(frozen=True)
class Usage:
    """What a job has used so far."""

    grown_bytes: int = 0
    cpu_seconds: float = 0


@dataclass(frozen=True)
class Outcome:
    value: object = None
    error: Exception | None = None


def work_alone(setup: Setup, pipe: Connection) -> None:
    """Prepare, then run jobs."""
    with suppress(EOFError, OSError):
        _work(_prepared(setup, pipe), setup, pipe)


def fork_workers(setup: Setup, pipe: Connection) -> None:
    """Prepare, then fork a worker for each pipe that the server sends. They share its memory."""
    assert sys.platform != "win32"
    with suppress(EOFError, OSError):
        state = _prepared(setup, pipe)
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so that the system reaps the workers
        pipe.send(Outcome())
        while True:
            with Connection(reduction.recv_handle(pipe)) as workers_pipe:
                if os.fork() == 0:
                    try:
                        pipe.close()
                        signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # a job may wait for a child of its own
                        _work(state, setup, workers_pipe)
                    finally:
                        os._exit(0)


def _prepared(setup: Setup, pipe: Connection) -> object:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server
    if sys.platform != "win32":
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with _reporting_usage(pipe, _peak_memory()):
        state = setup.prepare()
    # A collection would write to every object, and so copy the pages that the workers share.
    gc.freeze()
    return state


def _work(state: object, setup: Setup, pipe: Connection) -> None:
    baseline = _peak_memory()
    nowhere = os.open(os.devnull, os.O_WRONLY)
    # Garbage is collected between jobs, when nobody is waiting.
    gc.set_threshold(100_000)
    pipe.send(Outcome(os.getpid()))
    while True:
        function, arguments = pipe.recv()
        faulthandler.dump_traceback_later(setup.seconds + _GRACE_SECONDS, file=nowhere, exit=True)
        with _reporting_usage(pipe, baseline):
            outcome = _outcome(function, state, *arguments)
        faulthandler.cancel_dump_traceback_later()
        pipe.send(outcome)
        del arguments, outcome
        # One job often leads straight to another, which should not wait for this.
        if not pipe.poll(_IDLE_SECONDS):
            gc.collect()


def _outcome(function: Callable[..., object], *arguments: object) -> Outcome:
    try:
        return Outcome(function(*arguments))
    except (InputError, LimitError) as error:
        return Outcome(error=error)
    except Exception:
        return Outcome(error=RuntimeError(f"A worker failed:\n{traceback.format_exc()}"))


@contextmanager
def _reporting_usage(pipe: Connection, baseline: int) -> Iterator[None]:
    done, started = Event(), time.process_time()

    def report() -> None:
        try:
            while not done.wait(REPORT_SECONDS):
                pipe.send(Usage(_peak_memory() - baseline, time.process_time() - started))
        except OSError:
            os._exit(0)

    thread = Thread(target=report)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def _peak_memory() -> int:
    if sys.platform == "win32":
        return 0
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
