"""Times a command and the workers that it starts."""

import re
import resource
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import astuple, dataclass
from pathlib import Path
from statistics import median
from threading import Event, Thread

NLA = [sys.executable, "-m", "nlagraph"]


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


def measure(command: list, runs: int = 1, exits: tuple[int, ...] = (0, 1, 3)) -> Cost:
    """The median wall and CPU times, and the peak of the summed proportional set size of the process tree."""
    costs = [_once(list(map(str, command)), exits) for _ in range(runs)]
    clock, cpu, peaks = zip(*map(astuple, costs), strict=True)
    return Cost(median(clock), median(cpu), max(peaks))


def megabytes(pid: int) -> float:
    with suppress(OSError, TypeError):  # it may end at any moment
        own = int(re.search(r"Pss:\s+(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text())[1]) / 1024
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return own + sum(megabytes(int(child)) for child in children)
    return 0


def _once(command: list[str], exits: tuple[int, ...]) -> Cost:
    samples, ended = [0.0], Event()
    start, used = time.perf_counter(), _cpu_of_children()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)

    def sample() -> None:
        while not ended.wait(0.25):
            samples.append(megabytes(process.pid))

    Thread(target=sample).start()
    _, errors = process.communicate()
    ended.set()
    if process.returncode not in exits:
        raise SystemExit(f"{' '.join(command)} exited with {process.returncode}:\n{errors}")
    return Cost(time.perf_counter() - start, _cpu_of_children() - used, max(samples))


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
