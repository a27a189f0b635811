"""Times a command and the workers that it starts."""

import re
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from threading import Event, Thread

NLA = [sys.executable, "-m", "nlagraph"]


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def measure(command: list, runs: int = 1, exits: tuple[int, ...] = (0, 1)) -> Cost:
    """The median wall time, and the peak of the summed proportional set size of the process tree."""
    costs = [_once(list(map(str, command)), exits) for _ in range(runs)]
    return Cost(median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))


def megabytes(pid: int) -> float:
    with suppress(OSError, TypeError):  # it may end at any moment
        own = int(re.search(r"Pss:\s+(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text())[1]) / 1024
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return own + sum(megabytes(int(child)) for child in children)
    return 0


def _once(command: list[str], exits: tuple[int, ...]) -> Cost:
    samples, ended = [0.0], Event()
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)

    def sample() -> None:
        while not ended.wait(0.25):
            samples.append(megabytes(process.pid))

    Thread(target=sample).start()
    _, errors = process.communicate()
    ended.set()
    if process.returncode not in exits:
        raise SystemExit(f"{' '.join(command)} exited with {process.returncode}:\n{errors}")
    return Cost(time.perf_counter() - start, max(samples))
