"""Keeps the reading of any file within limits of memory and time."""

import faulthandler
import gc
import os
import pickle
import re
import signal
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from nlagraph.errors import InputError

# Not in the child, which would wait for ever for an import that another thread had begun.
with suppress(ImportError):
    import resource

Result = TypeVar("Result")

MAX_FILE_BYTES = 100_000_000
MAX_TEXT_BYTES = 2_000_000
# Time and memory follow these, and not the spaces of a laid-out page. A long NLA has a tenth as many.
MAX_WORDS, MAX_CHARACTERS = 50_000, 400_000
MAX_MEMORY_BYTES = 600_000_000
MAX_SECONDS = 30
# A child that needs a lock which another thread held at the fork uses no CPU, so the clock must end it.
MAX_WAIT_SECONDS = 120

# PDFium may not be called from two threads at once.
_ONE_AT_A_TIME = threading.Lock()


def check_length(text: str, source: object) -> None:
    if len(text) > MAX_TEXT_BYTES:
        limit = f"{MAX_TEXT_BYTES // 10**6} MB of text"
    elif len(re.findall(r"\w+", text)) > MAX_WORDS or len(text.replace(" ", "")) > MAX_CHARACTERS:
        limit = f"{MAX_WORDS:,} words and figures, or {MAX_CHARACTERS:,} characters without the spaces"
    else:
        return
    raise InputError(source, f"is over the limit of {limit}; give each NLA a file of its own")


def within_limits(work: Callable[[], Result], source: object) -> Result:
    """A small PDF or Word file can unpack to any size, so it is opened in a process that has limits."""
    if not hasattr(os, "fork"):
        with _ONE_AT_A_TIME:
            return work()
    # Unlike a pipe, a socket times out. Its end may never come, if another thread's child holds it open.
    reader, writer = socket.socketpair()
    reader.settimeout(MAX_WAIT_SECONDS)
    writer.settimeout(None)
    if not (child := os.fork()):
        try:
            reader.close()
            _set_limits()
            with writer.makefile("wb") as stream:
                pickle.dump(_outcome(work), stream)
        finally:
            os._exit(0)
    writer.close()
    try:
        with reader, reader.makefile("rb") as stream:
            outcome: Result | Exception = pickle.load(stream)
    except (EOFError, pickle.UnpicklingError):
        outcome = MemoryError()
    except TimeoutError:
        outcome = InputError(source, f"was still not open after {MAX_WAIT_SECONDS} seconds. Try again")
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
    if isinstance(outcome, MemoryError):
        limit = f"{MAX_MEMORY_BYTES // 10**6} MB of memory and {MAX_SECONDS} seconds"
        raise InputError(source, f"is too large when unpacked, or damaged: the limit is {limit}")
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _outcome(work: Callable[[], Result]) -> Result | Exception:
    try:
        return work()
    except Exception as error:
        return error


def _set_limits() -> None:
    gc.freeze()
    faulthandler.disable()
    limits = {resource.RLIMIT_CPU: MAX_SECONDS, resource.RLIMIT_CORE: 0}
    # Only Linux says how much memory a process has, and holds it to a limit.
    with suppress(OSError):
        held = int(Path("/proc/self/statm").read_bytes().split()[0]) * resource.getpagesize()
        limits[resource.RLIMIT_AS] = held + MAX_MEMORY_BYTES
    for kind, most in limits.items():
        # A lower limit that is already set cannot be raised.
        with suppress(ValueError):
            resource.setrlimit(kind, (most, most))
